package org.getlazy.project.internal.report;

import java.util.List;
import java.util.Optional;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;

/**
 * What some formats need to know of the run.
 *
 * @param linters the ids of those in the run, whether they found anything or not
 * @param repositoryFolder the project's root as seen from the git root; empty if they are one
 * @param failsFrom the least severity that fails the check, if the user chose one
 */
public record ReportContext(
    List<String> linters, String repositoryFolder, Optional<Severity> failsFrom, Secrets secrets) {
  boolean fails(Finding finding) {
    return failsFrom
        .map(finding.severity()::isAtLeast)
        .orElseGet(
            () -> finding.severity().isAtLeast(Severity.WARNING) && !Notices.isAdvisory(finding));
  }

  /** Forges look a path up from the repository's root. */
  String inRepository(String path) {
    return repositoryFolder.isEmpty()
        ? path
        : ProjectFolder.normalize(repositoryFolder + "/" + path);
  }
}
