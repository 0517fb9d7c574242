package org.getlazy.monitoring.internal.log;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import org.getlazy.config.internal.model.LogLevel;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * One thing that was logged, with its secrets masked.
 *
 * @param text the message and the meta together, for a person
 */
record LogEntry(
    Instant time, LogLevel level, String message, Map<String, @Nullable Object> meta, String text) {

  String levelName() {
    return level.name().toLowerCase(Locale.ROOT);
  }

  /** On one line, with the time under the key that its reader expects. */
  String json(String timeKey) {
    return Json.text(
        Json.object(
            timeKey,
            time.truncatedTo(ChronoUnit.MILLIS).toString(),
            "level",
            levelName(),
            "message",
            message,
            "meta",
            meta));
  }
}
