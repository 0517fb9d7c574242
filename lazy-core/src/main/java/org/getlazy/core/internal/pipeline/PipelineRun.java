package org.getlazy.core.internal.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Role;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.cache.CachingCaller;
import org.getlazy.core.internal.cache.HeldAnswers;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.core.internal.plan.UnknownEngineException;
import org.getlazy.core.internal.protocol.EngineWire;
import org.getlazy.core.internal.supervision.CallListener;
import org.getlazy.core.internal.supervision.SupervisedEngine;
import org.getlazy.core.internal.supervision.Supervisor;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.internal.text.SecretLines;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Preview;
import org.getlazy.core.model.SourceFile;
import org.getlazy.core.pipeline.Step;
import org.getlazy.core.runtime.EngineCatalog;
import org.jspecify.annotations.Nullable;

/** One use of the pipeline, on any number of sets of files. Closing it cancels what is left. */
public final class PipelineRun implements AutoCloseable {
  private final ProjectFolder project;
  private final Supervisor supervisor;
  private final Step pipeline;
  private final EngineCatalog.Selection selection;
  private final boolean reduce;
  private final Set<String> only;
  private final Map<String, @Nullable Object> context;
  private final Secrets secrets;
  private final Attribution attribution;
  private final EngineCaller caller;
  private final HeldAnswers held = new HeldAnswers();

  /** The engines that this run may call. */
  private final List<SupervisedEngine> engines;

  private final Map<SupervisedEngine, Predicate<String>> otherFiles = new ConcurrentHashMap<>();

  /** Decides whose calls an engine takes first. */
  public enum Priority {
    /** A single file that a user is waiting for. */
    INTERACTIVE,
    BACKGROUND
  }

  /** The parts of {@code AnalysisOptions} that the steps need. */
  public record Options(Map<String, @Nullable Object> context, Set<String> only, boolean reduce) {}

  /** A file before a step, with the outcome of the sequence steps before it. */
  record Input(PipelineFile file, StepOutcome before) {}

  /** Gives an engine step's outcome for each input. */
  @FunctionalInterface
  interface StepCaller {
    CompletableFuture<List<StepOutcome>> call(Step.Call call, List<Input> inputs);
  }

  public PipelineRun(
      ProjectFolder project,
      Supervisor supervisor,
      Step pipeline,
      EngineCatalog.Selection selection,
      Options options,
      Secrets secrets,
      Optional<CachingCaller> caching,
      CallListener listener,
      Priority priority) {
    this.project = project;
    this.supervisor = supervisor;
    this.pipeline = pipeline;
    this.selection = selection;
    this.reduce = options.reduce();
    this.only =
        options.only().stream().map(DeclaredEngine::key).collect(Collectors.toUnmodifiableSet());
    this.context = EngineWire.clientContext(options.context());
    this.secrets = secrets;
    this.attribution = new Attribution(context, secrets);
    List<SupervisedEngine> named =
        Plan.calls(pipeline)
            .flatMap(call -> supervisor.find(call.engineId()).stream())
            .distinct()
            .toList();
    UnknownEngineException.requireAll(
        options.only(), named.stream().map(SupervisedEngine::id).toList());
    this.engines = named.stream().filter(this::isSelected).toList();
    boolean holds = named.stream().anyMatch(engine -> engine.declares(SecretLines.FLAG));
    this.caller =
        new EngineCaller(
            caching.map(cache -> holds ? cache.holdingIn(held) : cache),
            listener,
            priority == Priority.BACKGROUND);
  }

  private boolean isSelected(SupervisedEngine engine) {
    Role role = engine.meta().role();
    if (role.isFilter()) {
      return role != Role.REDUCER || reduce;
    }
    return only.isEmpty() || only.contains(DeclaredEngine.key(engine.id()));
  }

  PipelineFile prepare(SourceFile source) {
    String projectPath = ProjectFolder.relativize(project.root(), source.path(), context);
    return new PipelineFile(
        source, FileLanguage.of(source), projectPath, project.exclude().excludes(projectPath));
  }

  /** Whether some engine must see all files of the run at once. */
  boolean needsWholeProject() {
    return engines.stream()
        .anyMatch(engine -> engine.takesBatches() && engine.meta().scope() == Scope.PROJECT);
  }

  boolean hasBatchEngine() {
    return engines.stream().anyMatch(SupervisedEngine::takesBatches);
  }

  /**
   * The steps of the run's formatters, in the order written. An engine that has not said what it is
   * is started. If it does not start, it is listed too, so that its failure shows.
   */
  public List<Step.Call> formatters() {
    List<SupervisedEngine> unknown =
        engines.stream().filter(engine -> engine.meta().role() == Role.UNKNOWN).toList();
    unknown.forEach(caller::warmUp);
    List<SupervisedEngine> down =
        unknown.stream().filter(engine -> await(caller.ready(engine)).isPresent()).toList();
    return Plan.calls(pipeline)
        .filter(
            call ->
                supervisor
                    .find(call.engineId())
                    .filter(engines::contains)
                    .filter(
                        engine -> engine.meta().role() == Role.FORMATTER || down.contains(engine))
                    .isPresent())
        .toList();
  }

  /** Sends a set of files through the pipeline. The analyses come in the same order. */
  public CompletableFuture<List<Analysis>> analyze(List<SourceFile> files) {
    return analyze(files.stream().map(this::prepare).toList(), this::call)
        .thenApply(this::releaseAnswers);
  }

  /** Lets the cache store the answers for each file that is now known to have no secret. */
  private List<Analysis> releaseAnswers(List<Analysis> analyses) {
    boolean scanned = engines.stream().anyMatch(engine -> engine.declares(SecretLines.FLAG));
    for (Analysis analysis : analyses) {
      held.release(
          analysis.file().path(),
          scanned && analysis.failures().isEmpty() && !SecretLines.areIn(analysis));
    }
    return analyses;
  }

  /** Whether some engine also takes binary files, and those that are too large to read. */
  boolean takesAnyFile() {
    return engines.stream().anyMatch(engine -> engine.declares(ProjectFile.ANY_FILE_FLAG));
  }

  /** Sends files with no text to the engines that take those, and to the filters. */
  CompletableFuture<List<StepOutcome>> runWithoutText(List<PipelineFile> files) {
    return run(
        pipeline,
        files.stream().map(file -> new Input(file, StepOutcome.EMPTY)).toList(),
        (call, inputs) ->
            supervisor
                    .find(call.engineId())
                    .filter(
                        engine ->
                            engine.declares(ProjectFile.ANY_FILE_FLAG)
                                || engine.meta().role().isFilter())
                    .isPresent()
                ? call(call, inputs)
                : CompletableFuture.completedFuture(
                    Collections.nCopies(inputs.size(), StepOutcome.EMPTY)));
  }

  /** Sends one file through the pipeline, and reports previews until it is done. */
  public CompletableFuture<Analysis> analyze(SourceFile source, Consumer<Preview> previews) {
    return new Previews(this, prepare(source), previews).analyze();
  }

  CompletableFuture<List<Analysis>> analyze(List<PipelineFile> files, StepCaller calls) {
    // The engines of later steps boot while the earlier ones work.
    engines.stream()
        .filter(engine -> files.stream().anyMatch(file -> reads(engine, file)))
        .forEach(caller::warmUp);
    List<Input> inputs = files.stream().map(file -> new Input(file, StepOutcome.EMPTY)).toList();
    return run(pipeline, inputs, calls).thenApply(outcomes -> zip(files, outcomes, Verdict::of));
  }

  private CompletableFuture<List<StepOutcome>> run(
      Step step, List<Input> inputs, StepCaller calls) {
    if (step instanceof Step.Call call) {
      return calls.call(call, inputs);
    }
    CompletableFuture<List<StepOutcome>> soFar =
        CompletableFuture.completedFuture(Collections.nCopies(inputs.size(), StepOutcome.EMPTY));
    for (Step child : Plan.children(step)) {
      soFar =
          step instanceof Step.Bundle
              ? soFar.thenCombine(
                  run(child, inputs, calls),
                  (earlier, later) -> zip(earlier, later, StepOutcome::mergeParallel))
              : soFar.thenCompose(earlier -> next(child, inputs, earlier, calls));
    }
    return soFar;
  }

  /** Runs a sequence's next step on the files that have not failed. */
  private CompletableFuture<List<StepOutcome>> next(
      Step step, List<Input> inputs, List<StepOutcome> earlier, StepCaller calls) {
    List<Input> remaining = new ArrayList<>(inputs.size());
    for (int i = 0; i < inputs.size(); i++) {
      if (!earlier.get(i).failed()) {
        Input input = inputs.get(i);
        remaining.add(new Input(input.file(), input.before().mergeSequential(earlier.get(i))));
      }
    }
    return run(step, remaining, calls)
        .thenApply(
            outcomes -> {
              Iterator<StepOutcome> later = outcomes.iterator();
              return earlier.stream()
                  .map(done -> done.failed() ? done : done.mergeSequential(later.next()))
                  .toList();
            });
  }

  /** The step's engine, if it reads this file in this run. */
  Optional<SupervisedEngine> engineFor(Step.Call call, PipelineFile file) {
    return supervisor
        .find(call.engineId())
        .filter(engine -> engines.contains(engine) && reads(engine, file));
  }

  CompletableFuture<List<StepOutcome>> call(Step.Call call, List<Input> inputs) {
    SupervisedEngine engine = supervisor.find(call.engineId()).orElse(null);
    if (engine == null) {
      return CompletableFuture.completedFuture(
          Collections.nCopies(inputs.size(), StepOutcome.missing(call.engineId())));
    }
    if (!engines.contains(engine)
        || inputs.stream().noneMatch(input -> reads(engine, input.file()))) {
      return CompletableFuture.completedFuture(
          inputs.stream().map(input -> skipped(engine, input.file())).toList());
    }
    return caller.ready(engine).thenCompose(problem -> callStarted(engine, problem, call, inputs));
  }

  private CompletableFuture<List<StepOutcome>> callStarted(
      SupervisedEngine engine, Optional<String> problem, Step.Call call, List<Input> inputs) {
    // Checked again, since some engines name their languages only once started.
    List<Boolean> read = inputs.stream().map(input -> reads(engine, input.file())).toList();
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
                  wasRead ? outcome(engine, input, answer.next()) : skipped(engine, input.file()));
        });
  }

  private boolean reads(SupervisedEngine engine, PipelineFile file) {
    return !file.excluded()
        && engine.accepts(file.projectPath())
        && (file.language().isAnyOf(engine.meta().languages())
            || otherFiles
                .computeIfAbsent(engine, SupervisedEngine::otherFiles)
                .test(file.projectPath()))
        && leftOut(engine, file).isEmpty();
  }

  private Optional<String> leftOut(SupervisedEngine engine, PipelineFile file) {
    return selection.leavesOut(engine.id(), file.projectPath());
  }

  private EngineRequest request(Step.Call call, Input input) {
    PipelineFile file = input.file();
    return new EngineRequest(
        file.source(),
        file.language().name(),
        file.language().detected(),
        context,
        call.parameters(),
        input.before().result().withMetrics(List.of()),
        input.before().missingEngines());
  }

  private StepOutcome outcome(SupervisedEngine engine, Input input, EngineResult answer) {
    PipelineFile file = input.file();
    boolean formats = engine.meta().role() == Role.FORMATTER;
    EngineResult given =
        engine.declares(SecretLines.FLAG)
            ? SecretLines.recorded(answer, file.source().text())
            : answer;
    EngineResult result =
        attribution.apply(formats ? ofFormatter(engine, given) : given, engine.id(), file);
    if (result.failure().isPresent()) {
      return StepOutcome.failed(
          new Failure(
              engine.id(),
              file.source().path(),
              TerminalText.withoutEscapeCodes(result.failure().get())),
          result);
    }
    if (result.findings().isEmpty() && !file.language().isAnyOf(engine.meta().languages())) {
      // The engine was only offered the file, so it is not missed there.
      return StepOutcome.EMPTY;
    }
    warnOfLostFindings(engine, input.before().result(), result);
    boolean declined =
        engine.meta().role() == Role.LINTER && result.findings().isEmpty() && !result.isChecked();
    StepOutcome outcome =
        declined
            ? StepOutcome.of(result).mergeParallel(StepOutcome.missing(engine.id()))
            : StepOutcome.of(result);
    return JsonValues.asText(result.status().get(EngineResult.UNCHECKED_REASON))
        .or(() -> Optional.of("the linter passed over it").filter(any -> declined))
        .filter(any -> !result.isChecked())
        .map(reason -> outcome.because(engine.id(), secrets.mask(reason)))
        .orElse(outcome);
  }

  /** A formatter checks no file, so its status says nothing of whether or why one is checked. */
  private static EngineResult ofFormatter(SupervisedEngine engine, EngineResult answer) {
    Map<String, @Nullable Object> status = new LinkedHashMap<>(answer.status());
    status.remove(EngineResult.CODE_CHECKED);
    status.remove(EngineResult.UNCHECKED_REASON);
    Map<String, @Nullable Object> extra = new LinkedHashMap<>(answer.extra());
    if (answer.findings().isPresent() && answer.failure().isEmpty()) {
      extra.put(Formatting.READ_BY, List.of(engine.id()));
    }
    return new EngineResult(answer.findings(), status, answer.metrics(), extra, answer.failure());
  }

  /** Warns when an engine of unknown role replaces findings, which the planner cannot foresee. */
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

  /** Records a skipped engine as missing, since an ignore directive may be meant for it. */
  private StepOutcome skipped(SupervisedEngine engine, PipelineFile file) {
    Role role = engine.meta().role();
    boolean mightFind =
        (role == Role.LINTER || role == Role.FORMATTER || role == Role.UNKNOWN)
            && file.language().isAnyOf(engine.meta().languages());
    if (!mightFind) {
      return StepOutcome.EMPTY;
    }
    StepOutcome missing = StepOutcome.missing(engine.id());
    // A formatter, or an engine that names no language, is no reason why a file is unchecked.
    return role == Role.FORMATTER || engine.meta().languages().isEmpty()
        ? missing
        : missing.because(
            engine.id(),
            engines.contains(engine)
                ? leftOut(engine, file).orElse("the engine's 'include' or 'exclude' leaves it out")
                : "its engine was not asked for");
  }

  private static <A, B, C> List<C> zip(List<A> first, List<B> second, BiFunction<A, B, C> combine) {
    List<C> combined = new ArrayList<>(first.size());
    for (int i = 0; i < first.size(); i++) {
      combined.add(combine.apply(first.get(i), second.get(i)));
    }
    return combined;
  }

  /** Waits for the future. If interrupted, it keeps the flag and throws a cancellation. */
  public <T> T await(CompletableFuture<T> future) {
    try {
      return future.get();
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
