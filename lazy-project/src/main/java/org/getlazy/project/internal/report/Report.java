package org.getlazy.project.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.internal.text.SecretLines;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.getlazy.project.ReportFormat;
import org.jspecify.annotations.Nullable;

/** One output format. It writes as files arrive, so its memory does not grow with the project. */
public interface Report {
  static Report open(ReportFormat format, Writer out, Palette palette, ReportContext context) {
    Report report = of(format, out, palette, context);
    return new Report() {
      @Override
      public void add(Analysis analysis) throws IOException {
        report.add(SecretLines.forReport(analysis));
      }

      @Override
      public void finish(Summary summary) throws IOException {
        report.finish(summary);
      }
    };
  }

  private static Report of(
      ReportFormat format, Writer out, Palette palette, ReportContext context) {
    return switch (format) {
      case TEXT -> new TextReport(out, palette, context.secrets());
      case SHORT -> new ShortReport(out);
      case JSON -> new JsonReport(out);
      case SARIF -> new SarifReport(out, context);
      case GITLAB -> new GitLabReport(out, context);
      case GITHUB -> new GitHubReport(out, context);
      case CHECKSTYLE -> new CheckstyleReport(out);
      case JUNIT -> new JUnitReport(out, context::fails);
      case CODECLIMATE -> new CodeClimateReport(out);
      case HTML -> new HtmlReport(out, context.secrets());
    };
  }

  /** Called for each file, in the order of their paths. */
  void add(Analysis analysis) throws IOException;

  /** Called once, after the last file. */
  void finish(Summary summary) throws IOException;

  /** The findings in reading order, which does not depend on the order engines gave them in. */
  static List<Finding> sorted(Analysis analysis) {
    return sorted(analysis.findings());
  }

  static List<Finding> sorted(List<Finding> findings) {
    return findings.stream()
        .sorted(
            Comparator.comparingInt(Finding::line)
                .thenComparingInt(Finding::column)
                .thenComparing(finding -> String.valueOf(finding.engineId()))
                .thenComparing(finding -> String.valueOf(finding.ruleId()))
                .thenComparing(Finding::message))
        .toList();
  }

  /**
   * The findings, with one more for each failure, all with fingerprints. In a format with no place
   * for failures, the file would otherwise look clean.
   */
  static List<Finding> withFailures(Analysis analysis) {
    Stream<Finding> failures =
        analysis.failures().stream()
            .map(
                failure ->
                    Finding.error("This file was not fully checked: " + failure.message())
                        .withRule(Notices.FAILED)
                        .withEngine(failure.engineId())
                        .withExtra(
                            Map.of(
                                Fingerprints.KEY,
                                Hashes.sha256(failure.path() + "\0" + failure.engineId())
                                    .substring(0, 32))));
    return Stream.concat(failures, Fingerprints.named(analysis).stream()).toList();
  }

  /** "path:line:column", or the path alone, safe to print. */
  static String place(String path, Finding finding) {
    return TerminalText.line(path)
        + (finding.line() > 0 ? ":" + finding.line() + ":" + Math.max(1, finding.column()) : "");
  }

  /** "engine/rule", or the engine alone. */
  static String source(Finding finding) {
    String rule = finding.ruleId();
    return finding.engineId() + (rule == null || rule.isBlank() ? "" : "/" + rule.strip());
  }

  /** "error", "warning" or "info". */
  static String level(Finding finding) {
    return finding.severity() == Severity.REVIEW
        ? "info"
        : finding.severity().name().toLowerCase(Locale.ROOT);
  }

  /** The engine's own fields. */
  static Map<String, @Nullable Object> details(Finding finding) {
    Map<String, @Nullable Object> details = new TreeMap<>(finding.extra());
    details.keySet().removeAll(Set.of(Fingerprints.KEY, "fatal"));
    return details;
  }
}
