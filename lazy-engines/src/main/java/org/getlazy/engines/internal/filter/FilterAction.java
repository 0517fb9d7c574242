package org.getlazy.engines.internal.filter;

import java.util.Collections;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Metric;

/** What the postprocessor did with a finding. Dashboards rely on the names of the actions. */
enum FilterAction {
  ISSUED("issue-warning"),
  IGNORED_ONCE("remove-ignore-once-warnings"),
  IGNORED_ON_LINE("remove-local-warnings"),
  IGNORED_IN_REGION("remove-dead-zone-warning"),
  IGNORED_IN_FILE("remove-warning"),
  IGNORED_ALWAYS("remove-ignore-always-warnings"),
  IGNORED_WITH_ALL("ignored-all");

  private final String action;

  FilterAction(String action) {
    this.action = action;
  }

  Metric metricFor(Finding finding) {
    return Metric.of("file-analysis", action)
        .withField("custom", Collections.singletonMap("ruleId", finding.ruleId()));
  }
}
