package org.getlazy.engines.internal.jvm;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.runtime.Settings;
import org.getlazy.engines.internal.maven.FileSet;
import org.getlazy.engines.internal.maven.MavenBuild;
import org.getlazy.engines.internal.maven.MavenModule;

/** Finds a tool's jobs in a project's builds, as they are now. Not thread-safe. */
final class JvmJobs {
  private final JvmTool tool;
  private final Optional<BuildReader> reader;
  private final Map<Path, List<JvmJob>> byFolder = new HashMap<>();
  private final Map<Path, MavenBuild> builds = new HashMap<>();
  private final Map<Object, List<JvmJob>> byModule = new HashMap<>();
  private final Map<Path, Optional<List<JvmJob>>> byScript = new HashMap<>();
  private final Map<Path, GradleBuild> scripts = new HashMap<>();

  JvmJobs(JvmTool tool) {
    this.tool = tool;
    this.reader = tool.reader();
  }

  /** The jobs that may read files in this folder, the innermost module's first. */
  List<JvmJob> around(Path folder) {
    return byFolder.computeIfAbsent(folder, any -> find(folder, false));
  }

  /** Those, and the jobs of the modules below the folder. */
  List<JvmJob> below(Path folder) {
    return find(folder, true);
  }

  private List<JvmJob> find(Path folder, boolean withModulesBelow) {
    Optional<List<JvmJob>> jobs = Optional.empty();
    if (tool.followsBuilds()) {
      jobs = fromMaven(folder, withModulesBelow).or(() -> fromGradle(folder, withModulesBelow));
    }
    return jobs.orElseGet(
        () ->
            byModule.computeIfAbsent(
                tool.root(), any -> List.of(completed(new JvmJob(Optional.empty(), tool.root())))));
  }

  private JvmJob completed(JvmJob job) {
    reader.ifPresent(known -> known.complete(job));
    return job;
  }

  /** Asks the outermost build around the folder that has a plug-in for the tool. */
  private Optional<List<JvmJob>> fromMaven(Path folder, boolean withModulesBelow) {
    List<Path> poms =
        new ArrayList<>(
            ProjectFolder.foldersUp(folder, tool.root())
                .map(above -> above.resolve("pom.xml"))
                .filter(Files::isRegularFile)
                .toList());
    Collections.reverse(poms);
    String plugin = reader.map(BuildReader::plugin).orElse("");
    Set<Path> seen = new HashSet<>();
    for (Path pom : poms) {
      if (seen.contains(pom)) {
        continue;
      }
      MavenBuild build = builds.computeIfAbsent(pom, any -> MavenBuild.read(pom, plugin));
      build.modules().forEach(module -> seen.add(module.pom()));
      Predicate<Path> near =
          other -> folder.startsWith(other) || (withModulesBelow && other.startsWith(folder));
      List<JvmJob> jobs = new ArrayList<>();
      build
          .unreadable()
          .forEach(
              (file, reason) -> {
                if (near.test(requireNonNull(file.getParent()))) {
                  jobs.add(
                      blocked(
                          new JvmJob(Optional.of(file), build.folder()),
                          "%s cannot be read: %s. Correct it"
                              .formatted(FileNames.relative(tool.root(), file), reason)));
                }
              });
      build.modules().stream()
          .filter(module -> near.test(module.folder()) || near.test(module.sourceFolder(false)))
          .sorted(
              Comparator.comparing(
                  module ->
                      folder.startsWith(module.folder()) ? -module.folder().getNameCount() : 0))
          .forEach(
              module -> jobs.addAll(byModule.computeIfAbsent(module, any -> read(build, module))));
      if (!jobs.isEmpty()
          || build.modules().stream()
              .anyMatch(module -> reader.filter(known -> known.isSetUp(module)).isPresent())) {
        return Optional.of(jobs);
      }
    }
    return Optional.empty();
  }

  private List<JvmJob> read(MavenBuild build, MavenModule module) {
    JvmJob whole = new JvmJob(Optional.of(module.pom()), build.folder());
    if (module.missingParent().isPresent() && reader.isPresent()) {
      whole.prerequisite = module.missingParent().map(parent -> parent + ":pom");
      return List.of(withAllSources(whole));
    }
    for (String other : tool.settings().strings("unread_plugins")) {
      if (module.plugin(other).isPresent()) {
        return List.of(
            blocked(
                whole,
                "lazy does not read the settings of %s. Run it with Maven".formatted(other)));
      }
    }
    return reader
        .flatMap(
            known -> module.plugin(known.plugin()).map(plugin -> known.read(build, module, plugin)))
        .orElse(List.of());
  }

  private Optional<List<JvmJob>> fromGradle(Path folder, boolean withModulesBelow) {
    List<Path> around = GradleBuild.scriptsAround(folder, tool.root());
    List<Optional<List<JvmJob>>> found = new ArrayList<>();
    for (Path script : around) {
      Optional<List<JvmJob>> jobs = fromScript(script);
      // Only Spotless's patterns reach into other modules.
      if (found.isEmpty() || spotlessIn(script).isPresent()) {
        found.add(jobs);
      }
    }
    if (withModulesBelow && !around.isEmpty()) {
      GradleBuild.scriptsBelow(folder).forEach(script -> found.add(fromScript(script)));
    }
    Optional<List<JvmJob>> all =
        found.stream()
            .flatMap(Optional::stream)
            .reduce((first, second) -> Stream.concat(first.stream(), second.stream()).toList());
    if (withModulesBelow && all.filter(List::isEmpty).isPresent()) {
      // Such as where a compiled plug-in of the build's own applies it.
      return Optional.of(
          List.of(
              blocked(
                  buildOf(around.get(0)).emptyJob(),
                  "lazy cannot tell which files the build gives it. Run it with Gradle")));
    }
    return all;
  }

  private GradleBuild buildOf(Path script) {
    return scripts.computeIfAbsent(script, any -> new GradleBuild(script, tool.root()));
  }

  /** The reader, if the script has Spotless run this engine's step. */
  private Optional<SpotlessReader> spotlessIn(Path script) {
    return tool.settings()
        .section("gradle")
        .string("spotless")
        .filter(buildOf(script)::mentions)
        .flatMap(any -> reader)
        .map(SpotlessReader.class::cast);
  }

  private Optional<List<JvmJob>> fromScript(Path script) {
    return byScript.computeIfAbsent(
        script,
        any ->
            spotlessIn(script)
                .map(spotless -> GradleSpotless.read(buildOf(script), spotless))
                .or(() -> fromOwnPlugin(buildOf(script))));
  }

  private Optional<List<JvmJob>> fromOwnPlugin(GradleBuild build) {
    Settings table = tool.settings().section("gradle");
    if (table.string("unread").filter(build::mentions).isPresent()) {
      return Optional.of(
          List.of(
              blocked(
                  build.emptyJob(),
                  "lazy does not read this plug-in's settings in a Gradle build. Run it with Gradle")));
    } else if (table.string("block").filter(build::mentions).isPresent()) {
      return Optional.of(List.of(completed(build.read(table))));
    }
    // The tool's own defaults must not stand in where the build gives it only other modules.
    return Stream.of("block", "unread", "spotless")
        .flatMap(key -> table.string(key).stream())
        .filter(build::buildMentions)
        .findAny()
        .map(any -> List.of());
  }

  private static JvmJob blocked(JvmJob job, String reason) {
    job.block(reason);
    return withAllSources(job);
  }

  static JvmJob withAllSources(JvmJob job) {
    job.files.add(FileSet.of(job.module(), List.of("**/*.java", "**/*.kt", "**/*.kts"), List.of()));
    return job;
  }
}
