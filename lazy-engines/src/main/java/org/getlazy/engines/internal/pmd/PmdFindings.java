package org.getlazy.engines.internal.pmd;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sourceforge.pmd.lang.ast.FileAnalysisException;
import net.sourceforge.pmd.lang.ast.LexException;
import net.sourceforge.pmd.lang.ast.ParseException;
import net.sourceforge.pmd.lang.rule.Rule;
import net.sourceforge.pmd.reporting.FileAnalysisListener;
import net.sourceforge.pmd.reporting.Report;
import net.sourceforge.pmd.reporting.RuleViolation;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;

/** Collects what PMD reports for one file, in lazy's terms. */
final class PmdFindings implements FileAnalysisListener {
  private static final Pattern PLACE = Pattern.compile(" at line (\\d{1,9}), column (\\d{1,9}): ");
  private static final int MAX_ALTERNATIVES = 4;
  private static final int MESSAGE_LENGTH = 300;

  private final List<RuleViolation> violations = new ArrayList<>();
  private final List<String> crashes = new ArrayList<>();
  private final PmdSetup setup;
  private final FailureRules failureRules;

  PmdFindings(PmdSetup setup, FailureRules failureRules) {
    this.setup = setup;
    this.failureRules = failureRules;
  }

  @Override
  public void onRuleViolation(RuleViolation violation) {
    if (!setup.predates(violation.getRule()) && !failureRules.excuses(violation)) {
      violations.add(violation);
    }
  }

  @Override
  public void onError(Report.ProcessingError error) {
    crashes.add(Words.rootCause(error.getError()));
  }

  EngineResult result() {
    List<Finding> findings =
        violations.stream().sorted(RuleViolation.DEFAULT_COMPARATOR).map(this::finding).toList();
    return crashes.isEmpty()
        ? EngineResult.checked(findings)
        : EngineResult.failed(
                "A PMD rule crashed: %s. A complete 'classpath' often cures that; else exclude the file."
                    .formatted(Words.shorten(crashes.get(0), MESSAGE_LENGTH)))
            .withFindings(findings);
  }

  private Finding finding(RuleViolation violation) {
    Rule rule = violation.getRule();
    Severity severity = failureRules.severity(rule.getPriority());
    Finding finding =
        Finding.of(severity, violation.getDescription().strip())
            .withRule(rule.getName())
            .at(violation.getBeginLine(), violation.getBeginColumn())
            .until(violation.getEndLine(), violation.getEndColumn());
    String link = rule.getExternalInfoUrl();
    return link == null || link.isBlank() ? finding : finding.withMoreInfo(link);
  }

  /**
   * A syntax error is a finding. Anything else that kept PMD from reading the file is a failure.
   */
  static EngineResult unparsed(FileAnalysisException error) {
    String message = String.valueOf(error.getMessage());
    Matcher place = PLACE.matcher(message);
    boolean placed = place.find();
    String detail =
        Words.shorten(plain(placed ? message.substring(place.end()) : message), MESSAGE_LENGTH);
    if (!placed || !(error instanceof ParseException || error instanceof LexException)) {
      return EngineResult.failed("PMD cannot read this file: " + detail);
    }
    Finding finding =
        Finding.error(detail)
            .withRule("syntax")
            .at(Integer.parseInt(place.group(1)), Integer.parseInt(place.group(2)));
    return EngineResult.checked(List.of(finding));
  }

  /** The parser lists every token that could have come next, one to a line. */
  private static String plain(String message) {
    List<String> lines =
        message.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    List<String> expected =
        lines.stream().skip(2).map(line -> line.replaceFirst(" \\.\\.\\.$", "")).toList();
    String first =
        lines.isEmpty()
            ? "Syntax error"
            : lines.get(0).replaceFirst(" \\(in lexical state \\w+\\)", "");
    return expected.isEmpty() || expected.size() > MAX_ALTERNATIVES
        ? first
        : first + " Expected " + String.join(" or ", expected) + ".";
  }
}
