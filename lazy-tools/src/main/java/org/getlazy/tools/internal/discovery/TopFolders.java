package org.getlazy.tools.internal.discovery;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.GitIgnores;

/** Walks the top levels of a project, where tools' config files are. */
public final class TopFolders {
  private static final int MAX_DEPTH = 4;
  private static final int MAX_FOLDERS = 2_000;

  private record Level(Path folder, GitIgnores inherited, int depth) {}

  private TopFolders() {}

  /**
   * Shows each folder with the names in it, level by level. Leaves out what is hidden, ignored or
   * installed.
   */
  public static void visit(Path root, BiConsumer<Path, Set<String>> visitor) {
    Queue<Level> queue =
        new ArrayDeque<>(List.of(new Level(root, GitIgnores.above(root, root), 0)));
    for (int seen = 0; seen < MAX_FOLDERS && !queue.isEmpty(); seen++) {
      Level level = queue.remove();
      Set<String> names =
          new TreeSet<>(List.of(requireNonNullElse(level.folder().toFile().list(), new String[0])));
      visitor.accept(level.folder(), names);
      if (level.depth() == MAX_DEPTH) {
        continue;
      }
      GitIgnores ignores = level.inherited().entering(level.folder());
      for (String name : names) {
        if (!name.startsWith(".") && !"node_modules".equals(name) && name.indexOf('\uFFFD') < 0) {
          Path entry = level.folder().resolve(name);
          if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
              && !ignores.ignores(FileNames.text(entry), true)) {
            queue.add(new Level(entry, ignores, level.depth() + 1));
          }
        }
      }
    }
  }
}
