package org.getlazy.core.internal.files;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;

/** Finds a project's root. The daemon's client runs this, so it uses nothing slow to load. */
public final class ProjectRoot {
  private ProjectRoot() {}

  /**
   * The nearest folder upward with a {@code lazy.yaml}, else the git root, else the folder itself.
   */
  public static Path of(Path workingFolder) {
    return marked(workingFolder).orElse(workingFolder);
  }

  /** Like {@link #of}, but empty if there is neither a config file nor a git root. */
  public static Optional<Path> marked(Path folder) {
    Optional<Path> configured = upward(folder, ProjectFolder.CONFIG_FILE);
    return configured.isPresent() ? configured : ofGit(folder);
  }

  public static Optional<Path> ofGit(Path folder) {
    return upward(folder, ".git");
  }

  private static Optional<Path> upward(Path start, String name) {
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        return Optional.of(folder);
      }
    }
    return Optional.empty();
  }
}
