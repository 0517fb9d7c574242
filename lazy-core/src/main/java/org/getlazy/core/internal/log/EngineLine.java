package org.getlazy.core.internal.log;

import java.util.Map;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * A line that an engine printed. It is the argument of a log call, so lazy's own log can read its
 * parts, and any other logger prints it as text.
 *
 * @param level as the engine named it, in lower case
 */
public record EngineLine(
    String engineId, String level, String message, Map<String, @Nullable Object> meta) {

  /** The message and its meta. */
  String text() {
    return meta.isEmpty() ? message : message + " " + Json.text(meta);
  }

  @Override
  public String toString() {
    return "[" + engineId + "] " + text();
  }
}
