package org.getlazy.engines.internal.maven;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Exclusion;
import org.getlazy.core.engine.EngineException;

/** Follows dependencies through the build's modules and the local repository. Not thread-safe. */
final class Dependencies {
  private final LocalRepository repository;
  private final PomReader reader;
  private final Map<String, MavenModule> modules = new HashMap<>();
  private final Map<Path, List<Dependency>> declaredIn = new HashMap<>();

  /** A dependency, with the exclusions on the way to it. */
  private record Node(Dependency dependency, List<Exclusion> exclusions) {}

  Dependencies(LocalRepository repository, PomReader reader, List<MavenModule> modules) {
    this.repository = repository;
    this.reader = reader;
    for (MavenModule module : modules) {
      this.modules.put(module.model().getGroupId() + ":" + module.model().getArtifactId(), module);
    }
  }

  /**
   * As in Maven, the nearest version wins, unless {@code managed} has one.
   *
   * @param withResources whether a module also gives its resources, which need no build
   */
  Artifacts resolve(List<Dependency> direct, List<Dependency> managed, boolean withResources) {
    Map<String, String> versions = new HashMap<>();
    Stream.concat(managed.stream(), direct.stream())
        .forEach(one -> versions.put(one.getManagementKey(), one.getVersion()));
    List<Path> found = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    Queue<Node> queue = new ArrayDeque<>();
    direct.forEach(one -> queue.add(new Node(one, one.getExclusions())));
    while (!queue.isEmpty()) {
      Node node = queue.remove();
      Dependency one = node.dependency();
      if (!seen.add(one.getManagementKey())) {
        continue;
      }
      String name = one.getGroupId() + ":" + one.getArtifactId();
      String version =
          String.valueOf(versions.getOrDefault(one.getManagementKey(), one.getVersion()));
      MavenModule module = modules.get(name);
      boolean isTestJar = "test-jar".equals(one.getType());
      if (module != null) {
        found.addAll(withResources ? module.resourceFolders(false) : List.of());
        found.add(module.outputFolder(isTestJar));
      } else if (isTestJar || "jar".equals(one.getType()) || "bundle".equals(one.getType())) {
        jar(one, version).ifPresentOrElse(found::add, () -> missing.add(name));
      }
      for (Dependency next :
          module == null ? declaredBy(one, version) : module.model().getDependencies()) {
        if (isTransitive(next)
            && node.exclusions().stream().noneMatch(rule -> excludes(rule, next))) {
          queue.add(
              new Node(
                  next,
                  Stream.concat(node.exclusions().stream(), next.getExclusions().stream())
                      .toList()));
        }
      }
    }
    return new Artifacts(found, missing);
  }

  boolean isModule(Dependency dependency) {
    return modules.containsKey(dependency.getGroupId() + ":" + dependency.getArtifactId());
  }

  private Optional<Path> jar(Dependency dependency, String version) {
    if (dependency.getSystemPath() != null) {
      return Optional.of(Path.of(dependency.getSystemPath())).filter(Files::exists);
    }
    String classifier =
        requireNonNullElse(
            dependency.getClassifier(), "test-jar".equals(dependency.getType()) ? "tests" : "");
    return find(dependency, version, (classifier.isEmpty() ? "" : "-" + classifier) + ".jar");
  }

  private Optional<Path> find(Dependency dependency, String version, String suffix) {
    return repository.find(
        String.valueOf(dependency.getGroupId()), dependency.getArtifactId(), version, suffix);
  }

  List<Dependency> declaredBy(Dependency dependency, String version) {
    return find(dependency, version, ".pom")
        .map(pom -> declaredIn.computeIfAbsent(pom, this::read))
        .orElse(List.of());
  }

  private List<Dependency> read(Path pom) {
    try {
      return reader.read(pom, List.of()).getEffectiveModel().getDependencies();
    } catch (EngineException invalid) {
      // Maven goes on without them too.
      return List.of();
    }
  }

  static boolean isTransitive(Dependency dependency) {
    return !dependency.isOptional()
        && Set.of("compile", "runtime")
            .contains(requireNonNullElse(dependency.getScope(), "compile"));
  }

  private static boolean excludes(Exclusion rule, Dependency dependency) {
    return Stream.of("*", dependency.getGroupId())
            .anyMatch(String.valueOf(rule.getGroupId())::equals)
        && Stream.of("*", dependency.getArtifactId())
            .anyMatch(String.valueOf(rule.getArtifactId())::equals);
  }
}
