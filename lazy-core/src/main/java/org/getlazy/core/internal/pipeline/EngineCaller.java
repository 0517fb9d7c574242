package org.getlazy.core.internal.pipeline;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.cache.CachingCaller;
import org.getlazy.core.internal.supervision.CallListener;
import org.getlazy.core.internal.supervision.SupervisedEngine;
import org.getlazy.core.internal.supervision.TimeLimitException;
import org.getlazy.core.runtime.EngineDownException;

/** Makes one run's calls to engines, and ends those still open when the run is over. */
final class EngineCaller {
  private final Map<SupervisedEngine, CompletableFuture<Optional<String>>> starts =
      new ConcurrentHashMap<>();
  private final Map<SupervisedEngine, CircuitBreaker> patience = new ConcurrentHashMap<>();
  private final Map<Object, Future<?>> open = new ConcurrentHashMap<>();
  private final Optional<CachingCaller> caching;
  private final CallListener listener;
  private final boolean background;
  private volatile boolean over;

  EngineCaller(Optional<CachingCaller> caching, CallListener listener, boolean background) {
    this.background = background;
    this.listener = listener;
    this.caching = caching;
  }

  /** Why the engine cannot serve, if it cannot. One run tries to start an engine only once. */
  CompletableFuture<Optional<String>> ready(SupervisedEngine engine) {
    return over
        ? CompletableFuture.failedFuture(new CancellationException())
        : starts.computeIfAbsent(engine, SupervisedEngine::ready);
  }

  /** Starts the engine without waiting. A step that needs it learns how that went. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void warmUp(SupervisedEngine engine) {
    ready(engine);
  }

  /** One result for each request, in order. Whatever goes wrong becomes a failed result. */
  CompletableFuture<List<EngineResult>> call(
      SupervisedEngine engine, List<EngineRequest> requests) {
    List<CompletableFuture<List<EngineResult>>> calls =
        engine.batchesOf(requests).stream().map(batch -> attempt(engine, batch, false)).toList();
    return CompletableFuture.allOf(calls.toArray(CompletableFuture<?>[]::new))
        .thenApply(done -> calls.stream().flatMap(call -> call.join().stream()).toList());
  }

  /**
   * An engine that dies takes all its calls along. Each is made again alone, so only the cause
   * fails.
   */
  private CompletableFuture<List<EngineResult>> attempt(
      SupervisedEngine engine, List<EngineRequest> batch, boolean again) {
    CircuitBreaker left = patience.computeIfAbsent(engine, key -> new CircuitBreaker());
    AtomicInteger round = new AtomicInteger(-1);
    CompletableFuture<List<EngineResult>> call =
        engine.call(
            batch,
            again,
            background,
            caching,
            listener,
            () -> {
              requireNotOver();
              round.set(left.admit());
            });
    Object ticket = new Object();
    open.put(ticket, call);
    if (over) {
      call.cancel(true);
    }
    // Gives nothing when the call is to be made again.
    CompletableFuture<Optional<List<EngineResult>>> settled =
        call.handle(
            (results, thrown) -> {
              open.remove(ticket);
              requireNotOver();
              if (thrown == null) {
                left.succeeded();
                return Optional.of(results);
              }
              if (!again && engine.mayRetry(thrown)) {
                return Optional.empty();
              }
              if (thrown instanceof TimeLimitException || thrown instanceof EngineDownException) {
                left.lost(round.get());
              }
              return Optional.of(
                  Collections.nCopies(batch.size(), EngineResult.failed(engine.describe(thrown))));
            });
    return settled.thenCompose(
        results ->
            results.isPresent()
                ? CompletableFuture.completedFuture(results.get())
                : attempt(engine, batch, true));
  }

  private void requireNotOver() {
    if (over) {
      throw new CancellationException();
    }
  }

  void cancel() {
    over = true;
    open.values().forEach(call -> call.cancel(true));
  }
}
