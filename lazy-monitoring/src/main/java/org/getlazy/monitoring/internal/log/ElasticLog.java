package org.getlazy.monitoring.internal.log;

import ch.qos.logback.classic.spi.ILoggingEvent;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.getlazy.config.internal.model.ElasticSettings;
import org.getlazy.config.internal.model.LogLevel;
import org.getlazy.core.internal.DaemonThreads;
import org.getlazy.core.internal.text.Secrets;

/** The process's {@code elastic} sink. Until a config has one, none of its parts is loaded. */
public final class ElasticLog {
  /** The sink's own messages are not sent to it, or each dropped one would cause another. */
  static final String LOGGER = "org.getlazy.elastic";

  private static final Duration FLUSH_LIMIT = Duration.ofSeconds(2);
  private static final AtomicLong DROPPED = new AtomicLong();
  private static volatile Optional<Running> running = Optional.empty();

  private ElasticLog() {}

  private record Running(ElasticSettings settings, ElasticSink sink, Thread onExit) {
    static Running start(ElasticSettings settings) {
      ElasticSink sink = ElasticSink.start(settings, DROPPED);
      Thread onExit = new Thread(() -> sink.flush(FLUSH_LIMIT), "lazy-elastic-flush");
      try {
        Runtime.getRuntime().addShutdownHook(onExit);
      } catch (IllegalStateException ignored) {
        // The JVM is already ending.
      }
      return new Running(settings, sink, onExit);
    }

    /** Does not block, since a request may be waiting for the new config. */
    void stopInBackground() {
      DaemonThreads.start("lazy-elastic-retire", this::stop);
    }

    private void stop() {
      sink.flush(FLUSH_LIMIT);
      sink.close();
      try {
        Runtime.getRuntime().removeShutdownHook(onExit);
      } catch (IllegalStateException ignored) {
        // The JVM is already ending.
      }
    }
  }

  /** How many log lines and metrics this process has given up on, over all its configs. */
  public static long dropped() {
    return DROPPED.get();
  }

  /**
   * Waits up to two seconds for what is queued. The JVM's exit does this too, but shutdown hooks
   * run side by side, so one that logs must call this last.
   */
  public static void flush() {
    running.ifPresent(current -> current.sink().flush(FLUSH_LIMIT));
  }

  /** Replaces the sink, unless the settings are unchanged. */
  static synchronized void configure(Optional<ElasticSettings> settings) {
    Optional<Running> before = running;
    if (!settings.equals(before.map(Running::settings))) {
      running = settings.map(Running::start);
      before.ifPresent(Running::stopInBackground);
    }
  }

  static Optional<LogLevel> level() {
    return running.map(current -> current.settings().level());
  }

  static void write(ILoggingEvent event, Secrets secrets) {
    Optional<Running> current = running;
    if (current.isPresent() && !LOGGER.equals(event.getLoggerName())) {
      LogEvents.entry(event, current.get().settings().level(), secrets)
          .ifPresent(current.get().sink()::offer);
    }
  }
}
