package org.getlazy.engines.internal.pmd;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.text.Hashes;

/**
 * Where PMD looks for types: the configured entries, the project's compiled classes and the JDK.
 * lazy's own jars are never among them.
 *
 * @param stamp changes when a class or jar on the path does
 */
record ClassPath(List<Path> entries, long stamp) {
  private static final String JDK_JAR = "jrt-fs.jar";
  private static final Set<String> SKIPPED_FOLDERS = Set.of("src", "node_modules", "vendor");
  private static final int MAX_MODULE_DEPTH = 6;
  private static final int MAX_FOLDERS = 20_000;

  static ClassPath of(PmdSettings settings, PmdSetup setup) {
    Set<Path> entries = new LinkedHashSet<>();
    for (Path entry : settings.classPath()) {
      if (isWildcard(entry)) {
        children(requireNonNull(entry.getParent()))
            .filter(file -> file.toString().endsWith(".jar"))
            .forEach(entries::add);
      } else if (Files.exists(entry)) {
        entries.add(entry);
      }
    }
    setup.classes().orElseGet(() -> compiledClasses(settings.root())).stream()
        .filter(Files::exists)
        .forEach(entries::add);
    if (entries.stream().noneMatch(entry -> entry.endsWith(JDK_JAR))) {
      entries.add(Path.of(System.getProperty("java.home"), "lib", JDK_JAR));
    }
    return new ClassPath(List.copyOf(entries), entries.stream().mapToLong(ClassPath::stamp).sum());
  }

  static boolean isWildcard(Path entry) {
    return entry.endsWith("*");
  }

  /** Hashes the contents. Unlike the stamp, it is equal for the same classes in another folder. */
  String digest() {
    StringBuilder all = new StringBuilder();
    for (Path entry : entries) {
      try (Stream<Path> files = Files.walk(entry.toRealPath())) {
        files
            .filter(file -> file.equals(entry) || file.toString().matches("(?s).*\\.(?:class|jar)"))
            .sorted()
            .map(Digests::content)
            .forEach(all::append);
      } catch (IOException | UncheckedIOException beingRebuilt) {
        all.append(System.nanoTime());
      }
      // That jar only gives access to the JDK's classes, so hash the JDK's release file too.
      all.append(
          entry.endsWith(JDK_JAR) ? Digests.content(entry.resolveSibling("../release")) : ":");
    }
    return Hashes.sha256(all.toString());
  }

  /** The entries as PMD takes them. */
  String joined() {
    return entries.stream().map(Path::toString).collect(joining(File.pathSeparator));
  }

  /** The output folders of Maven, Gradle and IntelliJ, in every module. */
  private static List<Path> compiledClasses(Path root) {
    List<Path> found = new ArrayList<>();
    List<Path> level = List.of(root);
    int visited = 0;
    for (int depth = 0; depth <= MAX_MODULE_DEPTH && visited < MAX_FOLDERS; depth++) {
      List<Path> next = new ArrayList<>();
      for (Path module : level.subList(0, Math.min(level.size(), MAX_FOLDERS - visited))) {
        for (Path folder : folders(module).toList()) {
          String name = folder.getFileName().toString();
          List<Path> outputs = outputsIn(folder, name);
          found.addAll(outputs);
          if (outputs.isEmpty() && !name.startsWith(".") && !SKIPPED_FOLDERS.contains(name)) {
            next.add(folder);
          }
        }
      }
      visited += level.size();
      level = next;
    }
    return found;
  }

  private static List<Path> outputsIn(Path folder, String name) {
    Stream<Path> candidates =
        switch (name) {
          case "target" -> Stream.of(folder.resolve("classes"), folder.resolve("test-classes"));
          case "build" ->
              Stream.of("java", "kotlin", "groovy", "scala")
                  .flatMap(language -> folders(folder.resolve("classes").resolve(language)));
          case "out" ->
              Stream.of("production", "test").flatMap(kind -> folders(folder.resolve(kind)));
          default -> Stream.empty();
        };
    return candidates.filter(Files::isDirectory).toList();
  }

  private static Stream<Path> folders(Path parent) {
    return children(parent).filter(child -> Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS));
  }

  private static Stream<Path> children(Path folder) {
    try (Stream<Path> listing = Files.list(folder)) {
      return listing.sorted().toList().stream();
    } catch (IOException | UncheckedIOException holdsNothingForUs) {
      return Stream.empty();
    }
  }

  private static long stamp(Path entry) {
    try (Stream<Path> files = Files.walk(entry.toRealPath())) {
      return files
          .map(Path::toFile)
          .mapToLong(file -> (file.hashCode() * 31L + file.lastModified()) * 31 + file.length())
          .sum();
    } catch (IOException | UncheckedIOException beingRebuilt) {
      return System.nanoTime();
    }
  }
}
