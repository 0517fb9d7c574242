package org.getlazy.project.internal.session;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.ProjectListener;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Preview;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.BaselineUpdate;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.CheckResult;
import org.getlazy.project.CheckSummary;
import org.getlazy.project.LazyProject;
import org.getlazy.project.ProjectException;
import org.getlazy.project.ReportTarget;
import org.getlazy.project.internal.check.BufferPaths;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.getlazy.project.internal.workspace.Workspace;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An embedder's project. Like the daemon, it loads the config again and keeps its engines warm. */
final class ReloadingProject implements LazyProject {
  private static final Logger LOG = LoggerFactory.getLogger(LazyProject.class);

  private final ProjectSource source;
  private final ProjectPool pool = new ProjectPool(false, Monitor.NONE);
  private final LiveProject live = new LiveProject(pool);
  private List<String> warnings = List.of();
  private volatile boolean closed;

  ReloadingProject(ProjectSource source) throws ProjectException {
    this.source = source;
    reload().close();
  }

  @Override
  public Path root() {
    return source.root();
  }

  @Override
  public synchronized List<String> warnings() {
    return warnings;
  }

  @Override
  public CheckResult check(CheckRequest request) throws ProjectException {
    try (LazyProject project = reload()) {
      return project.check(request);
    }
  }

  @Override
  public CheckSummary check(
      CheckRequest request, ProjectListener listener, List<ReportTarget> reports)
      throws ProjectException, IOException {
    try (LazyProject project = reload()) {
      return project.check(request, listener, reports);
    }
  }

  @Override
  public List<String> installTools(boolean frozen, Consumer<String> progress)
      throws ProjectException {
    try (LazyProject project = reload()) {
      return project.installTools(frozen, progress);
    } finally {
      // The next buffer must get the new tools.
      live.refresh(() -> Workspace.read(source), true, this::logNewWarnings);
    }
  }

  @Override
  public BaselineUpdate updateBaseline(CheckRequest request, ProjectListener listener)
      throws ProjectException {
    try (LazyProject project = reload()) {
      return project.updateBaseline(request, listener);
    }
  }

  @Override
  public BaselineUpdate pruneBaseline(CheckRequest request, ProjectListener listener)
      throws ProjectException {
    try (LazyProject project = reload()) {
      return project.pruneBaseline(request, listener);
    }
  }

  @Override
  public CompletableFuture<Analysis> analyzeAsync(SourceFile buffer, AnalysisOptions options) {
    return withCurrent(
        project -> project.analyzeAsync(BufferPaths.fromRoot(root(), buffer), options));
  }

  @Override
  public CompletableFuture<Analysis> analyzeAsync(
      SourceFile buffer, AnalysisOptions options, Consumer<Preview> previews) {
    return withCurrent(
        project -> project.analyzeAsync(BufferPaths.fromRoot(root(), buffer), options, previews));
  }

  /** A keystroke cannot afford a load, so the config is read only when it may have changed. */
  @SuppressWarnings("FutureReturnValueIgnored") // The caller gets the future with the outcome.
  private CompletableFuture<Analysis> withCurrent(
      Function<LazyProject, CompletableFuture<Analysis>> analyze) {
    requireOpen();
    live.refresh(() -> Workspace.read(source), false, this::logNewWarnings);
    List<String> problems = live.problems();
    if (!problems.isEmpty()) {
      return CompletableFuture.failedFuture(new ProjectException(problems, null));
    }
    LazyProject project = live.hold().orElseThrow();
    try {
      CompletableFuture<Analysis> analysis = analyze.apply(project);
      analysis.whenComplete((done, thrown) -> project.close());
      return analysis;
    } catch (RuntimeException e) {
      project.close();
      throw e;
    }
  }

  private LazyProject reload() throws ProjectException {
    requireOpen();
    LazyProject project = live.replace(Workspace.read(source));
    logNewWarnings(project);
    return project;
  }

  private synchronized void logNewWarnings(LazyProject project) {
    List<String> before = warnings;
    warnings = project.warnings();
    warnings.stream().filter(line -> !before.contains(line)).forEach(line -> LOG.warn("{}", line));
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("The project is closed");
    }
  }

  @Override
  public void close() {
    closed = true;
    pool.close();
  }
}
