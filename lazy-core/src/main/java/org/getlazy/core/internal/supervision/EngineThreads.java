package org.getlazy.core.internal.supervision;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The threads on which engines run. They are daemons, so a hung engine cannot keep the JVM alive.
 */
final class EngineThreads {
  /** Parsers recurse, and generated code nests deeply. Only the part in use takes memory. */
  private static final long STACK_BYTES = 32L << 20;

  private final ExecutorService workers = Executors.newCachedThreadPool(named("lazy-engine-"));
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, named("lazy-timer-"));

  private Future<?> placeholder = CompletableFuture.completedFuture(this);

  EngineThreads() {
    timer.setRemoveOnCancelPolicy(true);
    timer.setRejectedExecutionHandler(new ThreadPoolExecutor.DiscardPolicy());
  }

  void execute(Runnable task) {
    workers.execute(task);
  }

  Future<?> run(Callable<?> task) {
    return workers.submit(task);
  }

  /** Runs the task later, on a worker, so that it cannot hold up other timers. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void schedule(Duration delay, Runnable task) {
    after(delay, task);
  }

  /** Like {@link #schedule}, for a task that is nearly always cancelled. */
  synchronized Future<?> scheduleTimeout(Duration delay, Runnable task) {
    // The timer thread wakes whenever the head of its queue changes, so a no-op stays there.
    if (placeholder.isDone()) {
      placeholder = timer.schedule(() -> {}, 1, TimeUnit.SECONDS);
    }
    return after(delay, task);
  }

  private Future<?> after(Duration delay, Runnable task) {
    return timer.schedule(() -> workers.execute(task), delay.toNanos(), TimeUnit.NANOSECONDS);
  }

  void stop() {
    timer.shutdownNow();
    workers.shutdownNow();
  }

  private static ThreadFactory named(String prefix) {
    AtomicInteger count = new AtomicInteger();
    return task -> {
      Thread thread = new Thread(null, task, prefix + count.incrementAndGet(), STACK_BYTES);
      thread.setDaemon(true);
      return thread;
    };
  }
}
