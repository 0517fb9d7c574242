package org.getlazy.project.internal.editor;

import java.util.List;
import java.util.Optional;
import java.util.Set;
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

  /** A buffer's text after the formatters, and why some did not run, as lines to show. */
  record Formatted(String text, List<String> problems) implements AnalysisEvent {}

  /**
   * What the engines that read several files at once have found. It lists the files with findings
   * and the open files that were checked, by absolute paths.
   */
  record Wider(Set<String> engineIds, List<FileFindings> files, List<Failure> failures)
      implements AnalysisEvent {
    public static final Wider NONE = new Wider(Set.of(), List.of(), List.of());
  }

  /** Findings, with the text that their places are in. */
  record FileFindings(String path, String text, List<Finding> findings) {}

  /**
   * Comes last.
   *
   * @param unchecked why no linter read the file, if none did
   * @param formatters the ids of those that read it
   */
  record Done(
      List<Finding> findings,
      List<Failure> failures,
      Optional<String> unchecked,
      List<String> formatters)
      implements AnalysisEvent {
    public Done(List<Finding> findings, List<Failure> failures, Optional<String> unchecked) {
      this(findings, failures, unchecked, List.of());
    }

    /** Reports a failure of lazy itself. */
    public static Done failed(SourceFile file, String message) {
      return new Done(
          List.of(), List.of(new Failure("lazy", file.path(), message)), Optional.empty());
    }
  }
}
