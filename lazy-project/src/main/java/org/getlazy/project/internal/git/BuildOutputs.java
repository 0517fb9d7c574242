package org.getlazy.project.internal.git;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * Tells which ignored files may have been built from a change. A merge base must not get those, or
 * it would have the findings that the change causes, and they would pass for old.
 */
final class BuildOutputs implements Predicate<Path> {
  /**
   * The part of a name that {@code Api$1.class} and {@code api_pb2.pyi} share with their source.
   */
  private static final Pattern STEM = Pattern.compile("(?s)(.*?)(?:_pb2?|_grpc)*(?:[.$].*)?");

  private final Path top;

  /** The stems of the changed files, by the folder of their npm package, or else the top. */
  private final Map<Path, Set<String>> changedStems = new HashMap<>();

  private final Map<Path, Path> packages = new HashMap<>();
  private final Map<Path, String> entryPoints = new HashMap<>();

  BuildOutputs(Path top, Set<Path> changed) {
    this.top = top;
    for (Path file : changed) {
      changedStems.computeIfAbsent(packageOf(file), any -> new HashSet<>()).add(stem(file));
    }
  }

  @Override
  public boolean test(Path ignored) {
    if (changedStems.isEmpty() || Listings.name(ignored).startsWith(".")) {
      return false;
    }
    Path owner = packageOf(ignored);
    Set<String> stems = changedStems.get(owner);
    if (stems == null) {
      return false;
    }
    // A bundle has another name than its sources, but the package says where it is.
    String named = entryPoints.computeIfAbsent(owner, BuildOutputs::entryPoints);
    String path = FileNames.relative(owner, ignored);
    return named.contains("\"" + path + "/")
        || named.contains("\"" + path + "\"")
        || (stems.contains(stem(ignored)) && Files.isRegularFile(ignored));
  }

  private static String entryPoints(Path folder) {
    Map<String, @Nullable Object> manifest = NodeModules.manifestOf(folder);
    return Json.text(
            Stream.of("main", "module", "types", "typings", "exports").map(manifest::get).toList())
        .replace("\"./", "\"");
  }

  private Path packageOf(Path file) {
    return packages.computeIfAbsent(
        requireNonNull(file.getParent()),
        start ->
            ProjectFolder.foldersUp(start, top)
                .filter(folder -> Files.exists(folder.resolve(NodeModules.MANIFEST)))
                .findFirst()
                .orElse(top));
  }

  private static String stem(Path file) {
    Matcher name = STEM.matcher(Listings.name(file));
    return name.matches() ? name.group(1) : "";
  }
}
