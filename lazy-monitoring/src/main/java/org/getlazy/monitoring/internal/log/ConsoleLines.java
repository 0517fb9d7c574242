package org.getlazy.monitoring.internal.log;

import java.time.temporal.ChronoUnit;
import org.getlazy.config.internal.model.LogLevel;
import org.getlazy.core.internal.text.TerminalText;

/** The two ways to print an entry. Neither holds anything that could drive a terminal. */
final class ConsoleLines {
  private static final char DELETE = 0x7F;

  private ConsoleLines() {}

  static String text(LogEntry entry, boolean timestamp) {
    String line =
        (entry.level() == LogLevel.WARN ? "warning" : entry.levelName()) + ": " + entry.text();
    return TerminalText.paragraph(
        timestamp ? entry.time().truncatedTo(ChronoUnit.SECONDS) + " " + line : line);
  }

  static String json(LogEntry entry) {
    String json = entry.json("timestamp");
    // JSON itself lets the upper control characters and those that reorder text through.
    StringBuilder ascii = new StringBuilder(json.length());
    json.chars()
        .forEach(
            unit -> {
              if (unit < DELETE) {
                ascii.append((char) unit);
              } else {
                ascii.append("\\u%04x".formatted(unit));
              }
            });
    return ascii.toString();
  }
}
