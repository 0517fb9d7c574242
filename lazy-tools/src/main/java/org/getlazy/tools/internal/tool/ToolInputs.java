package org.getlazy.tools.internal.tool;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.EngineSources;
import org.getlazy.core.internal.files.ReferencedFiles;

/**
 * What shapes a tool's behaviour in one folder, besides the program.
 *
 * @param arguments its arguments and its own variables, with no path of the project
 * @param named the files that those name
 * @param configs its config files, wherever it finds them or is told of them
 */
public record ToolInputs(String arguments, List<Path> named, List<Path> configs) {
  /** Variables that affect a tool, besides those named after it, such as SHELLCHECK_OPTS. */
  private static final Pattern INTERPRETER_VARIABLE =
      Pattern.compile("PYTHON(?:PATH|HOME)|NODE_(?:OPTIONS|PATH)|RUBY(?:OPT|LIB)|LUA_PATH|PHPRC");

  private static final Pattern CODE =
      Pattern.compile("(?s).*\\.(?:py|rb|sh|bash|pl|awk|[cm]?[jt]s|php|jar)");

  public static ToolInputs of(Tool tool, Tool.RunContext context, Path folder) {
    Path program = context.program();
    String prefix = Tool.shortName(program).toUpperCase(Locale.ROOT) + "_";
    Map<String, String> variables = new TreeMap<>(tool.environment());
    variables
        .keySet()
        .removeIf(
            name -> !name.startsWith(prefix) && !INTERPRETER_VARIABLE.matcher(name).matches());
    List<Path> named =
        EngineSources.namedBy(
                Stream.concat(context.template().stream(), variables.values().stream()).toList(),
                context.workingFolder(),
                tool.root())
            .stream()
            .filter(file -> file.startsWith(tool.root()) || !file.equals(program))
            .toList();
    Stream<Path> given =
        named.stream()
            .filter(file -> !file.equals(program) && !CODE.matcher(file.toString()).matches());
    return new ToolInputs(
        (context.template().subList(1, context.template().size()) + " " + variables)
            .replace(tool.root().toString(), ""),
        named,
        Stream.concat(tool.configsFor(folder, program).stream(), given).distinct().toList());
  }

  /** Whether the test holds for the arguments or for the text of one of the files. */
  public boolean anyMatch(Predicate<String> test, List<Path> files) {
    return test.test(arguments) || files.stream().map(ReferencedFiles::textOf).anyMatch(test);
  }
}
