package org.getlazy.core.internal.protocol;

import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asNumber;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.model.Metric;
import org.getlazy.core.model.Severity;
import org.jspecify.annotations.Nullable;

/**
 * Findings, metrics and failures as the protocol's JSON. Reading is lenient, since engines send
 * numbers as strings and types in lower case.
 */
public final class Wire {
  /** The category of the metrics that describe a whole run, and belong in its report. */
  public static final String MEASUREMENT = "measurement";

  /** The fields that lazy adds to each metric, to say where it came from. All are text. */
  public static final List<String> METRIC_ORIGIN =
      List.of(
          "engineId",
          "language",
          "detectedLanguage",
          "hostname",
          "hostPath",
          "client",
          "repository",
          "branch");

  private Wire() {}

  public static Map<String, @Nullable Object> finding(Finding finding) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("type", type(finding.severity()));
    json.put("message", finding.message());
    putIfGiven(json, "ruleId", finding.ruleId());
    putIfGiven(json, "engineId", finding.engineId());
    putIfGiven(json, "line", finding.line());
    putIfGiven(json, "column", finding.column());
    putIfGiven(json, "endLine", finding.endLine());
    putIfGiven(json, "endColumn", finding.endColumn());
    putIfGiven(json, "moreInfo", finding.moreInfo());
    Fix fix = finding.fix();
    if (fix != null) {
      json.put(
          "fix", new TreeMap<>(Map.of("range", List.of(fix.from(), fix.to()), "text", fix.text())));
    }
    finding.extra().forEach(json::putIfAbsent);
    return json;
  }

  public static Finding readFinding(Map<String, @Nullable Object> json) {
    Map<String, @Nullable Object> rest = new LinkedHashMap<>(json);
    Fix fix = readFix(asMap(rest.get("fix")));
    if (fix != null) {
      rest.remove("fix");
    }
    return new Finding(
        severity(asText(rest.remove("type")).orElse("")),
        asText(rest.remove("message")).orElse("(no message)"),
        asText(rest.remove("ruleId")).orElse(null),
        asText(rest.remove("engineId")).orElse(null),
        position(rest.remove("line")),
        position(rest.remove("column")),
        position(rest.remove("endLine")),
        position(rest.remove("endColumn")),
        asText(rest.remove("moreInfo")).orElse(null),
        fix,
        rest);
  }

  /** Returns null for a fix of another shape, which is then passed on like an unknown field. */
  private static @Nullable Fix readFix(Map<String, @Nullable Object> json) {
    List<?> range = asList(json.get("range"));
    if (range.size() != 2 || !(json.get("text") instanceof String text)) {
      return null;
    }
    int from = asNumber(range.get(0)).orElse(-1.0).intValue();
    int to = asNumber(range.get(1)).orElse(-1.0).intValue();
    return 0 <= from && from <= to ? new Fix(from, to, text) : null;
  }

  public static Map<String, @Nullable Object> metric(Metric metric) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("timestamp", metric.timestamp());
    json.put("category", metric.category());
    json.put("action", metric.action());
    long whole = (long) metric.value();
    json.put("value", metric.value() == (double) whole ? (Object) whole : (Object) metric.value());
    metric.fields().forEach(json::putIfAbsent);
    return json;
  }

  static Metric readMetric(Map<String, @Nullable Object> json) {
    Map<String, @Nullable Object> rest = new LinkedHashMap<>(json);
    return new Metric(
        asNumber(rest.remove("timestamp"))
            .map(Double::longValue)
            .orElseGet(System::currentTimeMillis),
        asText(rest.remove("category")).orElse(""),
        asText(rest.remove("action")).orElse(""),
        asNumber(rest.remove("value")).orElse(1.0),
        rest);
  }

  public static Map<String, @Nullable Object> failure(Failure failure) {
    return Json.object(
        "engineId", failure.engineId(), "path", failure.path(), "message", failure.message());
  }

  private static String type(Severity severity) {
    return switch (severity) {
      case ERROR -> "Error";
      case WARNING -> "Warning";
      case INFO -> "Info";
      case REVIEW -> "PR";
    };
  }

  private static Severity severity(String type) {
    return switch (type.strip().toLowerCase(Locale.ROOT)) {
      case "error" -> Severity.ERROR;
      case "info" -> Severity.INFO;
      case "pr" -> Severity.REVIEW;
      default -> Severity.WARNING;
    };
  }

  private static int position(@Nullable Object value) {
    return Math.max(0, asNumber(value).orElse(0.0).intValue());
  }

  private static void putIfGiven(
      Map<String, @Nullable Object> json, String key, @Nullable Object value) {
    if (value != null && !Objects.equals(value, 0)) {
      json.put(key, value);
    }
  }
}
