package org.getlazy.core.internal.pipeline;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Role;
import org.getlazy.core.internal.supervision.SupervisedEngine;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Preview;
import org.getlazy.core.pipeline.Step;

/**
 * Shows what one file's analysis has found so far. Whenever an engine answers before others, the
 * pipeline runs again on the answers that are in, so that filters see them first.
 */
final class Previews {
  /** Engines that answer this close together are not worth a preview. */
  private static final Executor DEBOUNCE =
      CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS);

  private final PipelineRun run;
  private final PipelineFile file;
  private final Consumer<Preview> listener;
  private final Map<Step.Call, List<StepOutcome>> answered =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private boolean requested;
  private boolean running;
  private boolean finished;

  Previews(PipelineRun run, PipelineFile file, Consumer<Preview> listener) {
    this.run = run;
    this.file = file;
    this.listener = listener;
  }

  /** Runs the full analysis. No preview is shown after it completes. */
  CompletableFuture<Analysis> analyze() {
    return run.analyze(List.of(file), this::recording).thenApply(all -> finish(all.get(0)));
  }

  private synchronized Analysis finish(Analysis analysis) {
    finished = true;
    return analysis;
  }

  private CompletableFuture<List<StepOutcome>> recording(
      Step.Call call, List<PipelineRun.Input> inputs) {
    return run.call(call, inputs)
        .thenApply(
            outcomes -> {
              answered.put(call, outcomes);
              if (outcomes.stream().anyMatch(outcome -> outcome.result().findings().isPresent())) {
                requestPreview();
              }
              return outcomes;
            });
  }

  private synchronized void requestPreview() {
    requested = true;
    if (!running && !finished) {
      running = true;
      DEBOUNCE.execute(this::preview);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A preview that fails is only left out.
  private void preview() {
    synchronized (this) {
      requested = false;
      if (finished) {
        return;
      }
    }
    Set<String> pending = ConcurrentHashMap.newKeySet();
    run.analyze(List.of(file), (call, inputs) -> replaying(call, inputs, pending))
        .thenAccept(all -> show(all.get(0), pending));
  }

  private synchronized void show(Analysis partial, Set<String> pending) {
    if (!finished && !pending.isEmpty() && !partial.stopped()) {
      listener.accept(new Preview(partial.findings(), pending));
    }
    running = false;
    if (requested) {
      requestPreview();
    }
  }

  private CompletableFuture<List<StepOutcome>> replaying(
      Step.Call call, List<PipelineRun.Input> inputs, Set<String> pending) {
    Optional<SupervisedEngine> engine = run.engineFor(call, file);
    if (inputs.isEmpty() || engine.isEmpty()) {
      return run.call(call, inputs);
    }
    List<StepOutcome> known = answered.get(call);
    if (known != null && !known.isEmpty()) {
      return CompletableFuture.completedFuture(known);
    }
    Role role = engine.get().meta().role();
    boolean followsFindings = inputs.get(0).before().result().findings().isPresent();
    // An engine that has not said what it is may be a filter.
    if (role.isFilter() || (role == Role.UNKNOWN && followsFindings)) {
      return run.call(call, inputs);
    }
    pending.add(engine.get().id());
    StepOutcome missing = StepOutcome.missing(engine.get().id());
    // A linter or formatter later in a sequence will replace what stands before it.
    return CompletableFuture.completedFuture(
        List.of(
            (role == Role.LINTER || role == Role.FORMATTER) && followsFindings
                ? missing.mergeSequential(
                    StepOutcome.of(EngineResult.empty().withFindings(List.of())))
                : missing));
  }
}
