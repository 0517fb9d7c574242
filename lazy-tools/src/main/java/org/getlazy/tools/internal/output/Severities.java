package org.getlazy.tools.internal.output;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.model.Severity;
import org.getlazy.core.runtime.Settings;

/**
 * Turns a tool's word for a severity into lazy's.
 *
 * @param given by the tool's word or by the start of a rule's id, in lower case; and {@code
 *     default}
 */
record Severities(Map<String, Severity> given) {
  static Severities read(Settings section) {
    Map<String, Severity> given = new HashMap<>();
    for (String key : section.keys()) {
      section
          .choice(key, List.of("error", "warning", "info"))
          .map(name -> Severity.valueOf(name.toUpperCase(Locale.ROOT)))
          .ifPresent(severity -> given.put(key.toLowerCase(Locale.ROOT), severity));
    }
    return new Severities(given);
  }

  static Severity ofWord(String word) {
    return switch (word.strip().toLowerCase(Locale.ROOT)) {
      case "error", "fatal", "fatal error", "critical", "blocker", "e" -> Severity.ERROR;
      case "info", "information", "note", "notice", "hint", "style", "advice", "none", "i" ->
          Severity.INFO;
      default -> Severity.WARNING;
    };
  }

  /**
   * If the tool gave no severity, or only a flag that is off, the longest configured prefix of the
   * rule's id decides.
   */
  Severity of(ReportedFinding report) {
    String rule = requireNonNullElse(report.finding().ruleId(), "").toLowerCase(Locale.ROOT);
    Optional<String> key =
        report.severity().isEmpty() || "false".equals(report.severity())
            ? given.keySet().stream()
                .filter(rule::startsWith)
                .max(Comparator.comparing(String::length))
            : Optional.of(report.severity().toLowerCase(Locale.ROOT));
    return key.map(given::get).orElse(given.getOrDefault("default", report.finding().severity()));
  }
}
