package org.getlazy.engines.internal.trace;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.getlazy.engines.internal.catalogue.KnownTool;
import org.getlazy.tools.internal.tool.LocalTool;

/**
 * Finds scripts and hooks that run one of lazy's tools in a way that lazy does not, and so may get
 * another verdict.
 */
public final class UnfollowedCalls {
  private UnfollowedCalls() {}

  /** Says what lazy leaves out, and what to do. */
  public static Optional<String> of(TracedTool tool, Path root, Path folder) {
    List<Trace> hooks = folder.equals(root) ? Traces.hooks(root, tool.engine()) : List.of();
    return hooks.stream()
        .flatMap(
            trace ->
                trace
                    .hook()
                    .flatMap(Hook::obstacle)
                    .map(why -> "%s. Run '%s'".formatted(why, trace.command()))
                    .stream())
        .findFirst()
        .or(
            () ->
                withLostOptions(tool, hooks, root, folder)
                    .map(
                        "lazy cannot follow some options in %s, and ran the tool without them. Move them to the tool's config, or give the engine its own 'run' or 'config' in lazy.yaml"
                            ::formatted));
  }

  private static Optional<String> withLostOptions(
      TracedTool tool, List<Trace> hooks, Path root, Path folder) {
    Optional<KnownTool> known = Catalogue.find(tool.engine());
    Optional<ScriptedRuns> scripts = known.flatMap(one -> ScriptFinders.runsOf(one, root));
    if (scripts.isPresent()) {
      return scripts.get().notFollowedIn(folder, () -> repeatsRuns(known.orElseThrow(), root));
    }
    // An in-process engine gets all of its hooks' arguments, and refuses those that it does not
    // know.
    ScriptOptions options = ScriptOptions.NONE;
    return Stream.concat(
            Traces.commands(tool.id(), root, folder).stream(),
            hooks.stream().filter(any -> known.isPresent()))
        .filter(
            trace ->
                trace.calls().stream()
                    .anyMatch(call -> !options.follows(call, trace.hook().isPresent())))
        .map(Trace::source)
        .findFirst();
  }

  private static boolean repeatsRuns(KnownTool tool, Path root) {
    try (LocalTool engine = tool.create(root, Map.of())) {
      return engine.repeatsRuns();
    }
  }
}
