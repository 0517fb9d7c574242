package org.getlazy.tools.internal.run;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.tools.internal.install.ToolStore;

/**
 * Identifies the packages installed with a tool, since its program is often a launcher that an
 * upgrade does not change.
 */
final class InstalledPackages {
  /** Files in a project that say which packages or which interpreter a tool gets. */
  private static final List<String> VERSION_FILES =
      List.of(
          "node_modules/.package-lock.json",
          "node_modules/.yarn-integrity",
          "node_modules/.pnpm/lock.yaml",
          "Gemfile.lock",
          ".python-version",
          ".ruby-version",
          ".tool-versions",
          ".nvmrc");

  private InstalledPackages() {}

  /**
   * Changes with the tool's version and plug-ins, and is the same for an equal install elsewhere.
   */
  static String describe(Path program, Path folder, Path root, Map<String, String> environment) {
    Path real = FileNames.real(program);
    List<Path> files =
        Stream.of(
                Stream.of(real),
                ProjectFolder.foldersUp(folder, ProjectRoot.ofGit(root).orElse(root))
                    .flatMap(level -> VERSION_FILES.stream().map(level::resolve)),
                Stream.iterate(
                        real, level -> level.toString().contains("/node_modules/"), Path::getParent)
                    .map(level -> level.resolve("package.json")))
            .flatMap(Function.identity())
            .filter(file -> file.toFile().isFile())
            .toList();
    return Digests.contents(files, root)
        + Hashes.sha256(pythonPackages(program, real, environment))
        // The name of a folder in lazy's cache stands for all that is installed in it.
        + (program.getNameCount() > 3
                && ToolStore.FOLDER.equals(program.getName(program.getNameCount() - 4).toString())
            ? program.getName(program.getNameCount() - 3)
            : "");
  }

  /** Lists the metadata folders of the Python packages, whose names hold the versions. */
  private static String pythonPackages(Path program, Path real, Map<String, String> environment) {
    if (!isPython(real)) {
      return "";
    }
    return Stream.of(
            program.resolveSibling(".."),
            real.resolveSibling(".."),
            real.resolveSibling("../local"),
            Path.of(environment.getOrDefault("HOME", "/"), ".local"))
        .map(prefix -> prefix.normalize().resolve("lib"))
        .distinct()
        .flatMap(lib -> names(lib).filter(name -> name.startsWith("python")).map(lib::resolve))
        .flatMap(
            python ->
                Stream.concat(
                    names(python.resolve("site-packages")), names(python.resolve("dist-packages"))))
        .filter(name -> name.endsWith(".dist-info") || name.endsWith(".egg-info"))
        .sorted()
        .collect(joining(" "));
  }

  private static boolean isPython(Path program) {
    try (InputStream in = Files.newInputStream(program)) {
      String start = new String(in.readNBytes(300), StandardCharsets.ISO_8859_1);
      return (start.startsWith("#!") ? start : String.valueOf(program.getFileName()))
          .contains("python");
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static Stream<String> names(Path folder) {
    return Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]));
  }
}
