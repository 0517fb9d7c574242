package org.getlazy.tools.internal.tool;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;

/** Matches the paths in a tool's output with the files that it was given. */
public final class OutputPaths {
  private static final Pattern STANDARD_INPUT =
      Pattern.compile("(?i)|-|[<(\\[]?(?:/dev/)?(?:stdin|standard input(?: code)?)[>)\\]]?");

  private final Path workingFolder;
  private final List<TargetFile> targets;
  private final Map<Path, TargetFile> byPath = new HashMap<>();
  private final Map<String, Optional<TargetFile>> resolved = new HashMap<>();

  public OutputPaths(Path workingFolder, List<TargetFile> targets) {
    this.workingFolder = workingFolder;
    this.targets = targets;
    targets.forEach(target -> byPath.put(target.file(), target));
    // A tool may resolve links on the way to a file.
    targets.forEach(target -> byPath.putIfAbsent(FileNames.real(target.file()), target));
  }

  public Optional<TargetFile> of(String reported) {
    return resolved.computeIfAbsent(reported, this::find);
  }

  /** The given files that are among the reported ones. */
  public Set<TargetFile> among(List<String> reported) {
    return reported.stream()
        .filter(path -> !path.isEmpty())
        .flatMap(path -> of(path).stream())
        .collect(Collectors.toCollection(HashSet::new));
  }

  public List<Path> resolveAll(List<String> reported) {
    return reported.stream().flatMap(path -> resolve(path).stream()).toList();
  }

  private Optional<TargetFile> find(String reported) {
    Optional<TargetFile> named =
        resolve(reported).map(file -> byPath.getOrDefault(file, byPath.get(FileNames.real(file))));
    return named.isEmpty() && targets.size() == 1 && STANDARD_INPUT.matcher(reported).matches()
        ? Optional.of(targets.get(0))
        : named;
  }

  /** Whether the path is that of a real file, such as one that a given file includes. */
  boolean isAnotherFile(String reported) {
    return resolve(reported).filter(Files::isRegularFile).isPresent();
  }

  private Optional<Path> resolve(String reported) {
    try {
      return Optional.of(workingFolder.resolve(reported).normalize());
    } catch (InvalidPathException garbled) {
      return Optional.empty();
    }
  }
}
