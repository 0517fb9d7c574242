package org.getlazy.cli.internal.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** The daemon's log. When it is full, its older half goes. Thread-safe. */
public record LogFile(Path file) {
  private static final int LIMIT = 1 << 20;

  /** The file is trimmed in place, since the daemon's standard error appends to the same file. */
  public synchronized void append(String line) {
    try (RandomAccessFile log = new RandomAccessFile(file.toFile(), "rw")) {
      if (log.length() > LIMIT) {
        byte[] recent = new byte[LIMIT / 2];
        log.seek(log.length() - recent.length);
        log.readFully(recent);
        String text = new String(recent, UTF_8);
        log.setLength(0);
        log.write(text.substring(text.indexOf('\n') + 1).getBytes(UTF_8));
      }
      log.seek(log.length());
      log.write((line + "\n").getBytes(UTF_8));
    } catch (IOException ignored) {
      // There is nowhere else to say it, and the checks still work.
    }
  }
}
