package org.getlazy.sdk.internal.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * An object in a contract's configuration. A value of the wrong shape is an error, because ignoring
 * it could make the run check nothing and pass.
 */
record ConfigObject(Path file, Map<String, @Nullable Object> values) {
  static ConfigObject read(Path file) throws EngineException {
    try {
      return new ConfigObject(file, Json.parseObject(Files.readAllBytes(file)));
    } catch (IOException e) {
      throw new EngineException(
          "Cannot read %s: %s. Mount it there, readable by the container's user."
              .formatted(file, Words.reason(e)),
          e);
    } catch (Json.MalformedException e) {
      throw new EngineException("%s %s. Correct it.".formatted(file, e.getMessage()), e);
    }
  }

  boolean has(String key) {
    return values.get(key) != null;
  }

  String text(String key) throws EngineException {
    if (values.get(key) instanceof String text) {
      return text;
    }
    throw wrong(key, "a string");
  }

  /** Empty if absent. */
  ConfigObject object(String key) throws EngineException {
    if (has(key) && !(values.get(key) instanceof Map)) {
      throw wrong(key, "an object");
    }
    return new ConfigObject(file, JsonValues.asMap(values.get(key)));
  }

  List<String> texts(String key) throws EngineException {
    return list(key, String.class, "a list of strings").stream().map(String::valueOf).toList();
  }

  List<ConfigObject> objects(String key) throws EngineException {
    return list(key, Map.class, "a list of objects").stream()
        .map(item -> new ConfigObject(file, JsonValues.asMap(item)))
        .toList();
  }

  private List<?> list(String key, Class<?> itemType, String shape) throws EngineException {
    if (has(key)
        && !(values.get(key) instanceof List<?> items
            && items.stream().allMatch(itemType::isInstance))) {
      throw wrong(key, shape);
    }
    return JsonValues.asList(values.get(key));
  }

  private EngineException wrong(String key, String shape) {
    return new EngineException("In %s, '%s' must be %s. Correct it.".formatted(file, key, shape));
  }
}
