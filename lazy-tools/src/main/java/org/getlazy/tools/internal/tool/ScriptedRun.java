package org.getlazy.tools.internal.tool;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.getlazy.core.internal.files.TargetFile;

/**
 * One way in which a project's own scripts run a tool.
 *
 * @param source the name of such a script
 * @param options the ones that affect the findings. A subcommand may stand before them.
 * @param files tests a path from the tool's working folder; empty if lazy cannot tell which files
 *     the scripts name
 * @param paths what the scripts name, if that is only files and folders
 */
public record ScriptedRun(
    String source,
    List<String> options,
    Optional<Predicate<String>> files,
    List<String> paths,
    Kind kind) {
  /** How the tool gets its files. */
  public enum Kind {
    /** pre-commit names each file, from the project's root. */
    HOOK,
    /** A command names them, or leaves the choice to the tool. */
    COMMAND,
    /** lazy cannot tell, so this run is only for files that no other is for. */
    UNCLEAR
  }

  public ScriptedRun(
      String source, List<String> options, Optional<Predicate<String>> files, List<String> paths) {
    this(source, options, files, paths, Kind.COMMAND);
  }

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

    /** Tests a path from the root for the files that a hook gives the tool by their type. */
    default Predicate<String> typedByHooks() {
      return path -> false;
    }
  }

  /** Whether the run names one of its files or has a glob for it, and not only its folder. */
  public boolean lists(String path) {
    return files.isPresent() && (paths.isEmpty() || paths.contains(path));
  }

  /** The context with the scripts' options, and with their paths for the project command. */
  public Tool.RunContext applyTo(Tool.RunContext context, Path workingFolder) {
    return new Tool.RunContext(
        workingFolder,
        add(options, context.template()),
        context.config(),
        files.map(known -> paths),
        options);
  }

  /**
   * Puts the options before the command's files or its "--", and those that follow the script's own
   * "--" at the end. Many tools refuse an option that comes twice. A subcommand replaces the
   * command's.
   */
  public static List<String> add(List<String> options, List<String> command) {
    if (!options.isEmpty() && options.get(0).matches("[a-z]+")) {
      List<String> changed = new ArrayList<>(command);
      changed.set(1, options.get(0));
      return add(options.subList(1, options.size()), changed);
    }
    int dashes = options.contains("--") ? options.indexOf("--") : options.size();
    List<String> own = new ArrayList<>(options.subList(0, dashes));
    own.removeIf(word -> word.startsWith("--") && command.contains(word));
    List<String> words = new ArrayList<>(command);
    words.removeIf(
        word ->
            word.endsWith("={config}")
                && own.stream().anyMatch(given -> word.startsWith(given.split("=", 2)[0] + "=")));
    int at = 0;
    while (at < words.size() && !words.get(at).matches("--|\\{file}|.*\\{files}.*")) {
      at++;
    }
    words.addAll(at, own);
    words.addAll(
        options.subList(
            Math.min(dashes + (words.contains("--") ? 1 : 0), options.size()), options.size()));
    return words;
  }
}
