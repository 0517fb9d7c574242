package org.getlazy.cli.internal.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.core.internal.text.Words;
import org.getlazy.project.ProjectException;

/** Fills a missing or empty folder with files: all of them or none. */
public final class NewFolder {
  private NewFolder() {}

  public static void write(Path folder, Map<String, byte[]> files) throws ProjectException {
    Deque<Path> created = new ArrayDeque<>();
    try {
      if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS) && !isEmptyFolder(folder)) {
        throw new ProjectException(
            "'%s' already exists and is not an empty folder. Choose another name, or move it away."
                .formatted(folder.getFileName()));
      }
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Path path = folder.resolve(file.getKey());
        createFolder(requireNonNull(path.getParent()), created);
        created.push(Files.createFile(path));
        Files.write(path, file.getValue());
      }
    } catch (IOException e) {
      boolean removed = true;
      for (Path path : created) {
        removed &= path.toFile().delete();
      }
      throw new ProjectException(
          "Cannot write '%s': %s. %sRun this in a folder that you can write to."
              .formatted(
                  folder.getFileName(),
                  Words.reason(e),
                  removed ? "" : "Remove what is left of it. "),
          e);
    }
  }

  private static boolean isEmptyFolder(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return false;
    }
    try (Stream<Path> entries = Files.list(path)) {
      return entries.findAny().isEmpty();
    }
  }

  private static void createFolder(Path folder, Deque<Path> created) throws IOException {
    if (!Files.isDirectory(folder)) {
      createFolder(requireNonNull(folder.getParent()), created);
      created.push(Files.createDirectory(folder));
    }
  }
}
