package org.getlazy.project.internal.git;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Lists folders. */
final class Listings {
  private Listings() {}

  /** The entries of a folder, sorted. There are none if it is missing, unreadable or a file. */
  static List<Path> of(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException | UncheckedIOException none) {
      return List.of();
    }
  }

  static String name(Path path) {
    return String.valueOf(path.getFileName());
  }
}
