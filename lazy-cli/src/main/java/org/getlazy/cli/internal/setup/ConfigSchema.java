package org.getlazy.cli.internal.setup;

import static org.getlazy.core.internal.json.JsonValues.asMap;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.getlazy.core.internal.Resources;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/**
 * The JSON Schema of lazy.yaml. {@code schema.yaml} has the keys, and this class adds what holds
 * for all of them: any value may be null or a variable, and any mapping may have an include.
 */
final class ConfigSchema {
  private static final List<String> CONSTRAINTS = List.of("type", "enum", "$ref", "anyOf");

  private ConfigSchema() {}

  /** As written, before {@link #json} adds to it. */
  static Map<String, @Nullable Object> source() {
    return asMap(
        new Load(LoadSettings.builder().build())
            .loadFromString(Resources.text(ConfigSchema.class, "schema.yaml")));
  }

  static String json(Set<String> builtins) {
    Map<String, @Nullable Object> schema = widen(source());
    Map<String, @Nullable Object> definitions =
        new LinkedHashMap<>(asMap(schema.get("definitions")));
    definitions.put("builtinName", Map.of("enum", builtins.stream().sorted().toList()));
    schema.put("definitions", definitions);
    return indented(Json.text(schema));
  }

  private static Map<String, @Nullable Object> widen(Map<String, @Nullable Object> schema) {
    Map<String, @Nullable Object> widened = new LinkedHashMap<>(schema);
    for (String keyword : List.of("items", "additionalProperties")) {
      if (schema.get(keyword) instanceof Map) {
        widened.put(keyword, orUnset(asMap(schema.get(keyword))));
      }
    }
    if (schema.containsKey("definitions")) {
      Map<String, @Nullable Object> definitions = new LinkedHashMap<>();
      asMap(schema.get("definitions"))
          .forEach((name, one) -> definitions.put(name, widen(asMap(one))));
      widened.put("definitions", definitions);
    }
    if ("object".equals(schema.get("type"))) {
      Map<String, @Nullable Object> properties = new LinkedHashMap<>();
      asMap(schema.get("properties"))
          .forEach((key, one) -> properties.put(key, orUnset(asMap(one))));
      properties.put("~include", reference("include"));
      widened.put("properties", properties);
    }
    return widened;
  }

  /** Keeps the description outside the choice, where editors look for it. */
  private static Map<String, @Nullable Object> orUnset(Map<String, @Nullable Object> schema) {
    if (CONSTRAINTS.stream().noneMatch(schema::containsKey)) {
      return schema;
    }
    Map<String, @Nullable Object> inner = widen(schema);
    Map<String, @Nullable Object> outer = new LinkedHashMap<>();
    for (String annotation : List.of("description", "default")) {
      Optional.ofNullable(inner.remove(annotation))
          .ifPresent(value -> outer.put(annotation, value));
    }
    outer.put("anyOf", List.of(inner, reference("unset")));
    return outer;
  }

  private static Map<String, String> reference(String definition) {
    return Map.of("$ref", "#/definitions/" + definition);
  }

  private static String indented(String json) {
    JsonFactory factory = new JsonFactory();
    StringWriter text = new StringWriter();
    try (JsonParser parser = factory.createParser(json);
        JsonGenerator generator = factory.createGenerator(text).useDefaultPrettyPrinter()) {
      parser.nextToken();
      generator.copyCurrentStructure(parser);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }
}
