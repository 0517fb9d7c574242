package org.getlazy.core.internal.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.text.DecodedText;

/**
 * Finds the files that a config may include, in any config language: every word in it that is the
 * path of a config-like file. A file too many costs only a needless run.
 */
public final class ReferencedFiles {
  private static final int MAX_FILES = 200;
  private static final Pattern WORD =
      Pattern.compile(
          "\"([^\"\\n]{1,300})\"|'([^'\\n]{1,300})'|([^\\s\"'=,:;\\[\\](){}<>]{1,300})");

  /** Source files are left out, since configs name them only to exclude them. */
  private static final Pattern SOURCE =
      Pattern.compile(".*\\.(?:py|rb|sh|sql|md|java|[jt]sx?|php|c|h|cpp|html|css)");

  /** These include nothing, and looking up each of their words takes seconds. */
  private static final Pattern LOCK_FILE = Pattern.compile(".*(?:\\.lock|-lock\\.(?:json|yaml))");

  private ReferencedFiles() {}

  /** Returns the configs and all that they name, transitively; empty if there are too many. */
  public static Optional<List<Path>> of(Collection<Path> configs, Path root) {
    Set<Path> found = new LinkedHashSet<>(configs);
    Queue<Path> unread = new ArrayDeque<>(found);
    while (!unread.isEmpty() && found.size() <= MAX_FILES) {
      Path config = unread.remove();
      WORD.matcher(textOf(config))
          .results()
          .map(word -> word.group(word.start(1) >= 0 ? 1 : word.start(2) >= 0 ? 2 : 3))
          .filter(word -> !SOURCE.matcher(word).matches())
          // PMD names one rule of a ruleset as if the file were a folder.
          .map(word -> word.replaceFirst("(?<=\\.xml)/\\w+$", ""))
          .distinct()
          .flatMap(
              word ->
                  Stream.of(requireNonNull(config.getParent()), root)
                      .distinct()
                      .flatMap(folder -> file(folder, word).stream()))
          .filter(found::add)
          .filter(file -> !LOCK_FILE.matcher(file.toString()).matches())
          .forEach(unread::add);
    }
    return unread.isEmpty() ? Optional.of(List.copyOf(found)) : Optional.empty();
  }

  /** The regular file that a word names, if any. */
  static Optional<Path> file(Path folder, String word) {
    try {
      return Optional.of(folder.resolve(word).normalize()).filter(file -> file.toFile().isFile());
    } catch (InvalidPathException noPath) {
      return Optional.empty();
    }
  }

  /** Returns the file's text, or an empty string if it is missing, unreadable or binary. */
  public static String textOf(Path file) {
    return Files.isRegularFile(file)
            && ProjectFile.read(file, DecodedText.DEFAULT_FALLBACK)
                instanceof ProjectFile.Text content
        ? content.decoded().text()
        : "";
  }
}
