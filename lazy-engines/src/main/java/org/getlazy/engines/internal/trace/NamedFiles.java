package org.getlazy.engines.internal.trace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.tools.internal.run.ScriptedRun;

/**
 * Finds the files that a project names to a tool whose own search would miss them, as in {@code
 * flake8 . bin/tool}.
 *
 * @param include the engine's patterns, of which those with no wildcard count too
 */
public record NamedFiles(String tool, List<String> include, Path root)
    implements ScriptedRun.Finder {
  @Override
  public Set<Path> namedIn(Path folder) {
    Stream<String> arguments =
        Traces.callsOf(tool, root, folder).stream()
            .flatMap(trace -> trace.calls().stream())
            .flatMap(call -> operands(call.arguments()));
    return Stream.concat(
            files(folder, arguments),
            files(root, include.stream().map(pattern -> pattern.replaceFirst("^/", ""))))
        .collect(Collectors.toSet());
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
