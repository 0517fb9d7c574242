package org.getlazy.project.internal.report;

import java.util.List;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.model.Severity;

/**
 * What some formats need to know of the run.
 *
 * @param linters the ids of those in the run, whether they found anything or not
 * @param repositoryFolder the project's root as seen from the git root; empty if they are one
 * @param failsFrom the least severity that counts as a failed test
 */
public record ReportContext(
    List<String> linters, String repositoryFolder, Severity failsFrom, Secrets secrets) {
  /** Forges look a path up from the repository's root. */
  String inRepository(String path) {
    return repositoryFolder.isEmpty()
        ? path
        : ProjectFolder.normalize(repositoryFolder + "/" + path);
  }
}
