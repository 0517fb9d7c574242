package org.getlazy.engines.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.model.SourceFile;
import org.getlazy.tools.internal.discovery.TopFolders;

/**
 * The files that a project's {@code tsconfig.json} and other settings with comments extend. The
 * same tool reads them, so they may have comments too, whatever their names. Thread-safe.
 */
final class ExtendedConfigs {
  private static final Duration MAX_AGE = Duration.ofSeconds(2);

  private final Path root;

  /** Whether a file is extended, as seen from the top folders and those already asked about. */
  private final Set<Path> extended = new HashSet<>();

  private final Set<Path> visitedFolders = new HashSet<>();
  private final Map<String, Path> packages = new HashMap<>();
  private long expiresAt = System.nanoTime();
  private volatile boolean stale;

  ExtendedConfigs(Path root) {
    this.root = root;
  }

  void forget() {
    stale = true;
  }

  synchronized boolean contains(EngineRequest request) {
    Path file;
    try {
      file = TargetFile.place(request, root);
    } catch (InvalidPathException noFile) {
      return false;
    }
    Queue<Path> unread = new ArrayDeque<>();
    BiConsumer<Path, Set<String>> visitor = (folder, names) -> visit(folder, names, unread);
    boolean expired = stale || System.nanoTime() - expiresAt >= 0;
    if (expired) {
      stale = false;
      extended.clear();
      visitedFolders.clear();
      packages.clear();
      TopFolders.visit(root, visitor);
    }
    // A file that lies deeper is most likely extended from close by.
    Path folder = requireNonNull(file.getParent());
    ProjectFolder.foldersUp(folder, root)
        .filter(above -> !visitedFolders.contains(above))
        .forEach(above -> visitor.accept(above, namesIn(above)));
    while (!unread.isEmpty()) {
      basesOf(unread.remove()).filter(extended::add).forEach(unread::add);
    }
    if (expired) {
      expiresAt = System.nanoTime() + MAX_AGE.toNanos();
    }
    return extended.contains(FileNames.realPrefix(file));
  }

  private static Set<String> namesIn(Path folder) {
    String[] names = folder.toFile().list();
    return names == null ? Set.of() : Set.copyOf(List.of(names));
  }

  private void visit(Path folder, Set<String> names, Queue<Path> unread) {
    visitedFolders.add(folder);
    for (String name : names) {
      if ("package.json".equals(name)) {
        JsonSyntax.stringsAt(ReferencedFiles.textOf(folder.resolve(name)), "/name")
            .forEach(packageName -> packages.put(packageName, folder));
      } else if (name.matches("[ -~]*\\.jsonc?")
          && JsonDialect.of(EngineRequest.of(SourceFile.of(name, ""))) == JsonDialect.COMMENTS) {
        unread.add(folder.resolve(name));
      }
    }
  }

  private Stream<Path> basesOf(Path config) {
    Path folder = requireNonNull(config.getParent());
    return JsonSyntax.stringsAt(
            ReferencedFiles.textOf(config), "/extends(?:/\\d+)?|/references/\\d+/path")
        .stream()
        .flatMap(name -> locate(name, folder))
        .filter(Files::isRegularFile)
        .map(FileNames::real);
  }

  /** A name is a path, or starts with a package of the workspace. It may lack its extension. */
  private Stream<Path> locate(String name, Path folder) {
    Map<Path, String> places = new HashMap<>(Map.of(folder, name));
    packages.forEach(
        (packageName, home) -> {
          if ((name + "/").startsWith(packageName + "/")) {
            String rest = "." + name.substring(packageName.length());
            String pointer = "/exports/" + rest.replace("/", "~1");
            places.put(
                home,
                JsonSyntax.stringsAt(
                        ReferencedFiles.textOf(home.resolve("package.json")),
                        Pattern.quote(pointer) + (".".equals(rest) ? "|/tsconfig|/exports" : ""))
                    .stream()
                    .findFirst()
                    .orElse(rest));
          }
        });
    return places.entrySet().stream().flatMap(place -> spellings(place.getKey(), place.getValue()));
  }

  private static Stream<Path> spellings(Path folder, String name) {
    try {
      return Stream.of(folder.resolve(name), folder.resolve(name + ".json"));
    } catch (InvalidPathException noPath) {
      return Stream.empty();
    }
  }
}
