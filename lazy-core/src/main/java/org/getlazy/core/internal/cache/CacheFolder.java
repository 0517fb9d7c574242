package org.getlazy.core.internal.cache;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.getlazy.core.internal.files.Folders;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A hold on a folder in lazy's cache, such as a snapshot or a tool's own cache. A folder that is
 * held is not evicted.
 *
 * <p>The hold is a lock on the file {@code NAME.lock} beside the folder, so it ends with its
 * process. The date of that file is when the folder was last used.
 */
public final class CacheFolder implements AutoCloseable {
  static final String LOCK = ".lock";

  private static final Logger LOG = LoggerFactory.getLogger(CacheFolder.class);
  private static final long RETRY_MILLIS = 20;
  private static final long SECOND_MILLIS = 1_000;

  /**
   * A process has one hold on a folder, since closing any channel drops all its locks on a file.
   */
  private static final Map<Path, CacheFolder> HELD = new HashMap<>();

  private static final AtomicLong USES = new AtomicLong();

  private final Path path;
  private final File lockFile;
  private final FileChannel channel;
  private final boolean shared;
  private int holders = 1;

  private CacheFolder(Path path, FileChannel channel, boolean shared) {
    this.path = path;
    this.lockFile = lockFileOf(path).toFile();
    this.channel = channel;
    this.shared = shared;
  }

  static Path lockFileOf(Path folder) {
    return folder.resolveSibling(folder.getFileName() + LOCK);
  }

  /** Holds the folder for the caller alone, or returns empty if anyone else holds it. */
  public static Optional<CacheFolder> tryExclusive(Path folder) throws IOException {
    return tryHold(folder, false);
  }

  /** Holds the folder along with others. It waits while the folder is being evicted. */
  public static CacheFolder shared(Path folder) throws IOException, InterruptedException {
    Optional<CacheFolder> held = tryHold(folder, true);
    while (held.isEmpty()) {
      Thread.sleep(RETRY_MILLIS);
      held = tryHold(folder, true);
    }
    return held.get();
  }

  @SuppressWarnings("PMD.CloseResource") // The hold owns the channel.
  private static Optional<CacheFolder> tryHold(Path folder, boolean shared) throws IOException {
    Path parent = requireNonNull(folder.getParent());
    Folders.createPrivate(parent);
    Path real = parent.toRealPath().resolve(folder.getFileName());
    synchronized (HELD) {
      CacheFolder held = HELD.get(real);
      if (held != null) {
        boolean joins = shared && held.shared;
        held.holders += joins ? 1 : 0;
        return joins ? Optional.of(held) : Optional.empty();
      }
      FileChannel channel = FileChannel.open(lockFileOf(real), CREATE, READ, WRITE);
      try {
        // An eviction may have removed the lock file after it was opened.
        if (channel.tryLock(0, Long.MAX_VALUE, shared) != null && Files.exists(lockFileOf(real))) {
          HELD.put(real, new CacheFolder(real, channel, shared));
        }
      } finally {
        if (!HELD.containsKey(real)) {
          channel.close();
        }
      }
      return Optional.ofNullable(HELD.get(real));
    }
  }

  /** How many times this process has finished using a folder. */
  static long uses() {
    return USES.get();
  }

  /** The folder's real path. The folder itself need not exist. */
  public Path path() {
    return path;
  }

  /**
   * Returns a date for new files, in a later second than any that this folder has given before.
   * mypy takes a file for unchanged if its size and the second of its date are.
   */
  public FileTime nextFileTime() {
    return FileTime.fromMillis(advance(SECOND_MILLIS));
  }

  private long advance(long atLeastMillis) {
    long time = Math.max(System.currentTimeMillis(), lockFile.lastModified() + atLeastMillis);
    // Files.setLastModifiedTime would open the file, and so drop the lock.
    if (!lockFile.setLastModified(time)) {
      LOG.debug("{} cannot be dated", lockFile);
    }
    return time;
  }

  /** Ends the hold, and notes that the folder was used. */
  @Override
  public void close() {
    advance(1);
    release();
    USES.incrementAndGet();
  }

  void release() {
    synchronized (HELD) {
      holders--;
      if (holders == 0) {
        HELD.remove(path);
        try {
          channel.close();
        } catch (IOException e) {
          LOG.debug("{} is not closed", lockFile, e);
        }
      }
    }
  }
}
