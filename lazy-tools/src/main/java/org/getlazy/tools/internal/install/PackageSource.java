package org.getlazy.tools.internal.install;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.install.ToolPackage.Ecosystem;
import org.getlazy.tools.internal.output.Patterns;

/**
 * What an engine's settings say about its package. It chooses the version for a folder.
 *
 * @param tested with the version that applies if nothing pins one
 * @param alternatives other packages with a program that can stand for the tool
 * @param ownVersion the one in {@code lazy.yaml}
 * @param needs the project's own dependencies that the tool reads
 * @param needsIf if given, it reads them only where the project's list of them matches this
 * @param importRules the rules with which the tool says that it cannot find an import
 */
public record PackageSource(
    ToolPackage tested,
    List<String> alternatives,
    Optional<String> ownVersion,
    Optional<ProjectDependencies.Kind> needs,
    Optional<Pattern> needsIf,
    List<String> importRules) {
  private static final String PACKAGE = "package";
  private static final String VERSION = "version";

  /** Settings in which a project's lie on top of those that lazy ships. */
  public interface Layered {
    Settings own();
  }

  /** For a tool that lazy has no definition for, with the {@code version} of its engine. */
  public static PackageSource of(ToolPackage tested, Settings engine) {
    return new PackageSource(
        tested, List.of(), ownVersion(engine), Optional.empty(), Optional.empty(), List.of());
  }

  /** Reads an engine's {@code package} and {@code version}. */
  public static Optional<PackageSource> read(Settings engine) {
    Settings section = engine.section(PACKAGE);
    Optional<ToolPackage> tested = ToolPackage.read(section);
    Optional<String> version = ownVersion(engine);
    Optional<ProjectDependencies.Kind> needs =
        section
            .choice("needs", List.of("python", "node"))
            .map(word -> ProjectDependencies.Kind.valueOf(word.toUpperCase(Locale.ROOT)));
    Optional<Pattern> needsIf = Patterns.read(section, "needs_if");
    List<String> importRules = section.strings("import_rules");
    List<String> alternatives = section.strings("alternatives");
    long registries =
        Stream.of(Ecosystem.values()).map(Ecosystem::key).filter(section::has).count();
    if (engine.has(PACKAGE) && registries != 1) {
      engine.error(
          PACKAGE, "'package' needs exactly one of pypi, npm, maven and go, as in {pypi: ruff}.");
    } else if (tested.isEmpty() && version.isPresent()) {
      engine.warn(
          VERSION, "'version' has no effect, since the engine has no 'package' to install.");
    }
    tested.flatMap(ToolPackage::problem).ifPresent(problem -> engine.error(PACKAGE, problem + "."));
    return tested.map(
        found -> new PackageSource(found, alternatives, version, needs, needsIf, importRules));
  }

  private static Optional<String> ownVersion(Settings engine) {
    Settings own = engine instanceof Layered layers ? layers.own() : engine;
    Optional<String> version = own.string(VERSION);
    if (version.isPresent() && !ToolPackage.isVersion(version.get())) {
      own.error(VERSION, "'version' is one exact version, such as 1.2.3.");
      return Optional.empty();
    }
    return version.or(
        () -> own.has(PACKAGE) ? own.section(PACKAGE).string(VERSION) : Optional.empty());
  }

  /**
   * Returns the variable which makes the engines of a snapshot take the work tree's versions. Those
   * of an old commit are not installed, and would change more than the commit's sources did.
   */
  public static String workTreeVariable(Path snapshotRoot) {
    return "LAZY_WORK_TREE_OF_" + Integer.toHexString(snapshotRoot.toString().hashCode());
  }

  private static Path workTree(Path root, Map<String, String> environment) {
    String other = environment.get(workTreeVariable(root));
    return other == null ? root : Path.of(other);
  }

  /** Why the project's lock cannot be read, if it cannot. */
  public static Optional<String> lockProblem(Path root, Map<String, String> environment) {
    return LockFile.in(workTree(root, environment)).problem();
  }

  /** An alternative is chosen only if the project pins it, and not the usual package. */
  public PackageChoice choose(Path folder, Path root, Map<String, String> environment) {
    PackageChoice usual = choose(folder, root, environment, "", tested);
    return usual.isPinnedByProject()
        ? usual
        : alternatives.stream()
            .map(name -> new ToolPackage(tested.ecosystem(), name, "", List.of()))
            .map(other -> choose(folder, root, environment, "", other))
            .filter(PackageChoice::isPinnedByProject)
            .findFirst()
            .orElse(usual);
  }

  /**
   * Chooses the first of: the engine's version, the project's pin, the lock's and the tested one.
   *
   * @param buildFile unless empty, the file that pins {@code fromBuild}, as the engine has read it
   */
  public PackageChoice choose(
      Path folder,
      Path root,
      Map<String, String> environment,
      String buildFile,
      ToolPackage fromBuild) {
    Path home = workTree(root, environment);
    Path start = folder.startsWith(root) ? home.resolve(root.relativize(folder)) : home;
    Path top = ProjectRoot.ofGit(home).orElse(home);
    LockFile lock = LockFile.in(home);
    Optional<Pin> hook = AutomationPins.ofHooks(fromBuild, start, home, top);
    Optional<Pin> pin =
        ownVersion
            .map(version -> new Pin(version, List.of(), "lazy.yaml"))
            .or(
                () ->
                    Optional.of(new Pin(fromBuild.version(), List.of(), buildFile))
                        .filter(any -> !buildFile.isEmpty()))
            .or(() -> DependencyPins.find(fromBuild, start, home, top))
            .or(() -> hook.filter(found -> !found.version().isEmpty()))
            .or(() -> AutomationPins.ofActions(fromBuild, home, top))
            .or(
                () ->
                    lock.versionOf(fromBuild)
                        .map(version -> new Pin(version, List.of(), LockFile.NAME)));
    List<String> extras = new ArrayList<>(fromBuild.extras());
    hook.ifPresent(found -> extras.addAll(found.extras()));
    ToolPackage wanted =
        pin.map(found -> fromBuild.withVersion(found.version()))
            .orElse(fromBuild)
            .withExtras(extras);
    // pre-commit runs a hook apart from the project too, so there that is the project's verdict.
    boolean apart = ownVersion.isPresent() || (hook.isPresent() && pin.equals(hook));
    return new PackageChoice(
        wanted,
        pin.map(Pin::source).orElse(""),
        lock,
        new ToolStore(environment),
        () -> apart ? Optional.empty() : dependencies(start, home, environment));
  }

  /**
   * Why the tool cannot find imports, unless it can see all that the project has installed.
   *
   * @param own whether the tool is the project's own install
   */
  public Optional<String> explainImports(
      Path folder, Path root, Map<String, String> environment, boolean own) {
    return dependencies(folder, root, environment)
        .filter(found -> !found.installed() || !own)
        .map(
            found ->
                found.installed()
                    ? "It cannot find some imports, perhaps since it is installed apart from the project's dependencies. "
                        + found.howToGet(tested)
                    : "It cannot find some imports, since the project's dependencies are not installed. "
                        + found.howToInstall());
  }

  /** The project's dependencies, if it has some that the tool reads. */
  private Optional<ProjectDependencies> dependencies(
      Path folder, Path root, Map<String, String> environment) {
    return needs
        .flatMap(kind -> ProjectDependencies.of(kind, folder, root, environment))
        .filter(found -> needsIf.map(found::mention).orElse(true));
  }

  /**
   * Activates the project's virtual environment, for a tool that looks for imports in it. A Go tool
   * gets the programs that were installed with it, as actionlint looks for shellcheck.
   */
  public void activate(Map<String, String> variables, Path program, Path folder, Path root) {
    if (needs.equals(Optional.of(ProjectDependencies.Kind.PYTHON))) {
      Programs.virtualEnvironment(folder, root, variables)
          .ifPresent(
              found -> {
                variables.put("VIRTUAL_ENV", found.toString());
                putFirst(variables, found.resolve("bin"));
              });
    } else if (tested.ecosystem() == Ecosystem.GO && new ToolStore(variables).holds(program)) {
      putFirst(variables, program.resolveSibling(""));
    }
  }

  private static void putFirst(Map<String, String> variables, Path programs) {
    variables.merge(
        "PATH", programs.toString(), (rest, first) -> first + File.pathSeparator + rest);
  }
}
