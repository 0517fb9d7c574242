package org.getlazy.engines.internal.node;

import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.getlazy.core.engine.EngineException;
import org.jspecify.annotations.Nullable;

/** Sends one engine call's files to workers, and decides which workers can be reused afterwards. */
final class WorkerCall {
  /** Few, so that a cancelled worker is soon free again. */
  private static final int FILES_PER_REQUEST = 16;

  private final WorkerPool pool;
  private final Duration timeLimit;
  private final Duration gracePeriod;
  private final long began = System.nanoTime();

  /** Takes the call's time limit, and how long a cancelled worker may go on and still be kept. */
  WorkerCall(WorkerPool pool, Duration timeLimit, Duration gracePeriod) {
    this.gracePeriod = gracePeriod;
    this.pool = pool;
    this.timeLimit = timeLimit;
  }

  /** Sends each wanted job to the worker for its setup. The answers have the jobs' keys. */
  <J> Map<Integer, Map<String, @Nullable Object>> ask(
      String action,
      Map<Integer, J> jobs,
      Predicate<J> wanted,
      Function<J, WorkerSetup> setupOf,
      Function<J, Map<String, Object>> toJson)
      throws InterruptedException {
    Map<WorkerSetup, Map<Integer, J>> groups = new LinkedHashMap<>();
    jobs.forEach(
        (key, job) -> {
          if (wanted.test(job)) {
            groups.computeIfAbsent(setupOf.apply(job), any -> new LinkedHashMap<>()).put(key, job);
          }
        });
    Map<Integer, Map<String, @Nullable Object>> answers = new HashMap<>();
    for (Map.Entry<WorkerSetup, Map<Integer, J>> group : groups.entrySet()) {
      Iterator<Map<String, @Nullable Object>> given =
          answers(action, group.getKey(), group.getValue().values().stream().map(toJson).toList())
              .iterator();
      group.getValue().keySet().forEach(key -> answers.put(key, given.next()));
    }
    return answers;
  }

  /** Returns one answer for each file. After a crash, the remaining files get a {@code failure}. */
  List<Map<String, @Nullable Object>> answers(
      String action, WorkerSetup setup, List<Map<String, Object>> files)
      throws InterruptedException {
    List<Map<String, @Nullable Object>> answers = new ArrayList<>();
    try {
      collect(action, setup, files, answers);
    } catch (EngineException e) {
      answers.addAll(Collections.nCopies(files.size() - answers.size(), WorkerAnswers.failure(e)));
    }
    return answers;
  }

  private void collect(
      String action,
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
        pool.abandon(worker, gracePeriod, WorkerCall::isHealthy);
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
