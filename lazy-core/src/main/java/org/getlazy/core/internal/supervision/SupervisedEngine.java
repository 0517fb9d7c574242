package org.getlazy.core.internal.supervision;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.cache.CachingCaller;
import org.getlazy.core.internal.files.PathPatterns;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.protocol.FindingLimit;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.runtime.EngineDownException;
import org.getlazy.core.runtime.RestartableEngine;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An engine as the pipeline uses it: behind its limits, and kept alive. */
public final class SupervisedEngine {
  private static final Logger LOG = LoggerFactory.getLogger(SupervisedEngine.class);
  private static final Duration BATCH_TIMEOUT = Duration.ofMinutes(15);

  private final DeclaredEngine declared;
  private final int concurrency;
  private final PathPatterns include;
  private final PathPatterns exclude;
  private final Secrets secrets;
  private final CallQueue calls;
  private final EngineLifecycle lifecycle;

  /** The pipelines that have this engine. */
  private final AtomicInteger users = new AtomicInteger(1);

  /** A last chance to refuse a call that has waited in line. */
  @FunctionalInterface
  public interface Gate {
    void pass() throws EngineException;
  }

  SupervisedEngine(DeclaredEngine declared, Secrets secrets) {
    this.declared = declared;
    this.include = PathPatterns.of(declared.options().include());
    this.exclude = PathPatterns.of(declared.options().exclude());
    this.secrets = secrets;
    this.concurrency = declared.options().concurrency().orElseGet(declared.engine()::concurrency);
    EngineThreads threads = new EngineThreads();
    this.calls = new CallQueue(threads, concurrency);
    this.lifecycle = new EngineLifecycle(declared, threads, calls, this::describe);
  }

  public String id() {
    return declared.id();
  }

  /** As far as it is known: some engines name their languages only once started. */
  public EngineMeta meta() {
    return lifecycle.meta();
  }

  EngineLifecycle lifecycle() {
    return lifecycle;
  }

  /** Whether the engine's {@code include} and {@code exclude} let it read this path. */
  public boolean accepts(String projectPath) {
    return (include.isEmpty() || include.selects(projectPath)) && !exclude.excludes(projectPath);
  }

  public boolean takesBatches() {
    return declared.engine() instanceof BatchEngine;
  }

  /** The requests of each call to make, in order. */
  public List<List<EngineRequest>> batchesOf(List<EngineRequest> requests) {
    if (!(declared.engine() instanceof BatchEngine engine) || requests.isEmpty()) {
      return requests.stream().map(List::of).toList();
    }
    return meta().scope() == Scope.PROJECT
        ? List.of(requests)
        : Batches.of(requests, engine, concurrency);
  }

  /**
   * Starts the engine unless it runs. While lazy is bringing it back in the background, this
   * answers at once with the last problem.
   *
   * @return completes with why the engine cannot serve, or with nothing when it can
   */
  public CompletableFuture<Optional<String>> ready() {
    return lifecycle.ready();
  }

  /** Whether a call that failed like this is worth making again, once the engine has restarted. */
  public boolean mayRetry(Throwable thrown) {
    return thrown instanceof EngineDownException
        && declared.engine() instanceof RestartableEngine
        && lifecycle.waitsForRestarts();
  }

  /**
   * Queues one call, for at most one batch of files. Cancelling the future ends the call.
   *
   * @param alone whether no other call may run beside it
   * @param background whether calls for single files go first
   * @param gate asked when the call's turn has come; what it throws fails the call
   */
  public CompletableFuture<List<EngineResult>> call(
      List<EngineRequest> requests,
      boolean alone,
      boolean background,
      Optional<CachingCaller> caching,
      CallListener listener,
      Gate gate) {
    boolean many = requests.size() > 1 || meta().scope() == Scope.PROJECT;
    Duration limit =
        declared.options().timeout().orElse(many ? BATCH_TIMEOUT : EngineOptions.DEFAULT_TIMEOUT);
    AtomicInteger life = new AtomicInteger(-1);
    Runnable onTimeOut =
        () -> {
          if (declared.engine() instanceof RestartableEngine engine
              && engine.restartsAfterTimeout()) {
            lifecycle.restart(life.get(), "it took longer than " + Words.duration(limit));
          }
        };
    return calls.submit(
        () -> {
          gate.pass();
          life.set(lifecycle.requireReady());
          try {
            List<EngineResult> results = answer(requests, caching, listener);
            lifecycle.callSucceeded();
            return results;
          } catch (EngineDownException e) {
            lifecycle.restart(life.get(), describe(e));
            throw e;
          }
        },
        new CallQueue.Terms(limit, alone, background, onTimeOut));
  }

  private List<EngineResult> answer(
      List<EngineRequest> requests, Optional<CachingCaller> caching, CallListener listener)
      throws Exception {
    long began = System.nanoTime();
    AtomicInteger asked = new AtomicInteger();
    CachingCaller.Work work =
        missing -> {
          asked.addAndGet(missing.size());
          return analyze(missing);
        };
    int cached = 0;
    try {
      List<EngineResult> results =
          caching.isPresent()
              ? caching.get().call(declared, requests, work)
              : work.analyze(requests);
      cached = requests.size() - asked.get();
      return results;
    } finally {
      listener.called(id(), requests.size(), cached, Duration.ofNanos(System.nanoTime() - began));
    }
  }

  private List<EngineResult> analyze(List<EngineRequest> requests) throws Exception {
    List<EngineResult> results =
        declared.engine() instanceof BatchEngine engine
            ? engine.analyzeBatch(requests)
            : Collections.singletonList(declared.engine().analyze(requests.get(0)));
    long given = results == null ? 0 : results.stream().filter(Objects::nonNull).count();
    if (given != requests.size() || results.size() != given) {
      throw new EngineException(
          "returned %s for %s"
              .formatted(Words.count(given, "result"), Words.count(requests.size(), "file")));
    }
    return meta().role().isFilter() ? results : results.stream().map(FindingLimit::apply).toList();
  }

  /** What went wrong, in words fit for a report. */
  public String describe(Throwable thrown) {
    if (thrown instanceof EngineException expected) {
      return secrets.redact(expected.getMessage());
    }
    LOG.debug("Engine {} crashed", id(), thrown);
    if (thrown instanceof StackOverflowError) {
      return "ran out of stack. The file nests too deeply for this engine; exclude it.";
    } else if (thrown instanceof OutOfMemoryError) {
      return "ran out of memory. Exclude the file, or give lazy more with LAZY_JAVA_OPTS=-Xmx4g.";
    }
    return secrets.redact("crashed: " + thrown);
  }

  @SuppressWarnings({
    "ReferenceEquality",
    "PMD.CompareObjectsWithEquals"
  }) // Its state is in the very object.
  boolean runs(Engine engine) {
    return declared.engine() == engine;
  }

  SupervisedEngine retain() {
    if (users.getAndUpdate(count -> count == 0 ? 0 : count + 1) == 0) {
      throw new IllegalStateException("The engine '" + id() + "' is closed, and cannot be shared");
    }
    return this;
  }

  /** The last user's release begins the stop, and gets it to wait for. */
  Optional<Future<?>> release() {
    return users.decrementAndGet() > 0 ? Optional.empty() : Optional.of(lifecycle.stop());
  }
}
