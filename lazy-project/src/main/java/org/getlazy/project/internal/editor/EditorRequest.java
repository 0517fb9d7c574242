package org.getlazy.project.internal.editor;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.getlazy.core.model.SourceFile;
import org.jspecify.annotations.Nullable;

/** What an editor asks about a project. */
public sealed interface EditorRequest
    permits Buffer, EditorRequest.Format, EditorRequest.OpenFiles, EditorRequest.SavedFiles {

  /** What engines are told of the client. */
  Map<String, @Nullable Object> context();

  /** Whether something on disk is known to have changed, so that nothing may be assumed. */
  default boolean afterSave() {
    return false;
  }

  /** Asks for the text as the formatters leave it, in an {@link AnalysisEvent.Formatted}. */
  record Format(SourceFile file, Map<String, @Nullable Object> context) implements EditorRequest {}

  /** Asks what the unsaved among these texts do to the others, in a {@link AnalysisEvent.Wider}. */
  record OpenFiles(List<SourceFile> files, Map<String, @Nullable Object> context)
      implements EditorRequest {}

  /**
   * Asks what these files do to the whole project on disk, in a {@link AnalysisEvent.Wider}.
   *
   * @param engineIds those to ask even if they read none of the files
   */
  record SavedFiles(
      List<String> paths, Set<String> engineIds, Map<String, @Nullable Object> context)
      implements EditorRequest {
    @Override
    public boolean afterSave() {
      return true;
    }
  }
}
