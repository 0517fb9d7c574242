package org.getlazy.cli.internal.daemon;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.getlazy.cli.internal.client.DaemonRequest;
import org.getlazy.cli.internal.client.Frames;
import org.getlazy.core.internal.DaemonThreads;
import org.jspecify.annotations.Nullable;

/** Runs one command with a client's streams, and cancels it when the client leaves. */
final class ClientSession {
  private static final long HEARTBEAT_MILLIS = 1000;
  private static final int INCOMPLETE = 2;

  private final Frames frames;
  private final BlockingQueue<byte[]> input = new LinkedBlockingQueue<>();

  ClientSession(Frames frames) {
    this.frames = frames;
  }

  void run(DaemonRequest request, CommandRunner commands) throws IOException, InterruptedException {
    AtomicInteger code = new AtomicInteger(INCOMPLETE);
    Thread worker =
        DaemonThreads.start(
            "lazy-command",
            () ->
                code.set(
                    commands.run(
                        request, new Input(), new Output(Frames.OUT), new Output(Frames.ERR))));
    DaemonThreads.start("lazy-listen", () -> listen(worker));
    try {
      for (worker.join(HEARTBEAT_MILLIS); worker.isAlive(); worker.join(HEARTBEAT_MILLIS)) {
        frames.write(Frames.HEARTBEAT);
      }
      frames.write(Frames.EXIT, (byte) code.get());
    } finally {
      worker.interrupt();
      worker.join();
    }
  }

  private void listen(Thread worker) {
    try {
      while (true) {
        input.add(frames.read().bytes());
      }
    } catch (IOException left) {
      worker.interrupt();
    }
  }

  private final class Output extends OutputStream {
    private final byte type;

    Output(byte type) {
      this.type = type;
    }

    @Override
    public void write(int one) throws IOException {
      frames.write(type, (byte) one);
    }

    /**
     * An engine's thread may log while it is interrupted, which would close this client's channel.
     */
    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      boolean interrupted = Thread.interrupted();
      try {
        frames.write(type, Arrays.copyOfRange(bytes, offset, offset + length));
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }

  /** Asks only when it is read, so that a check in a shell loop leaves the loop's input alone. */
  private final class Input extends InputStream {
    private @Nullable InputStream received;

    private InputStream received() throws IOException {
      if (received == null) {
        frames.write(Frames.INPUT);
        try {
          received = new ByteArrayInputStream(input.take());
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new IOException("the client has left", e);
        }
      }
      return received;
    }

    @Override
    public int read() throws IOException {
      return received().read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      return received().read(bytes, offset, length);
    }
  }
}
