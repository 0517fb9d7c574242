package org.getlazy.core.internal.supervision;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.runtime.EngineDownException;
import org.getlazy.core.runtime.RestartableEngine;

/** One of several like engines, kept alive on its own. Thread-safe. */
public final class Replica {
  private static final long BETWEEN_LOOKS_MILLIS = 100;

  private final RestartableEngine engine;
  private final Duration limit;
  private final CallQueue calls;
  private final EngineLifecycle lifecycle;

  /**
   * Starts the engine in the background.
   *
   * @param name for the log
   * @param limit the whole engine's time limit for a call
   */
  @SuppressWarnings("FutureReturnValueIgnored") // attempt() gives it again.
  public Replica(String name, RestartableEngine engine, Duration limit) {
    this.engine = engine;
    this.limit = limit;
    EngineThreads threads = new EngineThreads();
    this.calls = new CallQueue(threads, Integer.MAX_VALUE);
    this.lifecycle =
        new EngineLifecycle(
            new DeclaredEngine(name, engine, EngineOptions.defaults()),
            threads,
            calls,
            thrown ->
                thrown instanceof EngineException
                    ? String.valueOf(thrown.getMessage())
                    : "crashed: " + thrown);
    lifecycle.keepRunning();
  }

  public RestartableEngine engine() {
    return engine;
  }

  public EngineStatus status() {
    return lifecycle.status();
  }

  /** The start under way, or else the last one. It completes with why that failed. */
  public CompletableFuture<Optional<String>> attempt() {
    return lifecycle.attempt();
  }

  /** Looks now, since its last probe may be older than its death. */
  public void requireAlive() throws EngineDownException, InterruptedException {
    int life = life();
    try {
      engine.probe();
    } catch (EngineDownException e) {
      lifecycle.restart(life, e.getMessage());
      throw e;
    }
  }

  /**
   * Gives up as soon as the replica is found dead, since a machine that is gone closes no
   * connection.
   */
  public EngineResult analyze(EngineRequest request) throws EngineException, InterruptedException {
    int life = life();
    long began = System.nanoTime();
    Runnable hung = () -> lifecycle.restart(life, "it took longer than " + Words.duration(limit));
    Future<EngineResult> call =
        calls.submit(() -> engine.analyze(request), new CallQueue.Terms(limit, false, false, hung));
    try {
      return await(call, life);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof EngineDownException down) {
        lifecycle.restart(life, down.getMessage());
      }
      throw e.getCause() instanceof EngineException known
          ? known
          : new EngineException("crashed: " + e.getCause(), e);
    } catch (InterruptedException e) {
      // The whole engine's limit began a moment earlier, and so ends the call first.
      if (System.nanoTime() - began > limit.toNanos() / 10 * 9) {
        hung.run();
      }
      throw e;
    } finally {
      call.cancel(true);
    }
  }

  private EngineResult await(Future<EngineResult> call, int life)
      throws ExecutionException, InterruptedException, EngineDownException {
    while (true) {
      try {
        return call.get(BETWEEN_LOOKS_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        if (life() != life) {
          throw new EngineDownException("its replica was restarted.", e);
        }
      }
    }
  }

  private int life() throws EngineDownException {
    try {
      return lifecycle.requireReady();
    } catch (EngineException e) {
      throw new EngineDownException(e.getMessage(), e);
    }
  }

  /** Ends its calls and closes the engine, in the background. */
  public Future<?> stop() {
    return lifecycle.stop();
  }
}
