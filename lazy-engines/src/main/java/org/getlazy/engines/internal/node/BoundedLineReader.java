package org.getlazy.engines.internal.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.getlazy.core.internal.Memory;
import org.jspecify.annotations.Nullable;

/** Reads a stream's lines, and limits their length so that one cannot fill the memory. */
final class BoundedLineReader {
  static final int MAX_MEGABYTES = Memory.megabytesUpTo(64);

  private final InputStream in;
  private final byte[] buffer = new byte[16 << 10];
  private int at;
  private int end;

  static final class TooLongException extends IOException {
    private static final long serialVersionUID = 1L;
  }

  BoundedLineReader(InputStream in) {
    this.in = in;
  }

  /**
   * Returns null at the end of the stream. An unfinished last line is dropped, since a worker ends
   * every line.
   */
  @Nullable String next() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (line.size() <= MAX_MEGABYTES << 20) {
      if (at == end) {
        at = 0;
        end = Math.max(0, in.read(buffer));
        if (end == 0) {
          return null;
        }
      }
      int from = at;
      while (at < end && buffer[at] != '\n') {
        at++;
      }
      line.write(buffer, from, at - from);
      if (at < end) {
        at++;
        return line.toString(UTF_8);
      }
    }
    throw new TooLongException();
  }
}
