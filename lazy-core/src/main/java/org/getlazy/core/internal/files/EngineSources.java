package org.getlazy.core.internal.files;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.runtime.Settings;

/** Finds the source files of a user's own engine, so that a change to them can be noticed. */
public final class EngineSources {
  private static final int MAX_FILES = 10_000;
  private static final Set<String> GENERATED =
      Set.of("node_modules", "__pycache__", ".git", ".venv");

  private EngineSources() {}

  /** Returns the paths under the {@code watch} key, which replace those that lazy would guess. */
  public static Optional<List<Path>> watched(Settings settings) {
    List<Path> paths =
        settings.strings("watch").stream()
            .map(name -> settings.folder("watch").resolve(name).normalize())
            .toList();
    return settings.has("watch") ? Optional.of(paths) : Optional.empty();
  }

  /**
   * The files that a command names. One that lies in a folder of the project other than the root
   * brings along the files of its type there, which it may import.
   */
  public static List<Path> namedBy(List<String> arguments, Path workingFolder, Path root) {
    return arguments.stream()
        .flatMap(argument -> fileNames(argument, arguments))
        .flatMap(name -> ReferencedFiles.file(workingFolder, name).stream())
        .flatMap(file -> Stream.concat(Stream.of(file), siblingsOfSameType(file, root)))
        .distinct()
        .toList();
  }

  /** Returns the files that an argument may name. After {@code -m} it is a Python module. */
  private static Stream<String> fileNames(String argument, List<String> arguments) {
    String module = argument.replace('.', '/');
    return Collections.indexOfSubList(arguments, List.of("-m", argument)) >= 0
        ? Stream.of(argument, module + ".py", module + "/__main__.py")
        : Stream.of(argument.replaceFirst("^--?[\\w-]+=", ""));
  }

  private static Stream<Path> siblingsOfSameType(Path file, Path root) {
    Path folder = requireNonNull(file.getParent());
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot <= 0 || folder.equals(root) || !folder.startsWith(root)
        ? Stream.empty()
        : under(List.of(folder)).stream()
            .filter(other -> other.toString().endsWith(name.substring(dot)));
  }

  /** The given files, and those in the given folders, in a fixed order. */
  public static List<Path> under(List<Path> paths) {
    List<Path> files = new ArrayList<>();
    Queue<Path> queue = new ArrayDeque<>(paths);
    for (int seen = 0; seen < MAX_FILES && !queue.isEmpty(); seen++) {
      Path path = queue.remove();
      String[] names =
          paths.contains(path) || !Files.isSymbolicLink(path) ? path.toFile().list() : null;
      if (names == null) {
        files.add(path);
      } else {
        Stream.of(names)
            .sorted()
            .filter(
                name ->
                    !GENERATED.contains(name)
                        && !name.matches("(?s).*(?:\\.log|\\.sw[a-p]|~|\uFFFD.*)"))
            .forEach(name -> queue.add(path.resolve(name)));
      }
    }
    return files;
  }

  /** Returns a text that changes when one of the files, or the list itself, changes. */
  public static String stamp(List<Path> files) {
    return Hashes.sha256(files.stream().map(Digests::stamp).collect(joining("\0")));
  }
}
