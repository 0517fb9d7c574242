package org.getlazy.core.internal.files;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds programs. */
public final class Programs {
  private Programs() {}

  /**
   * The program as a project means it: a name with a slash is a path from {@code base}; any other
   * is looked for in the project, from {@code folder} upward, then on the PATH, and then in the
   * activated virtual environment.
   */
  public static Optional<Path> find(
      String name, Path base, Path folder, Path root, Map<String, String> environment) {
    if (name.contains("/")) {
      return Optional.of(base.resolve(name).normalize()).filter(Programs::isProgram);
    }
    return new ProgramSearch(name, root, environment).find(base, folder);
  }

  static Optional<Path> outsideProject(String name, Map<String, String> environment) {
    return onPath(name, environment)
        .or(
            () ->
                activated(environment)
                    .map(found -> found.resolve("bin").resolve(name))
                    .filter(Programs::isProgram));
  }

  /** Whether the project installed the program, in its folders or the activated environment. */
  public static boolean isOwn(Path program, Path root, Map<String, String> environment) {
    Path top = ProjectRoot.ofGit(root).orElse(root);
    return program.startsWith(top)
        || program.startsWith(FileNames.real(top))
        || activated(environment).filter(program::startsWith).isPresent();
  }

  /** The nearest virtual environment in the project, or else the activated one. */
  public static Optional<Path> virtualEnvironment(
      Path folder, Path root, Map<String, String> environment) {
    return ProjectFolder.foldersUp(folder, ProjectRoot.ofGit(root).orElse(root))
        .flatMap(level -> Stream.of(level.resolve(".venv"), level.resolve("venv")))
        .filter(found -> found.resolve("pyvenv.cfg").toFile().isFile())
        .findFirst()
        .or(() -> activated(environment));
  }

  private static Optional<Path> activated(Map<String, String> environment) {
    return Optional.ofNullable(environment.get("VIRTUAL_ENV"))
        .map(Path::of)
        .filter(Path::isAbsolute);
  }

  /** The program on the given environment's PATH. Relative folders there are passed over. */
  public static Optional<Path> onPath(String name, Map<String, String> environment) {
    return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(Path::of)
        .filter(Path::isAbsolute)
        .map(folder -> folder.resolve(name))
        .filter(Programs::isProgram)
        .findFirst();
  }

  static boolean isProgram(Path file) {
    return Files.isRegularFile(file) && Files.isExecutable(file);
  }
}
