package org.getlazy.tools.internal.passfail;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.install.PackageChoice;
import org.getlazy.tools.internal.process.CommandLines;
import org.getlazy.tools.internal.tool.LocalTool;
import org.getlazy.tools.internal.tool.ToolDefinition;

/**
 * A command whose only answer is whether it passes. It fails if it exits with another code than 0,
 * or changes a file.
 *
 * @param name what findings call it
 * @param words one of them may be {@code {files}} or {@code {file}}
 * @param base where a program that is given as a path starts from
 * @param files tests a path from the root. If the command takes no files, they say when it runs.
 * @param alwaysRuns whether it runs even with none of those files
 * @param install how to get the program, as a sentence
 * @param choice chooses the package that has the program, if lazy can install it
 */
public record PassFailCommand(
    String name,
    List<String> words,
    Path base,
    Predicate<String> files,
    boolean alwaysRuns,
    boolean countsAsCheck,
    String install,
    Supplier<Optional<PackageChoice>> choice) {
  public static final String FILES = ToolDefinition.FILES;

  private static final String FILE = "{file}";

  /** Well under every system's limit on a command line, which the environment shares. */
  private static final int ARGUMENT_BYTES = 100_000;

  /** Reads an engine's section. Returns empty after reporting an error. */
  public static Optional<PassFailCommand> read(EngineDefinition definition) {
    Settings settings = definition.settings();
    List<String> words = CommandLines.read(settings, "run");
    if (words.stream().anyMatch(word -> word.matches("(?s).+\\{files?}.*|\\{files?}.+"))) {
      settings.error(
          "run", "With 'pass_fail', \"{files}\" or \"{file}\" must be a whole argument.");
      return Optional.empty();
    }
    return Optional.of(
            new PassFailCommand(
                definition.id(),
                words,
                settings.folder("run"),
                path -> true,
                false,
                settings.bool("counts_as_check").orElse(true),
                settings.string("install").orElse("Install it, or correct 'run'."),
                Optional::empty))
        .filter(any -> !words.isEmpty());
  }

  /** Makes the engine, not yet started. The variables are all that the command gets. */
  public LocalTool engine(Path root, List<String> languages, Map<String, String> variables) {
    return new PassFailEngine(this, root, languages, variables);
  }

  boolean takesFiles() {
    return words.contains(FILES) || words.contains(FILE);
  }

  /** Splits files into those of each run. There is one run even for no file. */
  List<List<TargetFile>> batches(List<TargetFile> targets) {
    int limit =
        words.contains(FILES) ? ARGUMENT_BYTES : words.contains(FILE) ? 0 : Integer.MAX_VALUE;
    List<List<TargetFile>> batches = new ArrayList<>(List.of(new ArrayList<>()));
    long bytes = 0;
    for (TargetFile target : targets) {
      int size = target.file().toString().getBytes(UTF_8).length + Long.BYTES;
      if (bytes > 0 && bytes + size > limit) {
        batches.add(new ArrayList<>());
        bytes = 0;
      }
      batches.get(batches.size() - 1).add(target);
      bytes += size;
    }
    return batches;
  }

  /** The command line. A name such as {@code -rf.sh} must not pass for an option. */
  List<String> arguments(Path program, List<String> paths) {
    return Stream.concat(
            Stream.of(program.toString()),
            words.stream()
                .skip(1)
                .flatMap(
                    word ->
                        FILES.equals(word) || FILE.equals(word)
                            ? paths.stream().map(path -> path.replaceFirst("^-", "./-"))
                            : Stream.of(word)))
        .toList();
  }
}
