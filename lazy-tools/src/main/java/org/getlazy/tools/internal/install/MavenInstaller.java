package org.getlazy.tools.internal.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.tools.internal.install.MavenResolver.Extent;

/**
 * Fetches a tool's jars into Maven's local repository, and copies them into {@code lib}. A line of
 * the lock is {@code group:artifact:version}, perhaps with a classifier behind it, and the jar's
 * hash.
 */
final class MavenInstaller implements Installer {
  private static final String PART = "\\w[\\w.+-]*";
  private static final String LINE = "%1$s:%1$s:%1$s(?::%1$s)? sha256:[0-9a-f]{64}".formatted(PART);

  private final InstallerCalls calls;

  /** Where each jar is in the local repository. */
  private final Map<String, Path> jars = new TreeMap<>();

  MavenInstaller(InstallerCalls calls) {
    this.calls = calls;
  }

  @Override
  public LockEntry resolve(ToolPackage wanted)
      throws InstallException, IOException, InterruptedException {
    String version = wanted.version().isEmpty() ? "RELEASE" : wanted.version();
    // An extra that has no version of its own is a sibling of the tool.
    fetch(
        Stream.concat(
                Stream.of(coordinates(wanted, version)),
                wanted.extras().stream()
                    .map(extra -> extra.split(":", -1).length > 2 ? extra : extra + ":" + version))
            .toList(),
        Extent.JAR_AND_DEPENDENCIES);
    List<String> lines = new ArrayList<>();
    for (Map.Entry<String, Path> jar : jars.entrySet()) {
      lines.add(line(jar.getKey(), jar.getValue()));
    }
    String start = coordinates(wanted, "").replaceFirst("::.*", ":");
    String found =
        jars.keySet().stream()
            .filter(jar -> jar.startsWith(start))
            .map(jar -> jar.split(":", -1)[2])
            .findFirst()
            .orElse("");
    return new LockEntry(wanted.version().isEmpty() ? wanted.withVersion(found) : wanted, lines);
  }

  /** Only fills a local repository. A POM comes with its parents, and none of its plug-ins. */
  void download(ToolPackage artifact, boolean isPom, Path repository)
      throws InstallException, IOException, InterruptedException {
    new MavenResolver(calls, new MavenSettings(calls), repository)
        .fetch(
            List.of(coordinates(artifact, artifact.version())),
            isPom ? Extent.POM : Extent.JAR_AND_DEPENDENCIES);
  }

  /** A third part of the name is a classifier. */
  private static String coordinates(ToolPackage tool, String version) {
    return tool.name().replaceFirst("^[^:]+:[^:]+", "$0:" + version);
  }

  private static String line(String coordinates, Path jar) throws IOException {
    return coordinates + " sha256:" + Hashes.sha256(Files.readAllBytes(jar));
  }

  @Override
  public void install(LockEntry entry, Path folder)
      throws InstallException, IOException, InterruptedException {
    List<String> locked = entry.lines().stream().map(line -> line.split(" ", 2)[0]).toList();
    if (!entry.lines().stream().allMatch(line -> line.matches(LINE))
        || !locked.contains(coordinates(entry.tool(), entry.tool().version()))) {
      throw InstallException.damaged(entry.tool());
    }
    if (!jars.keySet().containsAll(locked)) {
      fetch(locked, Extent.JAR);
    }
    Path lib = Files.createDirectory(folder.resolve("lib"));
    for (String coordinates : locked) {
      Path jar = jars.get(coordinates);
      if (jar == null) {
        throw InstallException.damaged(entry.tool());
      }
      // Two groups may have an artifact of the same name.
      Path copy = lib.resolve(String.valueOf(jar.getFileName()));
      copy = Files.exists(copy) ? lib.resolve(coordinates.replace(':', '-') + ".jar") : copy;
      if (!entry.lines().contains(line(coordinates, Files.copy(jar, copy)))) {
        throw InstallException.wrongHash(entry.tool(), " The file is " + jar + ".");
      }
      if (coordinates.equals(coordinates(entry.tool(), entry.tool().version()))) {
        writeLauncher(copy, folder);
      }
    }
  }

  /** Lets a {@code run} engine start the jar's main class under the artifact's name. */
  private void writeLauncher(Path jar, Path folder) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      Optional<String> main =
          Optional.ofNullable(file.getManifest())
              .map(manifest -> manifest.getMainAttributes().getValue("Main-Class"))
              .filter(name -> name.matches("\\w[\\w.]*"));
      if (main.isPresent()) {
        Path script =
            Files.createDirectory(folder.resolve("bin")).resolve(calls.tool().shortName());
        Files.writeString(
            script,
            """
      #!/bin/sh
      exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -cp "${0%%/*}/../lib/*" %s "$@"
      """
                .formatted(main.get()));
        Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwxr-xr-x"));
      }
    }
  }

  private void fetch(List<String> artifacts, Extent extent)
      throws InstallException, IOException, InterruptedException {
    MavenSettings settings = new MavenSettings(calls);
    jars.putAll(
        new MavenResolver(calls, settings, settings.localRepository()).fetch(artifacts, extent));
  }
}
