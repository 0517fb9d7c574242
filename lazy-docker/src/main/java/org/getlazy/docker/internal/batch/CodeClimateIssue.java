package org.getlazy.docker.internal.batch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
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

  /** Follows the keys through nested objects. Returns null if one is missing. */
  static @Nullable Object at(@Nullable Object json, String... keys) {
    Object value = json;
    for (String key : keys) {
      value = value instanceof Map<?, ?> object ? object.get(key) : null;
    }
    return value;
  }

  String checkName() {
    return text("check_name");
  }

  String path() {
    return ProjectFolder.normalize(JsonValues.asText(at(json, "location", "path")).orElse(""));
  }

  boolean isMeasurement() {
    return "measurement".equalsIgnoreCase(text("type"));
  }

  Metric measurement() {
    return Metric.of(Wire.MEASUREMENT, text("name"))
        .withValue(JsonValues.asNumber(json.get("value")).orElseThrow());
  }

  /** Returns the first rule of the contract that the item breaks, as the end of "a result that". */
  Optional<String> violation(Predicate<String> isFile) {
    if (isMeasurement()) {
      boolean valid =
          text("name").matches("[A-Za-z0-9_.-]+")
              && json.get("value") instanceof Number number
              && Double.isFinite(number.doubleValue());
      return valid
          ? Optional.empty()
          : Optional.of("is a measurement without a plain 'name' and a numeric 'value'");
    }
    List<String> categories = JsonValues.asTexts(json.get("categories"));
    Object severity = json.get("severity");
    Object points = json.get("remediation_points");
    Object others = json.get("other_locations");
    if (!"issue".equalsIgnoreCase(text("type"))) {
      return Optional.of("has neither the 'type' issue nor measurement");
    } else if (checkName().isBlank() || text("description").isBlank()) {
      return Optional.of("lacks 'check_name' or 'description'");
    } else if (categories.isEmpty() || !CATEGORIES.containsAll(categories)) {
      return Optional.of("needs 'categories' among " + String.join(", ", CATEGORIES));
    } else if (String.valueOf(at(json, "location", "path")).startsWith("/")
        || !isFile.test(path())) {
      return Optional.of("has a 'location.path' that is no relative path of a file in the project");
    } else if (!hasRange(json.get("location"))) {
      return Optional.of("has no 'lines' or 'positions' with whole numbers for 'begin' and 'end'");
    } else if (severity != null && !CodeClimateSettings.SEVERITIES.contains(severity)) {
      return Optional.of("has an unknown 'severity'");
    } else if (json.containsKey("content") && !(at(json, "content", "body") instanceof String)) {
      return Optional.of("has a 'content' with no text as its 'body'");
    } else if (points != null && whole(points).orElse(-1L) < 0) {
      return Optional.of("has 'remediation_points' that are no whole number from 0 up");
    } else if (others != null
        && !(others instanceof List<?> list
            && list.stream().allMatch(CodeClimateIssue::hasRange))) {
      return Optional.of("has 'other_locations' that are no list of locations");
    }
    return Optional.empty();
  }

  private static Optional<Long> whole(@Nullable Object json, String... keys) {
    Object value = at(json, keys);
    return value instanceof Integer || value instanceof Long
        ? Optional.of(((Number) value).longValue())
        : Optional.empty();
  }

  private static boolean hasRange(@Nullable Object location) {
    Object lines = at(location, "lines");
    return lines == null
        ? isPosition(at(location, "positions", "begin"))
            && isPosition(at(location, "positions", "end"))
        : whole(lines, "begin").isPresent() && whole(lines, "end").isPresent();
  }

  private static boolean isPosition(@Nullable Object position) {
    return whole(position, "offset").isPresent()
        || (whole(position, "line").isPresent() && whole(position, "column").isPresent());
  }

  /** Converts the issue, which must have no {@link #violation}. */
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
    Object range = at(json, "location", "lines");
    if (range != null) {
      long first = whole(range, "begin").orElseThrow();
      long last = whole(range, "end").orElseThrow();
      snippet =
          source.startOf(last + 1) == 0
              ? ""
              : source.snippet(source.startOf(first), source.startOf(last + 1) - 1);
      finding = finding.at(line(first), 0).until(last > first ? line(last) : 0, 0);
    } else {
      Object begin = at(json, "location", "positions", "begin");
      Object end = at(json, "location", "positions", "end");
      snippet = source.snippet(index(source, begin), index(source, end));
      // The contract's end is inclusive, and lazy's is exclusive.
      int from = onItsLine(source.offset(visibleIndex(source, begin)), begin, lines);
      int to = onItsLine(source.offset(visibleIndex(source, end) + 1), end, lines);
      finding = lines.place(finding, from, Math.max(from, to));
    }
    Map<String, @Nullable Object> extra = new LinkedHashMap<>(json);
    extra.keySet().removeAll(Set.of("type", "check_name", "description", "location", "fatal"));
    extra.put("severity", severity);
    if (text("fingerprint").isEmpty()) {
      extra.put("fingerprint", Hashes.md5(at(json, "location", "path") + checkName() + snippet));
    }
    return finding.withExtra(extra);
  }

  private static int line(long given) {
    return (int) Math.max(0, Math.min(given, Integer.MAX_VALUE));
  }

  /** Returns the index of the position's code point. */
  private static long index(CodePoints source, @Nullable Object position) {
    Optional<Long> offset = whole(position, "offset");
    if (offset.isPresent()) {
      return offset.get();
    }
    long line = whole(position, "line").orElseThrow();
    return source.startOf(line) + whole(position, "column").orElseThrow() - 1;
  }

  /** Linters count columns from after a byte-order mark, though the fingerprint counts it. */
  private static long visibleIndex(CodePoints source, @Nullable Object position) {
    boolean byColumn = whole(position, "offset").isEmpty();
    return index(source, position)
        + (byColumn ? source.hiddenOn(whole(position, "line").orElseThrow()) : 0);
  }

  /** Moves the offset back onto the position's line, if its column lies outside that line. */
  private static int onItsLine(int offset, @Nullable Object position, Lines lines) {
    if (whole(position, "offset").isPresent()) {
      return offset;
    }
    int line = line(whole(position, "line").orElseThrow());
    return Math.max(lines.start(line), Math.min(offset, lines.end(Math.max(1, line))));
  }
}
