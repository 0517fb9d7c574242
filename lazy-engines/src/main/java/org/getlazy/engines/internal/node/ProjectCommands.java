package org.getlazy.engines.internal.node;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.tools.internal.discovery.TopFolders;
import org.getlazy.tools.internal.tool.ScriptedRun;

/**
 * Finds where and how a project's scripts run a Node tool. It remembers that, and so serves one
 * call.
 */
final class ProjectCommands {
  /** The source of the run that an engine's own settings give. */
  static final String OWN_RUN = "lazy.yaml";

  private final Path root;
  private final ScriptedRun.Finder finder;
  private final Map<Path, List<ScriptedRun>> runs = new HashMap<>();
  private final Map<Path, Boolean> workspaces = new HashMap<>();

  ProjectCommands(Path root, ScriptedRun.Finder finder) {
    this.root = root;
    this.finder = finder;
  }

  /** An engine's own {@code run} takes the place of the scripts. Empty after reporting an error. */
  static Optional<ScriptedRun.Finder> finderFor(
      String tool, EngineDefinition definition, ScriptedRun.Finder scripts) {
    if (!definition.settings().has("run")) {
      return Optional.of(scripts);
    }
    List<String> words = definition.settings().strings("run");
    if (words.indexOf(tool) != 0 || words.stream().anyMatch(word -> word.contains("{file"))) {
      definition
          .settings()
          .error(
              "run",
              "For the built-in '%1$s', 'run' is '%1$s' and its options. Choose files with 'include'."
                  .formatted(tool));
      return Optional.empty();
    }
    Path root = FileNames.real(definition.root());
    ScriptedRun run =
        new ScriptedRun(OWN_RUN, words.subList(1, words.size()), Optional.empty(), List.of());
    return Optional.of(
        new ScriptedRun.Finder() {
          @Override
          public List<ScriptedRun> runsIn(Path folder) {
            return folder.equals(root) ? List.of(run) : List.of();
          }
        });
  }

  List<ScriptedRun> runsIn(Path folder) {
    return runs.computeIfAbsent(
        folder,
        any ->
            folder.equals(root) || Files.exists(folder.resolve("package.json"))
                ? finder.runsIn(folder)
                : List.of());
  }

  /** The folders at or above this one in which a script runs the tool, the nearest first. */
  List<Path> foldersAbove(Path folder) {
    return ProjectFolder.foldersUp(folder, root).filter(level -> !runsIn(level).isEmpty()).toList();
  }

  /** The answer for a file in this folder that the scripts above it do not give to the tool. */
  EngineResult leftOut(Path folder) {
    return EngineResult.unchecked(
        "the project does not give it to the tool in "
            + runsIn(foldersAbove(folder).get(0)).get(0).source());
  }

  /**
   * Whether the folder is in a workspace that runs the tool package by package, as with {@code
   * turbo run}. What no package's script covers is then no part of the project's check.
   */
  boolean isLeftToPackages(Path folder) {
    return ProjectFolder.foldersUp(folder, root)
        .anyMatch(level -> workspaces.computeIfAbsent(level, this::hasPackageWithScript));
  }

  private boolean hasPackageWithScript(Path top) {
    List<Path> packages = new ArrayList<>();
    if (Workspaces.isRoot(top)) {
      TopFolders.visit(
          top,
          (folder, entries) -> {
            if (entries.contains("package.json")) {
              packages.add(folder);
            }
          });
    }
    return packages.stream()
        .anyMatch(folder -> !runsIn(folder).isEmpty() && Workspaces.isMember(folder, top, top));
  }
}
