package org.getlazy.project.internal.editor;

import java.util.function.Consumer;
import org.getlazy.project.internal.workspace.ProjectSource;

/** Analyses buffers. Thread-safe. */
@FunctionalInterface
public interface Analyzer {
  /**
   * Tells the listener on this thread, and ends a buffer's events with {@link AnalysisEvent.Done}.
   * Another request gets no event if it cannot be served. Interrupt the thread to cancel.
   */
  void analyze(ProjectSource project, EditorRequest request, Consumer<AnalysisEvent> listener)
      throws InterruptedException;
}
