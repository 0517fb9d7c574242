package org.getlazy.engines.internal.maven;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.maven.model.Dependency;

/** The libraries that Maven has downloaded to the local repository, for any project. */
public final class Downloads {
  /** A release never changes, and reading its dependencies' POMs takes long. */
  private static final Map<List<Object>, List<Path>> COMPLETE = new ConcurrentHashMap<>();

  private Downloads() {}

  /** The local repository of a run of Maven in this folder. */
  public static Path repository(Path folder) {
    return MavenOptions.of(folder).repository();
  }

  /**
   * The jar of {@code group:artifact:version} and then those that it needs, unless one is missing.
   *
   * @param folder where Maven would be run, which decides on the repository
   */
  public static Optional<List<Path>> classPath(Path folder, String coordinates) {
    MavenOptions options = MavenOptions.of(folder);
    List<Object> key = List.of(options.repository(), coordinates);
    List<Path> known = COMPLETE.get(key);
    if (known != null && known.stream().allMatch(Files::exists)) {
      return Optional.of(known);
    }
    String[] parts = coordinates.split(":", -1);
    LocalRepository repository = new LocalRepository(options.repository(), any -> {});
    if (parts.length != 3 || repository.find(parts[0], parts[1], parts[2], ".pom").isEmpty()) {
      return Optional.empty();
    }
    Dependency library = new Dependency();
    library.setGroupId(parts[0]);
    library.setArtifactId(parts[1]);
    library.setVersion(parts[2]);
    Artifacts all =
        new Dependencies(repository, new PomReader(options, repository), List.of())
            .resolve(List.of(library), List.of(), false);
    if (!all.missing().isEmpty()) {
      return Optional.empty();
    }
    COMPLETE.put(key, all.found());
    return Optional.of(all.found());
  }
}
