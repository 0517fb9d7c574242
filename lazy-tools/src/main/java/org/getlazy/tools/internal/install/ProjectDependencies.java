package org.getlazy.tools.internal.install;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.files.ReferencedFiles;

/**
 * The packages that a project itself depends on, and how its package manager installs them.
 *
 * @param place where the commands run, in words
 * @param files the manifests and lock files
 */
public record ProjectDependencies(
    Manager manager, String place, List<Path> files, boolean installed) {
  private static final String MANIFEST = "package.json";
  private static final String PYPROJECT = "pyproject.toml";
  private static final String NEW_ENVIRONMENT = "python3 -m venv .venv && ";

  private static final List<Manager> NODE =
      List.of(
          new Manager("pnpm-lock.yaml", "pnpm install", "", "pnpm add --save-dev"),
          new Manager("yarn.lock", "yarn install", "", "yarn add --dev"),
          new Manager("bun.lock", "bun install", "", "bun add --dev"),
          new Manager("bun.lockb", "bun install", "", "bun add --dev"),
          new Manager("package-lock.json", "npm ci", "", "npm install --save-dev"));

  private static final List<Manager> PYTHON =
      List.of(
          new Manager("uv.lock", "uv sync", " --all-groups --all-extras", "uv add --dev"),
          new Manager("poetry.lock", "poetry install", " --all-groups", "poetry add --group dev"),
          new Manager("pdm.lock", "pdm install", " --group :all", "pdm add --dev"),
          new Manager("Pipfile.lock", "pipenv install --dev", "", "pipenv install --dev"));

  /** The words of a definition's {@code package.needs}. */
  public enum Kind {
    PYTHON,
    NODE
  }

  /**
   * A package manager's commands.
   *
   * @param everything what makes {@code install} include the optional groups
   */
  record Manager(String lockFile, String install, String everything, String add) {}

  /** Returns empty if the project declares no dependencies for this folder. */
  public static Optional<ProjectDependencies> of(
      Kind kind, Path folder, Path root, Map<String, String> environment) {
    List<Path> levels =
        ProjectFolder.foldersUp(folder, ProjectRoot.ofGit(root).orElse(root)).toList();
    return kind == Kind.NODE
        ? ofNode(levels, root)
        : ofPython(
            levels, root, Programs.virtualEnvironment(folder, root, environment).isPresent());
  }

  private static Optional<ProjectDependencies> ofNode(List<Path> levels, Path root) {
    List<Path> manifests =
        levels.stream()
            .map(level -> level.resolve(MANIFEST))
            .filter(file -> has(file, "\"(?:d|devD)ependencies\"\\s*:\\s*\\{\\s*\""))
            .toList();
    if (manifests.isEmpty()) {
      return Optional.empty();
    }
    boolean installed =
        levels.stream().anyMatch(level -> Files.isDirectory(level.resolve("node_modules")));
    for (Path level : levels) {
      for (Manager manager : NODE) {
        String named = "\"packageManager\"\\s*:\\s*\"" + manager.install().split(" ", 2)[0] + "@";
        if (Files.exists(level.resolve(manager.lockFile()))
            || (!manager.lockFile().startsWith("package") && has(level.resolve(MANIFEST), named))) {
          return Optional.of(
              new ProjectDependencies(manager, place(level, root), manifests, installed));
        }
      }
    }
    Manager npm = new Manager("", "npm install", "", "npm install --save-dev");
    return Optional.of(
        new ProjectDependencies(
            npm,
            place(Objects.requireNonNull(manifests.get(0).getParent()), root),
            manifests,
            installed));
  }

  private static Optional<ProjectDependencies> ofPython(
      List<Path> levels, Path root, boolean installed) {
    for (Path level : levels) {
      for (Manager manager : PYTHON) {
        Path lock = level.resolve(manager.lockFile());
        if (Files.exists(lock)) {
          return Optional.of(
              new ProjectDependencies(manager, place(level, root), List.of(lock), installed));
        }
      }
    }
    String pip = installed ? "pip install" : NEW_ENVIRONMENT + ".venv/bin/pip install";
    for (Path level : levels) {
      List<String> lists = DependencyPins.requirementFiles(level);
      String all = lists.stream().map(name -> " -r " + name).collect(Collectors.joining());
      if (lists.isEmpty()
          && (has(
                  level.resolve(PYPROJECT),
                  "(?m)^dependencies\\s*=\\s*\\[\\s*[\"'#]|^\\[tool\\.poetry\\.dependencies")
              || has(level.resolve("setup.py"), "install_requires")
              || has(level.resolve("setup.cfg"), "install_requires"))) {
        all = " -e .";
      }
      if (!all.isEmpty()) {
        return Optional.of(
            new ProjectDependencies(
                new Manager("", pip + all, "", pip + (installed ? "" : all)),
                place(level, root),
                lists.stream().map(level::resolve).toList(),
                installed));
      }
    }
    return Optional.empty();
  }

  private static boolean has(Path file, String pattern) {
    return Pattern.compile(pattern).matcher(ReferencedFiles.textOf(file)).find();
  }

  private static String place(Path folder, Path root) {
    return folder.equals(root) ? "the project's root" : FileNames.relative(root, folder);
  }

  boolean mention(Pattern pattern) {
    return files.stream().anyMatch(file -> pattern.matcher(ReferencedFiles.textOf(file)).find());
  }

  /** A sentence that says how to install them. */
  public String howToInstall() {
    return sentence(manager.install() + (installed ? manager.everything() : ""));
  }

  /** A sentence that says how to get a tool among them. */
  public String howToGet(ToolPackage tool) {
    String name = tool.name();
    String spelt = DependencyPins.pythonName(name);
    return mention(
            Pattern.compile("(?m)\"%1$s\": |^name = \"%1$s\"|^%1$s(?![\\w.-])".formatted(spelt)))
        ? howToInstall()
        : sentence(manager.add() + " " + name);
  }

  private String sentence(String command) {
    // These two keep the environment outside the project.
    String program = command.split(" ", 2)[0];
    return "Run '%s' in %s%s."
        .formatted(
            command,
            place,
            !installed && program.matches("poetry|pipenv")
                ? ", and then '%s run lazy check'".formatted(program)
                : "");
  }
}
