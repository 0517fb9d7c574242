package org.getlazy.project.internal.check;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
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
import org.getlazy.project.internal.git.GitRepository;
import org.getlazy.project.internal.workspace.ProjectSource;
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
   *
   * @param index the side that is being checked, or empty for the work tree
   * @param changes is given, for each base, the files that differ from it
   */
  static Baseline of(
      String ref,
      CheckEngines engines,
      Optional<SnapshotProject> index,
      List<Path> paths,
      AnalysisOptions options,
      ProjectListener caller,
      Consumer<Set<Path>> changes)
      throws ProjectException, IOException {
    Path root = engines.workspace().config().root();
    GitRepository repository = repositoryOf(engines.workspace());
    List<String> commits = repository.bases(ref);
    Map<String, List<BaselineEntry>> old = new HashMap<>();
    for (String commit : paths.isEmpty() ? List.<String>of() : commits) {
      try (SnapshotProject project = SnapshotProject.ofBase(repository, commit, engines, index)) {
        changes.accept(project.changedFiles());
        new MergeBase(caller)
            .analyze(project, root, paths, options)
            .forEach((path, entries) -> old.merge(path, entries, MergeBase::inEither));
      }
    }
    return new Baseline(old);
  }

  static GitRepository repositoryOf(Workspace workspace) throws ProjectException {
    ProjectSource source = workspace.source();
    return GitRepository.around(workspace.config().root(), source.folder(), source.environment());
  }

  /** Returns the findings by the present names of their files. */
  private Map<String, List<BaselineEntry>> analyze(
      SnapshotProject project, Path root, List<Path> paths, AnalysisOptions options)
      throws NoSuchFileException {
    Map<Path, Path> renamedFrom = project.renamedFrom();
    List<Path> then = new ArrayList<>(paths);
    renamedFrom.forEach(
        (now, earlier) -> {
          if (paths.stream().anyMatch(now::startsWith)
              && paths.stream().noneMatch(earlier::startsWith)) {
            then.add(earlier);
          }
        });
    project.analyze(then, withoutReviews(options), this);
    warnOfFailures();
    Map<String, List<BaselineEntry>> byNewName = new HashMap<>(found);
    renamedFrom.values().forEach(earlier -> byNewName.remove(FileNames.relative(root, earlier)));
    renamedFrom.forEach(
        (now, earlier) ->
            byNewName.put(
                FileNames.relative(root, now),
                found.getOrDefault(FileNames.relative(root, earlier), List.of())));
    return byNewName;
  }

  /** A finding that both parents of a merge have counts once, so that a copy of it is still new. */
  private static List<BaselineEntry> inEither(List<BaselineEntry> one, List<BaselineEntry> other) {
    Map<String, List<BaselineEntry>> byKind = new HashMap<>(byKind(one));
    byKind(other)
        .forEach(
            (kind, entries) -> byKind.merge(kind, entries, (a, b) -> a.size() >= b.size() ? a : b));
    return byKind.values().stream().flatMap(List::stream).toList();
  }

  private static Map<String, List<BaselineEntry>> byKind(List<BaselineEntry> entries) {
    return entries.stream().collect(Collectors.groupingBy(BaselineEntry::kind));
  }

  /** Review comments are fetched only for an engine that the user has named. They are never old. */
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
