package org.getlazy.engines.internal.maven;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.DependencyManagement;
import org.apache.maven.model.Model;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.FileNames;

/** A POM and all its modules, as Maven would read them when run in its folder. Thread-safe. */
public final class MavenBuild {
  /** Reading a large build takes seconds, and each check asks about it. */
  private static final Cache<List<Object>, MavenBuild> RECENT =
      Caffeine.newBuilder().maximumSize(16).softValues().executor(Runnable::run).build();

  private final Path folder;
  private final Map<Path, String> stamps = new ConcurrentHashMap<>();
  private final List<MavenModule> modules = new ArrayList<>();
  private final Map<Path, String> unreadable = new LinkedHashMap<>();
  private final Dependencies dependencies;

  private MavenBuild(Path top, List<String> profiles) {
    this.folder = requireNonNull(top.getParent());
    MavenOptions options = MavenOptions.of(folder);
    options.files().forEach(this::watch);
    LocalRepository repository = new LocalRepository(options.repository(), this::watch);
    PomReader reader = new PomReader(options, repository);
    Set<Path> seen = new HashSet<>(Set.of(top));
    Queue<Path> queue = new ArrayDeque<>(seen);
    while (!queue.isEmpty()) {
      Path pom = queue.remove();
      watch(pom);
      try {
        MavenModule module = new MavenModule(reader.read(pom, profiles), options);
        Model model = module.model();
        modules.add(module);
        module.projectPoms().forEach(this::watch);
        repository.addModule(model.getGroupId(), model.getArtifactId(), model.getVersion(), pom);
        for (String name : model.getModules()) {
          Path path = module.folder().resolve(name.replace('\\', File.separatorChar)).normalize();
          Path child = Files.isRegularFile(path) ? path : path.resolve("pom.xml");
          // A link to a folder above would otherwise give new paths without end.
          if (seen.add(FileNames.realPrefix(child))) {
            queue.add(child);
          }
        }
      } catch (EngineException | InvalidPathException e) {
        unreadable.put(pom, String.valueOf(e.getMessage()));
        // The mistake may be in the parent.
        watch(pom.resolveSibling("../pom.xml").normalize());
      }
    }
    this.dependencies = new Dependencies(repository, reader, modules);
  }

  /**
   * Reads the build for the sake of one plug-in. If the project sets that up only in a profile, the
   * profile is turned on, as it must be for the plug-in to run.
   */
  public static MavenBuild read(Path pom, String pluginArtifactId) {
    MavenBuild plain = recent(pom, List.of());
    if (plain.modules.stream().anyMatch(module -> module.isNamedByProject(pluginArtifactId))) {
      return plain;
    }
    return plain.modules.stream()
        .flatMap(module -> module.profileWith(pluginArtifactId).stream())
        .findFirst()
        .map(profile -> recent(pom, List.of(profile)))
        .orElse(plain);
  }

  private static MavenBuild recent(Path pom, List<String> profiles) {
    return requireNonNull(
        RECENT
            .asMap()
            .compute(
                List.of(pom, profiles),
                (key, known) ->
                    known == null || known.isOutdated() ? new MavenBuild(pom, profiles) : known));
  }

  private void watch(Path file) {
    stamps.computeIfAbsent(file, Digests::stamp);
  }

  /** Whether a POM was edited, or something that was missing has been downloaded. */
  public boolean isOutdated() {
    return stamps.entrySet().stream()
        .anyMatch(file -> !Digests.stamp(file.getKey()).equals(file.getValue()));
  }

  /** Where Maven would be run. */
  public Path folder() {
    return folder;
  }

  /** The top one comes first, if it could be read. */
  public List<MavenModule> modules() {
    return List.copyOf(modules);
  }

  /** The POMs that could not be read, each with the reason. */
  public Map<Path, String> unreadable() {
    return Collections.unmodifiableMap(unreadable);
  }

  /** The module's own classes, and what its main or test sources are compiled against. */
  public synchronized Artifacts classPath(MavenModule module, boolean tests) {
    Model model = module.model();
    Artifacts others =
        dependencies.resolve(
            model.getDependencies().stream()
                .filter(
                    one ->
                        tests
                            || !("test".equals(one.getScope()) || "runtime".equals(one.getScope())))
                .toList(),
            Optional.ofNullable(model.getDependencyManagement())
                .map(DependencyManagement::getDependencies)
                .orElse(List.<Dependency>of()),
            false);
    List<Path> all = new ArrayList<>(List.of(module.outputFolder(false)));
    if (tests) {
      all.add(module.outputFolder(true));
    }
    all.addAll(others.found());
    return new Artifacts(all, others.missing());
  }

  /** What the POM adds to a plug-in's class path, such as a module with shared rules. */
  public synchronized Artifacts classPath(MavenPlugin plugin, Predicate<String> groups) {
    return dependencies.resolve(
        plugin.dependencies().stream()
            .filter(one -> groups.test(String.valueOf(one.getGroupId())))
            .toList(),
        List.of(),
        true);
  }

  /** The folders of the build's own modules that the POM adds to a plug-in's class path. */
  public synchronized List<Path> modulesOf(MavenPlugin plugin) {
    return dependencies
        .resolve(
            plugin.dependencies().stream().filter(dependencies::isModule).toList(), List.of(), true)
        .found();
  }

  /** The other dependencies that the POM gives a plug-in, as {@code group:artifact:version}. */
  public List<String> librariesOf(MavenPlugin plugin) {
    return plugin.dependencies().stream()
        .filter(one -> !dependencies.isModule(one))
        .map(one -> String.join(":", one.getGroupId(), one.getArtifactId(), one.getVersion()))
        .toList();
  }

  /** The class path that Maven gives a plug-in, without the plug-in's own jar. */
  public synchronized Artifacts realmOf(MavenPlugin plugin) {
    Dependency itself = plugin.artifact();
    Map<String, Dependency> direct = new LinkedHashMap<>();
    Stream.concat(
            plugin.dependencies().stream(),
            dependencies.declaredBy(itself, itself.getVersion()).stream()
                .filter(Dependencies::isTransitive))
        .filter(one -> !dependencies.isModule(one))
        .forEach(one -> direct.putIfAbsent(one.getManagementKey(), one));
    return dependencies.resolve(List.copyOf(direct.values()), List.of(), false);
  }

  /** The version of a library that a plug-in runs with: the POM's choice, else the plug-in's. */
  public synchronized Optional<String> versionOf(String artifactId, MavenPlugin plugin) {
    Dependency itself = plugin.artifact();
    return versionAmong(plugin.dependencies(), artifactId)
        .or(() -> versionAmong(dependencies.declaredBy(itself, itself.getVersion()), artifactId));
  }

  private static Optional<String> versionAmong(List<Dependency> all, String artifactId) {
    return all.stream()
        .filter(one -> artifactId.equals(one.getArtifactId()))
        .findFirst()
        .map(Dependency::getVersion);
  }
}
