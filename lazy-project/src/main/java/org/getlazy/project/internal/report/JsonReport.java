package org.getlazy.project.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.protocol.Wire;
import org.getlazy.core.model.Analysis;
import org.getlazy.project.SkippedCheck;
import org.jspecify.annotations.Nullable;

/**
 * {@code --format json}: every file considered, one to a line, then the failures, the skipped
 * checks and the totals.
 */
final class JsonReport implements Report {
  private static final String OPENING = "{\"files\":[";

  private final Writer out;
  private boolean opened;

  JsonReport(Writer out) {
    this.out = out;
  }

  @Override
  public void add(Analysis analysis) throws IOException {
    Map<String, @Nullable Object> file = new LinkedHashMap<>();
    file.put("path", analysis.file().path());
    file.put("language", analysis.language());
    file.put("checked", analysis.checked());
    analysis.uncheckedReason().ifPresent(reason -> file.put("reason", reason));
    if (!analysis.failures().isEmpty()) {
      file.put("failed", true);
    }
    file.put(
        "warnings",
        Fingerprints.named(analysis).stream()
            .map(finding -> Wire.finding(finding.withExtra(new TreeMap<>(finding.extra()))))
            .toList());
    out.write((opened ? "," : OPENING) + "\n" + Escapes.json(file));
    opened = true;
  }

  @Override
  public void finish(Summary summary) throws IOException {
    Map<String, Object> totals = new LinkedHashMap<>();
    totals.put("files", summary.files());
    totals.put("checked", summary.checked());
    totals.put("errors", summary.errors());
    totals.put("warnings", summary.warnings());
    totals.put("infos", summary.infos());
    totals.putAll(summary.notes().json());
    out.write((opened ? "\n" : OPENING) + "],\n");
    out.write(
        "\"failures\":"
            + Escapes.json(summary.failures().stream().map(Wire::failure).toList())
            + ",\n");
    out.write(
        "\"skipped\":"
            + Escapes.json(
                summary.notes().coverage().skipped().stream().map(JsonReport::json).toList())
            + ",\n");
    if (!summary.measurements().isEmpty()) {
      out.write(
          "\"measurements\":"
              + Escapes.json(
                  summary.measurements().stream()
                      .map(
                          one ->
                              Json.object(
                                  "engineId",
                                  one.fields().get("engineId"),
                                  "name",
                                  one.action(),
                                  "value",
                                  Wire.metric(one).get("value")))
                      .toList())
              + ",\n");
    }
    out.write("\"summary\":" + Escapes.json(totals) + "}\n");
  }

  private static Object json(SkippedCheck check) {
    return Json.object("tool", check.tool(), "source", check.source(), "reason", check.reason());
  }
}
