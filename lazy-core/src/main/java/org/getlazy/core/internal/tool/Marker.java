package org.getlazy.core.internal.tool;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.getlazy.core.internal.files.Project;
import org.getlazy.core.internal.files.ReferencedFiles;

/**
 * A file whose presence says something about its folder.
 *
 * @param name relative to that folder
 * @param text what the file must hold, for one that several tools share
 */
public record Marker(String name, String text) {
  /** From {@code name} or {@code name#text}. */
  public static Marker parse(String written) {
    String[] parts = written.split("#", 2);
    return new Marker(parts[0], parts.length == 2 ? parts[1] : "");
  }

  public static List<Marker> parseAll(List<String> written) {
    return written.stream().map(Marker::parse).toList();
  }

  /** The first of the markers that the folder has. */
  public static Optional<Path> in(Path folder, List<Marker> markers) {
    return markers.stream()
        .filter(marker -> marker.isIn(folder))
        .findFirst()
        .map(marker -> folder.resolve(marker.name));
  }

  /** The nearest folder that has one of the markers, up to the root. */
  static Optional<Path> nearestFolder(Path start, Path root, List<Marker> markers) {
    return Project.foldersUp(start, root)
        .filter(folder -> in(folder, markers).isPresent())
        .findFirst();
  }

  boolean isIn(Path folder) {
    Path file = folder.resolve(name);
    return text.isEmpty() ? Files.exists(file) : ReferencedFiles.textOf(file).contains(text);
  }
}
