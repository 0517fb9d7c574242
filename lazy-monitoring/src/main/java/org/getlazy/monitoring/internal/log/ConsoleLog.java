package org.getlazy.monitoring.internal.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.getlazy.config.internal.model.LogFormat;
import org.getlazy.config.internal.model.LogLevel;
import org.getlazy.config.internal.model.LogSettings;
import org.getlazy.core.internal.log.EngineOutput;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.project.internal.workspace.Workspace;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The process's log on a console, with secrets masked and nothing that could drive a terminal. A
 * daemon has one for its file, and a branch for each client. It also feeds the {@link ElasticLog}.
 */
public final class ConsoleLog implements AutoCloseable {
  /** What this logger says is about the process, and reaches no branch. */
  public static final String PROCESS = "org.getlazy.process";

  private static final String METRICS = EngineOutput.METRICS_LOGGER;

  private final Family family;
  private final Consumer<String> console;
  private final boolean timestamps;
  private final Thread owner = Thread.currentThread();
  private volatile LogLevel level = LogLevel.INFO;
  private LogLevel floor = LogLevel.ERROR;

  private ConsoleLog(Family family, Consumer<String> console, boolean timestamps) {
    this.family = family;
    this.console = console;
    this.timestamps = timestamps;
  }

  /** Takes over the JVM's logging, so only a {@code main} may call it. */
  public static ConsoleLog install(Consumer<String> console, boolean timestamps) {
    Family family = new Family();
    family.setContext(family.loggers);
    family.start();
    family.loggers.getLogger(Logger.ROOT_LOGGER_NAME).detachAndStopAllAppenders();
    family.loggers.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(family);
    return family.add(new ConsoleLog(family, console, timestamps));
  }

  /**
   * A second log, until it is closed. It alone gets what this thread logs. What engines log goes to
   * all, since they serve all.
   */
  public ConsoleLog branch(Consumer<String> client) {
    return family.add(new ConsoleLog(family, client, false));
  }

  /** Logs at least this much from now on, whatever the config says. */
  public void atLeast(LogLevel floor) {
    this.floor = floor;
    this.level = Collections.max(List.of(level, floor));
    family.updateLevels();
  }

  /** From now on, no config sends this process's log anywhere else. */
  public void keepLocal() {
    family.local = true;
  }

  /**
   * The level is this log's own; the format and the elastic sink are the process's. Secrets add up,
   * since an engine of an earlier config may still be running.
   */
  public void configure(LogSettings logging, Secrets secrets) {
    this.level = Collections.max(List.of(logging.consoleLevel(), floor));
    family.configure(logging, secrets);
  }

  /** Takes a workspace's log settings and secrets. */
  public void configure(Workspace workspace) {
    configure(workspace.config().logging(), workspace.secrets());
  }

  /** Like {@link #configure(Workspace)}, and prints the workspace's warnings. */
  public Workspace announce(Workspace workspace) {
    configure(workspace);
    workspace
        .misnamedFiles()
        .forEach(warning -> LoggerFactory.getLogger(ConsoleLog.class).warn("{}", warning));
    workspace.warnings().forEach(this::printWarning);
    return workspace;
  }

  /** Prints a warning that carries its own label, at any level. */
  void printWarning(String line) {
    print(LogLevel.WARN, line);
  }

  /** Prints an error that carries its own label. */
  public void printError(String line) {
    print(LogLevel.ERROR, line);
  }

  private void print(LogLevel severity, String line) {
    String masked = family.secrets.redact(line);
    console.accept(
        family.format == LogFormat.JSON
            ? new LogEntry(Instant.now(), severity, masked, Map.of(), masked).consoleJson()
            : TerminalText.paragraph(masked));
  }

  @Override
  public void close() {
    family.logs.remove(this);
    family.updateLevels();
  }

  private void write(ILoggingEvent event) {
    LogEvents.entry(event, level, family.secrets).map(this::line).ifPresent(console);
  }

  private String line(LogEntry entry) {
    return family.format == LogFormat.JSON ? entry.consoleJson() : entry.consoleText(timestamps);
  }

  /** A log and its branches. Unsynchronized, so that one slow console holds up no other. */
  private static final class Family extends UnsynchronizedAppenderBase<ILoggingEvent> {
    final LoggerContext loggers = (LoggerContext) LoggerFactory.getILoggerFactory();
    final List<ConsoleLog> logs = new CopyOnWriteArrayList<>();
    volatile Secrets secrets = Secrets.none();
    volatile LogFormat format = LogFormat.TEXT;
    volatile boolean local;

    ConsoleLog add(ConsoleLog log) {
      logs.add(log);
      updateLevels();
      return log;
    }

    synchronized void configure(LogSettings logging, Secrets more) {
      // The secrets come first, so that the new sink never sees one.
      secrets =
          new Secrets(Stream.concat(secrets.values().stream(), more.values().stream()).toList());
      updateLevels();
      format = logging.consoleFormat();
      ElasticLog.configure(local ? Optional.empty() : logging.elastic());
      updateLevels();
    }

    synchronized void updateLevels() {
      LogLevel most =
          Stream.concat(logs.stream().map(log -> log.level), ElasticLog.level().stream())
              .max(Comparator.naturalOrder())
              .orElse(LogLevel.ERROR);
      Stream.of(LogEvents.OWN, METRICS, Logger.ROOT_LOGGER_NAME)
          .forEach(name -> loggers.getLogger(name).setLevel(LogEvents.threshold(most, name)));
      // Like git, lazy passes over a malformed line of a .gitignore.
      loggers.getLogger("org.eclipse.jgit").setLevel(Level.OFF);
    }

    @Override
    protected void append(ILoggingEvent event) {
      List<ConsoleLog> own =
          PROCESS.equals(event.getLoggerName())
              ? logs.stream().limit(1).toList()
              : logs.stream().filter(log -> log.owner.equals(Thread.currentThread())).toList();
      (own.isEmpty() ? logs : own).forEach(log -> log.write(event));
      ElasticLog.write(event, secrets);
    }
  }
}
