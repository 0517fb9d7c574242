package org.getlazy.project.internal.check;

import org.getlazy.core.Lazy;
import org.getlazy.project.internal.workspace.Workspace;

/** Gives a snapshot its engines, which are not the work tree's since it has another root. */
@FunctionalInterface
public interface SnapshotPipelines {
  /** A pipeline for one check. Closing it stops its engines, or keeps them for the next. */
  record Lease(Lazy lazy, Runnable onClose) implements AutoCloseable {
    @Override
    public void close() {
      onClose.run();
    }
  }

  /**
   * Opens the pipeline of a snapshot that the caller holds.
   *
   * @param instance engines are kept only as long as this stays the same
   * @param observed whether its analyses are the check's own, and so count in the metrics
   */
  Lease open(Workspace workspace, String instance, boolean observed);
}
