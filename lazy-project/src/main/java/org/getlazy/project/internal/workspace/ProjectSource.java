package org.getlazy.project.internal.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.runtime.EngineRuntime;

/**
 * What a workspace is loaded from.
 *
 * @param folder where relative paths start, which is the root or a folder in it
 * @param configFile absolute; nothing for the project's own
 * @param runtimes an embedder's own kinds of engine
 */
public record ProjectSource(
    Path root,
    Path folder,
    Optional<Path> configFile,
    Map<String, String> environment,
    List<EngineRuntime> runtimes) {
  /** The project around a folder. */
  public static ProjectSource of(
      Path folder, Optional<Path> configFile, Map<String, String> environment) {
    return new ProjectSource(
        ProjectRoot.of(folder),
        folder,
        configFile.map(file -> folder.resolve(file).normalize()),
        environment,
        List.of());
  }

  public ProjectSource withRuntimes(List<EngineRuntime> own) {
    return new ProjectSource(root, folder, configFile, environment, List.copyOf(own));
  }

  /** The source of a copy of the project. */
  public ProjectSource movedTo(
      Path newRoot, Optional<Path> newConfigFile, Map<String, String> newEnvironment) {
    return new ProjectSource(newRoot, newRoot, newConfigFile, newEnvironment, runtimes);
  }

  Path file() {
    return configFile.orElse(root.resolve(ProjectFolder.CONFIG_FILE));
  }

  /** Equal for two sources whose tools would run alike. */
  public String key() {
    return root + "\0" + file() + "\0" + Environments.digest(environment);
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return file().toString();
  }
}
