package org.getlazy.engines.internal.filter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Suggestions;
import org.jspecify.annotations.Nullable;

/** A step's parameters over its engine's {@code config}. A null value counts as absent. */
final class StepParameters {
  private final Map<String, Object> values = new LinkedHashMap<>();

  StepParameters(Map<String, @Nullable Object> config, Map<String, @Nullable Object> step) {
    config.forEach(this::put);
    step.forEach(this::put);
  }

  private void put(String key, @Nullable Object value) {
    if (value != null) {
      values.put(key, value);
    }
  }

  /** Rejects keys that look like typos. Other unknown keys may be for another engine version. */
  void rejectTyposOf(String... keys) throws EngineException {
    List<String> known = List.of(keys);
    for (String key : values.keySet()) {
      Optional<String> hint =
          known.contains(key) ? Optional.empty() : Suggestions.didYouMean(key, known);
      if (hint.isPresent()) {
        throw new EngineException("there is no parameter '%s'.%s".formatted(key, hint.get()));
      }
    }
  }

  /** A list of texts. One text is a list of one. */
  List<String> texts(String key, String what) throws EngineException {
    Object value = values.getOrDefault(key, List.of());
    List<?> items = value instanceof List<?> list ? list : List.of(value);
    List<String> texts = new ArrayList<>();
    for (Object item : items) {
      Optional<String> text = JsonValues.asText(item).filter(found -> !found.isBlank());
      if (text.isEmpty() || item instanceof Boolean) {
        throw new EngineException(
            "'%s' must be a list of %s, but holds %s.".formatted(key, what, describe(item)));
      }
      texts.add(text.get());
    }
    return texts;
  }

  /** A whole number from zero up, which may be written as a string. */
  int limit(String key, int fallback) throws EngineException {
    Object value = values.getOrDefault(key, fallback);
    double number = JsonValues.asNumber(value).orElse(-1.0);
    if (number < 0 || number % 1 != 0) {
      throw new EngineException(
          "'%s' must be a whole number, 0 or more, but is %s.".formatted(key, describe(value)));
    }
    return (int) number;
  }

  private static String describe(@Nullable Object value) {
    if (value instanceof Map) {
      return "a mapping";
    }
    if (value instanceof List) {
      return "a list";
    }
    return value == null || value.toString().isBlank() ? "an empty value" : "'" + value + "'";
  }
}
