package org.getlazy.project.internal.check;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.model.Analysis;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps fixes out of submodules and other repositories inside the project, unless the user named a
 * path in them. Their code is usually someone else's, and the project's diff would not show the
 * change.
 */
final class FixScope {
  private static final Logger LOG = LoggerFactory.getLogger(FixScope.class);

  private final Path root;
  private final Set<Path> named;
  private final Set<Path> mentioned = new HashSet<>();

  /** The paths are absolute. */
  FixScope(Path root, List<Path> named) {
    this.root = root;
    this.named = named.stream().map(FileNames::real).collect(Collectors.toSet());
  }

  boolean allows(Analysis analysis) {
    if (analysis.findings().stream().allMatch(finding -> finding.fix() == null)) {
      return true;
    }
    Path realRoot = FileNames.real(root);
    // A fix goes through a link, so what counts is where the link leads.
    Path file = FileNames.real(root.resolve(analysis.file().path()));
    Optional<Path> other =
        ProjectRoot.ofGit(requireNonNull(file.getParent()))
            .filter(top -> top.startsWith(realRoot) && !top.equals(realRoot))
            .filter(top -> !isNamed(file, top));
    if (other.isPresent() && mentioned.add(other.get())) {
      LOG.warn(
          "{} is not fixed, since it is a repository of its own. Name it to fix it.",
          FileNames.relative(realRoot, other.get()));
    }
    return other.isEmpty();
  }

  private boolean isNamed(Path file, Path repository) {
    return ProjectFolder.foldersUp(file, repository).anyMatch(named::contains);
  }
}
