package org.getlazy.project.internal.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.ProjectListener;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.PathPatterns;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.plan.UnknownEngineException;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.CheckResult;
import org.getlazy.project.CheckSummary;
import org.getlazy.project.ProjectException;
import org.getlazy.project.ReportTarget;
import org.getlazy.project.internal.baseline.Baseline;
import org.getlazy.project.internal.baseline.BaselineFile;
import org.getlazy.project.internal.baseline.BaselineFilter;
import org.getlazy.project.internal.baseline.StaleEntryFinder;
import org.getlazy.project.internal.fix.Fixer;
import org.getlazy.project.internal.git.GitRepository;
import org.getlazy.project.internal.report.CheckNotes;
import org.getlazy.project.internal.report.ReportContext;
import org.getlazy.project.internal.report.Summary;
import org.getlazy.project.internal.workspace.Workspace;

/** One check: from the files, through fixes and what is known already, to the reports. */
public final class Check {
  private final CheckEngines engines;
  private final Workspace workspace;
  private final CheckRequest request;
  private final ProjectListener listener;
  private final List<ReportTarget> targets;
  private final Path root;
  private final CheckScope scope;
  private final AnalysisOptions options;
  private final List<Analysis> kept = new ArrayList<>();

  /** Where the analyses come from. It tells the listener of its progress last. */
  @FunctionalInterface
  private interface Source {
    void analyze(ProjectListener listener) throws NoSuchFileException;
  }

  private Check(
      CheckEngines engines,
      CheckRequest request,
      Optional<ProjectListener> listener,
      List<ReportTarget> targets)
      throws ProjectException {
    this.engines = engines;
    this.workspace = engines.workspace();
    this.request = request;
    this.listener = listener.orElse(kept::add);
    this.targets = targets;
    this.root = workspace.config().root();
    this.scope = new CheckScope(workspace, request);
    this.options = request.isFormatting() ? scope.formatters(engines.lazy()) : scope.options();
  }

  /** Runs a check on the workspace's engines, and keeps its analyses. */
  public static CheckResult collect(CheckEngines engines, CheckRequest request)
      throws ProjectException {
    try {
      return new Check(engines, request, Optional.empty(), List.of()).run();
    } catch (UnwritableException e) {
      throw new ProjectException("Cannot write the patch: " + Words.reason(e.failure()) + ".", e);
    }
  }

  /** Runs a check that passes its analyses on, and keeps none. */
  public static CheckSummary stream(
      CheckEngines engines,
      CheckRequest request,
      ProjectListener listener,
      List<ReportTarget> targets)
      throws ProjectException, IOException {
    Path folder = engines.workspace().source().folder();
    Set<Path> files = new HashSet<>();
    for (ReportTarget target : targets) {
      if (target instanceof ReportTarget.ToFile to
          && !files.add(folder.resolve(to.file()).normalize())) {
        throw new ProjectException("Two reports would go to the same file. Give each its own.");
      }
    }
    try {
      return new Check(engines, request, Optional.of(listener), targets).run();
    } catch (UnwritableException e) {
      if (e.file().isEmpty()) {
        throw e.failure(); // NOPMD: this is the caller's own exception, with its own trace
      }
      throw new ProjectException(
          "Cannot write the report to %s: %s.".formatted(e.file().get(), Words.reason(e.failure())),
          e);
    }
  }

  private CheckResult run() throws ProjectException {
    Lazy lazy = engines.lazy();
    try {
      if (request.buffer().isPresent()) {
        return buffer(lazy, request.buffer().get());
      }
      List<Path> paths = scope.paths(!request.isStaged());
      return request.isStaged() ? staged(lazy, paths) : workTree(lazy, paths);
    } catch (UnknownEngineException e) {
      throw new ProjectException(String.valueOf(e.getMessage()), e);
    } catch (InvalidPathException e) {
      throw new ProjectException(FileNames.describe(e), e);
    } catch (NoSuchFileException e) {
      throw CheckScope.missing(e);
    } catch (IOException e) {
      throw new ProjectException(
          "Cannot copy the repository's files to lazy's cache folder: %s. Make room there, or set XDG_CACHE_HOME."
              .formatted(Words.reason(e)),
          e);
    }
  }

  private CheckResult buffer(Lazy lazy, SourceFile given) throws ProjectException, IOException {
    SourceFile buffer = BufferPaths.fromRoot(root, given);
    Path file = root.resolve(buffer.path()).normalize();
    if (file.equals(root)) {
      throw new ProjectException("A buffer needs a file's name, such as src/App.java.");
    }
    return report(
        lazy,
        List.of(file),
        next -> {
          next.analyzed(lazy.analyze(buffer, options));
          next.progress(1, 1);
        });
  }

  private CheckResult workTree(Lazy lazy, List<Path> paths) throws ProjectException, IOException {
    return report(
        lazy,
        paths,
        next -> {
          if (!paths.isEmpty()) {
            lazy.analyzeProject(paths, options, next);
          }
        });
  }

  private CheckResult staged(Lazy lazy, List<Path> wanted) throws ProjectException, IOException {
    GitRepository repository = MergeBase.repositoryOf(workspace);
    // A file that a merge takes from another parent can have a new finding, which --since tells.
    List<Path> staged =
        repository.stagedFiles(request.sinceRef().isPresent()).stream()
            .filter(file -> file.startsWith(root) && wanted.stream().anyMatch(file::startsWith))
            .toList();
    for (Path path : wanted) {
      if (!Files.exists(path) && staged.stream().noneMatch(file -> file.startsWith(path))) {
        throw new NoSuchFileException(FileNames.text(path));
      }
    }
    if (staged.isEmpty()) {
      return workTree(lazy, staged);
    }
    try (SnapshotProject index = SnapshotProject.ofIndex(repository, engines)) {
      PathPatterns exclude = PathPatterns.of(index.workspace().config().exclude());
      List<Path> files =
          staged.stream()
              .filter(file -> !exclude.excludes(FileNames.relative(root, file)))
              .filter(file -> Files.isRegularFile(index.place(file)))
              .toList();
      return report(
          index.lazy(), Optional.of(index), files, next -> index.analyze(files, options, next));
    }
  }

  private CheckResult report(Lazy lazy, List<Path> paths, Source source)
      throws ProjectException, IOException {
    return report(lazy, Optional.empty(), paths, source);
  }

  private CheckResult report(
      Lazy lazy, Optional<SnapshotProject> index, List<Path> paths, Source source)
      throws ProjectException, IOException {
    Optional<Baseline> baseline =
        request.usesBaseline()
            ? BaselineFile.read(index.map(staged -> staged.place(root)).orElse(root))
            : Optional.empty();
    Optional<String> since = request.sinceRef();
    List<Set<Path>> changes = new ArrayList<>();
    BaselineFilter filter =
        new BaselineFilter(
            baseline.orElse(Baseline.EMPTY),
            since.isEmpty()
                ? Baseline.EMPTY
                : MergeBase.of(
                    since.get(), engines, index, paths, options, listener, changes::add));
    StaleEntryFinder stale =
        new StaleEntryFinder(baseline.orElse(Baseline.EMPTY), scope.running(lazy));
    ReportWriter reports = new ReportWriter(listener, request.appliesFixes());
    Fixer fixer =
        new Fixer(
            lazy, options, analysis -> filter.apply(analysis, false), destination(index, reports));

    boolean writes = request.appliesFixes();
    UnaryOperator<List<Analysis>> fixing =
        batch ->
            (request.isFormatting() ? fixer.format(batch, writes) : fixer.fix(batch, writes))
                .stream()
                    .map(fixed -> index.map(staged -> staged.withRealPaths(fixed)).orElse(fixed))
                    .toList();
    ReportContext context =
        new ReportContext(
            scope.linters(lazy),
            ProjectRoot.ofGit(root).map(top -> FileNames.relative(top, root)).orElse(""),
            request.threshold(),
            workspace.secrets());

    try (reports) {
      targets.forEach(target -> reports.add(target, workspace.source().folder(), context));
      CoverageListener coverage =
          new CoverageListener(
              index.map(SnapshotProject::workspace).orElse(workspace), lazy, request, reports);
      changes.forEach(
          files ->
              coverage.limitTo(
                  files.stream()
                      .map(file -> FileNames.relative(root, file))
                      .filter(scope.covering(paths))
                      .toList()));
      ProjectListener filtered = filtering(stale, filter, coverage);
      boolean fixes = writes || request.patch().isPresent();
      source.analyze(fixes ? new FixStage(fixing, fixable(index, paths), filtered) : filtered);
      Summary summary =
          reports.finish(
              new CheckNotes(
                  baseline.map(
                      any ->
                          new CheckNotes.Baselined(
                              filter.hiddenByBaseline(), stale.gone(scope.covering(paths)).size())),
                  since.map(ref -> new CheckNotes.Since(ref, filter.hiddenByMergeBase())),
                  Optional.of(fixer.tally()).filter(any -> writes),
                  coverage.result(),
                  request.isFormatting()));
      return new FinishedCheck(List.copyOf(kept), summary, fixer.tally(), context);
    }
  }

  /** A fix through a staged link would change a file that may not be staged. */
  private Predicate<Analysis> fixable(Optional<SnapshotProject> index, List<Path> paths) {
    return index.isEmpty()
        ? new FixScope(root, paths)::allows
        : analysis ->
            !Files.isSymbolicLink(index.get().stored(root.resolve(analysis.file().path())));
  }

  private Fixer.Destination destination(Optional<SnapshotProject> index, ReportWriter reports) {
    boolean isBuffer = request.buffer().isPresent();
    if (request.patch().isPresent()) {
      return new PatchWriter(
          index.map(SnapshotProject::workspace).orElse(workspace).config(),
          path -> index.map(staged -> staged.stored(root.resolve(path))).orElse(root.resolve(path)),
          request.patch().get(),
          isBuffer,
          reports::failed);
    } else if (index.isPresent() && request.appliesFixes()) {
      return new StagedFixes(root, index.get());
    }
    return isBuffer ? (before, fixed) -> true : FixStage.inPlace(workspace.config());
  }

  private static ProjectListener filtering(
      StaleEntryFinder stale, BaselineFilter filter, ProjectListener next) {
    return new ProjectListener() {
      @Override
      public void analyzed(Analysis analysis) {
        stale.add(analysis);
        next.analyzed(filter.apply(analysis, true));
      }

      @Override
      public void progress(int done, int total) {
        next.progress(done, total);
      }
    };
  }
}
