package org.getlazy.core.internal.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Role;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.cache.CachingCaller;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.core.internal.plan.UnknownEngineException;
import org.getlazy.core.internal.protocol.EngineWire;
import org.getlazy.core.internal.supervision.CallListener;
import org.getlazy.core.internal.supervision.SupervisedEngine;
import org.getlazy.core.internal.supervision.Supervisor;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Preview;
import org.getlazy.core.model.SourceFile;
import org.getlazy.core.pipeline.Step;
import org.jspecify.annotations.Nullable;

/** One use of the pipeline, on any number of sets of files. Closing it cancels what is left. */
public final class PipelineRun implements AutoCloseable {
  private final ProjectFolder project;
  private final Supervisor supervisor;
  private final Step pipeline;
  private final boolean reduce;
  private final Set<String> only;
  private final Map<String, @Nullable Object> context;
  private final Attribution attribution;
  private final EngineCaller caller;

  /** The engines that this run may call. */
  private final List<SupervisedEngine> engines;

  /** Whose calls go first at an engine. */
  public enum Urgency {
    /** One file, for which someone waits. */
    WAITED_FOR,
    BACKGROUND
  }

  /** The parts of {@code AnalysisOptions} that the steps need. */
  public record Options(Map<String, @Nullable Object> context, Set<String> only, boolean reduce) {}

  /** A file before a step, with the outcome of the sequence steps before it. */
  record Input(PipelineFile subject, StepOutcome before) {}

  /** Gives an engine step's outcome for each input. */
  @FunctionalInterface
  interface Calls {
    CompletableFuture<List<StepOutcome>> call(Step.Call call, List<Input> inputs);
  }

  public PipelineRun(
      ProjectFolder project,
      Supervisor supervisor,
      Step pipeline,
      Options options,
      Secrets secrets,
      Optional<CachingCaller> caching,
      CallListener listener,
      Urgency urgency) {
    this.caller = new EngineCaller(caching, listener, urgency == Urgency.BACKGROUND);
    this.project = project;
    this.supervisor = supervisor;
    this.pipeline = pipeline;
    this.reduce = options.reduce();
    this.only =
        options.only().stream().map(DeclaredEngine::key).collect(Collectors.toUnmodifiableSet());
    this.context = EngineWire.clientContext(options.context());
    this.attribution = new Attribution(context, secrets);
    List<SupervisedEngine> named =
        Plan.calls(pipeline)
            .flatMap(call -> supervisor.find(call.engineId()).stream())
            .distinct()
            .toList();
    UnknownEngineException.requireAll(
        options.only(), named.stream().map(SupervisedEngine::id).toList());
    this.engines = named.stream().filter(this::isSelected).toList();
  }

  private boolean isSelected(SupervisedEngine engine) {
    Role role = engine.meta().role();
    if (role.isFilter()) {
      return role != Role.REDUCER || reduce;
    }
    return only.isEmpty() || only.contains(DeclaredEngine.key(engine.id()));
  }

  PipelineFile prepare(SourceFile file) {
    String projectPath = ProjectFolder.relativize(project.root(), file.path(), context);
    return new PipelineFile(
        file, FileLanguage.of(file), projectPath, project.exclude().excludes(projectPath));
  }

  /** Whether some engine must see all files of the run at once. */
  boolean needsWholeProject() {
    return engines.stream()
        .anyMatch(engine -> engine.takesBatches() && engine.meta().scope() == Scope.PROJECT);
  }

  boolean hasBatchEngine() {
    return engines.stream().anyMatch(SupervisedEngine::takesBatches);
  }

  /** Sends a set of files through the pipeline. The analyses come in the same order. */
  public CompletableFuture<List<Analysis>> analyze(List<SourceFile> files) {
    return analyze(files.stream().map(this::prepare).toList(), this::call);
  }

  /** Sends one file through the pipeline, and shows what is known on the way. */
  public CompletableFuture<Analysis> analyze(SourceFile file, Consumer<Preview> previews) {
    return new Previews(this, prepare(file), previews).analyze();
  }

  CompletableFuture<List<Analysis>> analyze(List<PipelineFile> subjects, Calls calls) {
    // The engines of later steps boot while the earlier ones work.
    engines.stream()
        .filter(engine -> subjects.stream().anyMatch(subject -> reads(engine, subject)))
        .forEach(caller::warmUp);
    List<Input> inputs =
        subjects.stream().map(subject -> new Input(subject, StepOutcome.NOTHING)).toList();
    return run(pipeline, inputs, calls).thenApply(outcomes -> zip(subjects, outcomes, Verdict::of));
  }

  private CompletableFuture<List<StepOutcome>> run(Step step, List<Input> inputs, Calls calls) {
    if (step instanceof Step.Call call) {
      return calls.call(call, inputs);
    }
    CompletableFuture<List<StepOutcome>> soFar =
        CompletableFuture.completedFuture(Collections.nCopies(inputs.size(), StepOutcome.NOTHING));
    for (Step child : Plan.children(step)) {
      soFar =
          step instanceof Step.Bundle
              ? soFar.thenCombine(
                  run(child, inputs, calls),
                  (earlier, later) -> zip(earlier, later, StepOutcome::beside))
              : soFar.thenCompose(earlier -> next(child, inputs, earlier, calls));
    }
    return soFar;
  }

  /** Runs a sequence's next step on the files that have not failed. */
  private CompletableFuture<List<StepOutcome>> next(
      Step step, List<Input> inputs, List<StepOutcome> earlier, Calls calls) {
    List<Input> going =
        IntStream.range(0, inputs.size())
            .filter(i -> !earlier.get(i).failed())
            .mapToObj(
                i ->
                    new Input(inputs.get(i).subject(), inputs.get(i).before().then(earlier.get(i))))
            .toList();
    return run(step, going, calls)
        .thenApply(
            outcomes -> {
              Iterator<StepOutcome> later = outcomes.iterator();
              return earlier.stream()
                  .map(outcome -> outcome.failed() ? outcome : outcome.then(later.next()))
                  .toList();
            });
  }

  /** The step's engine, if it reads this file in this run. */
  Optional<SupervisedEngine> reader(Step.Call call, PipelineFile subject) {
    return supervisor
        .find(call.engineId())
        .filter(engine -> engines.contains(engine) && reads(engine, subject));
  }

  CompletableFuture<List<StepOutcome>> call(Step.Call call, List<Input> inputs) {
    SupervisedEngine engine = supervisor.find(call.engineId()).orElse(null);
    if (engine == null) {
      return CompletableFuture.completedFuture(
          Collections.nCopies(inputs.size(), StepOutcome.missing(call.engineId())));
    }
    if (!engines.contains(engine)
        || inputs.stream().noneMatch(input -> reads(engine, input.subject()))) {
      return CompletableFuture.completedFuture(
          inputs.stream().map(input -> passedOver(engine, input.subject())).toList());
    }
    return caller.ready(engine).thenCompose(problem -> callStarted(engine, problem, call, inputs));
  }

  private CompletableFuture<List<StepOutcome>> callStarted(
      SupervisedEngine engine, Optional<String> problem, Step.Call call, List<Input> inputs) {
    // Asked again, since the engine may only now have named its languages.
    List<Boolean> read = inputs.stream().map(input -> reads(engine, input.subject())).toList();
    List<EngineRequest> requests =
        IntStream.range(0, inputs.size())
            .filter(read::get)
            .mapToObj(i -> request(call, inputs.get(i)))
            .toList();
    CompletableFuture<List<EngineResult>> answers =
        problem.isPresent()
            ? CompletableFuture.completedFuture(
                Collections.nCopies(requests.size(), EngineResult.failed(problem.get())))
            : caller.call(engine, requests);
    return answers.thenApply(
        results -> {
          Iterator<EngineResult> answer = results.iterator();
          return zip(
              inputs,
              read,
              (input, wasRead) ->
                  wasRead
                      ? outcome(engine, input, answer.next())
                      : passedOver(engine, input.subject()));
        });
  }

  private static boolean reads(SupervisedEngine engine, PipelineFile subject) {
    return !subject.excluded()
        && subject.language().isAnyOf(engine.meta().languages())
        && engine.accepts(subject.projectPath());
  }

  private EngineRequest request(Step.Call call, Input input) {
    PipelineFile subject = input.subject();
    return new EngineRequest(
        subject.file(),
        subject.language().name(),
        subject.language().detected(),
        context,
        call.parameters(),
        input.before().result().withMetrics(List.of()),
        input.before().missingEngines());
  }

  private StepOutcome outcome(SupervisedEngine engine, Input input, EngineResult answer) {
    PipelineFile subject = input.subject();
    EngineResult result = attribution.apply(answer, engine.id(), subject);
    if (result.failure().isPresent()) {
      return StepOutcome.failed(
          new Failure(engine.id(), subject.file().path(), result.failure().get()), result);
    }
    warnOfLostFindings(engine, input.before().result(), result);
    boolean declined =
        engine.meta().role() == Role.LINTER && result.findings().isEmpty() && !result.isChecked();
    return declined
        ? StepOutcome.of(result).beside(StepOutcome.missing(engine.id()))
        : StepOutcome.of(result);
  }

  /** The planner cannot warn of an engine that turns out to be a linter only by its answers. */
  private void warnOfLostFindings(
      SupervisedEngine engine, EngineResult before, EngineResult result) {
    List<Finding> earlier = before.findings().orElse(List.of());
    if (!earlier.isEmpty()
        && result.isChecked()
        && !engine.meta().role().isFilter()
        && result
            .findings()
            .filter(own -> own.stream().allMatch(finding -> engine.id().equals(finding.engineId())))
            .isPresent()) {
      supervisor.warnOnce(
          "'%s' replaced the warnings of '%s', which it follows in a sequence. Put them in one bundle to keep both."
              .formatted(engine.id(), earlier.get(0).engineId()));
    }
  }

  /** A linter of this language that did not run may be the one that a directive is meant for. */
  private static StepOutcome passedOver(SupervisedEngine engine, PipelineFile subject) {
    Role role = engine.meta().role();
    boolean mightLint =
        (role == Role.LINTER || role == Role.UNKNOWN)
            && subject.language().isAnyOf(engine.meta().languages());
    return mightLint ? StepOutcome.missing(engine.id()) : StepOutcome.NOTHING;
  }

  private static <A, B, C> List<C> zip(List<A> first, List<B> second, BiFunction<A, B, C> combine) {
    List<C> combined = new ArrayList<>(first.size());
    for (int i = 0; i < first.size(); i++) {
      combined.add(combine.apply(first.get(i), second.get(i)));
    }
    return combined;
  }

  /** Waits for a set. An interruption becomes a {@link CancellationException}, and stays set. */
  public <T> T await(CompletableFuture<T> set) {
    try {
      return set.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      CancellationException cancelled = new CancellationException("The analysis was interrupted");
      cancelled.initCause(e);
      throw cancelled;
    } catch (ExecutionException e) {
      throw new IllegalStateException("The pipeline itself failed", e);
    }
  }

  @Override
  public void close() {
    caller.cancel();
  }
}
