package org.getlazy.tools.internal.tool;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Hashes;

/**
 * Finds the files that a tool must be given beside one that includes them. It remembers them, and
 * so serves one call.
 */
public final class IncludedFiles {
  private final Tool tool;
  private final Predicate<TargetFile> isToolsFile;
  private final Map<Path, Optional<TargetFile>> files = new HashMap<>();
  private final Map<TargetFile, List<TargetFile>> direct = new HashMap<>();

  /**
   * Starts with the call's own files, whose text counts and not that on disk.
   *
   * @param isToolsFile whether a run on the whole project would have a file
   */
  public IncludedFiles(Tool tool, List<TargetFile> given, Predicate<TargetFile> isToolsFile) {
    this.tool = tool;
    this.isToolsFile = isToolsFile;
    if (inclusions().isPresent()) {
      given.forEach(
          target -> files.putIfAbsent(target.file(), Optional.of(target).filter(isToolsFile)));
    }
  }

  private Optional<Inclusions> inclusions() {
    return tool.definition()
        .inclusions()
        .filter(found -> found.together() && tool.definition().takesManyFiles());
  }

  /** All that the file may include, also through others. One too many changes nothing. */
  Set<TargetFile> of(TargetFile target) {
    Set<TargetFile> found = new LinkedHashSet<>();
    Queue<TargetFile> unread =
        new ArrayDeque<>(inclusions().isPresent() ? List.of(target) : List.of());
    while (!unread.isEmpty()) {
      direct.computeIfAbsent(unread.remove(), this::namedBy).stream()
          .filter(file -> !file.file().equals(target.file()) && found.add(file))
          .forEach(unread::add);
    }
    return found;
  }

  private List<TargetFile> namedBy(TargetFile target) {
    return inclusions()
        .orElseThrow()
        .pathsIn(target)
        .flatMap(
            path ->
                ProjectFolder.foldersUp(target.folder(), tool.root())
                    .map(folder -> folder.resolve(path).normalize()))
        .filter(file -> file.startsWith(tool.root()))
        .flatMap(file -> files.computeIfAbsent(file, this::read).stream())
        .toList();
  }

  private Optional<TargetFile> read(Path file) {
    return TargetFile.read(file).filter(isToolsFile);
  }

  /** For a cache key: changes when one of the included files does. */
  public String describe(TargetFile target) {
    return of(target).stream()
        .map(
            file ->
                FileNames.relative(tool.root(), file.file())
                    + Hashes.sha256(file.text())
                    + file.describeBytes())
        .collect(joining("\0"));
  }

  /** The run's files, and then those that they include. */
  public List<TargetFile> addedTo(List<TargetFile> run) {
    Map<Path, TargetFile> all = new LinkedHashMap<>();
    Stream.concat(run.stream(), run.stream().flatMap(target -> of(target).stream()))
        .forEach(file -> all.putIfAbsent(file.file(), file));
    return List.copyOf(all.values());
  }
}
