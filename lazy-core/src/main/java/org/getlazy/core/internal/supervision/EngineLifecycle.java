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

/** One engine through its life: started on demand, watched, restarted with back-off, stopped. */
final class EngineLifecycle {
  private static final Logger LOG = LoggerFactory.getLogger(EngineLifecycle.class);
  private static final Duration FIRST_BACK_OFF = Duration.ofMillis(250);
  private static final Duration LONGEST_BACK_OFF = Duration.ofSeconds(30);
  private static final Duration START_UNWIND = Duration.ofSeconds(10);
  private static final Duration BETWEEN_PROBES = Duration.ofSeconds(2);
  private static final int MISSED_PROBES_WHEN_HUNG = 3;

  private final DeclaredEngine declared;
  private final EngineThreads threads;
  private final CallQueue calls;
  private final Function<Throwable, String> describe;

  private volatile EngineMeta meta;
  private State state = State.IDLE;
  private Optional<String> problem = Optional.empty();
  private CompletableFuture<Optional<String>> attempt = new CompletableFuture<>();
  private @Nullable Thread starter;
  private Duration backOff = FIRST_BACK_OFF;
  private boolean keptRunning;
  private long readySince;

  /** Counts the starts that worked, so that news of an earlier life cannot end this one. */
  private int life;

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
      return CompletableFuture.completedFuture(Optional.of(CallQueue.STOPPING));
    }
    if (keptRunning && problem.isPresent()) {
      return CompletableFuture.completedFuture(problem);
    }
    launch();
    return attempt;
  }

  /** Starts the engine, and from now on brings it back in the background. */
  synchronized CompletableFuture<Optional<String>> keepRunning() {
    if (!keptRunning && state == State.READY) {
      watch(life, 0);
    }
    keptRunning = true;
    launch();
    return state == State.STOPPED ? ready() : attempt;
  }

  synchronized CompletableFuture<Optional<String>> attempt() {
    return attempt;
  }

  /** Whether callers wait for a restart. A server answers at once instead, with the failure. */
  synchronized boolean waitsForRestarts() {
    return !keptRunning;
  }

  /** The engine's current life; throws if it cannot take a call. */
  synchronized int requireReady() throws EngineException {
    if (state != State.READY) {
      String why = problem.orElse(CallQueue.STOPPING);
      throw state == State.STARTING ? new EngineDownException(why) : new EngineException(why);
    }
    return life;
  }

  synchronized void callSucceeded() {
    backOff = FIRST_BACK_OFF;
  }

  private synchronized void launch() {
    if (state == State.IDLE || state == State.FAILED) {
      threads.execute(newAttempt(() -> {}));
    }
  }

  /** Takes the engine out of service and starts it again, unless that life is already over. */
  synchronized void restart(int failedLife, String reason) {
    if (state != State.READY
        || life != failedLife
        || !(declared.engine() instanceof RestartableEngine engine)) {
      return;
    }
    if (System.nanoTime() - readySince > LONGEST_BACK_OFF.toNanos()) {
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
    attempt = current;
    return () -> current.complete(settle(start(cleanUp)));
  }

  private Optional<String> start(Runnable cleanUp) {
    try {
      synchronized (this) {
        if (state == State.STOPPED) {
          return Optional.of(CallQueue.STOPPING);
        }
        starter = Thread.currentThread();
      }
      cleanUp.run();
      declared.engine().start();
      meta = declared.meta();
      return Optional.empty();
    } catch (Throwable thrown) { // NOPMD: a missing class is the engine's failure, not lazy's
      return Optional.of("could not start: " + describe.apply(thrown));
    }
  }

  private synchronized Optional<String> settle(Optional<String> failure) {
    starter = null;
    Thread.interrupted();
    if (state == State.STOPPED) {
      return Optional.of(CallQueue.STOPPING);
    }
    if (failure.isEmpty()) {
      LOG.atLevel(problem.isPresent() && keptRunning ? Level.INFO : Level.DEBUG)
          .log("Engine {} is ready", declared.id());
      life++;
      readySince = System.nanoTime();
      if (keptRunning) {
        watch(life, 0);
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
    backOff = Collections.min(List.of(backOff.multipliedBy(2), LONGEST_BACK_OFF));
    return current;
  }

  private void watch(int watchedLife, int missed) {
    if (declared.engine() instanceof RestartableEngine engine) {
      threads.schedule(BETWEEN_PROBES, () -> probe(engine, watchedLife, missed));
    }
  }

  private void probe(RestartableEngine engine, int watchedLife, int missed) {
    synchronized (this) {
      if (state != State.READY || life != watchedLife) {
        return;
      }
    }
    try {
      // An engine that is at work has that call's time limit to answer for it.
      int nowMissed = engine.probe() ? 0 : calls.isIdle() ? missed + 1 : missed;
      if (nowMissed < MISSED_PROBES_WHEN_HUNG) {
        watch(watchedLife, nowMissed);
      } else {
        restart(watchedLife, "it hangs, and no longer answers /status");
      }
    } catch (EngineDownException | RuntimeException e) {
      restart(watchedLife, describe.apply(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  synchronized EngineStatus status() {
    // A retry in the background is no news until it works.
    State shown = state == State.STARTING && problem.isPresent() ? State.FAILED : state;
    return new EngineStatus(declared.id(), shown, meta, problem, Math.max(0, life - 1));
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
      lastAttempt = attempt;
      starting = starter != null;
      if (starter != null) {
        starter.interrupt();
      }
    }
    calls.close();
    try {
      if (starting) {
        // What the start creates until it notices must be there for close() to remove.
        lastAttempt.get(START_UNWIND.toMillis(), TimeUnit.MILLISECONDS);
      }
    } catch (ExecutionException | TimeoutException e) {
      LOG.debug("Engine {} is closed while it still starts", declared.id());
    } finally {
      lastAttempt.complete(Optional.of(CallQueue.STOPPING));
      declared.engine().close();
    }
  }
}
