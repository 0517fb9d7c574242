package org.getlazy.engines.internal.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.engines.internal.jvm.worker.Message;
import org.getlazy.engines.internal.jvm.worker.WorkerMain;
import org.getlazy.tools.internal.process.ProcessResult;

/** The kept JVMs of one engine. Thread-safe. */
final class JvmWorkers implements AutoCloseable {
  /** The most that run at once, and that are kept. */
  static final int LIMIT = Math.max(2, Math.min(4, Runtime.getRuntime().availableProcessors() / 2));

  /** A tool's caches and leaks grow with each call. */
  private static final int MAX_CALLS = 1_000;

  /** A cancelled call may go on for this long, so that quick edits leave the JVM warm. */
  private static final int GRACE_SECONDS = 15;

  private final Semaphore running = new Semaphore(LIMIT);
  private final Deque<Kept> idle = new ArrayDeque<>();
  private final Set<JvmWorker> alive = new HashSet<>();
  private final Map<Path, String> stamps = new HashMap<>();
  private int generation;
  private boolean closed;

  /** A JVM serves only calls with its key. */
  private record Kept(JvmWorker worker, List<Object> key, int calls) {}

  /** Retires the JVMs if one of these files has changed, since a tool may have kept its content. */
  synchronized void watch(Collection<Path> files) {
    for (Path file : files) {
      String stamp = Digests.stamp(file);
      String before = stamps.put(file, stamp);
      if (before != null && !before.equals(stamp)) {
        generation++;
      }
    }
  }

  ProcessResult call(JvmLauncher launcher, List<String> words, byte[] input, Charset charset)
      throws EngineException, InterruptedException {
    running.acquire();
    Kept kept;
    try {
      kept = take(launcher);
    } catch (EngineException e) {
      running.release();
      throw e;
    }
    CompletableFuture<List<byte[]>> answer = kept.worker().call(words, input);
    CompletableFuture<List<byte[]>> returned =
        answer.whenComplete(
            (parts, failure) -> giveBack(kept, failure == null && launcher.job().keepsJvm));
    try {
      return resultOf(launcher.tool(), returned.get(), charset);
    } catch (InterruptedException e) {
      CompletableFuture<?> unused = answer.orTimeout(GRACE_SECONDS, TimeUnit.SECONDS);
      throw e;
    } catch (ExecutionException e) {
      throw new EngineException(
          "The JVM of %s ended: %s"
              .formatted(launcher.tool(), requireNonNull(e.getCause()).getMessage()),
          e);
    }
  }

  private static ProcessResult resultOf(JvmTool tool, List<byte[]> parts, Charset charset)
      throws EngineException {
    ProcessResult result =
        new ProcessResult(
            Integer.parseInt(new String(parts.get(0), UTF_8)),
            new String(parts.get(1), charset),
            new String(parts.get(2), UTF_8));
    if (result.exitCode() == WorkerMain.WRONG_JAVA) {
      throw new EngineException(
          "This version of %s %s. Set JAVA_HOME to a JDK that suits it."
              .formatted(tool, result.stderr().lines().reduce("", (first, last) -> last)));
    } else if (parts.stream().anyMatch(part -> part.length > Message.MAX_BYTES)) {
      throw new EngineException(
          "%s printed more than %d MB. Exclude generated files, or turn off its noisiest rules."
              .formatted(tool, Message.MAX_BYTES >> 20));
    }
    return result;
  }

  private synchronized Kept take(JvmLauncher launcher) throws EngineException {
    if (closed) {
      throw new EngineException("The engine was closed.");
    }
    List<Object> key = List.of(generation, launcher.job().folder, launcher.classPath());
    Optional<Kept> warm =
        idle.stream().filter(kept -> kept.key().equals(key) && kept.worker().isAlive()).findFirst();
    if (warm.isPresent()) {
      idle.remove(warm.get());
      return warm.get();
    }
    JvmWorker worker =
        JvmWorker.start(launcher.tool(), launcher.job().folder, launcher.classPath());
    alive.add(worker);
    return new Kept(worker, key, 0);
  }

  private synchronized void giveBack(Kept kept, boolean usable) {
    running.release();
    if (usable && kept.calls() < MAX_CALLS) {
      idle.addFirst(new Kept(kept.worker(), kept.key(), kept.calls() + 1));
    } else {
      kill(kept.worker());
    }
    while (!idle.isEmpty()
        && (idle.size() > LIMIT || !idle.getLast().key().get(0).equals(generation))) {
      kill(idle.removeLast().worker());
    }
  }

  private void kill(JvmWorker worker) {
    if (alive.remove(worker)) {
      worker.kill();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    List.copyOf(alive).forEach(this::kill);
  }
}
