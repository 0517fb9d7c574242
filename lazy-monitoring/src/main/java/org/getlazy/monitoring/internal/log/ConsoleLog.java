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

  private final SharedAppender appender;
  private final Consumer<String> console;
  private final boolean timestamps;
  private final Thread owner = Thread.currentThread();
  private volatile LogLevel level = LogLevel.INFO;
  private LogLevel minimumLevel = LogLevel.ERROR;

  private ConsoleLog(SharedAppender appender, Consumer<String> console, boolean timestamps) {
    this.appender = appender;
    this.console = console;
    this.timestamps = timestamps;
  }

  /** Takes over the JVM's logging, so only a {@code main} may call it. */
  public static ConsoleLog install(Consumer<String> console, boolean timestamps) {
    SharedAppender appender = new SharedAppender();
    appender.setContext(appender.loggers);
    appender.start();
    appender.loggers.getLogger(Logger.ROOT_LOGGER_NAME).detachAndStopAllAppenders();
    appender.loggers.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
    return appender.add(new ConsoleLog(appender, console, timestamps));
  }

  /**
   * Opens a log for one client, until it is closed. Only that log gets what the calling thread
   * logs. Engines' lines go to every log, since the engines are shared.
   */
  public ConsoleLog branch(Consumer<String> client) {
    return appender.add(new ConsoleLog(appender, client, false));
  }

  /** Logs at least this much from now on, whatever the config says. */
  public void atLeast(LogLevel minimumLevel) {
    this.minimumLevel = minimumLevel;
    this.level = Collections.max(List.of(level, minimumLevel));
    appender.updateLevels();
  }

  /** From now on, no config sends this process's log anywhere else. */
  public void keepLocal() {
    appender.local = true;
  }

  /**
   * The level is this log's own; the format and the elastic sink are the process's. Secrets add up,
   * since an engine of an earlier config may still be running.
   */
  void configure(LogSettings logging, Secrets secrets) {
    this.level = Collections.max(List.of(logging.consoleLevel(), minimumLevel));
    appender.configure(logging, secrets);
  }

  /** Takes a workspace's log settings and secrets. */
  public void configure(Workspace workspace) {
    configure(workspace.config().logging(), workspace.secrets());
  }

  /** Like {@link #configure(Workspace)}, and prints the workspace's warnings. */
  public Workspace announce(Workspace workspace) {
    return announce(workspace, workspace.warnings());
  }

  /** Like {@link #announce(Workspace)}, with only these of the config's warnings. */
  public Workspace announce(Workspace workspace, List<String> warnings) {
    configure(workspace);
    workspace
        .misnamedFiles()
        .forEach(warning -> LoggerFactory.getLogger(ConsoleLog.class).warn("{}", warning));
    warnings.forEach(this::printWarning);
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
    String masked = appender.secrets.redact(line);
    console.accept(
        appender.format == LogFormat.JSON
            ? new LogEntry(Instant.now(), severity, masked, Map.of(), masked).consoleJson()
            : TerminalText.paragraph(masked));
  }

  @Override
  public void close() {
    appender.logs.remove(this);
    appender.updateLevels();
  }

  /**
   * A console without timestamps is the terminal of a command. What engines print in passing, such
   * as Node's deprecation warnings, is noise there unless the user asks for details.
   */
  private void write(ILoggingEvent event) {
    boolean stray = EngineOutput.PLAIN_LOGGER.equals(event.getLoggerName());
    if (stray && !timestamps && level.compareTo(LogLevel.VERBOSE) < 0) {
      return;
    }
    LogEvents.entry(event, level, appender.secrets).map(this::line).ifPresent(console);
  }

  private String line(LogEntry entry) {
    return appender.format == LogFormat.JSON ? entry.consoleJson() : entry.consoleText(timestamps);
  }

  /** The appender of a log and its branches. Unsynchronized, so a slow console blocks no other. */
  private static final class SharedAppender extends UnsynchronizedAppenderBase<ILoggingEvent> {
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
      LogLevel mostVerbose =
          Stream.concat(logs.stream().map(log -> log.level), ElasticLog.level().stream())
              .max(Comparator.naturalOrder())
              .orElse(LogLevel.ERROR);
      Stream.of(LogEvents.LAZY_LOGGER, METRICS, Logger.ROOT_LOGGER_NAME)
          .forEach(
              name -> loggers.getLogger(name).setLevel(LogEvents.threshold(mostVerbose, name)));
      // Like git, lazy passes over a malformed line of a .gitignore.
      loggers.getLogger("org.eclipse.jgit").setLevel(Level.OFF);
      // The metric store words SQLite's problems itself, in one warning.
      loggers.getLogger("org.sqlite").setLevel(Level.OFF);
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
