package org.getlazy.engines.internal.trace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.getlazy.engines.internal.catalogue.KnownTool;
import org.getlazy.tools.internal.discovery.MarkerFile;

/**
 * Gives each call of a build's tool to the build in which it runs, wherever its script lies.
 *
 * @param manifest the name of the file that makes a folder a module or a crate
 * @param workspaces mark a folder in which the tool runs for all modules below
 * @param memberOption takes a member's manifest, so that its call can start in the workspace
 */
record BuildCalls(
    String tool, Path root, String manifest, List<MarkerFile> workspaces, String memberOption) {
  /**
   * A call and its script.
   *
   * @param source the script's name
   * @param certain whether the call is known to run in the build that was asked about
   * @param choice the options that choose the member in which it runs
   */
  record Found(ToolCall call, String source, Path script, boolean certain, List<String> choice) {}

  static Optional<BuildCalls> of(String tool, Path root) {
    return Catalogue.find(tool)
        .map(KnownTool::scripts)
        .filter(scripts -> scripts.has("manifest"))
        .map(
            scripts ->
                new BuildCalls(
                    tool,
                    root,
                    scripts.string("manifest").orElseThrow(),
                    MarkerFile.parseAll(scripts.strings("workspace_markers")),
                    scripts.string("member_option").orElse("")));
  }

  /** The calls that run in the folder, or may do so. */
  List<Found> in(Path folder) {
    List<Found> found = new ArrayList<>();
    List<Path> levels =
        isModule(folder) && folder.startsWith(root)
            ? ProjectFolder.foldersUp(folder, root).toList()
            : List.of(folder);
    for (Path level : levels) {
      for (Trace trace : Traces.commands(tool, root, level)) {
        Path script = level.resolve(trace.source());
        for (ToolCall call : trace.calls()) {
          Optional<Path> module = moduleOf(call, trace.source(), level);
          // A loop over modules is for each of them. One over a workspace's members needs no more
          // than the workspace.
          boolean inLoop = workspaces.isEmpty() && call.folder().contains("$");
          if (module.isEmpty() && (level.equals(folder) || inLoop)) {
            found.add(new Found(call, trace.source(), script, false, List.of()));
          } else if (module.isPresent() && buildOf(module.get(), level).equals(folder)) {
            found.add(new Found(call, trace.source(), script, true, choice(module.get(), folder)));
          }
        }
      }
    }
    return found;
  }

  /** The builds below the folder in which its scripts call the tool. */
  Stream<Path> calledFrom(Path folder) {
    return Traces.commands(tool, root, folder).stream()
        .flatMap(
            trace ->
                trace.calls().stream()
                    .flatMap(call -> moduleOf(call, trace.source(), folder).stream()))
        .map(module -> buildOf(module, folder))
        .filter(build -> !build.equals(folder))
        .distinct();
  }

  /** Empty if the call is not known to run in a module. */
  private Optional<Path> moduleOf(ToolCall call, String source, Path start) {
    String path =
        call.arguments().stream()
            .map(word -> word.replaceFirst("^--[\\w-]+=", ""))
            .filter(word -> word.endsWith("/" + manifest))
            .findFirst()
            .map(file -> CallFolders.join(call.folder(), file + "/.."))
            .orElse(call.folder());
    // Other kinds of script can choose a folder in ways that lazy does not read.
    boolean known = !CallFolders.START.equals(path) || source.startsWith(".github/workflows/");
    return known && path.matches("[\\w.][\\w ./@+-]*")
        ? Optional.of(start.resolve(path).normalize())
            .filter(folder -> folder.startsWith(start) && isModule(folder))
        : Optional.empty();
  }

  private Path buildOf(Path module, Path start) {
    return MarkerFile.nearestFolder(module, start, workspaces).orElse(module);
  }

  private List<String> choice(Path module, Path build) {
    return module.equals(build)
        ? List.of()
        : List.of(memberOption + "=" + FileNames.relative(build, module.resolve(manifest)));
  }

  private boolean isModule(Path folder) {
    return Files.isRegularFile(folder.resolve(manifest));
  }
}
