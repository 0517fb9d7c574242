package org.getlazy.project.internal.report;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.protocol.Wire;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Metric;
import org.getlazy.core.model.Severity;
import org.jspecify.annotations.Nullable;

/** The JSON of {@code codeclimate analyze -f json}: one array of issues, then measurements. */
final class CodeClimateReport implements Report {
  private final Writer out;
  private boolean opened;

  CodeClimateReport(Writer out) {
    this.out = out;
  }

  @Override
  public void add(Analysis analysis) throws IOException {
    List<Finding> findings = Report.withFailures(analysis);
    Lines lines = new Lines(findings.isEmpty() ? "" : analysis.file().text());
    for (Finding finding : findings) {
      Map<String, @Nullable Object> issue =
          Json.object(
              "type", "issue",
              "engine_name", finding.engineId(),
              "check_name", requireNonNullElse(finding.ruleId(), finding.engineId()),
              "description", finding.message(),
              "categories",
                  finding
                      .extra()
                      .getOrDefault(
                          "categories",
                          List.of(finding.severity() == Severity.ERROR ? "Bug Risk" : "Style")),
              "severity", GitLabReport.severity(finding),
              "location", location(analysis.file().path(), Region.of(finding, lines), lines));
      new TreeMap<>(finding.extra()).forEach(issue::putIfAbsent);
      write(issue);
    }
  }

  /** Its columns count code points, and its end is the last character. */
  private static Object location(String path, Region region, Lines lines) {
    if (region.column() == 0) {
      return Json.object(
          "path", path, "lines", Json.object("begin", region.line(), "end", region.endLine()));
    }
    int begin = lines.text(region.line()).codePointCount(0, region.column() - 1) + 1;
    int end =
        Math.max(
            region.endLine() == region.line() ? begin : 1,
            lines.text(region.endLine()).codePointCount(0, Math.max(0, region.endColumn() - 1)));
    return Json.object(
        "path",
        path,
        "positions",
        Json.object(
            "begin",
            Json.object("line", region.line(), "column", begin),
            "end",
            Json.object("line", region.endLine(), "column", end)));
  }

  private void write(Object item) throws IOException {
    out.write((opened ? ",\n" : "[\n") + Escapes.json(item));
    opened = true;
  }

  @Override
  public void finish(Summary summary) throws IOException {
    for (Metric measurement : summary.measurements()) {
      write(
          Json.object(
              "type",
              "measurement",
              "engine_name",
              measurement.fields().get("engineId"),
              "name",
              measurement.action(),
              "value",
              Wire.metric(measurement).get("value")));
    }
    out.write(opened ? "\n]\n" : "[]\n");
  }
}
