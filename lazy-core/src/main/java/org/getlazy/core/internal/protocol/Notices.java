package org.getlazy.core.internal.protocol;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.jspecify.annotations.Nullable;

/** The two findings by which editors tell a clean file from one that nothing checked. */
public final class Notices {
  /** The surrounding spaces are part of this id and the next. */
  public static final String CLEAN = " lazy-no-linter-warnings ";

  public static final String UNCHECKED = " lazy-no-linters-defined ";

  /** Repeats a failure for clients that read only the findings. */
  public static final String FAILED = "lazy-engine-failed";

  /** The key in a finding's extra fields that says that its tool does not fail for it. */
  private static final String ADVISORY = "advisory";

  private Notices() {}

  public static Finding clean(String message) {
    return Finding.info(message).withRule(CLEAN);
  }

  public static Finding unchecked(String message) {
    return Finding.info(message).withRule(UNCHECKED);
  }

  public static boolean isNotice(Finding finding) {
    return CLEAN.equals(finding.ruleId()) || UNCHECKED.equals(finding.ruleId());
  }

  /** Whether the finding is a syntax error, from a built-in engine or from ESLint. */
  public static boolean endsAnalysis(Finding finding) {
    return "syntax".equals(finding.ruleId()) || Objects.equals(finding.extra().get("fatal"), true);
  }

  /** The sentence that an editor or an HTTP client gets for a failure. */
  public static String describe(Failure failure) {
    return "The engine '%s' failed, so this file was not fully checked: %s"
        .formatted(failure.engineId(), failure.message());
  }

  /** Marks a finding that its tool reports, but does not fail for. An info needs no mark. */
  public static Finding asAdvisory(Finding finding) {
    return finding.severity() == Severity.INFO ? finding : with(finding, ADVISORY);
  }

  public static boolean isAdvisory(Finding finding) {
    return finding.severity().isAtLeast(Severity.WARNING)
        && Objects.equals(finding.extra().get(ADVISORY), true);
  }

  /** Marks a finding at which its tool gave up on the file. */
  public static Finding asFatal(Finding finding) {
    return with(finding, "fatal");
  }

  private static Finding with(Finding finding, String flag) {
    Map<String, @Nullable Object> extra = new LinkedHashMap<>(finding.extra());
    extra.put(flag, true);
    return finding.withExtra(extra);
  }

  /** Marks the result's warnings as ones that its tool does not fail for. */
  public static EngineResult withAdvisoryWarnings(EngineResult result) {
    return result
        .findings()
        .map(
            findings ->
                result.withFindings(
                    findings.stream()
                        .map(
                            finding ->
                                finding.severity() == Severity.WARNING
                                    ? asAdvisory(finding)
                                    : finding)
                        .toList()))
        .orElse(result);
  }
}
