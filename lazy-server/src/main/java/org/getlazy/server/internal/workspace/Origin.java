package org.getlazy.server.internal.workspace;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.internal.files.Project;
import org.getlazy.core.internal.files.ProjectRoot;

/**
 * What a workspace is loaded from.
 *
 * @param configFile absolute; nothing for the project's own
 */
public record Origin(Path root, Optional<Path> configFile, Map<String, String> environment) {
  /** The project around a folder. */
  public static Origin of(
      Path workingFolder, Optional<Path> configFile, Map<String, String> environment) {
    return new Origin(
        ProjectRoot.of(workingFolder),
        configFile.map(file -> workingFolder.resolve(file).normalize()),
        environment);
  }

  Path file() {
    return configFile.orElse(root.resolve(Project.CONFIG_FILE));
  }

  /** Equal for two origins whose tools would run alike. */
  String key() {
    return root + "\0" + file() + "\0" + Environments.digest(environment);
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return file().toString();
  }
}
