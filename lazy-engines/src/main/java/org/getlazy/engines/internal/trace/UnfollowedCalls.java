package org.getlazy.engines.internal.trace;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.engines.internal.catalogue.KnownTool;
import org.getlazy.engines.internal.catalogue.KnownTools;
import org.getlazy.tools.internal.run.ScriptedRun;

/**
 * Finds scripts and hooks that run one of lazy's tools in a way that lazy does not, and so may get
 * another verdict.
 */
public final class UnfollowedCalls {
  private UnfollowedCalls() {}

  /** Says what lazy leaves out, and what to do. */
  public static Optional<String> of(TracedTool tool, Path root, Path folder) {
    KnownTool known = KnownTools.find(tool.engine()).orElse(null);
    if (known == null) {
      return Optional.empty();
    }
    Optional<ScriptedRuns> scripts = ScriptFinders.runsOf(known, root);
    List<Trace> hooks = Traces.of(tool.id(), root, folder, Trace.Kind.HOOK);
    Stream<Trace> commands =
        scripts.isPresent()
            ? Stream.empty()
            : Traces.of(tool.id(), root, folder, Trace.Kind.COMMAND).stream();
    Optional<String> options =
        scripts
            .flatMap(reader -> reader.notFollowedIn(folder))
            .or(
                () ->
                    Stream.concat(commands, hooks.stream())
                        .filter(
                            trace -> trace.calls().stream().anyMatch(UnfollowedCalls::choosesRules))
                        .map(Trace::source)
                        .findFirst());
    if (options.isPresent()) {
      return options.map(
          "lazy ran it, but not with all the options in %s. Move them to the tool's config, or give the engine its own 'run' or 'config' in lazy.yaml"
              ::formatted);
    }
    List<ScriptedRun> runs =
        hooks.isEmpty()
            ? List.of()
            : scripts.map(reader -> reader.runsIn(folder)).orElse(List.of());
    return runs.isEmpty() || runs.stream().anyMatch(run -> run.files().isEmpty())
        ? Optional.empty()
        : Optional.of(
            "lazy ran it on the files that %s names, and not on all of its hook's. Run '%s'"
                .formatted(runs.get(0).source(), hooks.get(0).command()));
  }

  private static boolean choosesRules(ToolCall call) {
    List<String> words = call.arguments();
    return IntStream.range(0, words.size())
        .anyMatch(
            i -> {
              String[] option = words.get(i).split("=", 2);
              String value =
                  option.length == 2 ? option[1] : i + 1 < words.size() ? words.get(i + 1) : "";
              return call.tool().texts("rule_options").stream()
                      .anyMatch(listed -> matches(listed, option[0]))
                  && !isFoundAnyway(call.tool(), value);
            });
  }

  private static boolean matches(String known, String option) {
    return known.endsWith("*")
        ? option.startsWith(known.substring(0, known.length() - 1))
        : known.equals(option);
  }

  /** Whether the value is a file that the tool or lazy reads without being told. */
  private static boolean isFoundAnyway(TracedTool tool, String value) {
    String name = value.replaceFirst("^\\./", "");
    return name.endsWith(".gitignore")
        || name.equals("." + tool.id() + "ignore")
        || KnownTools.find(tool.engine()).stream()
            .flatMap(known -> known.configFiles().stream())
            .anyMatch(config -> config.name().equals(name));
  }
}
