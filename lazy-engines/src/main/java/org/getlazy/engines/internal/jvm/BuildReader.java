package org.getlazy.engines.internal.jvm;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.engines.internal.maven.MavenBuild;
import org.getlazy.engines.internal.maven.MavenModule;
import org.getlazy.engines.internal.maven.MavenPlugin;

/** Knows how a build's plug-in runs one tool. A definition chooses it with {@code jvm.reader}. */
interface BuildReader {
  /** The artifact id of the Maven plug-in. */
  String plugin();

  default boolean isSetUp(MavenModule module) {
    return module.plugin(plugin()).isPresent();
  }

  /** Returns a job for each way in which the plug-in runs the tool on the module. */
  List<JvmJob> read(MavenBuild build, MavenModule module, MavenPlugin plugin);

  /** Adds what follows from a job that a Gradle build, or no build, has set up. */
  default void complete(JvmJob job) {}

  /** A job with the plug-in's class path, whose main library is the tool. */
  static JvmJob jobOf(MavenBuild build, MavenModule module, MavenPlugin plugin, String artifact) {
    JvmJob job = new JvmJob(Optional.of(module.pom()), build.folder());
    job.version = build.versionOf(artifact, plugin);
    job.realm = () -> build.realmOf(plugin).found();
    job.modules.addAll(build.modulesOf(plugin));
    build.librariesOf(plugin).stream()
        .filter(library -> !library.contains(":" + artifact + ":"))
        .forEach(job.extras::add);
    return job;
  }

  /** Where a plug-in looks for a file that the POM names, before it tries its class path. */
  static List<Path> searchPath(JvmJob job, MavenModule module) {
    return Stream.of(module.folders(), List.of(job.folder), job.modules)
        .flatMap(List::stream)
        .toList();
  }
}
