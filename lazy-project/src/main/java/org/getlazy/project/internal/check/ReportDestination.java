package org.getlazy.project.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.getlazy.project.ReportTarget;

/**
 * The caller's writer, or a file. A file is written only when the report is whole, so a run that
 * fails early or is interrupted leaves the last report as it was.
 */
sealed interface ReportDestination extends Closeable {

  static ReportDestination of(ReportTarget wanted, Path workingFolder) throws IOException {
    if (wanted instanceof ReportTarget.ToWriter given) {
      return new ToWriter(given.out());
    }
    Path target = workingFolder.resolve(((ReportTarget.ToFile) wanted).file());
    if (Files.isDirectory(target)) {
      throw new FileSystemException(target.toString(), null, "it is a folder");
    }
    Path folder = requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    if (!Files.isWritable(Files.exists(target) ? target : folder)) {
      throw new AccessDeniedException(target.toString());
    }
    Path draft = Files.createTempFile("lazy-report", null);
    return new ToFile(new OutputStreamWriter(Files.newOutputStream(draft), UTF_8), draft, target);
  }

  Writer writer();

  void commit() throws IOException;

  record ToWriter(Writer writer) implements ReportDestination {
    @Override
    public void commit() throws IOException {
      writer.flush();
    }

    @Override
    public void close() {
      // The writer is the caller's to close.
    }
  }

  record ToFile(Writer writer, Path draft, Path target) implements ReportDestination {

    /** Copies rather than moves, so the target keeps its mode, and may be a link or a device. */
    @Override
    public void commit() throws IOException {
      writer.flush();
      try (OutputStream out = Files.newOutputStream(target)) {
        Files.copy(draft, out);
      }
    }

    @Override
    public void close() throws IOException {
      try (writer) {
        Files.deleteIfExists(draft);
      }
    }
  }
}
