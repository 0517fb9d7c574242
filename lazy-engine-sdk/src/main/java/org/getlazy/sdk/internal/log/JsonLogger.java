package org.getlazy.sdk.internal.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.sdk.internal.engine.LaunchMode;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.event.LoggingEvent;
import org.slf4j.helpers.FormattingTuple;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.spi.LoggingEventAware;

/** Writes each event as one line of {@code {level, message, meta}}. */
final class JsonLogger extends LegacyAbstractLogger implements LoggingEventAware {
  private static final long serialVersionUID = 1L;

  /** Decided here, since an engine may log before its {@code main} reaches the SDK. */
  private static final boolean TO_STANDARD_OUTPUT =
      LaunchMode.logsToStandardOutput(System.getenv());

  private final Level threshold;

  JsonLogger(String name, Level threshold) {
    this.name = name;
    this.threshold = threshold;
  }

  /** Events of the fluent API, whose key-value pairs become {@code meta}. */
  @Override
  public void log(LoggingEvent event) {
    Map<String, @Nullable Object> pairs = new LinkedHashMap<>();
    if (event.getKeyValuePairs() != null) {
      event.getKeyValuePairs().forEach(pair -> pairs.put(pair.key, plain(pair.value)));
    }
    FormattingTuple text =
        MessageFormatter.arrayFormat(event.getMessage(), event.getArgumentArray());
    Throwable thrown = event.getThrowable() == null ? text.getThrowable() : event.getThrowable();
    write(event.getLevel(), text.getMessage(), pairs, thrown);
  }

  @Override
  protected void handleNormalizedLoggingCall(
      Level level,
      @Nullable Marker marker,
      String pattern,
      Object @Nullable [] arguments,
      @Nullable Throwable thrown) {
    write(level, MessageFormatter.basicArrayFormat(pattern, arguments), Map.of(), thrown);
  }

  private static @Nullable Object plain(@Nullable Object value) {
    return value == null
            || value instanceof Integer
            || value instanceof Long
            || value instanceof Double
            || value instanceof Boolean
        ? value
        : value.toString();
  }

  private static void write(
      Level level,
      String message,
      Map<String, @Nullable Object> pairs,
      @Nullable Throwable thrown) {
    Map<String, @Nullable Object> meta =
        new LinkedHashMap<>(JsonValues.asMap(MDC.getCopyOfContextMap()));
    meta.putAll(pairs);
    if (thrown != null) {
      StringWriter stack = new StringWriter();
      thrown.printStackTrace(new PrintWriter(stack));
      meta.put("stack", stack.toString());
    }
    String levelName = level == Level.TRACE ? "silly" : level.name().toLowerCase(Locale.ROOT);
    Object line = Json.object("level", levelName, "message", String.valueOf(message), "meta", meta);
    // As bytes, since a container's locale is often ASCII; in one call, so that lines never mix.
    PrintStream stream = TO_STANDARD_OUTPUT ? System.out : System.err; // NOPMD: not ours to close
    stream.writeBytes((Json.text(line) + "\n").getBytes(UTF_8));
    stream.flush();
  }

  private boolean shows(Level level) {
    return level.toInt() >= threshold.toInt();
  }

  @Override
  public boolean isTraceEnabled() {
    return shows(Level.TRACE);
  }

  @Override
  public boolean isDebugEnabled() {
    return shows(Level.DEBUG);
  }

  @Override
  public boolean isInfoEnabled() {
    return shows(Level.INFO);
  }

  @Override
  public boolean isWarnEnabled() {
    return shows(Level.WARN);
  }

  @Override
  public boolean isErrorEnabled() {
    return shows(Level.ERROR);
  }

  @Override
  protected @Nullable String getFullyQualifiedCallerName() {
    return null;
  }
}
