package org.getlazy.project.internal.git;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;

/**
 * Turns paths that lead to the work tree into those of a snapshot. A snapshot repeats the whole
 * absolute path of the work tree, so a path moves by gaining a prefix.
 */
final class Relocation {
  /** These variables name the user's own folders, even where those lie in the work tree. */
  private static final Pattern STAYING =
      Pattern.compile("(?i)(?:.*_)?HOME|TMPDIR|(?:XDG|DOCKER|LAZY|GIT|SSH)_.*|.*CACHE.*");

  private final Path top;
  private final Path tree;
  private final Pattern absolutePath;
  private final List<Path> moved = new ArrayList<>();
  private final Map<Path, Path> realPaths = new HashMap<>();

  Relocation(Path top, Path tree) {
    this.top = top;
    this.tree = tree;
    moved.add(top);
    // A path may follow a compiler's flag, and the work tree's own may have any character in it.
    this.absolutePath =
        Pattern.compile(
            "(?<![\\w.~/+})-])(-[A-Za-z]+|file://)?((?:%s|/)[^\\s:\"',;=\\\\\\x00]*)"
                .formatted(Pattern.quote(top.toString())));
  }

  Path top() {
    return top;
  }

  Path tree() {
    return tree;
  }

  /** Makes paths in a folder outside the work tree move too. */
  void include(Path folder) {
    moved.add(folder);
  }

  Path place(Path real) {
    return tree.resolve(requireNonNull(real.getRoot()).relativize(real));
  }

  /** Returns the path's plain name if it leads to what the snapshot has a version of. */
  Optional<Path> moving(Path path) {
    Path plain = path.normalize();
    return moves(plain) ? Optional.of(plain) : throughLink(plain);
  }

  /** Follows only the links that lead there, since the snapshot has its own beyond that. */
  private Optional<Path> throughLink(Path path) {
    Path parent = path.getParent();
    if (parent == null) {
      return Optional.empty();
    }
    return throughLink(parent)
        .map(folder -> folder.resolve(path.getFileName()))
        .or(
            () ->
                Optional.of(realPaths.computeIfAbsent(path, FileNames::real)).filter(this::moves));
  }

  private boolean moves(Path path) {
    return moved.stream().anyMatch(path::startsWith);
  }

  /** Where a link to this absolute path is to lead from the snapshot. */
  Path target(Path path) {
    return moving(path).map(this::place).orElse(path);
  }

  /** The absolute path that a link names. */
  static Path read(Path link) throws IOException {
    return FileNames.real(requireNonNull(link.getParent()))
        .resolve(Files.readSymbolicLink(link))
        .normalize();
  }

  /** Moves the absolute paths in a text, also those that reach the work tree through a link. */
  String text(String text) {
    return text(text, any -> true);
  }

  /** Moves only the paths that pass a test. */
  String text(String text, Predicate<Path> wanted) {
    return absolutePath
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    requireNonNullElse(found.group(1), "") + pathText(found.group(2), wanted)));
  }

  private String pathText(String text, Predicate<Path> wanted) {
    try {
      Path path = Path.of(text);
      return moving(path)
          .filter(wanted)
          .map(plain -> place(plain) + (text.endsWith("/") ? "/" : ""))
          .orElse(text);
    } catch (InvalidPathException noPath) {
      return text;
    }
  }

  /** The variables for tools that run in the snapshot. */
  Map<String, String> environment(Map<String, String> given) {
    Map<String, String> variables = Git.withoutRepository(given);
    variables.replaceAll((name, value) -> STAYING.matcher(name).matches() ? value : text(value));
    String path = given.get("PATH");
    if (path != null) {
      // A program that git does not hold is still found where it is.
      variables.put(
          "PATH",
          Stream.of(path.split(":", -1))
              .flatMap(folder -> Stream.of(text(folder), folder).distinct())
              .collect(joining(":")));
    }
    return variables;
  }
}
