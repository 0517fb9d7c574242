package org.getlazy.tools.internal.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.TargetFile;

/**
 * One way in which a project's own scripts run a tool.
 *
 * @param source the name of such a script
 * @param options the ones that affect the findings
 * @param files tests a path from the tool's working folder; empty if lazy cannot tell which files
 *     the scripts name
 * @param paths what the scripts name, if that is only files and folders
 */
public record ScriptedRun(
    String source, List<String> options, Optional<Predicate<String>> files, List<String> paths) {
  /** Reads the scripts of a working folder, anew on each call. */
  public interface Finder {
    Finder NONE = new Finder() {};

    /** The runs that lazy is to follow. None stands for the tool's ordinary project command. */
    default List<ScriptedRun> runsIn(Path folder) {
      return List.of();
    }

    /**
     * Tests for the files that the project gives the tool by name, so that it need not find them
     * itself.
     */
    default Predicate<TargetFile> namedIn(Path folder) {
      return target -> false;
    }
  }

  /** The context with the scripts' options, and with their paths for the project command. */
  Tool.RunContext applyTo(Tool.RunContext context) {
    List<String> template =
        context.template().stream()
            .flatMap(
                argument ->
                    argument.contains(ToolDefinition.FILES)
                        ? Stream.concat(options.stream(), Stream.of(argument))
                        : Stream.of(argument))
            .toList();
    return new Tool.RunContext(
        context.workingFolder(), template, context.config(), files.map(known -> paths));
  }
}
