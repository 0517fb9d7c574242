package org.getlazy.core.internal.protocol;

import java.util.Objects;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;

/** The two findings by which editors tell a clean file from one that nothing checked. */
public final class Notices {
  /** The surrounding spaces are part of this id and the next. */
  public static final String CLEAN = " lazy-no-linter-warnings ";

  public static final String UNCHECKED = " lazy-no-linters-defined ";

  /** Repeats a failure for clients that read only the findings. */
  public static final String FAILED = "lazy-engine-failed";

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
}
