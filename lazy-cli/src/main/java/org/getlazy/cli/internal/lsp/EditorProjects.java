package org.getlazy.cli.internal.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.getlazy.project.internal.workspace.Trust;

/** The editor's workspace folders, and the project that each file belongs to. Thread-safe. */
final class EditorProjects {
  private final Path workingFolder;
  private final Optional<Path> configFile;
  private final Map<String, String> environment;
  private final Set<Path> folders = new CopyOnWriteArraySet<>();

  /**
   * Where a document is, with links on the way resolved as a terminal's working folder has them.
   */
  record Place(ProjectSource project, Path file) {
    /** The folder in which the user has yet to consent. */
    Optional<Path> untrusted() {
      return Trust.allFor(requireNonNull(file.getParent()), project.root(), project.environment())
          .stream()
          .filter(trust -> !trust.isGranted())
          .map(Trust::root)
          .findFirst();
    }

    boolean isTrusted() {
      return untrusted().isEmpty();
    }
  }

  EditorProjects(Path workingFolder, Optional<Path> configFile, Map<String, String> environment) {
    this.workingFolder = workingFolder;
    this.configFile = configFile;
    this.environment = environment;
  }

  void add(String uri) {
    pathOf(uri).map(FileNames::realPrefix).ifPresent(folders::add);
  }

  void remove(String uri) {
    pathOf(uri).map(FileNames::realPrefix).ifPresent(folders::remove);
  }

  /** Nothing for what is neither a file nor a new buffer, such as a revision from git. */
  Optional<Place> placeOf(String uri) {
    // Neovim calls a buffer with no name "file://".
    Optional<Path> named =
        uri.startsWith("untitled:") || "file://".equals(uri)
            ? Optional.of(folders.stream().findFirst().orElse(workingFolder).resolve("untitled"))
            : pathOf(uri).filter(file -> file.getParent() != null);
    return named.map(
        file -> {
          Path folder = FileNames.realPrefix(requireNonNull(file.getParent()));
          Path root =
              ProjectRoot.marked(folder)
                  .or(
                      () ->
                          folders.stream()
                              .filter(folder::startsWith)
                              .max(Comparator.comparingInt(Path::getNameCount)))
                  .orElse(folder);
          return new Place(
              new ProjectSource(root, root, configFile, environment, List.of()),
              folder.resolve(file.getFileName()));
        });
  }

  /** Parses the URI by hand, since editors leave characters unescaped that {@link URI} refuses. */
  private static Optional<Path> pathOf(String uri) {
    if (!uri.startsWith("file:")) {
      return Optional.empty();
    }
    try {
      String path =
          URLDecoder.decode(uri.replaceFirst("^file:(?://[^/]*)?", "").replace("+", "%2B"), UTF_8);
      return Optional.of(Path.of(path).normalize()).filter(Path::isAbsolute);
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }
}
