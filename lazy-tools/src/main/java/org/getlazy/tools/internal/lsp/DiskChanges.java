package org.getlazy.tools.internal.lsp;

import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.PathPatterns;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectWalker;

/** Tells which of a project's files have changed since it last looked. Not thread-safe. */
final class DiskChanges {
  /** The protocol's numbers for the kinds of change. */
  private static final int CREATED = 1;

  private static final int CHANGED = 2;
  private static final int DELETED = 3;

  private static final Pattern CONFIG_NAME =
      Pattern.compile("\\..*|.*\\.(?:toml|jsonc?|ya?ml|ini|cfg|mod|work|lock|config\\.\\w+)");

  private final ProjectFolder project;
  private Map<Path, String> stamps;

  record Change(Path file, int type) {
    boolean mayBeConfig() {
      return CONFIG_NAME.matcher(String.valueOf(file.getFileName())).matches();
    }

    Map<String, Object> json() {
      return Map.of("uri", ServerMessages.uriOf(file), "type", type);
    }
  }

  DiskChanges(Path root) {
    project =
        new ProjectFolder(
            root, PathPatterns.of(List.of("node_modules/", ".venv/")), StandardCharsets.UTF_8);
    stamps = look();
  }

  List<Change> next() {
    Map<Path, String> before = stamps;
    stamps = look();
    List<Change> changes = new ArrayList<>();
    stamps.forEach(
        (file, stamp) -> {
          String old = before.remove(file);
          if (!stamp.equals(old)) {
            changes.add(new Change(file, old == null ? CREATED : CHANGED));
          }
        });
    before.keySet().forEach(file -> changes.add(new Change(file, DELETED)));
    return changes;
  }

  private Map<Path, String> look() {
    Map<Path, String> found = new HashMap<>();
    try {
      ProjectWalker.list(project, List.of())
          .forEach(file -> found.put(file.location(), Digests.stamp(file.location())));
    } catch (NoSuchFileException rootIsGone) {
      found.clear();
    }
    return found;
  }
}
