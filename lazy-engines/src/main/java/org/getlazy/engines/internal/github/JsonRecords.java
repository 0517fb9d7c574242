package org.getlazy.engines.internal.github;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON objects into records whose components are strings, ints, other records or lists of
 * records. A component takes the key with its name, in camel case or snake case.
 *
 * <p>A value that is missing, null or of another type reads as empty, as zero, or as a record of
 * such values, and so does a negative number. Jackson's mapper would need a custom deserializer for
 * each of these cases, and takes longer to load than an editor should wait.
 */
final class JsonRecords {
  private JsonRecords() {}

  static <T> T read(@Nullable Object json, Class<T> type) {
    Map<String, @Nullable Object> object = JsonValues.asMap(json);
    RecordComponent[] components = type.getRecordComponents();
    try {
      return type.getDeclaredConstructor(
              Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new))
          .newInstance(Stream.of(components).map(component -> value(object, component)).toArray());
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(type + " cannot be created", e);
    }
  }

  static <T> List<T> readAll(@Nullable Object json, Class<T> type) {
    return JsonValues.asList(json).stream().map(item -> read(item, type)).toList();
  }

  /** Returns an empty map if the bytes are no JSON object, such as a proxy's error page. */
  static Map<String, @Nullable Object> parseOrEmpty(byte[] json) {
    try {
      return Json.parseObject(json);
    } catch (Json.MalformedException notJson) {
      return Map.of();
    }
  }

  private static Object value(Map<String, @Nullable Object> object, RecordComponent component) {
    String snakeCase = component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
    Object value = object.get(object.containsKey(snakeCase) ? snakeCase : component.getName());
    if (component.getType() == String.class) {
      return JsonValues.asText(value).orElse("");
    } else if (component.getType() == int.class) {
      return Math.max(0, JsonValues.asNumber(value).orElse(0.0).intValue());
    } else if (component.getGenericType() instanceof ParameterizedType list) {
      return readAll(value, (Class<?>) list.getActualTypeArguments()[0]);
    }
    return read(value, component.getType());
  }
}
