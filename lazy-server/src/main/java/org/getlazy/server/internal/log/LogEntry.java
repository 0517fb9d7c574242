package org.getlazy.server.internal.log;

import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import org.getlazy.config.internal.LogLevel;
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
}
