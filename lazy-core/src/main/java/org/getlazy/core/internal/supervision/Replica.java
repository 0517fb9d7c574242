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

/** One engine of a pool, with a lifecycle of its own. Thread-safe. */
public final class Replica {
  private static final long POLL_MILLIS = 100;

  private final RestartableEngine engine;
  private final Duration timeout;
  private final CallQueue calls;
  private final EngineLifecycle lifecycle;

  /**
   * Starts the engine in the background.
   *
   * @param name for the log
   * @param timeout the whole engine's time limit for a call
   */
  @SuppressWarnings("FutureReturnValueIgnored") // startAttempt() returns the same future.
  public Replica(String name, RestartableEngine engine, Duration timeout) {
    this.engine = engine;
    this.timeout = timeout;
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

  /** Returns the current or last start, which completes with its problem, if it had one. */
  public CompletableFuture<Optional<String>> startAttempt() {
    return lifecycle.startAttempt();
  }

  /** Probes the replica now, since it may have died since the last probe. */
  public void requireAlive() throws EngineDownException, InterruptedException {
    int generation = generation();
    try {
      engine.probe();
    } catch (EngineDownException e) {
      lifecycle.restart(generation, e.getMessage());
      throw e;
    }
  }

  /**
   * Analyses a file. It gives up as soon as the replica is found dead, since a host that has
   * disappeared never closes the connection.
   */
  public EngineResult analyze(EngineRequest request) throws EngineException, InterruptedException {
    int generation = generation();
    long startNanos = System.nanoTime();
    Runnable restartAsHung =
        () -> lifecycle.restart(generation, "it took longer than " + Words.duration(timeout));
    Future<EngineResult> call =
        calls.submit(
            () -> engine.analyze(request),
            new CallQueue.CallOptions(timeout, false, false, restartAsHung));
    try {
      return await(call, generation);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof EngineDownException down) {
        lifecycle.restart(generation, down.getMessage());
      }
      throw e.getCause() instanceof EngineException known
          ? known
          : new EngineException("crashed: " + e.getCause(), e);
    } catch (InterruptedException e) {
      // The pool's timeout started slightly earlier, so a hang arrives here as an interruption.
      if (System.nanoTime() - startNanos > timeout.toNanos() / 10 * 9) {
        restartAsHung.run();
      }
      throw e;
    } finally {
      call.cancel(true);
    }
  }

  private EngineResult await(Future<EngineResult> call, int generation)
      throws ExecutionException, InterruptedException, EngineDownException {
    while (true) {
      try {
        return call.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        if (generation() != generation) {
          throw new EngineDownException("its replica was restarted.", e);
        }
      }
    }
  }

  private int generation() throws EngineDownException {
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
