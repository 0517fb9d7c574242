package org.getlazy.tools.internal.lsp;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.PathPatterns;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectRoot;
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

  /** What an install changes, in place of the many files that it brings. */
  private static final List<String> NODE_PACKAGES =
      List.of(
          "node_modules",
          "node_modules/.package-lock.json",
          "node_modules/.modules.yaml",
          "node_modules/.yarn-integrity",
          "node_modules/.yarn-state.yml");

  private final LspSettings settings;
  private final Map<String, String> environment;
  private final ProjectFolder project;
  private final List<String> packagesAtStart;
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

  DiskChanges(LspSettings settings, Map<String, String> environment) {
    this.settings = settings;
    this.environment = environment;
    project =
        new ProjectFolder(settings.root(), PathPatterns.of(UNWATCHED), StandardCharsets.UTF_8);
    packagesAtStart = packages();
    stamps = look();
  }

  /** Whether a Python or Node package was installed or removed since this object was made. */
  boolean hasOtherPackages() {
    return !packagesAtStart.equals(packages());
  }

  private List<String> packages() {
    Path root = settings.root();
    Stream<Path> node =
        ProjectFolder.foldersUp(settings.folder(), ProjectRoot.ofGit(root).orElse(root))
            .flatMap(level -> NODE_PACKAGES.stream().map(level::resolve));
    Stream<Path> python =
        Programs.virtualEnvironment(settings.folder(), root, environment).stream()
            .flatMap(
                found ->
                    Stream.of(
                        Objects.requireNonNullElse(
                            found.resolve("lib").toFile().listFiles(), new File[0])))
            .map(version -> version.toPath().resolve("site-packages"));
    return Stream.concat(node, python).map(Digests::stamp).sorted().toList();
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
