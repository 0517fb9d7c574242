package org.getlazy.tools.internal.process;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.DaemonThreads;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.log.EngineOutput;
import org.getlazy.core.internal.text.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A child process and all that it starts. Thread-safe. */
public final class ProcessTree {
  private static final Logger LOG = LoggerFactory.getLogger(ProcessTree.class);

  /**
   * Starts a process in its own group, through which orphaned descendants can be killed too. macOS
   * has no setsid.
   */
  private static final Optional<Path> SETSID =
      Programs.onPath("setsid", Map.of("PATH", "/usr/bin" + File.pathSeparator + "/bin"));

  private final Process process;

  private ProcessTree(Process process) {
    this.process = process;
    OrphanReaper.watch(signalTarget());
  }

  /**
   * Starts a process that dies with lazy, even if lazy is killed. End it with {@link #kill} or
   * {@link #stop}, or call {@link #unregister} after it has exited.
   */
  public static ProcessTree start(Command command) throws EngineException {
    ProcessBuilder builder =
        new ProcessBuilder(inOwnGroup(command.arguments())).directory(command.folder().toFile());
    builder.environment().clear();
    builder.environment().putAll(command.environment());
    builder.environment().put("PWD", command.folder().toString());
    try {
      return new ProcessTree(builder.start());
    } catch (IOException e) {
      throw new EngineException(
          "%s cannot be started: %s.".formatted(command, Words.rootCause(e)), e);
    }
  }

  /** Stops watching the process after its exit, since its id may be reused. */
  void unregister() {
    OrphanReaper.forget(signalTarget());
  }

  private static List<String> inOwnGroup(List<String> arguments) {
    return Stream.concat(SETSID.map(Path::toString).stream(), arguments.stream()).toList();
  }

  static Optional<Process> shell(String script, String argument) {
    try {
      return Optional.of(
          new ProcessBuilder(inOwnGroup(List.of("/bin/sh", "-c", script, argument)))
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start());
    } catch (IOException e) {
      LOG.debug("No shell can signal a process group", e);
      return Optional.empty();
    }
  }

  private String signalTarget() {
    return (SETSID.isPresent() ? "-" : "") + process.pid();
  }

  public Process process() {
    return process;
  }

  /** Runs a task that serves one of the process's streams. */
  public static Thread pump(Runnable task) {
    return DaemonThreads.start("lazy-pipe", task);
  }

  /** Copies one of the process's streams to the log, in the background. */
  public Thread log(boolean isError, EngineOutput output) {
    return pump(
        () -> {
          byte[] buffer = new byte[8192];
          try (InputStream in = isError ? process.getErrorStream() : process.getInputStream()) {
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
              output.accept(isError, Arrays.copyOf(buffer, length));
            }
          } catch (IOException closed) {
            LOG.trace("A pipe closed", closed);
          }
        });
  }

  /** Asks the process to end, and kills what is left of the tree after the grace. */
  void stop(Duration grace) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.toHandle().destroy();
    awaitExit(process, grace);
    descendants.forEach(ProcessHandle::destroyForcibly);
    kill();
  }

  /** Ends the whole tree at once, also when this thread is interrupted. */
  public void kill() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    if (SETSID.isPresent()) {
      shell("kill -s KILL -- $0", signalTarget())
          .ifPresent(killer -> awaitExit(killer, Duration.ofSeconds(5)));
    }
    unregister();
    awaitExit(process, Duration.ofSeconds(5));
  }

  private static void awaitExit(Process ending, Duration limit) {
    ending.onExit().completeOnTimeout(ending, limit.toMillis(), TimeUnit.MILLISECONDS).join();
  }
}
