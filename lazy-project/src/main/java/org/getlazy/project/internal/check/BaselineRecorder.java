package org.getlazy.project.internal.check;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.getlazy.core.Lazy;
import org.getlazy.core.ProjectListener;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.plan.UnknownEngineException;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.BaselineUpdate;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.baseline.Baseline;
import org.getlazy.project.internal.baseline.BaselineEntry;
import org.getlazy.project.internal.baseline.BaselineFile;
import org.getlazy.project.internal.baseline.StaleEntryFinder;
import org.getlazy.project.internal.report.TextReport;

/** Runs the engines, and writes their findings to {@code lazy-baseline.json}. */
public final class BaselineRecorder implements ProjectListener {
  private final Baseline old;
  private final StaleEntryFinder stale;
  private final ProjectListener listener;
  private final Map<String, List<BaselineEntry>> added = new HashMap<>();
  private final List<Failure> failures = new ArrayList<>();

  private BaselineRecorder(Baseline old, Predicate<String> running, ProjectListener listener) {
    this.old = old;
    this.stale = new StaleEntryFinder(old, running);
    this.listener = listener;
  }

  /** With {@code prune}, findings that are gone are dropped and no new one is added. */
  public static BaselineUpdate update(
      CheckEngines engines, CheckRequest request, boolean prune, ProjectListener listener)
      throws ProjectException {
    if (request.buffer().isPresent()
        || request.isStaged()
        || request.sinceRef().isPresent()
        || request.appliesFixes()
        || request.patch().isPresent()) {
      throw new IllegalArgumentException(
          "A baseline records the files as they are saved. Leave out the buffer, since(), staged(), fix() and diff().");
    }
    Lazy lazy = engines.lazy();
    Path root = engines.workspace().config().root();
    CheckScope scope = new CheckScope(engines.workspace(), request);
    try {
      List<Path> paths = scope.paths(true);
      Optional<Baseline> stored = BaselineFile.read(root);
      if (prune && stored.isEmpty()) {
        throw new ProjectException(
            "There is no "
                + ProjectFolder.BASELINE_FILE
                + " to prune. Run 'lazy baseline' to write one.");
      }
      Predicate<String> running = scope.running(lazy);
      BaselineRecorder recorder =
          new BaselineRecorder(stored.orElse(Baseline.EMPTY), running, listener);
      if (!paths.isEmpty()) {
        lazy.analyzeProject(paths, scope.options(), recorder);
      }
      recorder.requireNoFailure();

      Baseline gone = recorder.stale.gone(scope.covering(paths));
      Baseline added = prune ? Baseline.EMPTY : new Baseline(recorder.added);
      Path lock =
          Folders.writableState(engines.workspace().source().environment())
              .resolve("baseline.lock");
      Baseline next =
          BaselineFile.update(root, lock, now -> now.changedSince(recorder.old, gone, added));
      return new BaselineUpdate(
          next.size(),
          added.size(),
          gone.size(),
          next.engineIds().filter(running.negate()).toList());
    } catch (UnknownEngineException e) {
      throw new ProjectException(String.valueOf(e.getMessage()), e);
    } catch (NoSuchFileException e) {
      throw CheckScope.missing(e);
    }
  }

  private void requireNoFailure() throws ProjectException {
    if (!failures.isEmpty()) {
      List<String> lines = new ArrayList<>(TextReport.failureLines(failures));
      lines.add(
          "error: %s is not written, since it would lack the findings of what failed. Repair that, or exclude those files."
              .formatted(ProjectFolder.BASELINE_FILE));
      throw new ProjectException(lines, null);
    }
  }

  @Override
  public void analyzed(Analysis analysis) {
    SourceFile file = analysis.file();
    stale.add(analysis);
    failures.addAll(analysis.failures());
    added.put(
        file.path(),
        BaselineEntry.lasting(file, old.newAmong(file.path(), file, analysis.findings())));
    listener.analyzed(analysis);
  }

  @Override
  public void progress(int done, int total) {
    listener.progress(done, total);
  }
}
