package org.getlazy.core.internal.supervision;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.jspecify.annotations.Nullable;

/**
 * Runs one engine's calls, a limited number at a time and each under a time limit. The limit starts
 * when the call does, so waiting in line costs a file nothing.
 */
final class CallQueue {
  /** Calls that ignore interruption keep their threads. Past this many, no more are risked. */
  private static final int MAX_STUCK = 8;

  /** After so many urgent calls in a row, a background one has its turn, so that it too ends. */
  private static final int MOST_OVERTAKING = 8;

  static final String STOPPING = "lazy was stopped before the engine answered";

  private final EngineThreads threads;
  private final int concurrency;
  private final Set<Call<?>> urgent = new LinkedHashSet<>();
  private final Set<Call<?>> background = new LinkedHashSet<>();
  private final Set<Call<?>> running = new HashSet<>();
  private final Set<Call<?>> stuck = new HashSet<>();
  private boolean closed;
  private boolean paused;
  private int overtaken;

  /**
   * How one call runs.
   *
   * @param alone whether no other call may run beside it
   * @param background whether it lets the calls that someone types for go first
   * @param onTimeOut runs before the next call gets its place
   */
  record Terms(Duration limit, boolean alone, boolean background, Runnable onTimeOut) {}

  CallQueue(EngineThreads threads, int concurrency) {
    this.threads = threads;
    this.concurrency = Math.max(1, concurrency);
  }

  /** Queues the work. Cancelling the returned future withdraws or interrupts it. */
  <T> CompletableFuture<T> submit(Callable<T> work, Terms terms) {
    Call<T> call = new Call<>(work, terms);
    boolean accepted;
    synchronized (this) {
      accepted = !closed && call.line().add(call);
      dispatch();
    }
    if (!accepted) {
      call.result.completeExceptionally(stopping());
    }
    return call.result;
  }

  /** Fails every call, present and future. */
  void close() {
    List<Call<?>> unfinished;
    synchronized (this) {
      closed = true;
      unfinished = Stream.of(urgent, background, running).flatMap(Set::stream).toList();
    }
    unfinished.forEach(call -> call.abort(stopping()));
  }

  /** Keeps calls waiting, with their time limits not yet running, until {@link #resume}. */
  synchronized void pause() {
    paused = true;
  }

  synchronized void resume() {
    paused = false;
    dispatch();
  }

  synchronized boolean isIdle() {
    return running.isEmpty();
  }

  private static EngineException stopping() {
    return new EngineException(STOPPING);
  }

  private synchronized void dispatch() {
    while (!closed
        && !paused
        && running.size() < concurrency
        && !(urgent.isEmpty() && background.isEmpty())) {
      boolean overtakes =
          !urgent.isEmpty() && (background.isEmpty() || overtaken < MOST_OVERTAKING);
      Call<?> call = (overtakes ? urgent : background).iterator().next();
      if (!running.isEmpty() && (call.terms.alone() || running.iterator().next().terms.alone())) {
        return;
      }
      call.line().remove(call);
      overtaken = overtakes && !background.isEmpty() ? overtaken + 1 : 0;
      running.add(call);
      call.begin();
    }
  }

  private final class Call<T> {
    private final Callable<T> work;
    private final Terms terms;
    private @Nullable Thread thread;
    private boolean aborted;

    private final CompletableFuture<T> result =
        new CompletableFuture<>() {
          @Override
          public boolean cancel(boolean interrupt) {
            interrupt();
            return super.cancel(interrupt);
          }
        };

    Call(Callable<T> work, Terms terms) {
      this.work = work;
      this.terms = terms;
    }

    Set<Call<?>> line() {
      return terms.background() ? background : urgent;
    }

    void begin() {
      Future<?> alarm = threads.alarm(terms.limit(), this::timeOut);
      threads.execute(
          () -> {
            Runnable deliver;
            try {
              enter();
              T value = work.call();
              deliver = () -> result.complete(value);
            } catch (
                Throwable thrown) { // NOPMD: an engine's stack overflow is its failure, not lazy's
              deliver = () -> result.completeExceptionally(thrown);
            }
            alarm.cancel(false);
            if (leave()) {
              deliver.run();
            }
          });
    }

    private void enter() throws EngineException {
      synchronized (CallQueue.this) {
        if (aborted) {
          throw stopping();
        }
        if (stuck.size() >= MAX_STUCK) {
          throw new EngineException(
              "is stuck: %d earlier calls timed out and still have not ended. Restart lazy."
                  .formatted(stuck.size()));
        }
        thread = Thread.currentThread();
      }
    }

    /** Returns whether anyone still wants the answer. */
    private boolean leave() {
      synchronized (CallQueue.this) {
        thread = null;
        // The next pipeline step goes on from this thread, and must not inherit an interruption.
        Thread.interrupted();
        stuck.remove(this);
        running.remove(this);
        dispatch();
        return !aborted;
      }
    }

    /** Frees the call's place even if its thread goes on, so that a hang costs one file. */
    private void timeOut() {
      synchronized (CallQueue.this) {
        if (!running.contains(this)) {
          return;
        }
      }
      terms.onTimeOut().run();
      synchronized (CallQueue.this) {
        if (!running.remove(this)) {
          return;
        }
        stuck.add(this);
        interrupt();
      }
      // First, so that the next call's gate knows of this time-out.
      result.completeExceptionally(new TimeLimitException(terms.limit()));
      dispatch();
    }

    void abort(EngineException reason) {
      interrupt();
      result.completeExceptionally(reason);
    }

    private void interrupt() {
      synchronized (CallQueue.this) {
        aborted = true;
        line().remove(this);
        if (thread != null) {
          thread.interrupt();
        }
      }
    }
  }
}
