package org.getlazy.project.internal.editor;

import java.util.Map;
import org.getlazy.core.model.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * An editor's text.
 *
 * @param afterSave whether something on disk is known to have changed, so that nothing may be
 *     assumed
 */
public record Buffer(SourceFile file, Map<String, @Nullable Object> context, boolean afterSave)
    implements EditorRequest {}
