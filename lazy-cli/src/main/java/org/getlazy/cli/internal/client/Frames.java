package org.getlazy.cli.internal.client;

import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import jdk.net.ExtendedSocketOptions;

/**
 * Messages on the daemon's socket: a type, a length and that many bytes. One thread may read while
 * others write.
 */
public final class Frames {
  /**
   * From the client, first: the {@link DaemonHome#build} that it expects. The same in every
   * version.
   */
  public static final byte BUILD = 'B';

  /**
   * From relay.pl, in place of {@link #BUILD}: the launcher's archive of classes, which stands for
   * its jar and JVM.
   */
  public static final byte RELAY = 'R';

  /** The daemon's refusal of another build, or of a relay. The same in every version. */
  public static final byte OUTDATED = 'X';

  public static final byte REQUEST = 'Q';
  public static final byte OUT = 'O';
  public static final byte ERR = 'E';

  /** Empty from the daemon, which asks; the client answers with all its input. */
  public static final byte INPUT = 'I';

  public static final byte HEARTBEAT = 'H';
  public static final byte EXIT = 'Z';

  private static final int HEADER = 1 + Integer.BYTES;
  private static final int LONGEST = 256 << 20;

  private final SocketChannel channel;

  /** One message. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on, and never compared.
  public record Frame(byte type, byte[] bytes) {}

  public Frames(SocketChannel channel) {
    this.channel = channel;
  }

  /** Whether the other end runs as the user who owns the folder, as the kernel tells it. */
  public boolean isWithOwnerOf(Path folder) throws IOException {
    return !channel.supportedOptions().contains(ExtendedSocketOptions.SO_PEERCRED)
        || channel
            .getOption(ExtendedSocketOptions.SO_PEERCRED)
            .user()
            .equals(Files.getOwner(folder));
  }

  public synchronized void write(byte type, byte... bytes) throws IOException {
    ByteBuffer frame =
        ByteBuffer.allocate(HEADER + bytes.length).put(type).putInt(bytes.length).put(bytes).flip();
    while (frame.hasRemaining()) {
      channel.write(frame);
    }
  }

  public Frame read() throws IOException {
    ByteBuffer header = fill(HEADER);
    int length = header.getInt(1);
    if (length < 0 || length > LONGEST) {
      throw new ProtocolException("not lazy's protocol");
    }
    return new Frame(header.get(0), fill(length).array());
  }

  private ByteBuffer fill(int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer) < 0) {
        throw new EOFException();
      }
    }
    return buffer;
  }
}
