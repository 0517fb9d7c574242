package org.getlazy.project.internal.editor;

import java.util.List;
import java.util.Optional;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Preview;
import org.getlazy.core.model.SourceFile;

/** An event in the analysis of a buffer. */
public sealed interface AnalysisEvent {
  /** Comes first: the config's mistakes and warnings, as lines to show. */
  record Configured(List<String> errors, List<String> warnings) implements AnalysisEvent {}

  /** The engines that are starting just now; empty once none is. */
  record Booting(List<String> engineIds) implements AnalysisEvent {}

  /** What the quick engines have found. */
  record Partial(Preview preview) implements AnalysisEvent {}

  /**
   * Comes last.
   *
   * @param unchecked why no linter read the file, if none did
   */
  record Done(List<Finding> findings, List<Failure> failures, Optional<String> unchecked)
      implements AnalysisEvent {
    /** Reports a failure of lazy itself. */
    public static Done failed(SourceFile file, String message) {
      return new Done(
          List.of(), List.of(new Failure("lazy", file.path(), message)), Optional.empty());
    }
  }
}
