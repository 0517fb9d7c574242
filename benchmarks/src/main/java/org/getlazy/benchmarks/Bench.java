package org.getlazy.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.cli.internal.client.DaemonHome;
import org.getlazy.cli.internal.client.DaemonProcess;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.Programs;

/**
 * The folders and processes of one benchmark. Closing it removes them, and stops lazy's daemons.
 */
final class Bench implements AutoCloseable {
  private final Path checkout;
  private final Path lazy;
  private final Path scratch;
  private final List<Process> started = new ArrayList<>();
  private final List<Path> projects = new ArrayList<>();

  /** A whole command, from its start to its exit. */
  record Timed(int code, String output, double millis) {}

  static final class MissingToolException extends IOException {
    private static final long serialVersionUID = 1L;

    MissingToolException(String message) {
      super(message);
    }
  }

  Bench(Path checkout, Path lazy) throws IOException {
    this.checkout = checkout;
    this.lazy = lazy;
    // Outside the checkout, so that neither lazy's config nor its classes are in reach.
    this.scratch = Files.createTempDirectory("bench").toRealPath();
  }

  Path inCheckout(String path) {
    return checkout.resolve(path);
  }

  String lazy() {
    return lazy.toString();
  }

  Path cache() {
    return scratch.resolve("cache");
  }

  Path folder(String name) throws IOException {
    Path folder = Files.createDirectory(scratch.resolve(name));
    projects.add(folder);
    return folder;
  }

  static void require(String... programs) throws MissingToolException {
    List<String> missing =
        Stream.of(programs)
            .filter(name -> Programs.onPath(name, System.getenv()).isEmpty())
            .toList();
    if (!missing.isEmpty()) {
      throw new MissingToolException(
          "This benchmark needs "
              + String.join(", ", missing)
              + ". Install that, or name the other benchmarks.");
    }
  }

  /** Times that stem from different findings cannot be compared. */
  static void requireSame(List<String> ours, List<String> theirs) {
    if (theirs.isEmpty()
        || !ours.stream().sorted().toList().equals(theirs.stream().sorted().toList())) {
      throw new IllegalStateException(
          "lazy has %d findings and its peer %d. Only lazy: %s. Only the peer: %s."
              .formatted(
                  ours.size(), theirs.size(), someOfOnly(ours, theirs), someOfOnly(theirs, ours)));
    }
  }

  private static List<String> someOfOnly(List<String> these, List<String> others) {
    return these.stream().filter(finding -> !others.contains(finding)).limit(10).toList();
  }

  ProcessBuilder command(Path folder, String... command) {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().keySet().removeAll(Set.of("CI", "LAZY_DAEMON"));
    builder.environment().put("XDG_CACHE_HOME", cache().toString());
    builder.environment().put("XDG_STATE_HOME", state());
    return builder;
  }

  private String state() {
    return scratch.resolve("state").toString();
  }

  /** It runs until the benchmark ends. */
  Process start(ProcessBuilder command) throws IOException {
    Process process = command.start();
    started.add(process);
    return process;
  }

  Timed run(Path folder, String... command) throws IOException, InterruptedException {
    ProcessBuilder builder = command(folder, command);
    long began = System.nanoTime();
    Process process = builder.start();
    try (InputStream out = process.getInputStream()) {
      String output = new String(out.readAllBytes(), UTF_8);
      return new Timed(process.waitFor(), output, Turns.millisSince(began));
    }
  }

  Timed succeed(Path folder, String... command) throws IOException, InterruptedException {
    Timed run = run(folder, command);
    if (run.code() != 0) {
      throw new IOException(String.join(" ", command) + " failed: " + run.output());
    }
    return run;
  }

  DaemonHome daemonOf(Path project) {
    return DaemonHome.of(project, Map.of("XDG_STATE_HOME", state()));
  }

  @Override
  public void close() {
    started.forEach(Process::destroy);
    try {
      for (Process process : started) {
        process.waitFor();
      }
      for (Path project : projects) {
        DaemonProcess.stop(daemonOf(project), Duration.ofSeconds(30));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Folders.delete(scratch);
  }
}
