package org.getlazy.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asList;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;

/** Findings in the form in which two sides are compared. */
final class Findings {
  private Findings() {}

  /** These fields of each of an answer's warnings. Those that name another engine are left out. */
  static List<String> of(Map<String, @Nullable Object> answer, String engineId, String... fields) {
    return asList(answer.get("warnings")).stream()
        .map(JsonValues::asMap)
        .filter(found -> engineId.equals(found.getOrDefault("engineId", engineId)))
        .map(
            found ->
                Stream.of(fields)
                    .map(found::get)
                    .map(String::valueOf)
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  /** The same for the report of {@code lazy check --format json}, each after its path. */
  static List<String> ofReport(String report, String engineId, String... fields)
      throws Json.MalformedException {
    // Notes on standard error may follow the report.
    String json = report.substring(0, report.lastIndexOf('}') + 1);
    return asList(Json.parseObject(json.getBytes(UTF_8)).get("files")).stream()
        .map(JsonValues::asMap)
        .flatMap(
            file ->
                of(file, engineId, fields).stream().map(found -> file.get("path") + " " + found))
        .toList();
  }

  /** The groups of each line that matches. */
  static List<String> inLines(String output, String pattern) {
    return Pattern.compile(pattern, Pattern.MULTILINE)
        .matcher(output)
        .results()
        .map(
            found ->
                IntStream.rangeClosed(1, found.groupCount())
                    .mapToObj(found::group)
                    .collect(Collectors.joining(" ")))
        .toList();
  }
}
