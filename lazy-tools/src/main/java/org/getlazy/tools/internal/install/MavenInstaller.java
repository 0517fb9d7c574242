package org.getlazy.tools.internal.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.text.Hashes;

/**
 * Lets Maven fetch a tool's jars, and copies them into {@code lib}. A line of the lock is {@code
 * group:artifact:version}, perhaps with a classifier behind it, and the jar's hash.
 */
final class MavenInstaller implements Installer {
  private static final String LIST = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:list";
  private static final String ALONE =
      "<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>";
  private static final String PART = "\\w[\\w.+-]*";
  private static final String LINE = "%1$s:%1$s:%1$s(?::%1$s)? sha256:[0-9a-f]{64}".formatted(PART);
  private static final Pattern LISTED =
      Pattern.compile(
          "^\\s+(%1$s:%1$s):jar(:%1$s)?(:%1$s):(?:compile|runtime):(.+?\\.jar)(?: .*|\\e.*)?$"
              .formatted(PART),
          Pattern.MULTILINE);

  private static final Lock ONE_AT_A_TIME = new ReentrantLock();

  private final InstallerCalls calls;

  /** Where Maven has put each jar. */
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
        "");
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

  /**
   * Only fills Maven's local repository. A POM comes with its parents, and none of its plug-ins.
   */
  void download(ToolPackage artifact, boolean isPom)
      throws InstallException, IOException, InterruptedException {
    fetch(
        List.of(coordinates(artifact, artifact.version())),
        isPom ? "<type>pom</type>" + ALONE : "");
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
      fetch(locked, ALONE);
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

  private void fetch(List<String> artifacts, String exclusions)
      throws InstallException, IOException, InterruptedException {
    StringBuilder pom =
        new StringBuilder(
            "<project><modelVersion>4.0.0</modelVersion><groupId>org.getlazy</groupId>"
                + "<artifactId>tool</artifactId><version>1</version><packaging>pom</packaging><dependencies>");
    for (String artifact : artifacts) {
      String[] parts = (artifact + ":").split(":", -1);
      pom.append(
          "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version><classifier>%s</classifier>%s</dependency>"
              .formatted(parts[0], parts[1], parts[2], parts[3], exclusions));
    }
    Files.writeString(calls.scratch().resolve("pom.xml"), pom + "</dependencies></project>");
    // This folder stops Maven's search for a project's settings above.
    Files.createDirectories(calls.scratch().resolve(".mvn"));
    Path list = calls.scratch().resolve("jars.txt");
    Path maven = maven();
    // Maven 3 does not guard its local repository against a second run.
    ONE_AT_A_TIME.lockInterruptibly();
    try {
      calls.run(
          maven,
          "--batch-mode",
          "--quiet",
          "--update-snapshots",
          LIST,
          "-DincludeScope=runtime",
          "-DoutputAbsoluteArtifactFilename=true",
          "-DoutputEncoding=UTF-8",
          "-DoutputFile=" + list);
    } finally {
      ONE_AT_A_TIME.unlock();
    }
    LISTED
        .matcher(Files.readString(list))
        .results()
        .forEach(
            jar ->
                jars.put(
                    jar.group(1) + jar.group(3) + Objects.toString(jar.group(2), ""),
                    Path.of(jar.group(4))));
  }

  /** The one on the PATH, in MAVEN_HOME, or that a project's wrapper has downloaded. */
  private Path maven() throws InstallException, IOException {
    Optional<Path> found =
        calls
            .find("mvn")
            .or(
                () ->
                    Optional.ofNullable(calls.environment().get("MAVEN_HOME"))
                        .map(home -> Path.of(home, "bin/mvn"))
                        .filter(Files::isExecutable));
    Path wrappers = Path.of(calls.environment().getOrDefault("HOME", "/"), ".m2/wrapper/dists");
    if (found.isEmpty() && Files.isDirectory(wrappers)) {
      try (Stream<Path> files = Files.find(wrappers, 5, (file, any) -> file.endsWith("bin/mvn"))) {
        found = files.max(Comparator.naturalOrder());
      }
    }
    return found.isPresent()
        ? found.get()
        : calls.require("mvn", "Install Maven, or run the project's ./mvnw once.");
  }
}
