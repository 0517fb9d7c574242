package org.getlazy.tools.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asList;

import java.util.List;
import java.util.Map;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * A value inside a JSON document, and the one it was reached from. Paths are keys and indexes
 * joined by dots, where {@code []} stands for every item of a list.
 */
record JsonCursor(@Nullable Object value, @Nullable JsonCursor parent) {
  /** The documents in the text: one, several in a row, or none. */
  static List<JsonCursor> documents(String text) throws Json.MalformedException {
    return Json.parseAll(text.getBytes(UTF_8)).stream()
        .map(value -> new JsonCursor(value, null))
        .toList();
  }

  /** The value at a path without {@code []}; null if there is none. */
  @Nullable Object get(String path) {
    Object current = value;
    for (String key : path.split("\\.", -1)) {
      if (current instanceof Map<?, ?> map && !key.isEmpty()) {
        current = map.get(key);
      } else if (current instanceof List<?> list && key.matches("\\d{1,9}")) {
        current = Integer.parseInt(key) < list.size() ? list.get(Integer.parseInt(key)) : null;
      } else if (!key.isEmpty()) {
        return null;
      }
    }
    return current;
  }

  /** Like {@link #get}, but falls back to the nearest parent that has the path. */
  @Nullable Object inherited(String path) {
    Object own = get(path);
    return own != null || parent == null ? own : parent.inherited(path);
  }

  List<JsonCursor> each(String path) {
    String[] steps = path.split("\\[\\]", 2);
    Object found = get(steps[0]);
    if (steps.length == 1) {
      return found == null
          ? List.of()
          : List.of(steps[0].isEmpty() ? this : new JsonCursor(found, this));
    }
    return asList(found).stream()
        .flatMap(item -> new JsonCursor(item, this).each(steps[1]).stream())
        .toList();
  }

  /** Guards against JSON of another shape, in which no finding would ever be seen. */
  void requireList(String path, String format) throws Json.MalformedException {
    if (!(get(path) instanceof List)) {
      throw new Json.MalformedException(
          "is not %s: %s"
              .formatted(
                  format, path.isEmpty() ? "it is no list" : "it has no list '" + path + "'"),
          null);
    }
  }
}
