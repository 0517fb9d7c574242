package org.getlazy.core.internal.files;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.getlazy.core.internal.text.Hashes;

/** Tells whether files have changed. */
public final class Digests {
  private static final int MAX_CACHED = 1_000;

  /** Smaller files are quicker to read than to look up. */
  private static final int LARGE_FILE_BYTES = 64 * 1024;

  /** A newer file could change again without getting a new timestamp. */
  private static final Duration MIN_AGE = Duration.ofSeconds(2);

  /** The digests of large files, keyed by {@link #stamp}. */
  private static final Map<String, String> LARGE_FILE_DIGESTS = new ConcurrentHashMap<>();

  private Digests() {}

  /** Returns a machine-specific text that changes when the file does, without reading the file. */
  public static String stamp(Path file) {
    try {
      // The change time also shows an edit whose date was put back.
      return file
          + new TreeMap<>(Files.readAttributes(file, "unix:size,lastModifiedTime,ctime,ino"))
              .toString();
    } catch (UnsupportedOperationException notUnix) {
      return file + " " + file.toFile().length() + " " + file.toFile().lastModified();
    } catch (IOException absent) {
      return file + " absent";
    }
  }

  /** Returns a digest of the file's content, or an empty string if it cannot be read. */
  public static String content(Path file) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    File ioFile = file.toFile();
    if (ioFile.length() < LARGE_FILE_BYTES
        || System.currentTimeMillis() - ioFile.lastModified() < MIN_AGE.toMillis()) {
      return read(file);
    }
    if (LARGE_FILE_DIGESTS.size() > MAX_CACHED) {
      LARGE_FILE_DIGESTS.clear();
    }
    return LARGE_FILE_DIGESTS.computeIfAbsent(stamp(file), stamp -> read(file));
  }

  /** Uses two CRCs, since a secure hash of a 100 MB program takes longer than running it. */
  private static String read(Path file) {
    CRC32 first = new CRC32();
    CRC32C second = new CRC32C();
    byte[] buffer = new byte[16_384];
    long size = 0;
    try (InputStream in = Files.newInputStream(file)) {
      for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
        first.update(buffer, 0, length);
        second.update(buffer, 0, length);
        size += length;
      }
    } catch (IOException unreadable) {
      return "";
    }
    return size + "-" + Long.toHexString(first.getValue() << 32 | second.getValue());
  }

  /** Hashes the files' names and contents. Outside the root, only the simple name counts. */
  public static String contents(Collection<Path> files, Path root) {
    return Hashes.sha256(
        files.stream()
            .map(
                file ->
                    (file.startsWith(root) ? root.relativize(file) : file.getFileName())
                        + "\0"
                        + content(file))
            .collect(joining("\0")));
  }
}
