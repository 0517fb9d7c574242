package org.getlazy.core.internal.pipeline;

import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.model.SourceFile;

/**
 * A file on its way through the pipeline.
 *
 * @param projectPath what {@code include} and {@code exclude} patterns are matched against
 * @param excluded whether the project's {@code exclude} keeps every engine from it
 */
record PipelineFile(
    SourceFile source, FileLanguage language, String projectPath, boolean excluded) {}
