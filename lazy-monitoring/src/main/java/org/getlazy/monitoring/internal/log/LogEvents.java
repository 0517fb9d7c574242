package org.getlazy.monitoring.internal.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.config.internal.model.LogLevel;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.log.EngineLine;
import org.getlazy.core.internal.log.EngineOutput;
import org.getlazy.core.internal.protocol.Wire;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.model.Metric;
import org.jspecify.annotations.Nullable;

/** Translates between Logback's events, which have five levels, and entries, which have seven. */
final class LogEvents {
  static final String LAZY_LOGGER = "org.getlazy";

  private LogEvents() {}

  /** Returns the level that a logger needs for a sink of the given level. */
  static Level threshold(LogLevel level, String logger) {
    if (EngineOutput.METRICS_LOGGER.equals(logger)) {
      return includes(level, LogLevel.METRIC) ? Level.DEBUG : Level.OFF;
    } else if (!logger.startsWith(LAZY_LOGGER)) {
      return includes(level, LogLevel.DEBUG) ? Level.INFO : Level.ERROR;
    }
    return switch (level) {
      case ERROR -> Level.ERROR;
      case WARN -> Level.WARN;
      case INFO, METRIC -> Level.INFO;
      case VERBOSE, DEBUG -> Level.DEBUG;
      case SILLY -> Level.TRACE;
    };
  }

  /** The event as a sink of this level gets it, if it does. */
  static Optional<LogEntry> entry(ILoggingEvent event, LogLevel sink, Secrets secrets) {
    LogLevel level = levelOf(event);
    if (!includes(sink, level)) {
      return Optional.empty();
    }
    Object argument = soleArgument(event);
    if (argument instanceof Metric metric) {
      return Optional.of(ofMetric(metric, secrets));
    } else if (argument instanceof EngineLine line) {
      return Optional.of(ofEngine(event.getInstant(), level, line, secrets));
    }
    String message = secrets.redact(String.valueOf(event.getFormattedMessage()));
    if (event.getThrowableProxy() == null || !includes(sink, LogLevel.DEBUG)) {
      return Optional.of(new LogEntry(event.getInstant(), level, message, Map.of(), message));
    }
    String stack = secrets.redact(ThrowableProxyUtil.asString(event.getThrowableProxy()));
    Map<String, @Nullable Object> meta = Json.object("stack", stack);
    return Optional.of(
        new LogEntry(event.getInstant(), level, message, meta, message + "\n" + stack));
  }

  private static boolean includes(LogLevel sink, LogLevel level) {
    return sink.compareTo(level) >= 0;
  }

  private static @Nullable Object soleArgument(ILoggingEvent event) {
    Object[] arguments = event.getArgumentArray();
    return arguments != null && arguments.length == 1 ? arguments[0] : null;
  }

  private static LogLevel levelOf(ILoggingEvent event) {
    if (EngineOutput.METRICS_LOGGER.equals(event.getLoggerName())) {
      return LogLevel.METRIC;
    } else if (!event.getLoggerName().startsWith(LAZY_LOGGER)) {
      // Libraries log their own view of problems that lazy reports in its words.
      return event.getLevel().isGreaterOrEqual(Level.ERROR) ? LogLevel.ERROR : LogLevel.DEBUG;
    }
    return switch (event.getLevel().toInt()) {
      case Level.ERROR_INT -> LogLevel.ERROR;
      case Level.WARN_INT -> LogLevel.WARN;
      case Level.INFO_INT -> LogLevel.INFO;
      case Level.DEBUG_INT -> isVerbose(event) ? LogLevel.VERBOSE : LogLevel.DEBUG;
      default -> LogLevel.SILLY;
    };
  }

  /** Engines name their level. lazy's own debug lines are verbose unless they have a stack. */
  private static boolean isVerbose(ILoggingEvent event) {
    return soleArgument(event) instanceof EngineLine line
        ? "verbose".equals(line.level())
        : event.getThrowableProxy() == null;
  }

  private static LogEntry ofMetric(Metric metric, Secrets secrets) {
    Map<String, @Nullable Object> meta = maskedMap(Wire.metric(metric), secrets);
    return new LogEntry(
        Instant.ofEpochMilli(metric.timestamp()),
        LogLevel.METRIC,
        secrets.redact(metric.category() + " " + metric.action()),
        meta,
        Json.text(meta));
  }

  private static LogEntry ofEngine(Instant time, LogLevel level, EngineLine line, Secrets secrets) {
    EngineLine safe =
        new EngineLine(
            line.engineId(),
            line.level(),
            secrets.redact(line.message()),
            maskedMap(line.meta(), secrets));
    Map<String, @Nullable Object> meta = new LinkedHashMap<>(safe.meta());
    meta.put("engineId", line.engineId());
    return new LogEntry(time, level, safe.message(), meta, safe.toString());
  }

  /** Masks each value, since JSON escapes would hide a secret in the serialised text. */
  private static Map<String, @Nullable Object> maskedMap(Map<?, ?> map, Secrets secrets) {
    Map<String, @Nullable Object> safe = new LinkedHashMap<>();
    map.forEach(
        (key, value) -> safe.put(secrets.redact(String.valueOf(key)), masked(value, secrets)));
    return safe;
  }

  private static @Nullable Object masked(@Nullable Object value, Secrets secrets) {
    if (value instanceof Map<?, ?> map) {
      return maskedMap(map, secrets);
    } else if (value instanceof List<?> items) {
      return items.stream().map(item -> masked(item, secrets)).toList();
    } else if (value instanceof String text) {
      return secrets.redact(text);
    }
    return value instanceof Number && secrets.values().contains(value.toString())
        ? Secrets.MASK
        : value;
  }
}
