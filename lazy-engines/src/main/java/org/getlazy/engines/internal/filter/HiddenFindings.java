package org.getlazy.engines.internal.filter;

import java.util.Map;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.model.Finding;

/**
 * Findings that the reducer leaves out.
 *
 * @param first one of them, which lends the summary its rule and place
 */
record HiddenFindings(Finding first, int count) {
  private static final String FILE_RULE = " lazy-too-many-warnings ";
  private static final String COUNT_FIELD = "hiddenWarnings";

  /** Counts the finding as one or, if it is an earlier reducer's summary, as all that it hides. */
  static HiddenFindings of(Finding finding) {
    return new HiddenFindings(
        finding, JsonValues.asNumber(finding.extra().get(COUNT_FIELD)).orElse(1.0).intValue());
  }

  static boolean isSummary(Finding finding) {
    return finding.extra().containsKey(COUNT_FIELD);
  }

  static boolean isFileSummary(Finding finding) {
    return FILE_RULE.equals(finding.ruleId());
  }

  static Finding fileSummary(int count) {
    return summary(count, "in this file").withRule(FILE_RULE);
  }

  HiddenFindings plus(HiddenFindings other) {
    return new HiddenFindings(first, count + other.count);
  }

  Finding ruleSummary(String ruleId) {
    return summary(count, "of '" + ruleId.strip() + "'")
        .withRule(ruleId)
        .at(first.line(), first.column())
        .until(first.endLine(), first.endColumn());
  }

  private static Finding summary(int count, String which) {
    String message =
        count == 1
            ? "1 more finding " + which + " is not shown."
            : count + " more findings " + which + " are not shown.";
    return Finding.info(message).withExtra(Map.of(COUNT_FIELD, count));
  }
}
