package org.getlazy.engines.internal.trace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.tools.internal.tool.ScriptedRun;

/**
 * Finds the files that a project names to a tool whose own search would miss them, as in {@code
 * flake8 . bin/tool}, or through a hook.
 *
 * @param include the engine's patterns, of which those with no wildcard count too
 */
record NamedFiles(String tool, List<String> include, Path root) implements ScriptedRun.Finder {
  @Override
  public Predicate<TargetFile> namedIn(Path folder) {
    Stream<String> arguments =
        Traces.commands(tool, root, folder).stream()
            .flatMap(trace -> trace.calls().stream())
            .flatMap(call -> operands(call.arguments()));
    Set<Path> files =
        Stream.concat(
                files(folder, arguments),
                files(root, include.stream().map(pattern -> pattern.replaceFirst("^/", ""))))
            .collect(Collectors.toSet());
    // pre-commit names each file that a hook is for.
    List<Trace> hooks = Traces.hooks(root, tool);
    return target ->
        files.contains(target.file()) || hooks.stream().anyMatch(hook -> covers(hook, target));
  }

  private boolean covers(Trace hook, TargetFile target) {
    return hook.hook()
        .filter(Hook::passesFiles)
        .filter(own -> own.files().include(root, FileNames.relative(root, target.file())))
        .isPresent();
  }

  /** A word after an option may be that option's value. */
  private static Stream<String> operands(List<String> words) {
    return IntStream.range(0, words.size())
        .filter(i -> i == 0 || !words.get(i - 1).matches("-[^=]*"))
        .mapToObj(words::get);
  }

  private static Stream<Path> files(Path folder, Stream<String> names) {
    return names
        .filter(name -> name.matches("[\\w.][\\w./-]*"))
        .map(name -> folder.resolve(name).normalize())
        .filter(Files::isRegularFile);
  }
}
