package org.getlazy.core.internal.json;

import java.util.AbstractMap;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Works with JSON-shaped Java values: maps, lists, strings, numbers, booleans and null. */
public final class JsonValues {
  private static final Map<String, @Nullable Object> EMPTY = new Frozen(Map.of());

  private JsonValues() {}

  /** A deep, unmodifiable copy that keeps the order of keys and allows null. */
  public static Map<String, @Nullable Object> copyOf(Map<?, ?> map) {
    if (map instanceof Frozen frozen) { // NOPMD: the type is the mark
      return frozen;
    }
    if (map.isEmpty()) {
      return EMPTY;
    }
    Map<String, @Nullable Object> copy = new LinkedHashMap<>();
    map.forEach((key, value) -> copy.put(String.valueOf(key), copyValue(value)));
    return new Frozen(copy);
  }

  /** A copy of the value with each text in it changed, at any depth. */
  public static @Nullable Object mapTexts(@Nullable Object value, UnaryOperator<String> change) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(key, mapTexts(item, change)));
      return copy;
    } else if (value instanceof List<?> items) {
      return items.stream().map(item -> mapTexts(item, change)).toList();
    }
    return value instanceof String text ? change.apply(text) : value;
  }

  private static @Nullable Object copyValue(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return copyOf(map);
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(JsonValues::copyValue).toList();
    }
    if (value == null
        || value instanceof String
        || value instanceof Number
        || value instanceof Boolean) {
      return value;
    }
    throw new IllegalArgumentException(
        "A "
            + value.getClass().getName()
            + " is not a JSON value; use a map, list, string, number or boolean");
  }

  /** The value as a map; empty if it is anything else. */
  public static Map<String, @Nullable Object> asMap(@Nullable Object value) {
    return value instanceof Map<?, ?> map ? copyOf(map) : EMPTY;
  }

  /** The value as a list; empty if it is anything else. */
  public static List<?> asList(@Nullable Object value) {
    return value instanceof List<?> list ? list : List.of();
  }

  /** A list's items as text; empty if the value is anything else. */
  public static List<String> asTexts(@Nullable Object value) {
    return asList(value).stream().map(String::valueOf).toList();
  }

  /** A scalar as text. */
  public static Optional<String> asText(@Nullable Object value) {
    return value instanceof String || value instanceof Number || value instanceof Boolean
        ? Optional.of(value.toString())
        : Optional.empty();
  }

  /** A finite number, also one that was sent as a string. */
  public static Optional<Double> asNumber(@Nullable Object value) {
    try {
      return asText(value).map(Double::valueOf).filter(Double::isFinite);
    } catch (NumberFormatException notANumber) {
      return Optional.empty();
    }
  }

  /** Marks a map as already copied, so that passing it from value to value costs nothing. */
  private static final class Frozen extends AbstractMap<String, @Nullable Object> {
    private final Map<String, @Nullable Object> entries;

    Frozen(Map<String, @Nullable Object> entries) {
      this.entries = Collections.unmodifiableMap(entries);
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
      return entries.entrySet();
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
      return key == null ? null : entries.get(key);
    }
  }
}
