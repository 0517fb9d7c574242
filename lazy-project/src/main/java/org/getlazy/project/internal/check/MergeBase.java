package org.getlazy.project.internal.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.ProjectListener;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.protocol.ContextKeys;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.baseline.Baseline;
import org.getlazy.project.internal.baseline.BaselineEntry;
import org.getlazy.project.internal.git.Snapshot;
import org.getlazy.project.internal.workspace.Workspace;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The findings from before a branch, as a baseline for its work tree. */
final class MergeBase implements ProjectListener {
  private static final Logger LOG = LoggerFactory.getLogger(MergeBase.class);

  private final ProjectListener caller;
  private final Map<String, List<BaselineEntry>> found = new HashMap<>();
  private final List<Failure> failures = new ArrayList<>();

  private MergeBase(ProjectListener caller) {
    this.caller = caller;
  }

  /**
   * Analyses the paths as they were, under their earlier names too. The caller hears only of the
   * progress.
   */
  static Baseline of(
      String ref,
      CheckEngines engines,
      List<Path> paths,
      AnalysisOptions options,
      ProjectListener caller)
      throws ProjectException, IOException {
    Workspace workspace = engines.workspace();
    Path root = workspace.config().root();
    MergeBase base = new MergeBase(caller);
    try (Snapshot snapshot = new Snapshot(root, workspace.source().environment())) {
      snapshot.checkOutMergeBase(ref);
      List<Path> then = new ArrayList<>(paths);
      snapshot
          .renamedFrom()
          .forEach(
              (now, earlier) -> {
                if (paths.stream().anyMatch(now::startsWith)
                    && paths.stream().noneMatch(earlier::startsWith)) {
                  then.add(earlier);
                }
              });
      try (SnapshotProject project = new SnapshotProject(snapshot, engines)) {
        project.analyze(then, withoutReviews(options), base);
      }
      Map<String, List<BaselineEntry>> byNewName = new HashMap<>(base.found);
      snapshot
          .renamedFrom()
          .values()
          .forEach(earlier -> byNewName.remove(FileNames.relative(root, earlier)));
      snapshot
          .renamedFrom()
          .forEach(
              (now, earlier) ->
                  byNewName.put(
                      FileNames.relative(root, now),
                      base.found.getOrDefault(FileNames.relative(root, earlier), List.of())));
      base.warnOfFailures();
      return new Baseline(byNewName);
    }
  }

  /**
   * Review comments are fetched only for an engine that the user has named. A merge base is on no
   * branch, so it has none.
   */
  private static AnalysisOptions withoutReviews(AnalysisOptions options) {
    Map<String, @Nullable Object> context = new LinkedHashMap<>(options.context());
    context.remove(ContextKeys.ONLY_ENGINES);
    return options.withContext(context);
  }

  @Override
  public void analyzed(Analysis analysis) {
    failures.addAll(analysis.failures());
    if (!analysis.findings().isEmpty()) {
      found.put(
          analysis.file().path(), BaselineEntry.lasting(analysis.file(), analysis.findings()));
    }
  }

  @Override
  public void progress(int done, int total) {
    caller.progress(done, total);
  }

  /** A failure at the merge base only warns, since this branch may be the one that repairs it. */
  private void warnOfFailures() {
    if (!failures.isEmpty()) {
      Failure first = failures.get(0);
      LOG.warn(
          "The merge base had {}, so old findings may count as new. The first, of {} on {}: {}",
          Words.count(failures.size(), "failure"),
          first.engineId(),
          first.path(),
          first.message());
    }
  }
}
