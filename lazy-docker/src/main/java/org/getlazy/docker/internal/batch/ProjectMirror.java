package org.getlazy.docker.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.PathPatterns;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectWalker;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.files.TemporaryPath;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Hashes;

/**
 * A copy of the project for a container to mount. Any user can read it from inside, whatever the
 * originals' modes, while its outer folder keeps this machine's other users out. It is kept between
 * runs, which copy only what changed. Not thread-safe.
 */
final class ProjectMirror implements AutoCloseable {
  private final Path root;
  private final TemporaryPath folder;
  private final Path sources;

  /** By path: the stamp of the original, or a hash of the text. */
  private final Map<String, String> states = new HashMap<>();

  ProjectMirror(Path root, Map<String, String> environment) throws IOException {
    Path all = Folders.cache(environment).resolve("mirrors");
    Folders.createPrivate(all);
    sweep(all);
    this.root = root;
    this.folder =
        new TemporaryPath(
            Files.createTempDirectory(all, ProcessHandle.current().pid() + "-").toRealPath());
    this.sources = folder.path().resolve("sources");
    createFolder(sources);
  }

  /**
   * Deletes the copies that killed processes left. A copy must be an hour old, since its process
   * may be alive in another container, where it cannot be seen.
   */
  private static void sweep(Path all) throws IOException {
    try (Stream<Path> earlier = Files.list(all)) {
      for (Path old : earlier.toList()) {
        long age = System.currentTimeMillis() - old.toFile().lastModified();
        String pid = String.valueOf(old.getFileName()).replaceFirst("-.*", "");
        if (age > Duration.ofHours(1).toMillis()
            && JsonValues.asNumber(pid).flatMap(id -> ProcessHandle.of(id.longValue())).isEmpty()) {
          Folders.delete(old);
        }
      }
    }
  }

  Path sources() {
    return sources;
  }

  Set<String> files() {
    return states.keySet();
  }

  boolean has(String path) {
    return states.containsKey(path);
  }

  /** False once someone has cleared the cache folder. */
  boolean exists() {
    return Files.isDirectory(sources);
  }

  /** Brings the copy up to date, with these files in place of or beside the project's. */
  void update(Map<String, TargetFile> given) throws IOException {
    Map<String, Path> originals = originals();
    for (String gone :
        states.keySet().stream()
            .filter(path -> !given.containsKey(path) && !originals.containsKey(path))
            .toList()) {
      remove(gone);
    }
    for (Map.Entry<String, TargetFile> file : given.entrySet()) {
      String state = Hashes.sha256(file.getValue().text()) + file.getValue().describeBytes();
      if (!state.equals(states.get(file.getKey()))) {
        Path original = originals.get(file.getKey());
        share(
            Files.write(vacate(file.getKey()), file.getValue().bytes()),
            original != null && Files.isExecutable(original));
        states.put(file.getKey(), state);
      }
    }
    for (Map.Entry<String, Path> original : originals.entrySet()) {
      if (!given.containsKey(original.getKey())) {
        copy(original.getKey(), original.getValue());
      }
    }
  }

  /**
   * Lists the files to copy. Those that git ignores are left out, except in the root folder, where
   * they are often generated configs.
   */
  private Map<String, Path> originals() throws IOException {
    Map<String, Path> files = new HashMap<>();
    try (Stream<Path> top = Files.list(root)) {
      top.filter(Files::isRegularFile)
          .forEach(file -> files.put(FileNames.relative(root, file), file));
    }
    ProjectWalker.list(new ProjectFolder(root, PathPatterns.of(List.of()), UTF_8), List.of())
        .stream()
        .filter(file -> file.known().isEmpty())
        .forEach(file -> files.put(file.path(), file.location()));
    files.keySet().removeAll(Set.of(".git", ProjectFolder.BASELINE_FILE));
    files
        .values()
        .removeIf(
            file ->
                !Files.isReadable(file)
                    || file.toFile().length() > (long) ProjectFile.MAX_MEGABYTES << 20);
    return files;
  }

  private void copy(String path, Path original) throws IOException {
    String state = Digests.stamp(original);
    if (!state.equals(states.get(path))) {
      try {
        share(
            Files.write(vacate(path), Files.readAllBytes(original)), Files.isExecutable(original));
        states.put(path, state);
      } catch (NoSuchFileException deletedMeanwhile) {
        states.remove(path);
      }
    }
  }

  private Path vacate(String path) throws IOException {
    Path file = sources.resolve(path);
    states.remove(path);
    createFolder(requireNonNull(file.getParent()));
    return file;
  }

  private void remove(String path) throws IOException {
    states.remove(path);
    Path file = sources.resolve(path);
    Files.deleteIfExists(file);
    Path emptied = requireNonNull(file.getParent());
    while (!emptied.equals(sources) && emptied.toFile().delete()) {
      emptied = requireNonNull(emptied.getParent());
    }
  }

  /** Writes a file outside the sources, to be mounted separately. */
  Path writeBeside(String name, String text) throws IOException {
    return share(Files.writeString(folder.path().resolve(name), text), false);
  }

  private static void createFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      createFolder(requireNonNull(folder.getParent()));
      share(Files.createDirectory(folder), true);
    }
  }

  private static Path share(Path file, boolean executable) throws IOException {
    return Files.setPosixFilePermissions(
        file, PosixFilePermissions.fromString(executable ? "rwxr-xr-x" : "rw-r--r--"));
  }

  @Override
  public void close() {
    folder.close();
  }
}
