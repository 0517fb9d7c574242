package org.getlazy.tools.internal.run;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;

/**
 * Finds how a tool runs for each file, with what the project's scripts add. It remembers that, and
 * so serves one call.
 */
final class RunContexts {
  private final Tool tool;
  private final ScriptedRun.Finder finder;
  private final Map<Path, Tool.RunContext> byFolder = new HashMap<>();
  private final Map<Path, List<ScriptedRun>> runs = new HashMap<>();
  private final Map<Path, Predicate<TargetFile>> named = new HashMap<>();

  RunContexts(Tool tool, ScriptedRun.Finder finder) {
    this.tool = tool;
    this.finder = finder;
  }

  Tool.RunContext of(TargetFile target) throws MissingToolException {
    Tool.RunContext plain = plainContext(target.folder());
    Optional<ScriptedRun> run = runFor(target, plain);
    if (run.isPresent()) {
      return run.get().applyTo(plain);
    }
    return named.computeIfAbsent(plain.workingFolder(), finder::namedIn).test(target)
        ? new Tool.RunContext(
            plain.workingFolder(), plain.template(), plain.config(), Optional.of(List.of()))
        : plain;
  }

  /** A script that runs the tool, if the scripts keep this file from it. */
  Optional<String> leavingOut(TargetFile target) {
    try {
      Tool.RunContext plain = plainContext(target.folder());
      return runFor(target, plain).isPresent()
          ? Optional.empty()
          : runsIn(plain).stream().findFirst().map(ScriptedRun::source);
    } catch (MissingToolException reportedByTheRun) {
      return Optional.empty();
    }
  }

  private Tool.RunContext plainContext(Path folder) throws MissingToolException {
    if (!byFolder.containsKey(folder)) {
      byFolder.put(folder, tool.contextOf(folder));
    }
    return requireNonNull(byFolder.get(folder));
  }

  private List<ScriptedRun> runsIn(Tool.RunContext context) {
    return runs.computeIfAbsent(context.workingFolder(), finder::runsIn);
  }

  /**
   * The run that names the file, else one that may, else one that may come to it through an import.
   */
  private Optional<ScriptedRun> runFor(TargetFile target, Tool.RunContext context) {
    List<ScriptedRun> all = runsIn(context);
    if (all.isEmpty()) {
      return Optional.empty();
    }
    String path = FileNames.relative(context.workingFolder(), target.file());
    boolean followsImports =
        tool.definition().project().filter(ProjectCommand::analyzes).isPresent();
    return Stream.<Predicate<ScriptedRun>>of(
            run -> run.files().filter(names -> names.test(path)).isPresent(),
            run -> run.files().isEmpty(),
            run -> followsImports && !run.paths().isEmpty())
        .map(test -> all.stream().filter(test).findFirst())
        .flatMap(Optional::stream)
        .findFirst();
  }
}
