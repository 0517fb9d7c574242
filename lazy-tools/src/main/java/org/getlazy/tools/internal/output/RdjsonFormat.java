package org.getlazy.tools.internal.output;

import static org.getlazy.core.internal.json.JsonValues.asText;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.internal.json.Json;
import org.getlazy.tools.internal.output.ReportedFinding.Edit;
import org.getlazy.tools.internal.output.ReportedFinding.Span;

/** Reviewdog's diagnostics: one result, or one diagnostic a line. Its columns count bytes. */
final class RdjsonFormat implements OutputFormat {
  private static final List<String> SEVERITY_NUMBERS = List.of("", "error", "warning", "info");

  @Override
  public List<ReportedFinding> parse(String output) throws Json.MalformedException {
    List<ReportedFinding> reports = new ArrayList<>();
    for (JsonCursor document : JsonCursor.documents(output)) {
      if (!(document.value() instanceof Map)) {
        throw new Json.MalformedException("is not rdjson: it is no object", null);
      }
      for (JsonCursor item :
          document.each(document.get("message") == null ? "diagnostics[]" : "")) {
        Object severity = item.inherited("severity");
        if (severity instanceof Integer number && number >= 0 && number < SEVERITY_NUMBERS.size()) {
          severity = SEVERITY_NUMBERS.get(number);
        }
        List<Edit> edits =
            item.each("suggestions[]").stream()
                .map(edit -> new Edit(span(edit, "range."), asText(edit.get("text")).orElse("")))
                .toList();
        reports.add(
            ReportedFinding.of(
                    item.get("location.path"),
                    severity,
                    item.get("message"),
                    item.get("code.value"),
                    item.get("code.url"),
                    span(item, "location.range."))
                .with(edits, Optional.of(ColumnUnit.BYTES)));
      }
    }
    return reports;
  }

  /** A range with no end is empty. */
  private static Span span(JsonCursor owner, String range) {
    String end = range + (owner.get(range + "end") == null ? "start" : "end");
    return Span.of(
        owner.get(range + "start.line"),
        owner.get(range + "start.column"),
        owner.get(end + ".line"),
        owner.get(end + ".column"));
  }
}
