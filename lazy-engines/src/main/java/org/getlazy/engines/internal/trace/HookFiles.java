package org.getlazy.engines.internal.trace;

import static org.getlazy.core.internal.json.JsonValues.asText;
import static org.getlazy.core.internal.json.JsonValues.asTexts;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.engines.internal.text.FileTypes;
import org.jspecify.annotations.Nullable;

/**
 * The files that a pre-commit hook is for.
 *
 * @param wanted each must be found in the path
 * @param excluded none may be
 */
public record HookFiles(
    List<Pattern> wanted,
    List<Pattern> excluded,
    List<String> types,
    List<String> anyTypes,
    List<String> excludedTypes) {
  static final HookFiles ALL = new HookFiles(List.of(), List.of(), List.of(), List.of(), List.of());

  /**
   * Reads a hook's keys, and those at the top of the config.
   *
   * @throws PatternSyntaxException for a pattern that lazy cannot read
   */
  static HookFiles read(Map<String, @Nullable Object> hook, Map<String, @Nullable Object> config) {
    Function<String, List<Pattern>> patterns =
        key ->
            Stream.of(config, hook)
                .flatMap(settings -> asText(settings.get(key)).stream())
                .map(PythonPattern::compile)
                .toList();
    return new HookFiles(
        patterns.apply("files"),
        patterns.apply("exclude"),
        hook.containsKey("types") ? asTexts(hook.get("types")) : List.of("file"),
        asTexts(hook.get("types_or")),
        asTexts(hook.get("exclude_types")));
  }

  /** Whether the hook is for the file with this path from the root. */
  public boolean include(Path root, String path) {
    try {
      return wanted.stream().allMatch(pattern -> pattern.matcher(new Bounded(path)).find())
          && excluded.stream().noneMatch(pattern -> pattern.matcher(new Bounded(path)).find())
          && hasTypes(FileTypes.of(root.resolve(path)));
    } catch (InvalidPathException | CancellationException inDoubt) {
      return true;
    }
  }

  private boolean hasTypes(Set<String> tags) {
    return tags.containsAll(types)
        && (anyTypes.isEmpty() || !Collections.disjoint(tags, anyTypes))
        && Collections.disjoint(tags, excludedTypes);
  }

  /** Whether it chooses by a type such as "python", and not only among all files or all texts. */
  public boolean hasLanguage() {
    return !anyTypes.contains("text")
        && Stream.concat(types.stream(), anyTypes.stream())
            .anyMatch(type -> !type.matches("file|text|.*executable"));
  }

  /** Whether it takes binary files too. */
  public boolean takesAnyFile() {
    return List.of("file").containsAll(types) && anyTypes.isEmpty() && excludedTypes.isEmpty();
  }

  /**
   * A type that the hook asks for and that no text file has, such as "binary" or "symlink". A hook
   * that takes any file runs without those.
   */
  Optional<String> otherType() {
    return Stream.concat(
            types.stream(), anyTypes.stream().filter(any -> !anyTypes.contains("file")))
        .filter(type -> !FileTypes.isKnown(type))
        .findFirst();
  }

  /** Ends a search that backtracks without end, since no time limit covers the choice of files. */
  private static final class Bounded implements CharSequence {
    private static final int MAX_STEPS = 2_000_000;

    private final String text;
    private int steps;

    Bounded(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      steps++;
      if (steps > MAX_STEPS) {
        throw new CancellationException();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int from, int to) {
      return text.substring(from, to);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
