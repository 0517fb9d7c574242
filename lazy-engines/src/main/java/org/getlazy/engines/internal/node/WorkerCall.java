package org.getlazy.engines.internal.node;

import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.getlazy.core.engine.EngineException;
import org.jspecify.annotations.Nullable;

/** Sends one engine call's files to workers, and decides which workers can be reused afterwards. */
final class WorkerCall {
  /** Few, so that a cancelled worker is soon free again. */
  private static final int FILES_PER_REQUEST = 16;

  private static final Duration GRACE_PERIOD = Duration.ofSeconds(15);

  private final WorkerPool pool;
  private final String action;
  private final Duration timeLimit;
  private final long began;

  /** Takes the engine call's time limit, and its start as {@link System#nanoTime}. */
  WorkerCall(WorkerPool pool, String action, Duration timeLimit, long began) {
    this.began = began;
    this.pool = pool;
    this.action = action;
    this.timeLimit = timeLimit;
  }

  /** Returns one answer for each file. After a crash, the remaining files get a {@code failure}. */
  List<Map<String, @Nullable Object>> answers(WorkerSetup setup, List<Map<String, Object>> files)
      throws InterruptedException {
    List<Map<String, @Nullable Object>> answers = new ArrayList<>();
    try {
      collect(setup, files, answers);
    } catch (EngineException e) {
      answers.addAll(Collections.nCopies(files.size() - answers.size(), WorkerAnswers.failure(e)));
    }
    return answers;
  }

  private void collect(
      WorkerSetup setup,
      List<Map<String, Object>> files,
      List<Map<String, @Nullable Object>> answers)
      throws EngineException, InterruptedException {
    NodeWorker worker = pool.acquire(setup);
    boolean healthy = true;
    try {
      for (int from = 0; from < files.size(); from += FILES_PER_REQUEST) {
        int to = Math.min(files.size(), from + FILES_PER_REQUEST);
        Map<String, Object> request = Map.of("action", action, "files", files.subList(from, to));
        Map<String, @Nullable Object> reply = worker.ask(request);
        if (reply.containsKey("stale")) {
          // A worker never calls its first request stale.
          worker = pool.replace(worker);
          healthy = true;
          reply = worker.ask(request);
        }
        healthy &= isHealthy(reply);
        asList(reply.get("answers")).forEach(answer -> answers.add(asMap(answer)));
      }
    } catch (InterruptedException e) {
      if (healthy && !isOutOfTime()) {
        pool.abandon(worker, GRACE_PERIOD, WorkerCall::isHealthy);
      } else {
        pool.discard(worker);
      }
      throw e;
    } catch (EngineException | RuntimeException e) {
      pool.discard(worker);
      throw e;
    }
    if (healthy) {
      pool.release(worker);
    } else {
      pool.discard(worker);
    }
  }

  /**
   * A worker that threw is not reused, since Node caches a failed import even after it is fixed.
   */
  private static boolean isHealthy(Map<String, @Nullable Object> reply) {
    return asList(reply.get("answers")).stream()
        .noneMatch(answer -> asMap(answer).containsKey("thrown"));
  }

  /**
   * Tells a timeout from a cancellation, since both interrupt. The margin is there because the
   * pipeline's clock starts a little earlier.
   */
  private boolean isOutOfTime() {
    return System.nanoTime() - began >= timeLimit.toNanos() * 0.9;
  }
}
