package org.getlazy.engines.internal.node;

import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts one linter config on top of another. */
final class ConfigMerger {
  private ConfigMerger() {}

  /** Mappings merge and {@code extends} lists join. Otherwise the upper value wins. */
  static Map<String, @Nullable Object> merge(
      Map<String, @Nullable Object> lower, Map<String, @Nullable Object> upper) {
    Map<String, @Nullable Object> merged = new LinkedHashMap<>(lower);
    merged.remove("$schema");
    upper.forEach(
        (key, value) -> {
          Object below = lower.get(key);
          if (below instanceof Map && value instanceof Map) {
            merged.put(key, merge(asMap(below), asMap(value)));
          } else if ("extends".equals(key)) {
            merged.put(key, Stream.of(listOf(below), listOf(value)).flatMap(List::stream).toList());
          } else {
            merged.put(key, value);
          }
        });
    return merged;
  }

  /** One value stands for a list of one. */
  static List<?> listOf(@Nullable Object value) {
    return value instanceof List<?> list ? list : Stream.ofNullable(value).toList();
  }
}
