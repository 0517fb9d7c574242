package org.getlazy.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.getlazy.cli.internal.client.DaemonHome;
import org.getlazy.cli.internal.client.DaemonProcess;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.daemon.Daemon;
import org.getlazy.cli.internal.daemon.DaemonLock;
import org.getlazy.cli.internal.daemon.LogFile;
import org.getlazy.core.internal.Version;
import org.getlazy.core.internal.text.Words;
import org.getlazy.monitoring.internal.log.ConsoleLog;
import org.getlazy.monitoring.internal.log.ElasticLog;
import org.getlazy.monitoring.internal.metrics.MetricSinks;
import org.getlazy.project.internal.session.WarmProjects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The daemon's process, which a client starts with the daemon's folder and the project's root. */
public final class DaemonMain {
  private static final String IDLE = "LAZY_IDLE_SECONDS";
  private static final Duration DEFAULT_IDLE = Duration.ofMinutes(30);

  private DaemonMain() {}

  public static void main(String[] arguments) throws InterruptedException {
    DaemonHome home = new DaemonHome(Path.of(arguments[1]), Path.of(arguments[0]));
    LogFile file = new LogFile(home.log());
    try {
      // Take the lock first, so that a daemon which lost the race for it costs little.
      Optional<DaemonLock> lock = DaemonLock.take(home);
      if (lock.isPresent()) {
        serve(home, lock.get(), ConsoleLog.install(file::append, true));
      }
      System.exit(lock.isPresent() ? ExitCode.OK : DaemonProcess.TAKEN);
    } catch (IOException e) {
      file.append(
          "error: The daemon cannot listen on %s: %s.".formatted(home.socket(), Words.reason(e)));
      System.exit(ExitCode.INCOMPLETE);
    }
  }

  private static void serve(DaemonHome home, DaemonLock lock, ConsoleLog log)
      throws InterruptedException {
    Logger logger = LoggerFactory.getLogger(ConsoleLog.PROCESS);
    WarmProjects projects = new WarmProjects(DaemonCommands.KEPT_CONFIGS, new MetricSinks());
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  lock.close();
                  projects.close();
                  logger.info("Stopped");
                  ElasticLog.flush();
                },
                "lazy-stop"));
    logger.info(
        "Started lazy {} for {}, as process {}",
        Version.NUMBER,
        home.root(),
        ProcessHandle.current().pid());
    String idle = System.getenv().getOrDefault(IDLE, "").strip();
    boolean valid = idle.matches("[1-9]\\d{0,8}");
    if (!valid && !idle.isEmpty()) {
      logger.warn("{} must be a number of seconds above 0, so the default applies.", IDLE);
    }
    new Daemon(home, lock, System.getenv(), new DaemonCommands(home, projects, log))
        .serve(valid ? Duration.ofSeconds(Long.parseLong(idle)) : DEFAULT_IDLE);
  }
}
