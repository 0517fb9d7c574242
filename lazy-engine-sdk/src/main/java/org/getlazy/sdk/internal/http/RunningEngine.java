package org.getlazy.sdk.internal.http;

import io.undertow.util.StatusCodes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.sdk.internal.engine.EngineCalls;
import org.jspecify.annotations.Nullable;

/**
 * Feeds files to a started engine, on as many threads as it allows. A batch engine gets the waiting
 * files together, but a call is never delayed to fill a batch. Thread-safe.
 */
final class RunningEngine {
  private final Engine engine;
  private final int batchSize;
  private final int concurrency;
  private final Deque<Call> waiting = new ArrayDeque<>();
  private final Set<Call> unanswered = new HashSet<>();
  private final List<Thread> threads = new ArrayList<>();
  private boolean stopped;

  /** Not a record, because calls are compared by identity. */
  private static final class Call {
    final EngineRequest request;
    final CompletableFuture<EngineResult> result = new CompletableFuture<>();

    Call(EngineRequest request) {
      this.request = request;
    }
  }

  RunningEngine(Engine engine) {
    this.engine = engine;
    this.batchSize = EngineCalls.batchSize(engine);
    this.concurrency = Math.max(1, engine.concurrency());
  }

  /** Fails with a {@link RefusedException}, or with what the engine threw. */
  synchronized CompletableFuture<EngineResult> analyze(EngineRequest request) {
    if (stopped) {
      return CompletableFuture.failedFuture(stopping());
    }
    Call call = new Call(request);
    waiting.add(call);
    unanswered.add(call);
    if (threads.size() < Math.min(concurrency, unanswered.size())) {
      Thread thread = EngineCalls.thread(this::work, "engine-" + threads.size());
      threads.add(thread);
      thread.start();
    }
    notifyAll();
    return call.result;
  }

  /** Refuses the files that have no answer yet, and interrupts the engine's work on them. */
  synchronized void stop() {
    stopped = true;
    unanswered.forEach(call -> call.result.completeExceptionally(stopping()));
    threads.forEach(Thread::interrupt);
    notifyAll();
  }

  private static RefusedException stopping() {
    return new RefusedException(
        StatusCodes.SERVICE_UNAVAILABLE, "The engine was stopped before it answered.");
  }

  private void work() {
    for (List<Call> batch = next(); !batch.isEmpty(); batch = next()) {
      try {
        List<EngineResult> results = call(batch.stream().map(call -> call.request).toList());
        for (int i = 0; i < batch.size(); i++) {
          batch.get(i).result.complete(results.get(i));
        }
      } catch (Throwable thrown) { // NOPMD: a stack overflow fails its files, not the process
        batch.forEach(call -> call.result.completeExceptionally(thrown));
      }
      synchronized (this) {
        batch.forEach(unanswered::remove);
      }
    }
  }

  private List<EngineResult> call(List<EngineRequest> requests) throws Exception {
    // Validated on each call, because the protocol has no route to do it in advance.
    try {
      engine.validate(requests.get(0).parameters());
    } catch (EngineException e) {
      throw new RefusedException(StatusCodes.BAD_REQUEST, e.getMessage(), e);
    }
    return EngineCalls.analyze(engine, requests);
  }

  /** Waits for the next files; empty once stopped. */
  private synchronized List<Call> next() {
    // An engine may leave its thread interrupted, which must not reach the next file.
    Thread.interrupted();
    while (waiting.isEmpty() && !stopped) {
      try {
        wait();
      } catch (InterruptedException ignored) {
        // Only stop() ends this thread, and the loop looks for that.
      }
    }
    return stopped ? List.of() : takeBatch();
  }

  /** As inside lazy, the files of a batch have the same parameters and different paths. */
  private List<Call> takeBatch() {
    Map<String, @Nullable Object> parameters = waiting.element().request.parameters();
    List<Call> batch = new ArrayList<>();
    Set<String> paths = new HashSet<>();
    Iterator<Call> calls = waiting.iterator();
    while (calls.hasNext() && batch.size() < batchSize) {
      Call call = calls.next();
      if (call.request.parameters().equals(parameters) && paths.add(call.request.file().path())) {
        batch.add(call);
        calls.remove();
      }
    }
    return batch;
  }
}
