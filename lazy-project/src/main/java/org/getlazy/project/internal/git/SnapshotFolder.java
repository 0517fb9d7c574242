package org.getlazy.project.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.getlazy.core.internal.cache.CacheFolder;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.project.ProjectException;

/**
 * The folder in lazy's cache that keeps a snapshot between runs. One check holds it at a time.
 *
 * <p>A manifest lists each file's version along with its size, dates and inode. A file that does
 * not match is written again, and whatever is not planned is deleted. So neither a killed run nor a
 * tool that writes in the snapshot can change the next run's answer.
 */
final class SnapshotFolder implements AutoCloseable {
  private static final String FORMAT = "v1";
  private static final String TREE = "tree";
  private static final String SCRATCH = "scratch-";
  private static final String MANIFEST = "manifest";

  private final CacheFolder held;
  private final Path scratch;
  private String instance = "";
  private int scratchPaths;

  private SnapshotFolder(CacheFolder held) {
    this.held = held;
    // A git that outlived a killed run may still write to that run's folder.
    this.scratch = held.path().resolve(SCRATCH + randomName());
  }

  /** Takes the folder for one side of a repository. While it is busy, a further one is used. */
  static SnapshotFolder take(GitRepository repository, String side) throws IOException {
    Path all = Folders.cache(repository.environment()).resolve("snapshots");
    String name = FORMAT + "-" + Hashes.sha256(repository.top().toString()).substring(0, 12);
    Optional<CacheFolder> held = Optional.empty();
    for (int number = 1; held.isEmpty(); number++) {
      held = CacheFolder.tryExclusive(all.resolve(name + "-" + side + number));
    }
    return new SnapshotFolder(held.get());
  }

  private static String randomName() {
    return Long.toHexString(ThreadLocalRandom.current().nextLong());
  }

  /** The folder that stands for the root of the file system. */
  Path tree() {
    return held.path().resolve(TREE);
  }

  /** Differs from its earlier value if the tree was deleted and made again. */
  String instance() {
    return instance;
  }

  /** Returns an unused path, for a file or folder that is needed only until the update ends. */
  Path newScratchPath() throws IOException {
    Files.createDirectories(scratch);
    scratchPaths++;
    return scratch.resolve(String.valueOf(scratchPaths));
  }

  /** Makes the tree as planned, and leaves alone what is right already. */
  void update(SnapshotPlan plan, UnaryOperator<Path> place) throws IOException, ProjectException {
    Path manifest = held.path().resolve(MANIFEST);
    List<String> before =
        Files.isRegularFile(manifest) && Files.isDirectory(tree())
            ? Git.split(new String(Files.readAllBytes(manifest), UTF_8))
            : List.of();
    instance = before.isEmpty() ? randomName() : before.get(0);
    Map<Path, SnapshotEntry> missing = new LinkedHashMap<>();
    plan.entries().forEach((path, entry) -> missing.put(place.apply(path), entry));
    List<String> after = new ArrayList<>(List.of(instance));
    Set<String> known = new HashSet<>(before);
    if (Files.exists(tree(), LinkOption.NOFOLLOW_LINKS)) {
      prune(tree(), missing, known, after);
    }
    if (!missing.isEmpty() || after.size() != before.size()) {
      // The cache folder may lie in a project, whose checks must not take this for its own files.
      Files.writeString(Files.createDirectories(held.path()).resolve(".gitignore"), "*\n");
      write(missing, after);
      Path draft = Files.write(newScratchPath(), Git.join(after).getBytes(UTF_8));
      Files.move(draft, manifest, StandardCopyOption.ATOMIC_MOVE);
    }
    deleteScratch();
  }

  /** Deletes what is unplanned or out of date. The rest moves from missing to kept. */
  private static void prune(
      Path path, Map<Path, SnapshotEntry> missing, Set<String> known, List<String> kept)
      throws IOException {
    SnapshotEntry entry = missing.get(path);
    if (entry != null && entry.isFolder() && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      missing.remove(path);
      for (Path child : Listings.of(path)) {
        prune(child, missing, known, kept);
      }
      return;
    }
    String line = entry == null ? "" : manifestLine(path, entry);
    if (known.contains(line)) {
      missing.remove(path);
      kept.add(line);
      return;
    }
    Folders.delete(path);
    if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileSystemException(path.toString(), null, path + " cannot be deleted");
    }
  }

  private void write(Map<Path, SnapshotEntry> missing, List<String> written)
      throws IOException, ProjectException {
    missing.values().forEach(entry -> entry.announce().run());
    FileTime time = held.nextFileTime();
    for (Map.Entry<Path, SnapshotEntry> next : missing.entrySet()) {
      Path path = next.getKey();
      try {
        next.getValue().writer().write(path);
      } catch (FileAlreadyExistsException twin) {
        // The file system ignores case, and the first of two such names stays.
        if (Files.isSymbolicLink(path)) {
          throw twin;
        }
        continue;
      }
      if (!next.getValue().isFolder()) {
        if (!Files.isSymbolicLink(path)) {
          Files.setLastModifiedTime(path, time);
        }
        written.add(manifestLine(path, next.getValue()));
      }
    }
  }

  private static String manifestLine(Path path, SnapshotEntry entry) throws IOException {
    Map<String, Object> found =
        Files.readAttributes(
            path, "unix:ino,size,lastModifiedTime,ctime", LinkOption.NOFOLLOW_LINKS);
    StringBuilder line = new StringBuilder(entry.version()).append(' ').append(path.hashCode());
    for (Object value : new TreeMap<>(found).values()) {
      line.append(' ')
          .append(value instanceof FileTime time ? time.to(TimeUnit.NANOSECONDS) : value);
    }
    return line.toString();
  }

  /** Deletes the scratch folder, and those of killed runs. */
  private void deleteScratch() {
    Listings.of(held.path()).stream()
        .filter(path -> Listings.name(path).startsWith(SCRATCH))
        .forEach(Folders::delete);
  }

  @Override
  public void close() {
    deleteScratch();
    held.close();
  }
}
