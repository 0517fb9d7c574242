package org.getlazy.engines.internal.trace;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.tools.internal.install.ToolPackage;

/**
 * A pre-commit hook, with its repository's defaults filled in.
 *
 * @param name what people see
 * @param entry a command, a pattern or a message, as the language has it
 * @param passesFiles if not, its files only say when it runs
 * @param pinned the package that has its program, at the version of its repository
 * @param obstacle why lazy cannot run it, as a clause
 */
public record Hook(
    String name,
    Language language,
    String entry,
    List<String> args,
    HookFiles files,
    boolean passesFiles,
    boolean alwaysRuns,
    Optional<ToolPackage> pinned,
    Optional<String> obstacle) {
  public static final String FILE = ".pre-commit-config.yaml";

  private static final Pattern WORD_PART =
      Pattern.compile("(?s)(\\s+)|'([^']*)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"|\\\\?(.)");

  /** How the hook is run. */
  public enum Language {
    /** By a tool's own engine, or not at all. */
    OTHER,
    SYSTEM,
    SCRIPT,
    PYGREP,
    FAIL
  }

  /** The entry's words, as a shell would split them, and then the arguments. */
  public List<String> command() {
    List<String> words = new ArrayList<>();
    boolean inWord = false;
    Matcher part = WORD_PART.matcher(entry);
    while (part.find()) {
      if (part.group(1) == null) {
        String text =
            part.group(3) == null
                ? requireNonNullElse(part.group(2), part.group(4))
                : part.group(3).replaceAll("\\\\([\"\\\\])", "$1");
        words.add(inWord ? words.remove(words.size() - 1) + text : text);
      }
      inWord = part.group(1) == null;
    }
    words.addAll(args);
    return words;
  }

  /**
   * The pattern of a {@code pygrep} hook, for a file's bytes as ISO 8859-1.
   *
   * @throws PatternSyntaxException if lazy cannot read it
   */
  public Pattern pattern() {
    return PythonPattern.compileForBytes(
        entry,
        (args.contains("-i") || args.contains("--ignore-case") ? Pattern.CASE_INSENSITIVE : 0)
            | (args.contains("--multiline") ? Pattern.MULTILINE | Pattern.DOTALL : 0));
  }

  /** Whether lazy runs the hook itself, and not a tool's engine in its place. */
  public boolean isOwnEngine() {
    return language != Language.OTHER && obstacle.isEmpty();
  }

  /** Whether lazy runs the hook itself, and starts a program for that. */
  public boolean isOwnCommand() {
    return isOwnEngine() && (language == Language.SYSTEM || language == Language.SCRIPT);
  }

  /** Whether running it may give findings on this file. */
  public boolean reaches(Path root, String path) {
    return !passesFiles || (alwaysRuns && isOwnEngine()) || files.include(root, path);
  }

  Hook with(Language other, Optional<String> why) {
    return new Hook(name, other, entry, args, files, passesFiles, alwaysRuns, pinned, why);
  }
}
