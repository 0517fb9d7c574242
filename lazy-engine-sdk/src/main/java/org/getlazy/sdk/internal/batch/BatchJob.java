package org.getlazy.sdk.internal.batch;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.sdk.internal.engine.DeclaredRules;
import org.jspecify.annotations.Nullable;

/**
 * The files and rules of one batch run.
 *
 * @param paths files and folders, relative to {@code sources}
 * @param parameters what the engine gets as a step's parameters
 * @param reports whether the findings of the rule with this id are wanted
 */
record BatchJob(
    Path sources,
    List<String> paths,
    Map<String, @Nullable Object> parameters,
    Predicate<String> reports) {
  static final List<String> EVERYTHING = List.of(".");

  /** Step parameters that turn these rules on, each with the given values. */
  static Map<String, @Nullable Object> turningOn(
      Map<String, Map<String, @Nullable Object>> chosen, DeclaredRules rules) {
    Map<String, @Nullable Object> parameters = new LinkedHashMap<>();
    chosen.forEach(
        (id, values) -> {
          // Keys that change nothing are left out, because an engine may refuse unknown keys.
          if (!values.isEmpty()
              || rules.find(id).filter(rule -> !rule.enabledByDefault()).isPresent()) {
            parameters.put(id, values);
          }
        });
    return JsonValues.copyOf(parameters);
  }
}
