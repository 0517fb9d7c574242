package org.getlazy.engines.internal.node;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.tools.internal.tool.ScriptedRun;

/**
 * One way in which a project gives a file to ESLint or stylelint.
 *
 * @param folder where the linter starts
 * @param listsFile whether the script names the file or has a glob for it, and not only its folder
 */
record LinterCall(Path folder, List<String> options, boolean listsFile) {
  static LinterCall usual(Path home) {
    return new LinterCall(home, List.of(), false);
  }

  /**
   * Returns one call for each set of options, and none if the scripts leave the file out.
   *
   * @param home where the linter starts for the file's config. A script further up cannot keep the
   *     file from the linter, since that config shows a package with a check of its own.
   */
  static List<LinterCall> allFor(TargetFile target, Path home, ProjectCommands commands) {
    List<Path> all = commands.foldersAbove(target.folder());
    List<Path> own = all.stream().filter(folder -> folder.startsWith(home)).toList();
    Map<List<String>, LinterCall> sure = new LinkedHashMap<>();
    List<LinterCall> unclear = new ArrayList<>();
    for (Path folder : own.isEmpty() ? all : own) {
      String path = FileNames.relative(folder, target.file());
      for (ScriptedRun run : commands.runsIn(folder)) {
        if (run.kind() == ScriptedRun.Kind.UNCLEAR) {
          // It may change its folder first, but then it has no options with paths.
          boolean hasPaths =
              run.options().stream()
                  .anyMatch(word -> word.matches("-[ci]|--(?:config|ignore-path).*"));
          unclear.add(new LinterCall(hasPaths ? folder : home, run.options(), false));
        } else if (run.files().map(files -> files.test(path)).orElse(true)) {
          // Only options have paths that depend on the folder, so calls with none share a worker.
          LinterCall call =
              new LinterCall(
                  run.options().isEmpty() ? home : folder, run.options(), run.lists(path));
          sure.merge(run.options(), call, (first, second) -> first.listsFile() ? first : second);
        }
      }
    }
    if (!sure.isEmpty()) {
      return List.copyOf(sure.values());
    } else if (!unclear.isEmpty()) {
      return List.of(unclear.get(0));
    }
    return own.isEmpty() ? List.of(usual(home)) : List.of();
  }

  boolean namesConfig() {
    return options.stream().anyMatch(word -> word.matches("(?:-c|--config)(?:=.*)?"));
  }
}
