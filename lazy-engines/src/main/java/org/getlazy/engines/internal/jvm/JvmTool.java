package org.getlazy.engines.internal.jvm;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.runtime.Settings;
import org.getlazy.engines.internal.maven.Downloads;
import org.getlazy.tools.internal.install.PackageChoice;
import org.getlazy.tools.internal.install.PackageSource;
import org.getlazy.tools.internal.install.ToolPackage;

/**
 * A JVM tool in one project: its definition's section {@code jvm}, and where its jars are.
 *
 * @param followsBuilds false if lazy.yaml gives the engine a command of its own
 */
record JvmTool(
    String name,
    Settings settings,
    PackageSource source,
    Path root,
    Map<String, String> environment,
    boolean followsBuilds) {
  Optional<BuildReader> reader() {
    return settings
        .string("reader")
        .map(
            kind ->
                switch (kind) {
                  case "checkstyle" -> new CheckstyleReader();
                  case "spotbugs" -> new SpotBugsReader();
                  default -> new SpotlessReader(settings.string("step").orElse(""));
                });
  }

  PackageChoice choose(JvmJob job) {
    ToolPackage tested = source.tested();
    List<String> extras = Stream.concat(tested.extras().stream(), job.extras.stream()).toList();
    return source.choose(
        job.module(),
        root,
        environment,
        job.version
            .flatMap(any -> job.buildFile)
            .map(file -> FileNames.relative(root, file))
            .orElse(""),
        new ToolPackage(
            tested.ecosystem(), tested.name(), job.version.orElse(tested.version()), extras));
  }

  /**
   * The tool's own jar comes first. What Maven has downloaded wins over what lazy has installed.
   */
  List<Path> classPath(JvmJob job) throws MissingToolException {
    if (job.prerequisite.isPresent()) {
      throw new MissingToolException(
          "%s depends on %s, which Maven has not downloaded. Run 'lazy install'."
              .formatted(name, job.prerequisite.get().replaceFirst(":pom$", "")));
    }
    PackageChoice choice = choose(job);
    ToolPackage wanted = choice.wanted();
    String own = wanted.name() + ":" + wanted.version();
    List<Path> jars =
        downloaded(job, Stream.concat(Stream.of(own), wanted.extras().stream()).toList())
            .or(() -> choice.installed().map(JvmTool::jarsIn))
            .filter(all -> jarIn(all, own).isPresent())
            .orElseThrow(
                () ->
                    new MissingToolException(
                        "%s is not installed. %s"
                            .formatted(wanted.label(), choice.howToInstall())));
    return Stream.of(jarIn(jars, own).stream().toList(), jars, job.modules)
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  private static Optional<List<Path>> downloaded(JvmJob job, List<String> libraries) {
    List<Path> realm = job.realm.get();
    // In a plug-in's class path other versions win than in the tool's own, so only those are there.
    List<Path> jars =
        new ArrayList<>(jarIn(realm, libraries.get(0)).isPresent() ? realm : List.of());
    for (String library : libraries) {
      if (jarIn(jars, library).isEmpty()) {
        Optional<List<Path>> more = Downloads.classPath(job.folder, library);
        if (more.isEmpty()) {
          return Optional.empty();
        }
        jars.addAll(more.get());
      }
    }
    return Optional.of(jars);
  }

  /** The jar of {@code group:artifact:version}. */
  static Optional<Path> jarIn(List<Path> jars, String library) {
    String name = library.substring(library.indexOf(':') + 1).replace(':', '-') + ".jar";
    return jars.stream()
        .filter(jar -> jar.endsWith(name) || jar.toString().endsWith("." + name))
        .findFirst();
  }

  static List<Path> jarsIn(Path install) {
    return SpotBugsReader.filesIn(install.resolve("lib"), ".jar");
  }

  /** The Java that the build would use too. */
  Path java() {
    return Stream.of(environment.getOrDefault("JAVA_HOME", ""), System.getProperty("java.home"))
        .filter(home -> home.startsWith("/"))
        .map(home -> Path.of(home, "bin", "java"))
        .filter(Files::isExecutable)
        .findFirst()
        .orElse(Path.of("java"));
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return name;
  }
}
