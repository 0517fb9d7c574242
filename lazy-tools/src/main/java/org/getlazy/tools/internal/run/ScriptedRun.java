package org.getlazy.tools.internal.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;

/**
 * How a project's own scripts run a tool in one folder.
 *
 * @param source the names of those scripts
 * @param options the ones that affect the findings
 * @param files tests a path from that folder; empty if lazy cannot tell which files the scripts
 *     name
 * @param paths what the scripts name, if that is only files and folders
 */
public record ScriptedRun(
    String source, List<String> options, Optional<Predicate<String>> files, List<String> paths) {
  /** Reads the scripts anew on each call. */
  @FunctionalInterface
  public interface Finder {
    Optional<ScriptedRun> in(Path folder);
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

  /**
   * Whether the scripts keep the file from the tool. One that runs on the whole project may still
   * come to it.
   */
  boolean leavesOut(TargetFile target, Tool tool, Path workingFolder) {
    boolean followsImports =
        !paths.isEmpty()
            && tool.definition().project().filter(ProjectCommand::analyzes).isPresent();
    return !followsImports
        && files
            .filter(names -> !names.test(FileNames.relative(workingFolder, target.file())))
            .isPresent();
  }
}
