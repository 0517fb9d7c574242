package org.getlazy.tools.internal.discovery;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ReferencedFiles;

/**
 * A file whose presence says something about its folder.
 *
 * @param name relative to that folder
 * @param text what the file must hold, for one that several tools share
 */
public record MarkerFile(String name, String text) {
  /** Parses {@code name} or {@code name#text}. */
  public static MarkerFile parse(String written) {
    String[] parts = written.split("#", 2);
    return new MarkerFile(parts[0], parts.length == 2 ? parts[1] : "");
  }

  public static List<MarkerFile> parseAll(List<String> written) {
    return written.stream().map(MarkerFile::parse).toList();
  }

  /** The first of the markers that the folder has. */
  public static Optional<Path> in(Path folder, List<MarkerFile> markers) {
    return markers.stream()
        .filter(marker -> marker.isIn(folder))
        .findFirst()
        .map(marker -> folder.resolve(marker.name));
  }

  /** The nearest folder that has one of the markers, up to the root. */
  public static Optional<Path> nearestFolder(Path start, Path root, List<MarkerFile> markers) {
    return ProjectFolder.foldersUp(start, root)
        .filter(folder -> in(folder, markers).isPresent())
        .findFirst();
  }

  /** The first of the markers in the nearest folder that has one. */
  public static Optional<Path> nearest(Path start, Path root, List<MarkerFile> markers) {
    return nearestFolder(start, root, markers).flatMap(folder -> in(folder, markers));
  }

  private boolean isIn(Path folder) {
    Path file = folder.resolve(name);
    return text.isEmpty() ? Files.exists(file) : ReferencedFiles.textOf(file).contains(text);
  }
}
