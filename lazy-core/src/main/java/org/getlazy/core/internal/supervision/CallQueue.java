package org.getlazy.core.internal.supervision;

import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.jspecify.annotations.Nullable;

/**
 * Runs one engine's calls, a limited number at a time and each under a time limit. The limit starts
 * when the call does, so waiting in line costs a file nothing.
 */
final class CallQueue {
  /** Calls that ignore interruption keep their threads. At this many, new calls are refused. */
  private static final int MAX_STUCK = 8;

  /** After this many urgent calls a background one runs, so that it does not starve. */
  private static final int MAX_URGENT_IN_A_ROW = 8;

  static final String STOPPED_MESSAGE = "lazy was stopped before the engine answered";

  private final EngineThreads threads;
  private final int concurrency;
  private final Set<Call<?>> urgent = new LinkedHashSet<>();
  private final Set<Call<?>> background = new LinkedHashSet<>();
  private final Set<Call<?>> running = new HashSet<>();
  private final Set<Call<?>> stuck = new HashSet<>();
  private boolean closed;
  private boolean paused;
  private int urgentInARow;

  /**
   * How one call runs.
   *
   * @param exclusive whether no other call may run beside it
   * @param background whether interactive calls go before it
   * @param onTimeOut runs before the next call is dispatched
   */
  record CallOptions(Duration limit, boolean exclusive, boolean background, Runnable onTimeOut) {}

  CallQueue(EngineThreads threads, int concurrency) {
    this.threads = threads;
    this.concurrency = Math.max(1, concurrency);
  }

  /** Queues the work. Cancelling the returned future withdraws or interrupts it. */
  <T> CompletableFuture<T> submit(Callable<T> work, CallOptions options) {
    Call<T> call = new Call<>(work, options);
    boolean accepted;
    synchronized (this) {
      accepted = !closed && call.queue().add(call);
      dispatch();
    }
    if (!accepted) {
      call.result.completeExceptionally(stoppedException());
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
    unfinished.forEach(call -> call.abort(stoppedException()));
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

  /** Returns a test of whether some call that is running now is still running. */
  synchronized BooleanSupplier stillBusy() {
    Set<Call<?>> now = Set.copyOf(running);
    return () -> {
      synchronized (this) {
        return !Collections.disjoint(now, running);
      }
    };
  }

  private static EngineException stoppedException() {
    return new EngineException(STOPPED_MESSAGE);
  }

  private synchronized void dispatch() {
    while (!closed
        && !paused
        && running.size() < concurrency
        && !(urgent.isEmpty() && background.isEmpty())) {
      boolean takeUrgent =
          !urgent.isEmpty() && (background.isEmpty() || urgentInARow < MAX_URGENT_IN_A_ROW);
      Call<?> call = (takeUrgent ? urgent : background).iterator().next();
      if (!running.isEmpty()
          && (call.options.exclusive() || running.iterator().next().options.exclusive())) {
        return;
      }
      call.queue().remove(call);
      urgentInARow = takeUrgent && !background.isEmpty() ? urgentInARow + 1 : 0;
      running.add(call);
      call.begin();
    }
  }

  private final class Call<T> {
    private final Callable<T> work;
    private final CallOptions options;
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

    Call(Callable<T> work, CallOptions options) {
      this.work = work;
      this.options = options;
    }

    Set<Call<?>> queue() {
      return options.background() ? background : urgent;
    }

    void begin() {
      Future<?> timeout = threads.scheduleTimeout(options.limit(), this::timeOut);
      threads.execute(
          () -> {
            Runnable deliver;
            try {
              attachThread();
              T value = work.call();
              deliver = () -> result.complete(value);
            } catch (
                Throwable thrown) { // NOPMD: an engine's stack overflow is its failure, not lazy's
              deliver = () -> result.completeExceptionally(thrown);
            }
            timeout.cancel(false);
            if (detachThread()) {
              deliver.run();
            }
          });
    }

    private void attachThread() throws EngineException {
      synchronized (CallQueue.this) {
        if (aborted) {
          throw stoppedException();
        }
        if (stuck.size() >= MAX_STUCK) {
          throw new EngineException(
              "is stuck: %d earlier calls timed out and still have not ended. Restart lazy."
                  .formatted(stuck.size()));
        }
        thread = Thread.currentThread();
      }
    }

    /** Frees the call's slot, and returns false if the call was aborted. */
    private boolean detachThread() {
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

    /** Frees the call's slot even if its thread keeps running, so that a hang fails one file. */
    private void timeOut() {
      synchronized (CallQueue.this) {
        if (!running.contains(this)) {
          return;
        }
      }
      options.onTimeOut().run();
      synchronized (CallQueue.this) {
        if (!running.remove(this)) {
          return;
        }
        stuck.add(this);
        interrupt();
      }
      // Before dispatching, so that the next call's precondition sees this timeout.
      result.completeExceptionally(new TimeLimitException(options.limit()));
      dispatch();
    }

    void abort(EngineException reason) {
      interrupt();
      result.completeExceptionally(reason);
    }

    private void interrupt() {
      synchronized (CallQueue.this) {
        aborted = true;
        queue().remove(this);
        if (thread != null) {
          thread.interrupt();
        }
      }
    }
  }
}
