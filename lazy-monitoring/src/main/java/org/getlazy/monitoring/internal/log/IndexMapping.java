package org.getlazy.monitoring.internal.log;

import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.protocol.Wire;
import org.jspecify.annotations.Nullable;

/**
 * The fields that an index can search. Any other is only stored, so that no engine can grow the
 * mapping, or give a field a type that shuts out another engine's documents.
 */
final class IndexMapping {
  static final String META_TEXT = "metaJson";

  private static final String CUSTOM = "custom";
  private static final Fields META =
      new Fields(
          Stream.concat(Stream.of("category", "action"), Wire.METRIC_ORIGIN.stream()).toList(),
          List.of("timestamp", "value"));
  private static final Fields CUSTOM_FIELDS =
      new Fields(
          List.of("ruleId"), List.of("lines", "blankLines", "longestLine", "characters", "bytes"));

  private IndexMapping() {}

  private record Fields(List<String> keywords, List<String> numbers) {
    Map<String, @Nullable Object> properties() {
      Map<String, @Nullable Object> properties = new LinkedHashMap<>();
      // Lucene refuses a whole document for one enormous term.
      keywords.forEach(
          name -> properties.put(name, Json.object("type", "keyword", "ignore_above", 4096)));
      numbers.forEach(name -> properties.put(name, Json.object("type", "double")));
      return properties;
    }

    Map<String, @Nullable Object> mappedFields(Map<String, @Nullable Object> values) {
      Map<String, @Nullable Object> kept = new LinkedHashMap<>();
      values.forEach(
          (name, value) -> {
            if (value instanceof String
                ? keywords.contains(name)
                : value instanceof Number && numbers.contains(name)) {
              kept.put(name, value);
            }
          });
      return kept;
    }
  }

  static Map<String, @Nullable Object> json() {
    Map<String, @Nullable Object> meta = META.properties();
    meta.put(CUSTOM, Json.object("properties", CUSTOM_FIELDS.properties()));
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    properties.put("@timestamp", Json.object("type", "date"));
    properties.put("level", Json.object("type", "keyword"));
    properties.put("message", Json.object("type", "text"));
    properties.put(META_TEXT, Json.object("type", "text"));
    properties.put("meta", Json.object("properties", meta));
    return Json.object("dynamic", false, "properties", properties);
  }

  /** The part of an entry's meta that has the names and the types of this mapping. */
  static Map<String, @Nullable Object> mappedFields(Map<String, @Nullable Object> meta) {
    Map<String, @Nullable Object> kept = META.mappedFields(meta);
    Map<String, @Nullable Object> custom = CUSTOM_FIELDS.mappedFields(asMap(meta.get(CUSTOM)));
    if (!custom.isEmpty()) {
      kept.put(CUSTOM, custom);
    }
    return kept;
  }
}
