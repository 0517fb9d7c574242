package org.getlazy.engines.internal.trace;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.PathPatterns;

/**
 * A tool that lazy can recognise in a project. {@code traces.txt} describes the keys.
 *
 * @param paths empty for every file of its languages
 */
public record TracedTool(
    String id, List<String> languages, PathPatterns paths, Map<String, List<String>> keys) {

  static TracedTool of(String id, Map<String, List<String>> keys) {
    return new TracedTool(
        id,
        keys.getOrDefault("languages", List.of()),
        PathPatterns.of(keys.getOrDefault("paths", List.of())),
        keys);
  }

  static TracedTool parse(String line) {
    String[] cells = line.split("\\|", -1);
    Map<String, List<String>> keys = new HashMap<>();
    for (int i = 1; i < cells.length; i++) {
      String[] pair = cells[i].split(":", 2);
      keys.put(
          pair[0].strip(),
          Stream.of(pair[1].split(",", -1))
              .map(String::strip)
              .filter(value -> !value.isEmpty())
              .toList());
    }
    return of(cells[0].strip(), Map.copyOf(keys));
  }

  /** The name of the built-in that would run it. There need not be one. */
  public String engine() {
    return text("engine").orElse(id);
  }

  /** How a project chooses the rules, for a tool that lazy runs unasked. */
  public Optional<String> ownRules() {
    return text("own_rules");
  }

  /** Whether it can check only the files that one of its configs governs. */
  public boolean needsConfig() {
    return keys.containsKey("needs_config");
  }

  /** Whether lazy runs it wherever it is installed. */
  public boolean runsUnasked() {
    return keys.containsKey("unasked");
  }

  /** Its ordinary project command. */
  public String command() {
    return text("run").orElse(id);
  }

  Optional<String> text(String key) {
    return texts(key).stream().findFirst();
  }

  List<String> texts(String key) {
    return keys.getOrDefault(key, List.of());
  }
}
