package org.getlazy.project.internal.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.getlazy.core.Lazy;
import org.getlazy.core.ProjectListener;
import org.getlazy.core.model.Analysis;
import org.getlazy.engines.internal.trace.KnownFormatters;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.SkippedCheck;
import org.getlazy.project.internal.report.CheckNotes;
import org.getlazy.project.internal.setup.SkippedChecks;
import org.getlazy.project.internal.workspace.SharedServer;
import org.getlazy.project.internal.workspace.Workspace;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notes what a check leaves out: why a file is unchecked, and which checks did not run. */
final class CoverageListener implements ProjectListener {

  private static final Logger LOG = LoggerFactory.getLogger(CoverageListener.class);

  private final SkippedChecks skipped;
  private final boolean strict;
  private final boolean hasAllEngines;
  private final boolean formatting;
  private final ProjectListener next;
  private final Set<String> changed = new HashSet<>();
  private boolean isLimited;

  /** The workspace is the one that the pipeline reads, which may be a snapshot's. */
  CoverageListener(Workspace workspace, Lazy lazy, CheckRequest request, ProjectListener next) {
    List<String> engineIds =
        workspace
            .server()
            .map(SharedServer::engineIds)
            .orElseGet(() -> SkippedChecks.enginesOf(lazy));
    this.skipped = new SkippedChecks(workspace, engineIds);
    this.strict = request.isStrict() || workspace.config().strict();
    this.hasAllEngines = request.engineIds().isEmpty();
    this.formatting = request.isFormatting();
    this.next = next;
  }

  @Override
  public void analyzed(Analysis analysis) {
    skipped.add(analysis);
    if (!analysis.checked() && LOG.isDebugEnabled()) {
      LOG.debug(
          "{} is not checked: {}.",
          analysis.file().path(),
          analysis.uncheckedReason().orElseThrow());
    }
    next.analyzed(analysis);
  }

  @Override
  public void progress(int done, int total) {
    next.progress(done, total);
  }

  /** Narrows the checks that are named to those about these changed files, and earlier calls'. */
  void limitTo(List<String> changedPaths) {
    isLimited = true;
    changed.addAll(changedPaths);
    // A file that was deleted is not analysed, but its going can break others.
    changedPaths.forEach(skipped::addByName);
  }

  /** Whoever names engines has left the other checks out on purpose. */
  CheckNotes.Coverage result() {
    Predicate<String> wanted = path -> !isLimited || changed.contains(path);
    List<SkippedCheck> found = hasAllEngines ? skipped.find(wanted) : List.of();
    if (formatting && hasAllEngines) {
      found =
          Stream.concat(
                  found.stream().filter(check -> KnownFormatters.has(check.tool())),
                  skipped.formattingHooks(wanted).stream())
              .toList();
    }
    return new CheckNotes.Coverage(found, strict, skipped.unchosenRules());
  }
}
