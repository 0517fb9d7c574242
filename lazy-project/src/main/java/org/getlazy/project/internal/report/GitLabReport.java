package org.getlazy.project.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;

/** GitLab's Code Quality report. */
final class GitLabReport implements Report {
  private final Writer out;
  private final ReportContext context;
  private final UniqueFingerprints fingerprints = new UniqueFingerprints();
  private boolean opened;

  GitLabReport(Writer out, ReportContext context) {
    this.out = out;
    this.context = context;
  }

  @Override
  public void add(Analysis analysis) throws IOException {
    List<Finding> findings = Report.withFailures(analysis);
    Lines lines = new Lines(findings.isEmpty() ? "" : analysis.file().text());
    for (Finding finding : findings) {
      Region region = Region.of(finding, lines);
      Object issue =
          Json.object(
              "description", finding.message(),
              "check_name", Report.source(finding),
              "fingerprint", fingerprints.of(finding),
              "severity", severity(finding),
              "location",
                  Json.object(
                      "path",
                      context.inRepository(analysis.file().path()),
                      "lines",
                      Json.object("begin", region.line(), "end", region.endLine())));
      out.write((opened ? ",\n" : "[\n") + Escapes.json(issue));
      opened = true;
    }
  }

  static String severity(Finding finding) {
    if (finding.extra().get("severity") instanceof String own
        && own.matches("info|minor|major|critical|blocker")) {
      return own;
    }
    return switch (finding.severity()) {
      case ERROR -> Notices.FAILED.equals(finding.ruleId()) ? "blocker" : "major";
      case WARNING -> "minor";
      case INFO, REVIEW -> "info";
    };
  }

  @Override
  public void finish(Summary summary) throws IOException {
    out.write(opened ? "\n]\n" : "[]\n");
  }
}
