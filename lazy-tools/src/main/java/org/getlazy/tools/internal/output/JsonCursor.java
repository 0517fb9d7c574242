package org.getlazy.tools.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asList;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * A value inside a JSON document, and the one it was reached from. Paths are keys and indexes
 * joined by dots, where {@code []} stands for every item of a list. {@code [path=text]} stands for
 * the items of a list, or for the one object, with that text at that path. No text stands for a
 * value that is missing. A path that starts with {@code ^} may also be that of an enclosing object.
 */
record JsonCursor(@Nullable Object value, @Nullable JsonCursor parent) {
  private static final Pattern SELECTOR = Pattern.compile("\\[(?:([^\\]=]+)=([^\\]]*))?\\]");

  /** The documents in the text: one, several in a row, or none. */
  static List<JsonCursor> documents(String text) throws Json.MalformedException {
    return Json.parseAll(text.getBytes(UTF_8)).stream()
        .map(value -> new JsonCursor(value, null))
        .toList();
  }

  /** The first value at a path; null if there is none. */
  @Nullable Object get(String path) {
    if (path.startsWith("^") || SELECTOR.matcher(path).find()) {
      List<JsonCursor> all = each(path);
      return all.isEmpty() ? null : all.get(0).value();
    }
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
    if (path.startsWith("^")) {
      Object found = inherited(path.substring(1));
      return found == null ? List.of() : List.of(new JsonCursor(found, this));
    }
    Matcher selector = SELECTOR.matcher(path);
    if (!selector.find()) {
      Object found = get(path);
      return found == null
          ? List.of()
          : List.of(path.isEmpty() ? this : new JsonCursor(found, this));
    }
    Object found = get(path.substring(0, selector.start()));
    String key = selector.group(1);
    String text = selector.group(2);
    String rest = path.substring(selector.end());
    List<? extends @Nullable Object> items =
        key != null && found instanceof Map ? List.of(found) : asList(found);
    return items.stream()
        .map(item -> new JsonCursor(item, this))
        .filter(item -> key == null || Objects.toString(item.get(key), "").equals(text))
        .flatMap(item -> item.each(rest).stream())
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
