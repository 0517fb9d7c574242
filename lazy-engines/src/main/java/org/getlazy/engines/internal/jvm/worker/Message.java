package org.getlazy.engines.internal.jvm.worker;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What lazy and a worker send each other. A call has the standard input, the main class and its
 * arguments. An answer has the exit code, the standard output and the standard error.
 */
public final class Message {
  /** The most that a tool may print to one stream. */
  public static final int MAX_BYTES = 64 << 20;

  private static final int START = 0x4C415A59;

  private Message() {}

  public static void write(DataOutputStream out, List<byte[]> parts) throws IOException {
    out.writeInt(START);
    out.writeInt(parts.size());
    for (byte[] part : parts) {
      out.writeInt(part.length);
      out.write(part);
    }
    out.flush();
  }

  public static List<byte[]> read(DataInputStream in) throws IOException {
    if (in.readInt() != START) {
      throw new IOException("something else wrote to the JVM's standard output");
    }
    List<byte[]> parts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      byte[] part = new byte[in.readInt()];
      in.readFully(part);
      parts.add(part);
    }
    return parts;
  }
}
