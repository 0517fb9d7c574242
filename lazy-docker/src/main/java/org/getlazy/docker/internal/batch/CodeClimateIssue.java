package org.getlazy.docker.internal.batch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.protocol.Wire;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Metric;
import org.getlazy.core.model.Severity;
import org.jspecify.annotations.Nullable;

/** One item of a Code Climate engine's output. */
record CodeClimateIssue(Map<String, @Nullable Object> json) {
  private static final List<String> CATEGORIES =
      List.of(
          "Bug Risk",
          "Clarity",
          "Compatibility",
          "Complexity",
          "Duplication",
          "Performance",
          "Security",
          "Style");

  private String text(String key) {
    return json.get(key) instanceof String given ? given : "";
  }

  private Map<String, @Nullable Object> location() {
    return JsonValues.asMap(json.get("location"));
  }

  String checkName() {
    return text("check_name");
  }

  String path() {
    return ProjectFolder.normalize(JsonValues.asText(location().get("path")).orElse(""));
  }

  boolean isMeasurement() {
    return "measurement".equalsIgnoreCase(text("type"));
  }

  Metric measurement() {
    return Metric.of(Wire.MEASUREMENT, text("name"))
        .withValue(JsonValues.asNumber(json.get("value")).orElseThrow());
  }

  /** The rule that it breaks, continuing "a result that". */
  Optional<String> violation(Predicate<String> isFile) {
    if (isMeasurement()) {
      return unless(
          text("name").matches("[A-Za-z0-9_.-]+")
              && json.get("value") instanceof Number number
              && Double.isFinite(number.doubleValue()),
          "is a measurement without a plain 'name' and a numeric 'value'");
    }
    List<?> categories = JsonValues.asList(json.get("categories"));
    Object severity = json.get("severity");
    return unless(
            "issue".equalsIgnoreCase(text("type")), "has neither the 'type' issue nor measurement")
        .or(
            () ->
                unless(
                    !checkName().isBlank() && !text("description").isBlank(),
                    "lacks 'check_name' or 'description'"))
        .or(
            () ->
                unless(
                    !categories.isEmpty()
                        && categories.stream().map(String::valueOf).allMatch(CATEGORIES::contains),
                    "needs 'categories' among " + String.join(", ", CATEGORIES)))
        .or(
            () ->
                unless(
                    !String.valueOf(location().get("path")).startsWith("/") && isFile.test(path()),
                    "has a 'location.path' that is no relative path of a file in the project"))
        .or(
            () ->
                unless(
                    hasRange(location()),
                    "has no 'lines' or 'positions' with whole numbers for 'begin' and 'end'"))
        .or(
            () ->
                unless(
                    severity == null || CodeClimateSettings.SEVERITIES.contains(severity),
                    "has an unknown 'severity'"))
        .or(
            () ->
                unless(
                    !json.containsKey("content")
                        || JsonValues.asMap(json.get("content")).get("body") instanceof String,
                    "has a 'content' with no text as its 'body'"))
        .or(
            () ->
                unless(
                    json.get("remediation_points") == null
                        || whole(json.get("remediation_points"))
                            .filter(points -> points >= 0)
                            .isPresent(),
                    "has 'remediation_points' that are no whole number from 0 up"))
        .or(
            () ->
                unless(
                    json.get("other_locations") == null
                        || (json.get("other_locations") instanceof List<?> others
                            && others.stream()
                                .map(JsonValues::asMap)
                                .allMatch(CodeClimateIssue::hasRange)),
                    "has 'other_locations' that are no list of locations"));
  }

  private static Optional<String> unless(boolean kept, String violation) {
    return kept ? Optional.empty() : Optional.of(violation);
  }

  private static Optional<Long> whole(@Nullable Object value) {
    return value instanceof Integer || value instanceof Long
        ? Optional.of(((Number) value).longValue())
        : Optional.empty();
  }

  private static boolean hasRange(Map<String, @Nullable Object> location) {
    return Stream.of("begin", "end")
        .allMatch(
            end -> {
              Map<String, @Nullable Object> position =
                  JsonValues.asMap(JsonValues.asMap(location.get("positions")).get(end));
              return location.get("lines") != null
                  ? whole(JsonValues.asMap(location.get("lines")).get(end)).isPresent()
                  : whole(position.get("offset"))
                      .or(
                          () ->
                              whole(position.get("line"))
                                  .flatMap(line -> whole(position.get("column"))))
                      .isPresent();
            });
  }

  /** For an issue with no violation. */
  Finding finding(CodePoints source, Lines lines, Optional<String> forcedSeverity) {
    String severity =
        forcedSeverity.orElse(text("severity")).replaceFirst("^(?:normal)?$", "minor");
    Finding finding =
        Finding.of(
                "info".equals(severity)
                    ? Severity.INFO
                    : "minor".equals(severity) ? Severity.WARNING : Severity.ERROR,
                text("description"))
            .withRule(checkName());
    String snippet;
    if (location().get("lines") != null) {
      long first = whole(JsonValues.asMap(location().get("lines")).get("begin")).orElseThrow();
      long last = whole(JsonValues.asMap(location().get("lines")).get("end")).orElseThrow();
      snippet =
          source.startOf(last + 1) == 0
              ? ""
              : source.snippet(source.startOf(first), source.startOf(last + 1) - 1);
      finding = finding.at(line(first), 0).until(last > first ? line(last) : 0, 0);
    } else {
      snippet = source.snippet(index(source, "begin"), index(source, "end"));
      finding = placed(finding, source, lines);
    }
    Map<String, @Nullable Object> extra = new LinkedHashMap<>(json);
    extra.keySet().removeAll(Set.of("type", "check_name", "description", "location", "fatal"));
    extra.put("severity", severity);
    if (text("fingerprint").isEmpty()) {
      extra.put("fingerprint", Hashes.md5(location().get("path") + checkName() + snippet));
    }
    return finding.withExtra(extra);
  }

  private static int line(long given) {
    return (int) Math.max(0, Math.min(given, Integer.MAX_VALUE));
  }

  private Map<String, @Nullable Object> position(String end) {
    return JsonValues.asMap(JsonValues.asMap(location().get("positions")).get(end));
  }

  private long index(CodePoints source, String end) {
    Map<String, @Nullable Object> position = position(end);
    return whole(position.get("offset"))
        .orElseGet(
            () ->
                source.startOf(whole(position.get("line")).orElseThrow())
                    + whole(position.get("column")).orElseThrow()
                    - 1);
  }

  /** The contract's ends count, and lazy's do not. A column outside its line stays on that line. */
  private Finding placed(Finding finding, CodePoints source, Lines lines) {
    int from = onItsLine(source.offset(index(source, "begin")), position("begin"), lines);
    int to = onItsLine(source.offset(index(source, "end") + 1), position("end"), lines);
    return lines.place(finding, from, Math.max(from, to));
  }

  private static int onItsLine(int offset, Map<String, @Nullable Object> position, Lines lines) {
    return whole(position.get("line"))
        .filter(any -> whole(position.get("offset")).isEmpty())
        .map(
            line ->
                Math.max(
                    lines.start(line(line)), Math.min(offset, lines.end(Math.max(1, line(line))))))
        .orElse(offset);
  }
}
