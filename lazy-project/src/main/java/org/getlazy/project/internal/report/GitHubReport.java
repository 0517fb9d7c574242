package org.getlazy.project.internal.report;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.project.internal.setup.SkippedChecks;

/** Workflow commands, which GitHub Actions shows as annotations. */
record GitHubReport(Writer out, ReportContext context) implements Report {
  @Override
  public void add(Analysis analysis) throws IOException {
    String path = context.inRepository(analysis.file().path());
    List<Finding> findings = Report.withFailures(analysis);
    Lines lines = new Lines(findings.isEmpty() ? "" : analysis.file().text());
    for (Finding finding : findings) {
      String level =
          switch (finding.severity()) {
            case ERROR -> "error";
            case WARNING -> "warning";
            case INFO, REVIEW -> "notice";
          };
      String place = finding.line() == 0 ? "" : place(Region.of(finding, lines));
      out.write(
          "::%s file=%s%s,title=%s::%s\n"
              .formatted(
                  level,
                  property(path),
                  place,
                  property(Report.source(finding)),
                  data(message(path, finding))));
    }
  }

  /** GitHub shows ten annotations of a level. Of the others, its log has only the message. */
  private static String message(String path, Finding finding) {
    return "%s: %s [%s]"
        .formatted(Report.place(path, finding), finding.message().strip(), Report.source(finding));
  }

  /** GitHub takes columns only within one line. */
  private static String place(Region region) {
    String lines = ",line=" + region.line() + ",endLine=" + region.endLine();
    if (region.column() == 0 || region.endLine() != region.line()) {
      return lines;
    }
    return lines
        + ",col="
        + region.column()
        + (region.endColumn() == 0 ? "" : ",endColumn=" + region.endColumn());
  }

  private static String data(String text) {
    return text.replace("%", "%25").lines().map(TerminalText::code).collect(joining("%0A"));
  }

  private static String property(String text) {
    return data(text).replace(":", "%3A").replace(",", "%2C");
  }

  @Override
  public void finish(Summary summary) throws IOException {
    CheckNotes.Coverage coverage = summary.notes().coverage();
    if (!coverage.skipped().isEmpty()) {
      // Nobody reads the log of a job that passed. One annotation leaves room for the findings.
      out.write(
          "::%s title=lazy::%s\n"
              .formatted(
                  coverage.strict() ? "error" : "warning",
                  data(String.join("\n", SkippedChecks.sentences(coverage.skipped())))));
    }
    out.write(
        Stream.of(
                Optional.of(summary.findingsSentence(new Palette(false))),
                summary.uncheckedSentence(),
                summary.failedSentence())
            .flatMap(Optional::stream)
            .collect(joining("\n", "", "\n")));
  }
}
