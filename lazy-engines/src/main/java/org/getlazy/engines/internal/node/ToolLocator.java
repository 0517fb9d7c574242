package org.getlazy.engines.internal.node;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.tools.internal.discovery.MarkerFile;
import org.getlazy.tools.internal.install.PackageChoice;
import org.getlazy.tools.internal.install.PackageSource;
import org.getlazy.tools.internal.install.ProjectDependencies;

/** Finds the installation, config and working folder for a folder. It caches nothing. */
final class ToolLocator {
  private static final List<MarkerFile> MANIFEST = List.of(MarkerFile.parse("package.json"));

  private static final List<MarkerFile> LOCK_FILES =
      MarkerFile.parseAll(
          List.of("package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock", "bun.lockb"));

  private static final Pattern MAY_IGNORE =
      Pattern.compile("gnore|\\b(?:require|import|from)\\b[\\s(]*+(?![\"']node:)");

  private final NodeTool tool;
  private final Optional<PackageSource> source;
  private final Path root;
  private final Map<String, String> environment;

  /** A project may be one folder of a repository, and use what is installed above it. */
  private final Path top;

  ToolLocator(
      NodeTool tool, Optional<PackageSource> source, Path root, Map<String, String> environment) {
    this.tool = tool;
    this.source = source;
    this.root = root;
    this.environment = environment;
    this.top = ProjectRoot.ofGit(root).orElse(root);
  }

  /** The config that governs the folder's files. */
  Optional<Path> configOf(Path folder) {
    List<MarkerFile> flat =
        "false".equals(environment.get("ESLINT_USE_FLAT_CONFIG")) ? List.of() : tool.flatConfigs();
    return nearest(folder, flat).or(() -> nearest(folder, tool.otherConfigs()));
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
        || MarkerFile.in(folder, tool.flatConfigs()).filter(config::equals).isEmpty()) {
      return List.of();
    }
    return nearest(parent, tool.flatConfigs())
        .filter(outer -> outer.startsWith(root) && !Workspaces.isMember(folder, parent, top))
        .map(
            outer ->
                Stream.concat(
                        configsAbove(outer).stream(),
                        Stream.of(outer).filter(ToolLocator::mayIgnore))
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

  Optional<Path> nearest(Path folder, List<MarkerFile> markers) {
    return ProjectFolder.foldersUp(folder, top)
        .flatMap(level -> MarkerFile.in(level, markers).stream())
        .findFirst();
  }

  /** For the files of a folder that no script speaks of. */
  WorkerSetup setupOf(Path folder, Optional<Path> config) throws MissingToolException {
    Path installation = installation(folder);
    return new WorkerSetup(
        node(folder), installation, workingFolderOf(folder, config), ifFlat(config));
  }

  /** Where the user would run the tool. */
  Path workingFolderOf(Path folder, Optional<Path> config) {
    return ifFlat(config)
        .or(() -> nearest(folder, tool.rootMarkers()))
        .or(() -> config.map(Path::getParent).flatMap(start -> nearest(start, MANIFEST)))
        .map(Path::getParent)
        .orElse(root);
  }

  private Optional<Path> ifFlat(Optional<Path> config) {
    return config.filter(
        file -> tool.flatConfigs().stream().anyMatch(flat -> file.endsWith(flat.name())));
  }

  /** With the installation that a command in the first folder would get. */
  WorkerSetup setupIn(Path folder, Path workingFolder) throws MissingToolException {
    Path installation = installation(folder);
    return new WorkerSetup(node(folder), installation, workingFolder, Optional.empty());
  }

  private Path node(Path folder) throws MissingToolException {
    return Programs.find("node", root, folder, root, environment)
        .orElseThrow(
            () ->
                new MissingToolException(
                    "%s needs Node.js, which is not on the PATH. Install Node.js 20 or later."
                        .formatted(tool.id())));
  }

  Optional<PackageChoice> choiceFor(Path folder) {
    return source.map(known -> known.choose(folder, root, environment));
  }

  /** The project's own install wins, then a pinned one in lazy's cache, then one on the PATH. */
  private Path installation(Path folder) throws MissingToolException {
    Optional<Path> own = ownInstallation(folder);
    if (own.isPresent()) {
      return FileNames.real(own.get());
    }
    Optional<Path> global = Programs.onPath(tool.id(), environment).flatMap(ToolLocator::packageOf);
    Optional<PackageChoice> choice = choiceFor(folder);
    return choice
        .filter(found -> found.isPinned() || global.isEmpty())
        .flatMap(found -> found.program(tool.id()))
        .flatMap(ToolLocator::packageOf)
        .or(() -> global)
        .orElseThrow(
            () ->
                new MissingToolException(
                    "%s is not installed. %s"
                        .formatted(tool.id(), choice.map(PackageChoice::howToInstall).orElse(""))));
  }

  /** A project may keep one TypeScript for its API, and get tsc from another under an alias. */
  private Optional<Path> ownInstallation(Path folder) {
    return installed(tool.packageName(), folder)
        .map(
            usual ->
                Optional.of(usual.resolveSibling(".bin").resolve(tool.id()))
                    .filter(any -> !tool.id().equals(tool.packageName()))
                    .flatMap(ToolLocator::packageOf)
                    .orElse(usual))
        .or(
            () ->
                tool.otherPackages().stream()
                    .flatMap(name -> installed(name, folder).stream())
                    .findFirst());
  }

  /** What the user must know if a global install runs, and the project pins another version. */
  Optional<String> mismatch(Path folder) {
    Optional<PackageChoice> choice =
        ownInstallation(folder).isPresent() ? Optional.empty() : choiceFor(folder);
    try {
      Path found = installation(folder);
      return choice.isEmpty() || choice.get().isInStore(found)
          ? choice.flatMap(PackageChoice::lockProblem)
          : choice.get().mismatch(found, supportedVersion(tool, found));
    } catch (EngineException reportedByTheRun) {
      return Optional.empty();
    }
  }

  private Optional<Path> installed(String name, Path folder) {
    return ProjectFolder.foldersUp(folder, top)
        .map(level -> level.resolve("node_modules").resolve(name))
        .filter(ToolLocator::isPackage)
        .findFirst();
  }

  /** npm links a command to a script in its package, or in that package's {@code bin} folder. */
  private static Optional<Path> packageOf(Path command) {
    return Optional.ofNullable(FileNames.real(command).getParent())
        .map(folder -> folder.endsWith("bin") ? folder.getParent() : folder)
        .filter(ToolLocator::isPackage);
  }

  /**
   * Whether the folder's package lies inside another, and neither a workspace nor a lock file of
   * its own installs it. Examples are like that.
   */
  boolean isInSample(Path folder) {
    Path owner = nearest(folder, MANIFEST).map(Path::getParent).orElse(root);
    Path parent = owner.getParent();
    return parent != null
        && parent.startsWith(root)
        && nearest(parent, MANIFEST).isPresent()
        && !Workspaces.isMember(owner, parent, top)
        && MarkerFile.in(owner, LOCK_FILES).isEmpty();
  }

  /** Without its package's dependencies, a compiler would report every import of them. */
  void requireDependencies(Path folder) throws MissingToolException {
    Optional<Path> owner = nearest(folder, MANIFEST).map(Path::getParent);
    if (owner.isPresent()
        && !Files.isDirectory(owner.get().resolve("node_modules"))
        && Workspaces.dependencies(owner.get().resolve("package.json")).stream()
            .filter(name -> name.matches("[@\\w./-]+"))
            .anyMatch(name -> installed(name, owner.get()).isEmpty())) {
      throw new MissingToolException(
          "%s needs the dependencies of %s, which are not installed. %s"
              .formatted(
                  tool.id(),
                  root.relativize(owner.get().resolve("package.json")),
                  ProjectDependencies.of(
                          ProjectDependencies.Kind.NODE, owner.get(), root, environment)
                      .filter(any -> !isInSample(folder))
                      .map(ProjectDependencies::howToInstall)
                      .orElse("Run 'npm install' there.")));
    }
  }

  /** Returns the installation's version, unless the worker cannot drive it. */
  static String supportedVersion(NodeTool tool, Path installation) throws EngineException {
    Path manifest = installation.resolve("package.json");
    try {
      String version =
          JsonValues.asText(Json.parseObject(Files.readAllBytes(manifest)).get("version"))
              .orElse("");
      if (version.matches("\\d{1,3}\\..*")
          && Integer.parseInt(version.substring(0, version.indexOf('.'))) < tool.oldestVersion()) {
        throw new EngineException(
            "lazy needs %s %d or later, and this is %s. Upgrade it."
                .formatted(tool.packageName(), tool.oldestVersion(), version));
      }
      return version;
    } catch (IOException | Json.MalformedException e) {
      throw new EngineException("%s cannot be read. Run 'npm install'.".formatted(manifest), e);
    }
  }

  private static boolean isPackage(Path folder) {
    return Files.isRegularFile(folder.resolve("package.json"));
  }
}
