package org.getlazy.tools.internal.tool;

import java.nio.file.Path;
import java.util.Optional;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.tools.internal.install.PackageChoice;

/** An engine that drives a tool which the user installs. */
public interface LocalTool extends Engine {
  /** The tool that files in this folder would get. It runs nothing, so it is quick. */
  Path locate(Path folder) throws MissingToolException;

  /** The version that files in this folder are to get, from {@code PackageSource.choose}. */
  default Optional<PackageChoice> choiceFor(Path folder) {
    return Optional.empty();
  }

  /**
   * Whether a file that the project gives the tool with several sets of options gets each of them.
   */
  default boolean repeatsRuns() {
    return false;
  }

  /** What of the project's check the engine leaves out in or below this folder, with the remedy. */
  default Optional<String> obstacle(Path folder) {
    return Optional.empty();
  }

  /**
   * What Maven must download before the engine can tell its version for this folder, as {@code
   * group:artifact:version}, with {@code :pom} after that of a parent.
   */
  default Optional<String> prerequisite(Path folder) {
    return Optional.empty();
  }

  /** False for a program that cannot be asked for its version, such as gofmt. */
  default boolean tellsVersion() {
    return true;
  }

  default boolean isInstalledFor(Path folder) {
    try {
      locate(folder);
      return true;
    } catch (MissingToolException missing) {
      return false;
    }
  }

  @Override
  default boolean readsEnvironment() {
    return true;
  }
}
