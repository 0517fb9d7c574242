package org.getlazy.monitoring.internal.log;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import org.getlazy.config.internal.model.LogLevel;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.TerminalText;
import org.jspecify.annotations.Nullable;

/**
 * One thing that was logged, with its secrets masked.
 *
 * @param text the message and the meta together, for a person
 */
record LogEntry(
    Instant time, LogLevel level, String message, Map<String, @Nullable Object> meta, String text) {

  private static final char DELETE = 0x7F;

  private String levelName() {
    return level.name().toLowerCase(Locale.ROOT);
  }

  /** On one line, with the time under the key that its reader expects. */
  String json(String timeKey) {
    String timestamp = time.truncatedTo(ChronoUnit.MILLIS).toString();
    return Json.text(
        Json.object(timeKey, timestamp, "level", levelName(), "message", message, "meta", meta));
  }

  /** Returns the entry as text, with nothing in it that could drive a terminal. */
  String consoleText(boolean timestamp) {
    String line = (level == LogLevel.WARN ? "warning" : levelName()) + ": " + text;
    return TerminalText.paragraph(
        timestamp ? time.truncatedTo(ChronoUnit.SECONDS) + " " + line : line);
  }

  /** Returns JSON in ASCII, since plain JSON allows characters that could drive a terminal. */
  String consoleJson() {
    StringBuilder ascii = new StringBuilder();
    for (char unit : json("timestamp").toCharArray()) {
      if (unit < DELETE) {
        ascii.append(unit);
      } else {
        ascii.append("\\u%04x".formatted((int) unit));
      }
    }
    return ascii.toString();
  }
}
