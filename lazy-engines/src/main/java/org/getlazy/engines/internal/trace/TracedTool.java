package org.getlazy.engines.internal.trace;

import static org.getlazy.core.internal.json.JsonValues.asText;
import static org.getlazy.core.internal.json.JsonValues.asTexts;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.internal.files.PathPatterns;
import org.jspecify.annotations.Nullable;

/**
 * A tool that lazy can recognise in a project. {@code traces.yaml} describes the keys.
 *
 * @param paths empty for every file of its languages
 */
public record TracedTool(
    String id, List<String> languages, PathPatterns paths, Map<String, @Nullable Object> keys) {

  static TracedTool of(String id, Map<String, @Nullable Object> keys) {
    return new TracedTool(
        id, asTexts(keys.get("languages")), PathPatterns.of(asTexts(keys.get("paths"))), keys);
  }

  /** The name of the built-in that would run it. There need not be one. */
  public String engine() {
    return text("engine").orElse(id);
  }

  /** How a project chooses the rules, for a tool that lazy runs unasked. */
  public Optional<String> ownRules() {
    return text("own_rules");
  }

  String command() {
    return text("run").orElse(id);
  }

  Optional<String> text(String key) {
    return asText(keys.get(key));
  }

  List<String> texts(String key) {
    return asTexts(keys.get(key));
  }
}
