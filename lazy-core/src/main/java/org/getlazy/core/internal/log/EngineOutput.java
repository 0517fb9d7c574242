package org.getlazy.core.internal.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.Words;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * What an engine outside lazy prints. Each line goes to the log, and the last ones are kept to
 * explain a failure. Thread-safe.
 */
public final class EngineOutput {
  /** Lines of the level {@code metric} are debug lines of this logger. */
  public static final String METRICS_LOGGER = "metric";

  /** Lines that are not log entries in JSON go to this logger. */
  public static final String PLAIN_LOGGER = "org.getlazy.engine.output";

  private static final Logger PLAIN = LoggerFactory.getLogger(PLAIN_LOGGER);
  private static final Logger LOG = LoggerFactory.getLogger(EngineOutput.class);
  private static final Logger METRICS = LoggerFactory.getLogger(METRICS_LOGGER);
  private static final int MAX_RECENT_LINES = 15;
  private static final int MAX_RECENT_LENGTH = 400;
  private static final int MAX_LINE_BYTES = 64 * 1024;

  private final String engineId;
  private final Secrets secrets;
  private final ByteArrayOutputStream stdout = new ByteArrayOutputStream();
  private final ByteArrayOutputStream stderr = new ByteArrayOutputStream();
  private final Deque<String> recent = new ArrayDeque<>();

  /** Takes the secrets that were generated for this engine, which the log does not know. */
  public EngineOutput(String engineId, Secrets secrets) {
    this.engineId = engineId;
    this.secrets = secrets;
  }

  /** Takes the next bytes of one stream, which may end inside a line or a character. */
  public synchronized void accept(boolean isError, byte[] bytes) {
    ByteArrayOutputStream line = isError ? stderr : stdout;
    for (byte next : bytes) {
      if (next == '\n') {
        endLine(line);
      } else if (line.size() <= MAX_LINE_BYTES) {
        line.write(next);
      }
    }
  }

  /** The last lines as the end of a message; empty if the engine printed nothing. */
  public synchronized String lastLines() {
    endLine(stdout);
    endLine(stderr);
    return recent.isEmpty() ? "" : "\nIts last output:\n" + String.join("\n", recent);
  }

  private void endLine(ByteArrayOutputStream buffer) {
    String plain = TerminalText.withoutEscapeCodes(buffer.toString(UTF_8));
    String line = Words.quote(secrets.mask(plain), MAX_LINE_BYTES).stripTrailing();
    buffer.reset();
    if (line.isBlank()) {
      return;
    }
    Map<String, @Nullable Object> entry = parseJsonLine(line);
    Optional<String> message = asText(entry.get("message"));
    EngineLine printed =
        new EngineLine(
            engineId,
            asText(entry.get("level")).orElse("info").toLowerCase(Locale.ROOT),
            message.orElse(line),
            message.isPresent() ? asMap(entry.get("meta")) : Map.of());
    log(printed, entry.containsKey("level") || message.isPresent() ? LOG : PLAIN);
    String text = printed.text();
    recent.add(Words.quote(text, MAX_RECENT_LENGTH));
    RecentOutput.add(engineId, recent.getLast());
    if (recent.size() > MAX_RECENT_LINES) {
      recent.remove();
    }
  }

  private static Map<String, @Nullable Object> parseJsonLine(String line) {
    try {
      return line.startsWith("{") ? Json.parseObject(line.getBytes(UTF_8)) : Map.of();
    } catch (Json.MalformedException plainText) {
      return Map.of();
    }
  }

  private static void log(EngineLine line, Logger logger) {
    Level level =
        switch (line.level()) {
          case "error" -> Level.ERROR;
          case "warn", "warning" -> Level.WARN;
          case "metric", "verbose", "debug" -> Level.DEBUG;
          case "silly" -> Level.TRACE;
          default -> Level.INFO;
        };
    (METRICS_LOGGER.equals(line.level()) ? METRICS : logger).atLevel(level).log("{}", line);
  }
}
