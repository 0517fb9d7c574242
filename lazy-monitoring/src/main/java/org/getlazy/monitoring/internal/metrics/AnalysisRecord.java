package org.getlazy.monitoring.internal.metrics;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.protocol.Wire;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Metric;
import org.getlazy.core.model.Severity;
import org.jspecify.annotations.Nullable;

/**
 * One analysis, with all that could be source text left out: no message, and of an engine's own
 * metric fields only the numbers and the rule's id.
 *
 * @param outcome clean, findings, unchecked or failed
 */
public record AnalysisRecord(
    long time,
    String path,
    String language,
    String outcome,
    int errors,
    int warnings,
    int infos,
    Map<String, Integer> raised,
    Map<String, Integer> ignored,
    List<Metric> metrics) {
  private static final int MAX_TEXT_LENGTH = 300;

  static AnalysisRecord of(Analysis analysis, Path root, Secrets secrets) {
    Map<Severity, Integer> counts = new EnumMap<>(Severity.class);
    Map<String, Integer> raised = new HashMap<>();
    for (Finding finding : analysis.findings()) {
      counts.merge(finding.severity(), 1, Integer::sum);
      String rule = requireNonNullElse(finding.ruleId(), String.valueOf(finding.engineId()));
      raised.merge(truncate(rule), 1, Integer::sum);
    }
    Map<String, Integer> ignored = new HashMap<>();
    for (Metric metric : analysis.metrics()) {
      if (metric.action().startsWith("remove-") || "ignored-all".equals(metric.action())) {
        JsonValues.asText(JsonValues.asMap(metric.fields().get("custom")).get("ruleId"))
            .ifPresent(rule -> ignored.merge(truncate(rule), 1, Integer::sum));
      }
    }
    return new AnalysisRecord(
        System.currentTimeMillis(),
        truncate(secrets.mask(ProjectFolder.relativize(root, analysis.file().path(), Map.of()))),
        truncate(analysis.language()),
        outcome(analysis),
        counts.getOrDefault(Severity.ERROR, 0),
        counts.getOrDefault(Severity.WARNING, 0),
        counts.getOrDefault(Severity.INFO, 0) + counts.getOrDefault(Severity.REVIEW, 0),
        raised,
        ignored,
        analysis.metrics());
  }

  public static String outcome(Analysis analysis) {
    if (!analysis.failures().isEmpty()) {
      return "failed";
    } else if (!analysis.checked()) {
      return "unchecked";
    }
    return analysis.findings().isEmpty() ? "clean" : "findings";
  }

  static String truncate(String text) {
    return Words.shorten(text, MAX_TEXT_LENGTH);
  }

  /** What is stored of a metric's fields. */
  static Map<String, @Nullable Object> storedFields(Map<String, @Nullable Object> all) {
    Map<String, @Nullable Object> kept = new TreeMap<>();
    all.forEach(
        (key, value) -> {
          if (value instanceof Number || value instanceof Boolean) {
            kept.put(truncate(key), value);
          } else if (value instanceof String text
              && (Wire.METRIC_ORIGIN.contains(key) || "ruleId".equals(key))) {
            kept.put(key, truncate(text));
          } else if ("custom".equals(key)) {
            kept.put(key, storedFields(JsonValues.asMap(value)));
          }
        });
    return kept;
  }
}
