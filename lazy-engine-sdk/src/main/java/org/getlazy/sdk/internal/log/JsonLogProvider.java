package org.getlazy.sdk.internal.log;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Logger;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMDCAdapter;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** Found by SLF4J as a service, so that it serves loggers made before {@code main} runs too. */
public final class JsonLogProvider implements SLF4JServiceProvider {
  /** These log only warnings and errors, because their start and stop messages are noise. */
  private static final Pattern SERVER_LIBRARIES =
      Pattern.compile("(?:io\\.undertow|org\\.xnio|org\\.jboss|org\\.wildfly)\\b");

  private final Level threshold = threshold(System.getenv("LAZY_ENGINE_LOG_LEVEL"));
  private final Map<String, Logger> loggers = new ConcurrentHashMap<>();
  private final IMarkerFactory markers = new BasicMarkerFactory();
  private final MDCAdapter context = new BasicMDCAdapter();

  private static Level threshold(@Nullable String name) {
    return switch (requireNonNullElse(name, "").toLowerCase(Locale.ROOT)) {
      case "error" -> Level.ERROR;
      case "warn" -> Level.WARN;
      case "metric", "verbose", "debug" -> Level.DEBUG;
      case "silly", "trace" -> Level.TRACE;
      default -> Level.INFO;
    };
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return name -> loggers.computeIfAbsent(name, this::create);
  }

  private Logger create(String name) {
    boolean quiet = SERVER_LIBRARIES.matcher(name).lookingAt() && threshold != Level.ERROR;
    return new JsonLogger(name, quiet ? Level.WARN : threshold);
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return markers;
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return context;
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0.99";
  }

  @Override
  public void initialize() {}
}
