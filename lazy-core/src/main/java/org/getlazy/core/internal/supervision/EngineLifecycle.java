package org.getlazy.core.internal.supervision;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.engine.EngineStatus.State;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.runtime.EngineDownException;
import org.getlazy.core.runtime.RestartableEngine;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Starts one engine on demand, probes it, restarts it with back-off, and stops it. */
final class EngineLifecycle {
  private static final Logger LOG = LoggerFactory.getLogger(EngineLifecycle.class);
  private static final Duration FIRST_BACK_OFF = Duration.ofMillis(250);
  private static final Duration MAX_BACK_OFF = Duration.ofSeconds(30);
  private static final Duration START_ABORT_TIMEOUT = Duration.ofSeconds(10);
  private static final Duration PROBE_INTERVAL = Duration.ofSeconds(2);
  private static final int MAX_MISSED_PROBES = 3;

  private final DeclaredEngine declared;
  private final EngineThreads threads;
  private final CallQueue calls;
  private final Function<Throwable, String> describe;

  private volatile EngineMeta meta;
  private State state = State.IDLE;
  private Optional<String> problem = Optional.empty();
  private CompletableFuture<Optional<String>> startAttempt = new CompletableFuture<>();
  private @Nullable Thread startThread;
  private Duration backOff = FIRST_BACK_OFF;
  private boolean keptRunning;
  private long readySince;

  /** Counts successful starts, so that a failure from before a restart cannot cause another. */
  private int generation;

  EngineLifecycle(
      DeclaredEngine declared,
      EngineThreads threads,
      CallQueue calls,
      Function<Throwable, String> describe) {
    this.declared = declared;
    this.threads = threads;
    this.calls = calls;
    this.describe = describe;
    this.meta = declared.meta();
  }

  EngineMeta meta() {
    return meta;
  }

  /** See {@link SupervisedEngine#ready}. */
  synchronized CompletableFuture<Optional<String>> ready() {
    if (state == State.STOPPED) {
      return CompletableFuture.completedFuture(Optional.of(CallQueue.STOPPED_MESSAGE));
    }
    if (keptRunning && problem.isPresent()) {
      return CompletableFuture.completedFuture(problem);
    }
    launch();
    return startAttempt;
  }

  /** Starts the engine, and from now on restarts it in the background when it fails. */
  synchronized CompletableFuture<Optional<String>> keepRunning() {
    if (!keptRunning && state == State.READY) {
      scheduleProbe(generation, 0);
    }
    keptRunning = true;
    launch();
    return state == State.STOPPED ? ready() : startAttempt;
  }

  synchronized CompletableFuture<Optional<String>> startAttempt() {
    return startAttempt;
  }

  /** Whether callers wait for a restart. A server answers at once instead, with the failure. */
  synchronized boolean waitsForRestarts() {
    return !keptRunning;
  }

  /** Returns the current generation. Throws if the engine cannot take a call. */
  synchronized int requireReady() throws EngineException {
    if (state != State.READY) {
      String why = problem.orElse(CallQueue.STOPPED_MESSAGE);
      throw state == State.STARTING ? new EngineDownException(why) : new EngineException(why);
    }
    return generation;
  }

  synchronized void callSucceeded() {
    backOff = FIRST_BACK_OFF;
  }

  private synchronized void launch() {
    if (state == State.IDLE || state == State.FAILED) {
      threads.execute(newAttempt(() -> {}));
    }
  }

  /** Restarts the engine, unless that has already happened since the failed generation. */
  synchronized void restart(int failedGeneration, String reason) {
    if (state != State.READY
        || generation != failedGeneration
        || !(declared.engine() instanceof RestartableEngine engine)) {
      return;
    }
    if (System.nanoTime() - readySince > MAX_BACK_OFF.toNanos()) {
      backOff = FIRST_BACK_OFF;
    }
    LOG.warn("Engine {} is restarted: {}", declared.id(), reason);
    problem = Optional.of("is restarting: " + reason);
    if (!keptRunning) {
      calls.pause();
    }
    threads.schedule(nextBackOff(), newAttempt(engine::stop));
  }

  private Runnable newAttempt(Runnable cleanUp) {
    state = State.STARTING;
    CompletableFuture<Optional<String>> current = new CompletableFuture<>();
    startAttempt = current;
    return () -> current.complete(finishStart(start(cleanUp)));
  }

  private Optional<String> start(Runnable cleanUp) {
    try {
      synchronized (this) {
        if (state == State.STOPPED) {
          return Optional.of(CallQueue.STOPPED_MESSAGE);
        }
        startThread = Thread.currentThread();
      }
      cleanUp.run();
      declared.engine().start();
      meta = declared.meta();
      return Optional.empty();
    } catch (Throwable thrown) { // NOPMD: a missing class is the engine's failure, not lazy's
      return Optional.of("could not start: " + describe.apply(thrown));
    }
  }

  private synchronized Optional<String> finishStart(Optional<String> failure) {
    startThread = null;
    Thread.interrupted();
    if (state == State.STOPPED) {
      return Optional.of(CallQueue.STOPPED_MESSAGE);
    }
    if (failure.isEmpty()) {
      LOG.atLevel(problem.isPresent() && keptRunning ? Level.INFO : Level.DEBUG)
          .log("Engine {} is ready", declared.id());
      generation++;
      readySince = System.nanoTime();
      if (keptRunning) {
        scheduleProbe(generation, 0);
      }
    } else if (keptRunning) {
      if (!failure.equals(problem)) {
        LOG.warn("Engine {} {}", declared.id(), failure.get());
      }
      threads.schedule(nextBackOff(), this::launch);
    }
    state = failure.isEmpty() ? State.READY : State.FAILED;
    problem = failure;
    calls.resume();
    return failure;
  }

  private Duration nextBackOff() {
    Duration current = backOff;
    backOff = Collections.min(List.of(backOff.multipliedBy(2), MAX_BACK_OFF));
    return current;
  }

  private void scheduleProbe(int watchedGeneration, int missed) {
    scheduleProbe(watchedGeneration, missed, () -> false);
  }

  private void scheduleProbe(int watchedGeneration, int missed, BooleanSupplier postponed) {
    if (declared.engine() instanceof RestartableEngine engine) {
      threads.schedule(
          PROBE_INTERVAL,
          () -> {
            if (postponed.getAsBoolean()) {
              scheduleProbe(watchedGeneration, missed, postponed);
            } else {
              probe(engine, watchedGeneration, missed);
            }
          });
    }
  }

  private void probe(RestartableEngine engine, int watchedGeneration, int missed) {
    synchronized (this) {
      if (state != State.READY || generation != watchedGeneration) {
        return;
      }
    }
    try {
      if (engine.probe()) {
        scheduleProbe(watchedGeneration, 0);
      } else if (!calls.isIdle()) {
        // The call's timeout catches a hang. More probes would only fill a busy server's queue of
        // connections, after which it looks dead.
        scheduleProbe(watchedGeneration, missed, calls.stillBusy());
      } else if (missed + 1 < MAX_MISSED_PROBES) {
        scheduleProbe(watchedGeneration, missed + 1);
      } else {
        restart(watchedGeneration, "it hangs, and no longer answers /status");
      }
    } catch (EngineDownException | RuntimeException e) {
      restart(watchedGeneration, describe.apply(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  synchronized EngineStatus status() {
    // The engine shows as failed until a retry succeeds.
    State shown = state == State.STARTING && problem.isPresent() ? State.FAILED : state;
    return new EngineStatus(declared.id(), shown, meta, problem, Math.max(0, generation - 1));
  }

  /** Ends all calls and any start under way, closes the engine, and ends its threads. */
  Future<?> stop() {
    return threads.run(
        () -> {
          try {
            stopNow();
            return this;
          } finally {
            threads.stop();
          }
        });
  }

  private void stopNow() throws InterruptedException {
    CompletableFuture<Optional<String>> lastAttempt;
    boolean starting;
    synchronized (this) {
      state = State.STOPPED;
      lastAttempt = startAttempt;
      starting = startThread != null;
      if (startThread != null) {
        startThread.interrupt();
      }
    }
    calls.close();
    try {
      if (starting) {
        // Waits for the interrupted start, so that close() sees all that it created.
        lastAttempt.get(START_ABORT_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
      }
    } catch (ExecutionException | TimeoutException e) {
      LOG.debug("Engine {} is closed while it still starts", declared.id());
    } finally {
      lastAttempt.complete(Optional.of(CallQueue.STOPPED_MESSAGE));
      declared.engine().close();
    }
  }
}
