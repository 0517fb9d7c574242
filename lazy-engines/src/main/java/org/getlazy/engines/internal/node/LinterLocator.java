package org.getlazy.engines.internal.node;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.tools.internal.run.MarkerFile;

/** Finds the installation, config and working folder for a folder. It caches nothing. */
final class LinterLocator {
  private static final List<MarkerFile> MANIFEST = List.of(MarkerFile.parse("package.json"));

  private static final Pattern MAY_IGNORE =
      Pattern.compile("gnore|\\b(?:require|import|from)\\b[\\s(]*+(?![\"']node:)");

  private final NodeLinter linter;
  private final Path root;
  private final Map<String, String> environment;

  /** A project may be one folder of a repository, and use what is installed above it. */
  private final Path top;

  LinterLocator(NodeLinter linter, Path root, Map<String, String> environment) {
    this.linter = linter;
    this.root = root;
    this.environment = environment;
    this.top = ProjectRoot.ofGit(root).orElse(root);
  }

  /** The config that governs the folder's files. */
  Optional<Path> configOf(Path folder) {
    List<MarkerFile> flat =
        "false".equals(environment.get("ESLINT_USE_FLAT_CONFIG")) ? List.of() : linter.flatConfigs;
    return nearest(folder, flat).or(() -> nearest(folder, linter.otherConfigs));
  }

  /**
   * The flat configs above this one, whose {@code eslint .} would come to its folder. A workspace's
   * package has none, since it is linted by a command of its own.
   */
  List<Path> configsAbove(Path config) {
    Path folder = requireNonNull(config.getParent());
    Path parent = folder.getParent();
    if (parent == null
        || !parent.startsWith(root)
        || MarkerFile.in(folder, linter.flatConfigs).filter(config::equals).isEmpty()) {
      return List.of();
    }
    return nearest(parent, linter.flatConfigs)
        .filter(outer -> outer.startsWith(root) && !Workspaces.isMember(folder, parent, top))
        .map(
            outer ->
                Stream.concat(
                        configsAbove(outer).stream(),
                        Stream.of(outer).filter(LinterLocator::mayIgnore))
                    .toList())
        .orElse(List.of());
  }

  /** Saves a worker for a config that neither speaks of ignoring nor loads anything that could. */
  private static boolean mayIgnore(Path config) {
    return MAY_IGNORE.matcher(ReferencedFiles.textOf(config)).find();
  }

  boolean hasFile(Path folder, String name) {
    return ProjectFolder.foldersUp(folder, top)
        .anyMatch(level -> Files.exists(level.resolve(name)));
  }

  private Optional<Path> nearest(Path folder, List<MarkerFile> markers) {
    return ProjectFolder.foldersUp(folder, top)
        .flatMap(level -> MarkerFile.in(level, markers).stream())
        .findFirst();
  }

  WorkerSetup setupOf(Path folder, Optional<Path> config) throws MissingToolException {
    Path installation = installation(folder);
    Path node =
        Programs.find("node", root, folder, root, environment)
            .orElseThrow(
                () ->
                    new MissingToolException(
                        "%s needs Node.js, which is not on the PATH. Install Node.js 20 or later."
                            .formatted(linter.id())));
    Optional<Path> flatConfig =
        config.filter(
            file -> linter.flatConfigs.stream().anyMatch(flat -> file.endsWith(flat.name())));
    // Where the user would run the linter.
    Path workingFolder =
        flatConfig
            .or(() -> nearest(folder, linter.ignoreFiles))
            .or(() -> config.map(Path::getParent).flatMap(start -> nearest(start, MANIFEST)))
            .map(Path::getParent)
            .orElse(root);
    return new WorkerSetup(node, installation, workingFolder, flatConfig);
  }

  private Path installation(Path folder) throws MissingToolException {
    return ProjectFolder.foldersUp(folder, top)
        .map(level -> level.resolve("node_modules").resolve(linter.id()))
        .filter(LinterLocator::isPackage)
        .findFirst()
        .map(FileNames::real)
        .or(this::globalInstallation)
        .orElseThrow(
            () ->
                new MissingToolException(
                    "%1$s is not installed. Run 'npm install', or 'npm install --save-dev %1$s'."
                        .formatted(linter.id())));
  }

  /** npm links the command to a script in the package's {@code bin} folder. */
  private Optional<Path> globalInstallation() {
    return Programs.onPath(linter.id(), environment)
        .map(FileNames::real)
        .map(Path::getParent)
        .filter(folder -> folder.endsWith("bin"))
        .map(Path::getParent)
        .filter(LinterLocator::isPackage);
  }

  private static boolean isPackage(Path folder) {
    return Files.isRegularFile(folder.resolve("package.json"));
  }
}
