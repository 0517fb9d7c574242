package org.getlazy.core.internal.cache;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps {@link CacheFolder}s within a size, by deleting the least recently used. Thread-safe. */
public final class FolderEviction {
  private static final Logger LOG = LoggerFactory.getLogger(FolderEviction.class);

  /** This file has a format version, the date of the use that was measured, and the bytes. */
  private static final String SIZE = ".size";

  private static final Duration LOCK_FILE_LIFE = Duration.ofDays(1);

  /** Builds have room of their own, since one can be gigabytes and take minutes to make again. */
  private static final int BUILD_FACTOR = 20;

  private final List<Path> parents;
  private final Path answers;
  private final long bytes;
  private final AtomicLong usesSeen = new AtomicLong();

  private record Entry(Path folder, long lastUsed) {}

  /**
   * Creates an eviction for the folders in these parents.
   *
   * @param answers the folder of cached answers, which count towards the size too
   */
  public FolderEviction(List<Path> parents, Path answers, long bytes) {
    this.parents = List.copyOf(parents);
    this.answers = answers;
    this.bytes = bytes;
  }

  /** Evicts what does not fit. It does nothing unless this process has used a folder since. */
  public void run() {
    long uses = CacheFolder.uses();
    if (usesSeen.getAndSet(uses) == uses) {
      return;
    }
    evict(parents, bytes - DiskCache.estimateBytes(answers));
    evict(List.of(answers.resolveSibling("builds")), BUILD_FACTOR * bytes);
  }

  private static void evict(List<Path> parents, long bytes) {
    long room = bytes;
    for (Entry entry : newestFirst(parents)) {
      long size = sizeOf(entry);
      if (size > room && delete(entry)) {
        continue;
      }
      room -= size;
      if (size == 0 && System.currentTimeMillis() - entry.lastUsed() > LOCK_FILE_LIFE.toMillis()) {
        delete(entry);
      }
    }
  }

  private static List<Entry> newestFirst(List<Path> parents) {
    return parents.stream()
        .flatMap(parent -> Stream.of(requireNonNullElse(parent.toFile().listFiles(), new File[0])))
        .map(file -> Path.of(file.getPath().replaceFirst("\\.(?:lock|size)$", "")))
        .distinct()
        .map(folder -> new Entry(folder, lastUsed(folder)))
        .sorted(Comparator.comparingLong(Entry::lastUsed).reversed())
        .toList();
  }

  /** A folder that an earlier release left has no lock file. */
  private static long lastUsed(Path folder) {
    long locked = CacheFolder.lockFileOf(folder).toFile().lastModified();
    return locked > 0 ? locked : folder.toFile().lastModified();
  }

  private static Path sizeFileOf(Path folder) {
    return folder.resolveSibling(folder.getFileName() + SIZE);
  }

  /** Measures a folder only if it was used since it was last measured. */
  private static long sizeOf(Entry entry) {
    if (!Files.exists(entry.folder())) {
      return 0;
    }
    Path file = sizeFileOf(entry.folder());
    String start = "v1 " + entry.lastUsed() + " ";
    String known = ReferencedFiles.textOf(file);
    if (known.matches(start + "\\d{1,18}\n")) {
      return Long.parseLong(known.substring(start.length()).strip());
    }
    Measure measure = new Measure();
    try {
      Files.walkFileTree(entry.folder(), measure);
      Files.writeString(file, start + measure.total + "\n");
    } catch (IOException e) {
      LOG.debug("The size of {} is not kept", entry.folder(), e);
    }
    return measure.total;
  }

  /** Returns false if the folder is in use. */
  private static boolean delete(Entry entry) {
    try {
      Optional<CacheFolder> held = CacheFolder.tryExclusive(entry.folder());
      if (held.isPresent()) {
        try {
          Folders.delete(entry.folder());
          Files.deleteIfExists(sizeFileOf(entry.folder()));
          // A recent lock file stays, since the next dates of files must be later than its own.
          if (System.currentTimeMillis() - entry.lastUsed() > LOCK_FILE_LIFE.toMillis()) {
            Files.delete(CacheFolder.lockFileOf(entry.folder()));
          }
        } finally {
          held.get().release();
        }
      }
      return held.isPresent();
    } catch (IOException e) {
      LOG.debug("{} is not evicted", entry.folder(), e);
      return false;
    }
  }

  /** Adds up the room on disk, and follows no link. */
  private static final class Measure extends SimpleFileVisitor<Path> {
    /** File systems keep a target of up to this length in the link's own entry. */
    private static final int SHORT_LINK_BYTES = 59;

    long total;

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      return visitFile(folder, attributes);
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (!attributes.isSymbolicLink() || attributes.size() > SHORT_LINK_BYTES) {
        total += DiskCache.sizeOnDisk(attributes.size());
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException deletedMeanwhile) {
      return FileVisitResult.CONTINUE;
    }
  }
}
