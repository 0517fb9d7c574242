package org.getlazy.project.internal.editor;

import java.util.function.Consumer;
import org.getlazy.project.internal.workspace.ProjectSource;

/** Analyses buffers. Thread-safe. */
@FunctionalInterface
public interface Analyzer {
  /**
   * Tells the listener on this thread, ending with {@link AnalysisEvent.Done}. Interrupt it to
   * cancel.
   */
  void analyze(ProjectSource project, Buffer buffer, Consumer<AnalysisEvent> listener)
      throws InterruptedException;
}
