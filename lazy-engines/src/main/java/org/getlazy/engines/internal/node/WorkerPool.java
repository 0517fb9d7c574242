package org.getlazy.engines.internal.node;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.getlazy.core.engine.EngineException;
import org.getlazy.tools.internal.process.ProcessTree;
import org.jspecify.annotations.Nullable;

/** Lends out a bounded number of workers, and keeps the most recently used warm. Thread-safe. */
final class WorkerPool {
  private final int capacity;
  private final Starter starter;

  private final Set<NodeWorker> all = new HashSet<>();

  /** The least recently used comes first. */
  private final Deque<NodeWorker> idle = new ArrayDeque<>();

  /** Still at work on a request that was cancelled. */
  private final Set<NodeWorker> abandoned = new HashSet<>();

  private boolean closed;

  @FunctionalInterface
  interface Starter {
    NodeWorker start(WorkerSetup setup) throws EngineException;
  }

  WorkerPool(int capacity, Starter starter) {
    this.capacity = capacity;
    this.starter = starter;
  }

  /** The caller must {@link #release}, {@link #discard} or {@link #abandon} the worker. */
  synchronized NodeWorker acquire(WorkerSetup setup) throws EngineException, InterruptedException {
    while (!closed) {
      idle.stream().filter(worker -> !worker.isAlive()).toList().forEach(this::discard);
      Optional<NodeWorker> warm =
          idle.stream()
              .filter(worker -> worker.setup().equals(setup))
              .reduce((older, newer) -> newer);
      if (warm.isPresent()) {
        idle.remove(warm.get());
        return warm.get();
      }
      // Quick edits cancel one request after another. Each must not start a cold worker.
      boolean oneIsSoonFree = abandoned.stream().anyMatch(worker -> worker.setup().equals(setup));
      if (oneIsSoonFree || (all.size() >= capacity && idle.isEmpty())) {
        wait();
      } else if (all.size() >= capacity) {
        discard(idle.getFirst());
      } else {
        return start(setup);
      }
    }
    throw stopped();
  }

  /** Ends a lent worker, and lends a new one in its place. */
  synchronized NodeWorker replace(NodeWorker worker) throws EngineException {
    discard(worker);
    if (closed) {
      throw stopped();
    }
    return start(worker.setup());
  }

  private NodeWorker start(WorkerSetup setup) throws EngineException {
    NodeWorker worker = starter.start(setup);
    all.add(worker);
    return worker;
  }

  private static EngineException stopped() {
    return new EngineException("lazy was stopped before the engine answered");
  }

  synchronized void release(NodeWorker worker) {
    abandoned.remove(worker);
    if (all.contains(worker)) {
      idle.addLast(worker);
    }
    notifyAll();
  }

  synchronized void discard(NodeWorker worker) {
    abandoned.remove(worker);
    idle.remove(worker);
    if (all.remove(worker)) {
      worker.kill();
    }
    notifyAll();
  }

  /** Keeps the worker if it finishes within the grace period with a healthy reply. */
  synchronized void abandon(
      NodeWorker worker, Duration grace, Predicate<Map<String, @Nullable Object>> isHealthy) {
    abandoned.add(worker);
    ProcessTree.pump(
        () -> {
          if (worker.finishesWithin(grace).filter(isHealthy).isPresent()) {
            release(worker);
          } else {
            discard(worker);
          }
        });
  }

  synchronized void close() {
    closed = true;
    List.copyOf(all).forEach(this::discard);
    notifyAll();
  }
}
