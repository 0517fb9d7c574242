package org.getlazy.project.internal.fix;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import org.getlazy.core.internal.files.TemporaryPath;

/** Writes a user's file so that it is whole at every moment, old or new. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /**
   * Keeps the file's mode, owner and group, and writes through a link.
   *
   * @param unchanged asked at the last moment; if it says no, nothing is written
   * @return whether the file was written
   */
  public static boolean replace(Path file, byte[] bytes, BooleanSupplier unchanged)
      throws IOException {
    boolean exists = Files.exists(file);
    Path real = exists ? file.toRealPath() : file;
    // Beside the file, since a rename cannot leave its file system.
    Path draft =
        real.resolveSibling(
            ".lazy-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    try (TemporaryPath unused = new TemporaryPath(draft)) {
      try (FileChannel out =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        if (exists) {
          copyAttributes(real, draft);
        }
        Channels.newOutputStream(out).write(bytes);
        out.force(false);
      }
      if (!unchanged.getAsBoolean()) {
        return false;
      }
      Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
      return true;
    }
  }

  private static void copyAttributes(Path from, Path to) throws IOException {
    if (!from.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return;
    }
    if (!Files.getPosixFilePermissions(from).contains(PosixFilePermission.OWNER_WRITE)) {
      throw new FileSystemException(from.toString(), null, "it is read-only");
    }
    // The mode last, since a change of owner clears some of its bits.
    for (String attribute : List.of("unix:uid", "unix:gid", "unix:mode")) {
      Object wanted = Files.getAttribute(from, attribute);
      if (!wanted.equals(Files.getAttribute(to, attribute))) {
        Files.setAttribute(to, attribute, wanted);
      }
    }
  }
}
