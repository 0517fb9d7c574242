package org.getlazy.engines.internal.maven;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;
import org.apache.maven.model.Parent;
import org.apache.maven.model.Repository;
import org.apache.maven.model.building.FileModelSource;
import org.apache.maven.model.building.ModelSource;
import org.apache.maven.model.building.StringModelSource;
import org.apache.maven.model.resolution.ModelResolver;

/**
 * Finds artifacts among the build's own modules and those that Maven has downloaded. It downloads
 * nothing.
 */
@SuppressWarnings("deprecation") // Maven 3's resolver interface has the deprecated ModelSource.
final class LocalRepository implements ModelResolver {
  private static final String STAND_IN = "Not in the local repository";

  private final Path folder;
  private final Consumer<Path> mayChange;
  private final Map<String, Path> modules = new HashMap<>();

  /**
   * {@code mayChange} is told of each file that is missing, or that a later install may replace.
   */
  LocalRepository(Path folder, Consumer<Path> mayChange) {
    this.folder = folder;
    this.mayChange = mayChange;
  }

  void addModule(String group, String artifact, String version, Path pom) {
    modules.put(String.join(":", group, artifact, version), pom);
  }

  /** Whether this is the empty POM that stands in for a missing one. */
  static boolean isStandIn(Model pom) {
    return STAND_IN.equals(pom.getName());
  }

  /**
   * The suffix follows the version in the file's name, as {@code .pom} and {@code -tests.jar} do.
   */
  Optional<Path> find(String group, String artifact, String version, String suffix) {
    String name =
        String.join(
            "/", group.replace('.', '/'), artifact, version, artifact + "-" + version + suffix);
    if (!name.matches("\\w[\\w./+~-]*") || name.contains("..")) {
      return Optional.empty();
    }
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file) || version.endsWith("SNAPSHOT")) {
      mayChange.accept(file);
    }
    return Optional.of(file).filter(Files::isRegularFile);
  }

  /** A POM that is missing reads as an empty one, so that the rest can be read. */
  @Override
  public ModelSource resolveModel(String group, String artifact, String version) {
    Optional<Path> pom =
        Optional.ofNullable(modules.get(String.join(":", group, artifact, version)))
            .or(() -> find(group, artifact, version, ".pom"));
    if (pom.isPresent()) {
      return new FileModelSource(pom.get().toFile());
    }
    return new StringModelSource(
        "<project><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version><packaging>pom</packaging><name>%s</name></project>"
            .formatted(group, artifact, version, STAND_IN));
  }

  @Override
  public ModelSource resolveModel(Parent parent) {
    return resolveModel(parent.getGroupId(), parent.getArtifactId(), parent.getVersion());
  }

  @Override
  public ModelSource resolveModel(Dependency bom) {
    return resolveModel(bom.getGroupId(), bom.getArtifactId(), bom.getVersion());
  }

  @Override
  public void addRepository(Repository repository) {
    // Remote repositories are never asked.
  }

  @Override
  public void addRepository(Repository repository, boolean replace) {
    // Remote repositories are never asked.
  }

  @Override
  public ModelResolver newCopy() {
    return this;
  }
}
