package org.getlazy.engines.internal.filter;

import java.util.Arrays;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;

/** The postprocessor's own rules. The surrounding spaces are part of the ids, as for notices. */
enum DirectiveRule {
  ALL_IGNORED(" lazy-off ", Severity.INFO),
  UNUSED_IGNORE(" lazy-no-ignore-line ", Severity.WARNING),
  UNUSED_IGNORE_ONCE(" lazy-no-ignore-once ", Severity.WARNING),
  UNMATCHED_END(" lazy-no-ignore-start ", Severity.WARNING),
  BAD_DIRECTIVE(" lazy-bad-directive ", Severity.WARNING);

  private final String id;
  private final Severity severity;

  DirectiveRule(String id, Severity severity) {
    this.id = id;
    this.severity = severity;
  }

  static boolean anyRaised(Finding finding) {
    return Arrays.stream(values()).anyMatch(rule -> rule.raised(finding));
  }

  boolean raised(Finding finding) {
    return id.equals(finding.ruleId());
  }

  Finding finding(String message) {
    return Finding.of(severity, message).withRule(id);
  }
}
