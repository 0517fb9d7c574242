package org.getlazy.core;

import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.internal.cache.CachingCaller;
import org.getlazy.core.internal.files.PathPatterns;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.http.RemoteEngine;
import org.getlazy.core.internal.pipeline.PipelineRun;
import org.getlazy.core.internal.pipeline.ProjectRun;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.core.internal.plan.PlanProblem;
import org.getlazy.core.internal.plan.Planner;
import org.getlazy.core.internal.supervision.Supervisor;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Preview;
import org.getlazy.core.model.SourceFile;
import org.getlazy.core.pipeline.Step;
import org.getlazy.core.runtime.EngineCatalog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A pipeline of engines, ready to analyse files.
 *
 * <pre>{@code
 * try (Lazy lazy = Lazy.builder().engine("mine", new MyEngine()).build()) {
 *   Analysis analysis = lazy.analyze(SourceFile.of("src/App.java", text));
 *   analysis.findings().forEach(System.out::println);
 * }
 * }</pre>
 *
 * <p>An engine starts when it first has a file to read and stays warm until {@link #close()}. An
 * engine that crashes or hangs never makes these methods throw: it shows in {@link
 * Analysis#failures()}.
 *
 * <p>Thread-safe. To cancel an analysis, interrupt the thread that asked for it: the engines at
 * work on it are interrupted, and the call throws {@link CancellationException}.
 */
public final class Lazy implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Lazy.class);

  private final ProjectFolder project;
  private final Step pipeline;
  private final EngineCatalog catalog;
  private final Supervisor supervisor;
  private final Secrets secrets;
  private final Optional<CachingCaller> caching;
  private final Observer observer;

  private Lazy(Builder builder, Plan plan) {
    this.project =
        new ProjectFolder(builder.root, PathPatterns.of(builder.exclude), builder.encoding);
    this.pipeline = plan.root();
    this.catalog = builder.catalog;
    this.observer = new Observers(List.copyOf(builder.observers));
    this.secrets = new Secrets(builder.secrets);
    this.caching =
        builder.cache.map(cache -> new CachingCaller(cache.answers(), builder.root, secrets, true));
    this.supervisor =
        new Supervisor(
            plan.engines().values(),
            secrets,
            builder.sharedWith.stream().map(other -> other.supervisor).toList());
  }

  public static Builder builder() {
    return new Builder();
  }

  public Analysis analyze(SourceFile file) {
    return analyze(file, AnalysisOptions.defaults());
  }

  /**
   * Analyses one file or unsaved buffer. Nothing is read from disk under its path.
   *
   * @throws IllegalArgumentException if the options name an engine that is not in the pipeline
   */
  public Analysis analyze(SourceFile file, AnalysisOptions options) {
    try (PipelineRun run = newRun(options, caching, PipelineRun.Priority.INTERACTIVE)) {
      return notifyObservers(run.await(run.analyze(List.of(file))).get(0));
    }
  }

  /**
   * Like {@link #analyze(SourceFile, AnalysisOptions)} for each file, in order. Engines may take
   * them in one batch.
   */
  public List<Analysis> analyzeAll(List<SourceFile> files, AnalysisOptions options) {
    try (PipelineRun run = newRun(options, caching, PipelineRun.Priority.BACKGROUND)) {
      return run.await(run.analyze(files));
    }
  }

  /**
   * Like {@link #analyze(SourceFile, AnalysisOptions)}, without waiting. Cancelling the returned
   * future interrupts the engines. New answers are cached in memory only. What depends on it may
   * run on an engine's thread, and must not block.
   */
  public CompletableFuture<Analysis> analyzeAsync(SourceFile file, AnalysisOptions options) {
    PipelineRun run =
        newRun(options, caching.map(CachingCaller::inMemory), PipelineRun.Priority.INTERACTIVE);
    return closeWhenDone(
        run, run.analyze(List.of(file)).thenApply(all -> notifyObservers(all.get(0))));
  }

  /**
   * Like {@link #analyzeAsync(SourceFile, AnalysisOptions)}, and shows what the quick engines have
   * found while slow ones are at work. Filters run once more for each preview.
   *
   * @param previews gets one at a time, and none after the analysis; it must not block
   */
  public CompletableFuture<Analysis> analyzeAsync(
      SourceFile file, AnalysisOptions options, Consumer<Preview> previews) {
    PipelineRun run =
        newRun(options, caching.map(CachingCaller::inMemory), PipelineRun.Priority.INTERACTIVE);
    return closeWhenDone(run, run.analyze(file, previews).thenApply(this::notifyObservers));
  }

  /** Like {@link #analyzeAll}, without waiting. Calls for single files go before its own. */
  public CompletableFuture<List<Analysis>> analyzeAllAsync(
      List<SourceFile> files, AnalysisOptions options) {
    PipelineRun run = newRun(options, caching, PipelineRun.Priority.BACKGROUND);
    return closeWhenDone(
        run, run.analyze(files).thenApply(all -> all.stream().map(this::notifyObservers).toList()));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The caller gets the future with the outcome.
  private static <T> CompletableFuture<T> closeWhenDone(
      PipelineRun run, CompletableFuture<T> result) {
    result.whenComplete((done, thrown) -> run.close());
    return result;
  }

  private Analysis notifyObservers(Analysis analysis) {
    observer.analyzed(analysis);
    return analysis;
  }

  /**
   * Analyses files on disk, and tells the listener of each in the order of their paths. Reducers
   * are left out, so no finding is hidden.
   *
   * @param paths files and folders, absolute or relative to the root; empty for the whole project
   * @throws NoSuchFileException if one of the paths does not exist; nothing was analysed then
   * @throws IllegalArgumentException if the options name an engine that is not in the pipeline
   */
  public void analyzeProject(List<Path> paths, AnalysisOptions options, ProjectListener listener)
      throws NoSuchFileException {
    try (PipelineRun run =
        newRun(options.withoutReducers(), caching, PipelineRun.Priority.BACKGROUND)) {
      new ProjectRun(project, run)
          .analyze(
              paths, analysis -> listener.analyzed(notifyObservers(analysis)), listener::progress);
    }
  }

  private PipelineRun newRun(
      AnalysisOptions options, Optional<CachingCaller> cache, PipelineRun.Priority priority) {
    return new PipelineRun(
        project,
        supervisor,
        options.pipeline().orElse(pipeline),
        catalog.selection(),
        new PipelineRun.Options(options.context(), options.only(), options.reduce()),
        secrets,
        cache.filter(any -> options.useCache()),
        observer::called,
        priority);
  }

  /**
   * Starts every engine now, side by side, and from then on keeps trying those that fail.
   *
   * @return completes when each engine is ready or has failed once
   */
  public CompletableFuture<Void> start() {
    return supervisor.startAll();
  }

  /** The declared engines, then the built-in ones that the pipeline uses. */
  public List<EngineStatus> engines() {
    return supervisor.statuses();
  }

  /**
   * The formatters' steps among those that the options select, in the order written. It starts each
   * engine that tells its role only once it runs, and lists those of them that fail to start.
   *
   * @throws IllegalArgumentException if the options name an engine that is not in the pipeline
   */
  public List<Step.Call> formatters(AnalysisOptions options) {
    try (PipelineRun run = newRun(options, caching, PipelineRun.Priority.INTERACTIVE)) {
      return run.formatters();
    }
  }

  /** The pipeline as it runs, with the defaults filled in. */
  public Step pipeline() {
    return pipeline;
  }

  /**
   * Stops all engines but those still shared. Analyses still under way end with failures. Closing
   * twice does no harm.
   */
  @Override
  public void close() {
    supervisor.close();
  }

  /** Collects the engines and settings of a {@link Lazy}. Not thread-safe. */
  public static final class Builder {
    private final Map<String, DeclaredEngine> engines = new LinkedHashMap<>();
    private Path root = Path.of("").toAbsolutePath();
    private Optional<Step> pipeline = Optional.empty();
    private EngineCatalog catalog = Planner.NO_CATALOG;
    private List<String> exclude = List.of();
    private Charset encoding = DecodedText.DEFAULT_FALLBACK;
    private List<String> secrets = List.of();
    private Consumer<String> onWarning = LOG::warn;

    private Optional<ResultCache> cache = Optional.empty();
    private final List<Observer> observers = new ArrayList<>();
    private final List<Lazy> sharedWith = new ArrayList<>();

    private Builder() {}

    /** The project's root folder. The default is the working folder. */
    public Builder root(Path root) {
      this.root = root.toAbsolutePath().normalize();
      return this;
    }

    public Builder engine(String id, Engine engine) {
      return engine(id, engine, EngineOptions.defaults());
    }

    /** Adds an engine, which the {@link Lazy} will start and close. Ids ignore letter case. */
    public Builder engine(String id, Engine engine, EngineOptions options) {
      if (engines.putIfAbsent(DeclaredEngine.key(id), new DeclaredEngine(id, engine, options))
          != null) {
        throw new IllegalArgumentException("There is already an engine named '" + id + "'");
      }
      return this;
    }

    /** Adds an engine that is already running at an HTTP address and speaks the lazy protocol. */
    public Builder remoteEngine(String id, URI address) {
      return engine(id, RemoteEngine.at(address));
    }

    /** The default is all engines in a bundle, then the filters among them. */
    public Builder pipeline(Step pipeline) {
      this.pipeline = Optional.of(pipeline);
      return this;
    }

    /** Where to find the engines that the pipeline names but that were not added. */
    public Builder catalog(EngineCatalog catalog) {
      this.catalog = catalog;
      return this;
    }

    /** Files that no engine reads, in gitignore syntax. */
    public Builder exclude(List<String> patterns) {
      this.exclude = List.copyOf(patterns);
      return this;
    }

    /** For files that are not Unicode and name no encoding. The default is windows-1252. */
    public Builder encoding(Charset encoding) {
      this.encoding = encoding;
      return this;
    }

    /** Values to mask wherever an engine repeats them. */
    public Builder secrets(Collection<String> secrets) {
      this.secrets = List.copyOf(secrets);
      return this;
    }

    /** Keeps the answers of engines that allow it. The default is no cache. */
    public Builder cache(ResultCache cache) {
      this.cache = Optional.of(cache);
      return this;
    }

    /**
     * Keeps engines warm through a change of config. An engine object that the other has too, under
     * the same id, goes on running with the options it has there, until both are closed. The other
     * must be open when this is built.
     */
    public Builder sharingEnginesWith(Lazy other) {
      sharedWith.add(other);
      return this;
    }

    /** Adds an observer, which is notified of every analysis and engine call. */
    public Builder observer(Observer observer) {
      observers.add(observer);
      return this;
    }

    /** Gets the warnings about the pipeline, such as a skipped name. The default logs them. */
    public Builder onWarning(Consumer<String> onWarning) {
      this.onWarning = onWarning;
      return this;
    }

    /**
     * Builds without starting any engine.
     *
     * @throws IllegalArgumentException if an engine refuses its step's parameters
     */
    public Lazy build() {
      Plan plan = Planner.plan(root, List.copyOf(engines.values()), pipeline, catalog);
      List<String> errors =
          plan.problems().stream().filter(PlanProblem::fatal).map(PlanProblem::message).toList();
      if (!errors.isEmpty()) {
        throw new IllegalArgumentException(String.join("\n", errors));
      }
      plan.problems().stream().map(PlanProblem::message).forEach(onWarning);
      return new Lazy(this, plan);
    }
  }
}
