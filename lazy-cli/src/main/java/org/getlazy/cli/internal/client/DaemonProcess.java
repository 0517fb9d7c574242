package org.getlazy.cli.internal.client;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.text.Words;

/** Starts and ends a project's daemon. */
public final class DaemonProcess {
  /** The daemon's exit code when another has the project. */
  public static final int TAKEN = 3;

  private static final String MAIN = "org.getlazy.cli.internal.DaemonMain";

  /** The quick compiler alone gives the fastest first check. The rest lets an idle heap shrink. */
  private static final List<String> TUNING =
      List.of(
          "-XX:TieredStopAtLevel=1",
          "-XX:CompileThresholdScaling=0.5",
          "-XX:-UsePerfData",
          "-Xlog:disable",
          "-XX:MinHeapSize=16m",
          "-XX:-ShrinkHeapInSteps");

  private DaemonProcess() {}

  static Process start(DaemonHome home, Map<String, String> environment) throws DaemonException {
    // Away from the terminal, whose Ctrl-C and hang-up are meant for the client.
    List<String> command =
        new ArrayList<>(
            Programs.onPath("setsid", Map.of("PATH", "/usr/bin:/bin"))
                .map(setsid -> List.of(setsid.toString()))
                .orElse(List.of("/bin/sh", "-c", "trap '' INT HUP; exec \"$@\"", "sh")));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(TUNING);
    // The JVM refuses two collectors.
    if (Stream.of("LAZY_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .noneMatch(
            name -> environment.getOrDefault(name, "").matches("(?s).*-XX:\\+Use\\w+GC\\b.*"))) {
      command.add("-XX:+UseSerialGC");
    }
    if (Runtime.version().feature() >= 22) {
      // For SQLite. The jar's manifest says the same, but counts only with -jar.
      command.add("--enable-native-access=ALL-UNNAMED");
    }
    command.add("-Dlazy.classes=" + System.getProperty("lazy.classes", ""));
    QuickStart.archive().ifPresent(archive -> command.add("-XX:SharedArchiveFile=" + archive));
    Stream.of(environment.getOrDefault("LAZY_JAVA_OPTS", "").split("\\s+", -1))
        .filter(option -> !option.isEmpty())
        .forEach(command::add);
    command.addAll(
        List.of(
            "-cp", DaemonHome.classPath(), MAIN, home.folder().toString(), home.root().toString()));
    try {
      DaemonHome.prepare(home.folder());
      DaemonHome.repair(home.log());
      return new ProcessBuilder(command)
          .directory(home.root().toFile())
          .redirectInput(new File("/dev/null"))
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.appendTo(home.log().toFile()))
          .start();
    } catch (IOException e) {
      throw new DaemonException(
          DaemonException.Kind.UNUSABLE,
          "The daemon cannot be started in %s: %s. Set XDG_STATE_HOME to a folder that you can write to."
              .formatted(home.folder(), Words.reason(e)),
          e);
    }
  }

  /** A daemon that was killed, or made way for another, may be started again. */
  static boolean couldNotStart(Process ended) {
    return ended.exitValue() == 1 || ended.exitValue() == 2;
  }

  /** Finds the daemons by their arguments, since a stored process id may have been reused. */
  public static List<ProcessHandle> find(DaemonHome home) {
    return ProcessHandle.allProcesses()
        .filter(
            process ->
                process
                    .info()
                    .arguments()
                    .filter(
                        given ->
                            Collections.indexOfSubList(
                                    List.of(given), List.of(MAIN, home.folder().toString()))
                                >= 0)
                    .isPresent())
        .toList();
  }

  public static void kill(DaemonHome home) throws InterruptedException {
    stop(home, Duration.ZERO);
  }

  /** Lets the daemon stop its engines, and kills it if it takes longer than the grace. */
  public static void stop(DaemonHome home, Duration grace) throws InterruptedException {
    List<ProcessHandle> daemons = find(home);
    daemons.forEach(ProcessHandle::destroy);
    awaitEnd(daemons, grace);
    // Kill its tools too, or they would keep running: the reaper that would end them dies with
    // them.
    List<ProcessHandle> left =
        daemons.stream()
            .filter(DaemonProcess::isRunning)
            .flatMap(daemon -> Stream.concat(Stream.of(daemon), daemon.descendants()))
            .toList();
    left.forEach(ProcessHandle::destroyForcibly);
    awaitEnd(daemons, Duration.ofSeconds(5));
  }

  private static void awaitEnd(List<ProcessHandle> processes, Duration limit)
      throws InterruptedException {
    long deadline = System.nanoTime() + limit.toNanos();
    while (processes.stream().anyMatch(DaemonProcess::isRunning)
        && System.nanoTime() - deadline < 0) {
      Thread.sleep(20);
    }
  }

  /** A zombie, which nobody may collect in a container, has no command. */
  private static boolean isRunning(ProcessHandle process) {
    return process.info().command().isPresent();
  }
}
