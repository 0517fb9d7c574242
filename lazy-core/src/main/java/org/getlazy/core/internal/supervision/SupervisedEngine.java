package org.getlazy.core.internal.supervision;

import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.cache.CachingCaller;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.PathPatterns;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.protocol.FindingLimit;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.runtime.EngineDownException;
import org.getlazy.core.runtime.RestartableEngine;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Wraps an engine with its time limit, concurrency limit and lifecycle. */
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

  /** The number of pipelines that share this engine. */
  private final AtomicInteger references = new AtomicInteger(1);

  /** Runs when a queued call is about to start, and throws to refuse it. */
  @FunctionalInterface
  public interface Precondition {
    void check() throws EngineException;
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

  /** Returns the meta as known so far. Some engines name their languages only once started. */
  public EngineMeta meta() {
    return lifecycle.meta();
  }

  /** Whether the engine's meta has this flag, also where the config replaces that meta. */
  public boolean declares(String flag) {
    return Objects.equals(meta().extra().get(flag), true)
        || Objects.equals(declared.engine().meta().extra().get(flag), true);
  }

  EngineLifecycle lifecycle() {
    return lifecycle;
  }

  /** Whether the engine's {@code include} and {@code exclude} let it read this path. */
  public boolean accepts(String projectPath) {
    return (include.isEmpty() || include.selects(projectPath)) && !exclude.excludes(projectPath);
  }

  /** The engine's test for files of other languages, unless the config has chosen its languages. */
  public Predicate<String> otherFiles() {
    return meta().languages().equals(declared.engine().meta().languages())
        ? declared.engine().otherFiles()
        : path -> false;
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
   * @param exclusive whether no other call may run beside it
   * @param background whether calls for single files go first
   * @param precondition asked when the call's turn has come; what it throws fails the call
   */
  public CompletableFuture<List<EngineResult>> call(
      List<EngineRequest> requests,
      boolean exclusive,
      boolean background,
      Optional<CachingCaller> caching,
      CallListener listener,
      Precondition precondition) {
    boolean many = requests.size() > 1 || meta().scope() == Scope.PROJECT;
    Duration limit =
        declared.options().timeout().orElse(many ? BATCH_TIMEOUT : EngineOptions.DEFAULT_TIMEOUT);
    AtomicInteger generation = new AtomicInteger(-1);
    Runnable onTimeOut =
        () -> {
          if (declared.engine() instanceof RestartableEngine engine
              && engine.restartsAfterTimeout()) {
            lifecycle.restart(generation.get(), "it took longer than " + Words.duration(limit));
          }
        };
    return calls.submit(
        () -> {
          precondition.check();
          generation.set(lifecycle.requireReady());
          try {
            List<EngineResult> results = answer(requests, caching, listener);
            lifecycle.callSucceeded();
            return results;
          } catch (EngineDownException e) {
            lifecycle.restart(generation.get(), describe(e));
            throw e;
          }
        },
        new CallQueue.CallOptions(limit, exclusive, background, onTimeOut));
  }

  private List<EngineResult> answer(
      List<EngineRequest> requests, Optional<CachingCaller> caching, CallListener listener)
      throws Exception {
    long startNanos = System.nanoTime();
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
      listener.called(
          id(), requests.size(), cached, Duration.ofNanos(System.nanoTime() - startNanos));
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
    if (thrown instanceof InvalidPathException refusal
        && refusal.getInput().chars().anyMatch(c -> c > 0x7F)) {
      return FileNames.describe(refusal);
    } else if (thrown instanceof StackOverflowError) {
      return "ran out of stack. The file nests too deeply for this engine; exclude it.";
    } else if (thrown instanceof OutOfMemoryError) {
      return "ran out of memory. Exclude the file, or give lazy more with LAZY_JAVA_OPTS=-Xmx4g.";
    }
    return secrets.redact("crashed: " + thrown);
  }

  @SuppressWarnings({
    "ReferenceEquality",
    "PMD.CompareObjectsWithEquals"
  }) // Only the same instance shares the running state.
  boolean runs(Engine engine) {
    return declared.engine() == engine;
  }

  SupervisedEngine retain() {
    if (references.getAndUpdate(count -> count == 0 ? 0 : count + 1) == 0) {
      throw new IllegalStateException("The engine '" + id() + "' is closed, and cannot be shared");
    }
    return this;
  }

  /** Drops a reference. The last one stops the engine, and returns a future for that. */
  Optional<Future<?>> release() {
    return references.decrementAndGet() > 0 ? Optional.empty() : Optional.of(lifecycle.stop());
  }
}
