package org.getlazy.core.internal.files;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.BooleanSupplier;

/**
 * Writes a user's file so that it is whole at every moment, old or new, and differs only in its
 * content. A draft beside the file takes its place in one step. Where a draft cannot be all that
 * the file is, {@link InPlaceWrite} does the work.
 */
public final class AtomicFiles {
  /** As many as Linux follows. */
  private static final int MAX_LINKS = 40;

  private AtomicFiles() {}

  /** Writes a new file, and fails if the name is taken. */
  public static void create(Path file, byte[] bytes) throws IOException {
    Drafts.cleanUpBeside(file);
    try (TemporaryPath draft = new TemporaryPath(Drafts.nameBeside(file))) {
      fill(draft.path(), new ByteArrayInputStream(bytes), CREATE_NEW, WRITE);
      Files.move(draft.path(), file);
    }
  }

  /**
   * Writes a file that need not exist. A device, a pipe or an open descriptor just gets the bytes.
   */
  public static void write(Path file, InputStream content) throws IOException {
    Path target = followLinks(file);
    if (isDescriptor(target) || (Files.exists(target) && !Files.isRegularFile(target))) {
      // Appending respects a shell's ">>".
      try (OutputStream out = Files.newOutputStream(target, WRITE, APPEND)) {
        content.transferTo(out);
      }
    } else {
      Drafts.cleanUpBeside(target);
      store(target, content, () -> true);
    }
  }

  /**
   * Writes a file whose new content was made from its old.
   *
   * @param unchanged asked at the last moment; if it says no, nothing is written
   * @return whether the file was written
   */
  public static boolean replace(Path file, byte[] bytes, BooleanSupplier unchanged)
      throws IOException {
    return store(followLinks(file), new ByteArrayInputStream(bytes), unchanged);
  }

  private static boolean store(Path file, InputStream content, BooleanSupplier unchanged)
      throws IOException {
    boolean exists = Files.exists(file);
    if (exists) {
      FileAttributes.requireWritable(file);
    }
    try (TemporaryPath temporary = new TemporaryPath(Drafts.nameBeside(file))) {
      Path draft = temporary.path();
      if (exists && !FileAttributes.createReplacement(file, draft)) {
        Files.deleteIfExists(draft);
        return InPlaceWrite.write(file, content.readAllBytes(), unchanged);
      }
      fill(draft, content, WRITE, exists ? TRUNCATE_EXISTING : CREATE_NEW);
      if (exists) {
        // A write clears the set-user-ID and set-group-ID bits.
        FileAttributes.copyMode(file, draft);
      }
      if (!unchanged.getAsBoolean()) {
        return false;
      }
      try {
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        return true;
      } catch (FileSystemException e) {
        if (!exists) {
          throw e;
        }
        // A file that is mounted by itself, as into a container, cannot be replaced.
        return InPlaceWrite.write(file, Files.readAllBytes(draft), unchanged);
      }
    }
  }

  private static void fill(Path draft, InputStream content, OpenOption... options)
      throws IOException {
    try (FileChannel out = FileChannel.open(draft, options)) {
      content.transferTo(Channels.newOutputStream(out));
      out.force(false);
    }
  }

  /** Unlike {@link Path#toRealPath}, this also follows a link to a file that is yet to be made. */
  private static Path followLinks(Path file) throws IOException {
    Path path = file.toAbsolutePath();
    for (int links = 0; links < MAX_LINKS; links++) {
      path = requireNonNull(path.getParent()).toRealPath().resolve(path.getFileName());
      if (isDescriptor(path) || !Files.isSymbolicLink(path)) {
        return path;
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    throw new FileSystemException(file.toString(), null, "its links form a loop");
  }

  /**
   * {@code /dev/stdout} leads to one of these. The file behind it is the shell's, and must stay.
   */
  private static boolean isDescriptor(Path path) {
    return path.startsWith("/proc") || path.startsWith("/dev/fd");
  }
}
