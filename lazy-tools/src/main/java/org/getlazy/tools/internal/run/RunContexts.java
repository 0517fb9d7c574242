package org.getlazy.tools.internal.run;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProgramSearch;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.tools.internal.install.PackageChoice;
import org.getlazy.tools.internal.tool.ProjectCommand;
import org.getlazy.tools.internal.tool.ScriptedRun;
import org.getlazy.tools.internal.tool.Tool;

/**
 * Finds how a tool runs for each file, with what the project's scripts add. It remembers that, and
 * so serves one call.
 */
final class RunContexts {
  private final Tool tool;
  private final ScriptedRun.Finder finder;
  private final Map<Path, Tool.RunContext> byFolder = new HashMap<>();
  private final Map<Path, Optional<PackageChoice>> packages = new HashMap<>();
  private final Map<String, ProgramSearch> searches = new HashMap<>();
  private final Map<Path, List<ScriptedRun>> runs = new HashMap<>();
  private final Map<Path, List<Placed>> above = new HashMap<>();
  private final Map<Path, Predicate<TargetFile>> named = new HashMap<>();

  /** Which of a file's runs is meant. */
  private int round;

  /** A run, and the folder in which it starts. */
  private record Placed(ScriptedRun run, Path folder) {
    boolean names(TargetFile target) {
      return run.files()
          .filter(names -> names.test(FileNames.relative(folder, target.file())))
          .isPresent();
    }
  }

  RunContexts(Tool tool, ScriptedRun.Finder finder) {
    this.tool = tool;
    this.finder = finder;
  }

  /**
   * Calls the work once for each set of options that the project gives some file with, and merges
   * each file's answers. During a call, {@link #of} gives that set.
   */
  <T> List<T> repeat(List<EngineRequest> requests, Work<T> work, BinaryOperator<T> merge)
      throws InterruptedException {
    round = 0;
    List<T> answers = new ArrayList<>(work.on(requests));
    if (!repeats(tool) || runs.values().stream().mapToInt(List::size).sum() < 2) {
      return answers;
    }
    List<Integer> counts =
        requests.stream().map(request -> countRuns(TargetFile.of(request, tool.root()))).toList();
    for (round = 1; round < Collections.max(counts); round++) {
      List<Integer> again =
          IntStream.range(0, counts.size()).filter(i -> counts.get(i) > round).boxed().toList();
      Iterator<T> more = work.on(again.stream().map(requests::get).toList()).iterator();
      again.forEach(i -> answers.set(i, merge.apply(answers.get(i), more.next())));
    }
    return answers;
  }

  /** Gives an answer for each request. */
  @FunctionalInterface
  interface Work<T> {
    List<T> on(List<EngineRequest> requests) throws InterruptedException;
  }

  /** A file cannot be formatted in two ways. */
  static boolean repeats(Tool tool) {
    return !tool.definition().isFormatter();
  }

  private int countRuns(TargetFile target) {
    try {
      return runsFor(target, plainContext(target.folder())).size();
    } catch (MissingToolException reportedByTheRun) {
      return 0;
    }
  }

  Tool.RunContext of(TargetFile target) throws MissingToolException {
    Tool.RunContext plain = plainContext(target.folder());
    List<Placed> all = runsFor(target, plain);
    Tool.RunContext context = plain;
    if (!all.isEmpty()) {
      Placed placed = all.get(Math.min(round, all.size() - 1));
      // A hook starts at the root, but a build's tool has to run in the file's own module.
      boolean inModule =
          placed.run().kind() == ScriptedRun.Kind.HOOK && tool.definition().build().isPresent();
      context = placed.run().applyTo(plain, inModule ? plain.workingFolder() : placed.folder());
      if (followsImports()) {
        return context;
      }
    }
    return named.computeIfAbsent(context.workingFolder(), finder::namedIn).test(target)
        ? new Tool.RunContext(
            context.workingFolder(),
            context.template(),
            context.config(),
            Optional.of(List.of()),
            context.scriptedOptions())
        : context;
  }

  /** A script that runs the tool, if the scripts keep this file from it. */
  Optional<String> leavingOut(TargetFile target) {
    try {
      Tool.RunContext plain = plainContext(target.folder());
      return runsFor(target, plain).isEmpty()
          ? runsAbove(target.folder(), plain).stream()
              .findFirst()
              .map(placed -> placed.run().source())
          : Optional.empty();
    } catch (MissingToolException reportedByTheRun) {
      return Optional.empty();
    }
  }

  private Tool.RunContext plainContext(Path folder) throws MissingToolException {
    if (!byFolder.containsKey(folder)) {
      byFolder.put(folder, tool.contextOf(folder, packages, searches));
    }
    return requireNonNull(byFolder.get(folder));
  }

  /**
   * The hooks, and then the scripts from a folder up to the tool's working folder. Those further up
   * are not for a package with a config of its own.
   */
  private List<Placed> runsAbove(Path folder, Tool.RunContext context) {
    return above.computeIfAbsent(
        folder,
        any ->
            Stream.concat(
                    runsIn(tool.root())
                        .filter(placed -> placed.run().kind() == ScriptedRun.Kind.HOOK),
                    ProjectFolder.foldersUp(folder, context.workingFolder())
                        .flatMap(this::runsIn)
                        .filter(placed -> placed.run().kind() != ScriptedRun.Kind.HOOK))
                .toList());
  }

  private Stream<Placed> runsIn(Path folder) {
    return runs.computeIfAbsent(folder, finder::runsIn).stream()
        .map(run -> new Placed(run, folder));
  }

  /**
   * The runs that are for the file, one for each set of options. Else one that may be, else one
   * that may come to it through an import.
   */
  private List<Placed> runsFor(TargetFile target, Tool.RunContext context) {
    List<Placed> all = runsAbove(target.folder(), context);
    Set<List<String>> seen = new HashSet<>();
    List<Placed> sure =
        all.stream()
            .filter(placed -> placed.run().kind() != ScriptedRun.Kind.UNCLEAR)
            .filter(placed -> placed.run().files().isEmpty() || placed.names(target))
            .filter(placed -> seen.add(placed.run().options()))
            .toList();
    return sure.isEmpty()
        ? Stream.concat(
                all.stream().filter(placed -> placed.run().kind() == ScriptedRun.Kind.UNCLEAR),
                all.stream().filter(placed -> followsImports() && !placed.run().paths().isEmpty()))
            .limit(1)
            .toList()
        : sure;
  }

  private boolean followsImports() {
    return tool.definition().project().filter(ProjectCommand::analyzes).isPresent();
  }
}
