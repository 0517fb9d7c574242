package org.getlazy.core.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import org.getlazy.core.internal.DaemonThreads;

/**
 * Overwrites a file, which keeps all its links and attributes. A write that fails is undone at
 * once. For one that is killed, a journal beside the file lets the next run undo it.
 */
final class InPlaceWrite {
  private static final byte[] HEADER = "lazy journal 1\n".getBytes(UTF_8);

  private InPlaceWrite() {}

  /** Returns false, and writes nothing, if {@code unchanged} says no at the last moment. */
  static boolean write(Path file, byte[] after, BooleanSupplier unchanged) throws IOException {
    byte[] before = Files.readAllBytes(file);
    // Not a TemporaryPath, since the journal must outlast a JVM that ends during the write.
    Path journal = Drafts.nameBeside(file);
    boolean whole = true;
    try {
      if (Files.isWritable(requireNonNull(file.getParent()))) {
        writeJournal(journal, file, before, after);
      }
      if (!unchanged.getAsBoolean()) {
        return false;
      }
      try {
        overwrite(file, after);
        return true;
      } catch (IOException e) {
        whole = false;
        if (!Arrays.equals(before, Files.readAllBytes(file))) {
          // The old content fits into the blocks that it had.
          overwrite(file, before);
        }
        whole = true;
        throw e;
      }
    } finally {
      if (whole && Files.exists(journal)) {
        Files.delete(journal);
      }
    }
  }

  static void writeJournal(Path journal, Path file, byte[] before, byte[] after)
      throws IOException {
    byte[] name = String.valueOf(file.getFileName()).getBytes(UTF_8);
    ByteBuffer content =
        ByteBuffer.allocate(
                HEADER.length + 3 * Integer.BYTES + name.length + before.length + after.length)
            .put(HEADER);
    for (byte[] part : new byte[][] {name, before, after}) {
      content.putInt(part.length).put(part);
    }
    if (FileAttributes.isUnix(journal)) {
      Files.createFile(
          journal,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    } else {
      Files.createFile(journal);
    }
    overwrite(journal, content.array());
  }

  /** If the draft is a journal and its file is half written, gives that file its old content. */
  static void undo(Path draft) throws IOException {
    try (DataInputStream journal = new DataInputStream(Files.newInputStream(draft))) {
      if (!Arrays.equals(HEADER, journal.readNBytes(HEADER.length))
          || !OwnFolder.belongsToUser(draft)) {
        return;
      }
      String name = new String(nextPart(journal), UTF_8);
      byte[] before = nextPart(journal);
      byte[] after = nextPart(journal);
      if (name.matches("[^/\\x00]+")) {
        Path file = draft.resolveSibling(name);
        if (Files.isRegularFile(file, NOFOLLOW_LINKS)
            && isHalfWritten(Files.readAllBytes(file), before, after)) {
          overwrite(file, before);
        }
      }
    } catch (EOFException ignored) {
      // lazy was killed while it wrote the journal, and so before it touched the file.
    }
  }

  private static byte[] nextPart(DataInputStream journal) throws IOException {
    int length = journal.readInt();
    byte[] part = journal.readNBytes(Math.max(0, length));
    if (part.length != length) {
      throw new EOFException();
    }
    return part;
  }

  /**
   * True for the start of the new content followed by the rest of the old, and for no later edit.
   */
  private static boolean isHalfWritten(byte[] now, byte[] before, byte[] after) {
    int written = Arrays.mismatch(now, after);
    if (written <= 0 || Arrays.equals(now, before)) {
      return false;
    }
    byte[] expected = Arrays.copyOf(before, Math.max(before.length, written));
    System.arraycopy(after, 0, expected, 0, written);
    return Arrays.equals(now, expected);
  }

  /** Writes in a thread of its own, since an interruption would close the channel halfway. */
  private static void overwrite(Path file, byte[] bytes) throws IOException {
    Runnable write =
        () -> {
          try (FileChannel out = FileChannel.open(file, WRITE)) {
            ByteBuffer rest = ByteBuffer.wrap(bytes);
            while (rest.hasRemaining()) {
              out.write(rest);
            }
            out.truncate(bytes.length).force(false);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    try {
      CompletableFuture.runAsync(write, task -> DaemonThreads.start("lazy-write", task)).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof UncheckedIOException failure) {
        throw requireNonNull(failure.getCause()); // NOPMD: the wrappers only crossed the thread
      }
      throw e;
    }
  }
}
