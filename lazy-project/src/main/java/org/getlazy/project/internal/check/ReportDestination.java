package org.getlazy.project.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.getlazy.core.internal.files.AtomicFiles;
import org.getlazy.core.internal.files.Folders;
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
    // The open streams keep the file, which on Unix has no name for a kill to leave behind.
    Path spool = Files.createTempFile(Folders.temporary(), "lazy-report", null);
    InputStream report = Files.newInputStream(spool);
    OutputStream out =
        Files.newOutputStream(spool, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
    return new ToFile(new OutputStreamWriter(out, UTF_8), report, target);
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

  /** What the writer takes is spooled to a temporary file, and read back from {@code report}. */
  record ToFile(Writer writer, InputStream report, Path target) implements ReportDestination {
    @Override
    public void commit() throws IOException {
      writer.flush();
      AtomicFiles.write(target, report);
    }

    @Override
    public void close() throws IOException {
      try (report) {
        writer.close();
      }
    }
  }
}
