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
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.model.SourceFile;

/** Tells which of a project's files have changed since it last looked. Not thread-safe. */
final class DiskChanges {
  /** The protocol's numbers for the kinds of change. */
  private static final int CREATED = 1;

  private static final int CHANGED = 2;
  private static final int DELETED = 3;

  private static final Pattern CONFIG_NAME =
      Pattern.compile(
          "\\..*(?:rc|ignore|config|version)|\\.\\w+rc\\.\\w+|\\.clang[\\w-]+|\\.flake8|.*\\.config\\.\\w+");

  private static final Pattern DATA_NAME =
      Pattern.compile(".*\\.(?:toml|jsonc?|ya?ml|ini|cfg|mod|work|lock)");

  /** Installed packages, and the files that editors keep beside a text while it is typed. */
  private static final List<String> UNWATCHED = List.of("node_modules/", ".venv/", ".*.sw?", ".#*");

  private final ProjectFolder project;
  private Map<Path, String> stamps;

  record Change(Path file, int type) {
    /** For a server of JSON or YAML, most such files are only what it checks. */
    boolean mayBeConfig(List<String> languages) {
      SourceFile source = SourceFile.of(file.toString(), "");
      return CONFIG_NAME.matcher(source.name()).matches()
          || (DATA_NAME.matcher(source.name()).matches()
              && !FileLanguage.of(source).isAnyOf(languages));
    }

    Map<String, Object> json() {
      return Map.of("uri", ServerMessages.uriOf(file), "type", type);
    }
  }

  DiskChanges(Path root) {
    project = new ProjectFolder(root, PathPatterns.of(UNWATCHED), StandardCharsets.UTF_8);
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
