package org.getlazy.tools.internal.output;

import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.protocol.EngineWire;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.tools.internal.output.ReportedFinding.Edit;
import org.getlazy.tools.internal.output.ReportedFinding.Span;

/** lazy's own format: {@code warnings}, or {@code files} with a {@code path} and warnings each. */
final class LazyFormat implements OutputFormat {
  @Override
  public List<ReportedFinding> parse(String output) throws Json.MalformedException {
    List<ReportedFinding> reports = new ArrayList<>();
    for (JsonCursor document : JsonCursor.documents(output)) {
      for (JsonCursor file : document.each(document.get("files") == null ? "" : "files[]")) {
        EngineResult result = EngineWire.readResult(asMap(file.value()));
        if (result.failure().isPresent() || !asList(document.get("failures")).isEmpty()) {
          throw new Json.MalformedException("reports a failure", null);
        }
        file.requireList("warnings", "in lazy's format");
        for (Finding finding : result.findings().orElseThrow()) {
          Fix fix = finding.fix();
          String path =
              asText(finding.extra().get("path")).or(() -> asText(file.get("path"))).orElse("");
          reports.add(
              new ReportedFinding(
                  path,
                  finding.severity().name(),
                  finding,
                  Span.of(finding.line(), finding.column(), finding.endLine(), finding.endColumn()),
                  fix == null
                      ? List.of()
                      : List.of(new Edit(Span.ofOffsets(fix.from(), fix.to()), fix.text())),
                  Optional.of(ColumnUnit.UTF16)));
        }
      }
    }
    return reports;
  }
}
