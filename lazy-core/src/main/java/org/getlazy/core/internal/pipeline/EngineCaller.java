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

/** Makes one run's calls to engines, and cancels the unfinished ones when the run ends. */
final class EngineCaller {
  private final Map<SupervisedEngine, CompletableFuture<Optional<String>>> starts =
      new ConcurrentHashMap<>();
  private final Map<SupervisedEngine, CircuitBreaker> breakers = new ConcurrentHashMap<>();
  private final Map<Object, Future<?>> openCalls = new ConcurrentHashMap<>();
  private final Optional<CachingCaller> caching;
  private final CallListener listener;
  private final boolean background;
  private volatile boolean cancelled;

  EngineCaller(Optional<CachingCaller> caching, CallListener listener, boolean background) {
    this.background = background;
    this.listener = listener;
    this.caching = caching;
  }

  /** Starts the engine, at most once in a run. Completes with the problem, if there is one. */
  CompletableFuture<Optional<String>> ready(SupervisedEngine engine) {
    return cancelled
        ? CompletableFuture.failedFuture(new CancellationException())
        : starts.computeIfAbsent(engine, SupervisedEngine::ready);
  }

  /** Starts the engine without waiting. A failure is reported by the step that needs it. */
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
   * Makes one call. When an engine dies, all its calls fail, so each is retried alone and only the
   * one that caused the crash fails.
   */
  private CompletableFuture<List<EngineResult>> attempt(
      SupervisedEngine engine, List<EngineRequest> batch, boolean isRetry) {
    CircuitBreaker breaker = breakers.computeIfAbsent(engine, key -> new CircuitBreaker());
    AtomicInteger round = new AtomicInteger(-1);
    CompletableFuture<List<EngineResult>> call =
        engine.call(
            batch,
            isRetry,
            background,
            caching,
            listener,
            () -> {
              requireNotCancelled();
              round.set(breaker.beginCall());
            });
    Object callId = new Object();
    openCalls.put(callId, call);
    if (cancelled) {
      call.cancel(true);
    }
    // Completes with empty if the call is to be retried.
    CompletableFuture<Optional<List<EngineResult>>> settled =
        call.handle(
            (results, thrown) -> {
              openCalls.remove(callId);
              requireNotCancelled();
              if (thrown == null) {
                breaker.recordSuccess();
                return Optional.of(results);
              }
              if (!isRetry && engine.mayRetry(thrown)) {
                return Optional.empty();
              }
              if (thrown instanceof TimeLimitException || thrown instanceof EngineDownException) {
                breaker.recordFailure(round.get());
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

  private void requireNotCancelled() {
    if (cancelled) {
      throw new CancellationException();
    }
  }

  void cancel() {
    cancelled = true;
    openCalls.values().forEach(call -> call.cancel(true));
  }
}
