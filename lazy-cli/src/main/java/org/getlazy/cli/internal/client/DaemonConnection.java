package org.getlazy.cli.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.util.concurrent.atomic.AtomicInteger;

/** One command on the daemon's socket. Closing it, or the client's death, cancels the command. */
final class DaemonConnection implements Runnable, AutoCloseable {
  /** A busy daemon sends a heartbeat every second, so this much silence means that it hangs. */
  static final int SILENT_SECONDS = 10;

  private final DaemonHome home;
  private final SocketChannel channel;
  private final Frames frames;
  private final Thread watchdog = new Thread(this, "lazy-watchdog");

  /** Counted in ticks, so that a suspended client or machine does not take the daemon for hung. */
  private final AtomicInteger silence = new AtomicInteger();

  private volatile boolean waiting = true;
  private volatile boolean hung;

  DaemonConnection(DaemonHome home) throws DaemonException {
    this.home = home;
    try {
      this.channel = SocketChannel.open(StandardProtocolFamily.UNIX);
    } catch (IOException | UnsupportedOperationException e) {
      throw new DaemonException(
          DaemonException.Kind.UNUSABLE, "This system gives lazy no socket for its daemon.", e);
    }
    this.frames = new Frames(channel);
    watchdog.setDaemon(true);
    watchdog.start();
  }

  /**
   * Returns the command's exit code.
   *
   * @throws IOException if the handler throws it
   */
  int call(String build, DaemonRequest request, ResponseHandler receiver)
      throws DaemonException, IOException, InterruptedException {
    connect();
    send(Frames.BUILD, build.getBytes(UTF_8));
    send(Frames.REQUEST, request.encode());
    while (true) {
      Frames.Frame frame = receive();
      // A pager may take its time.
      waiting = false;
      switch (frame.type()) {
        case Frames.OUT -> receiver.out(frame.bytes());
        case Frames.ERR -> receiver.err(frame.bytes());
        case Frames.INPUT -> send(Frames.INPUT, receiver.input());
        case Frames.EXIT -> {
          return Byte.toUnsignedInt(frame.bytes()[0]);
        }
        case Frames.OUTDATED ->
            throw new DaemonException(
                DaemonException.Kind.OUTDATED,
                "Another build of lazy keeps replacing the daemon.",
                null);
        default -> {
          // A heartbeat has done its job by arriving.
        }
      }
    }
  }

  private void connect() throws DaemonException, InterruptedException {
    try {
      channel.connect(UnixDomainSocketAddress.of(home.socket()));
      // The request carries the environment, which is for no other user's eyes.
      if (!frames.isWithOwnerOf(home.folder())) {
        throw new DaemonException(
            DaemonException.Kind.UNUSABLE,
            "Another user listens on the daemon's socket " + home.socket() + ". Remove it.",
            null);
      }
    } catch (IOException e) {
      throw explain(e, DaemonException.Kind.NOT_RUNNING);
    }
  }

  private void send(byte type, byte[] bytes) throws DaemonException, InterruptedException {
    try {
      waiting = true;
      frames.write(type, bytes);
    } catch (IOException e) {
      throw explain(e, DaemonException.Kind.LOST);
    }
  }

  private Frames.Frame receive() throws DaemonException, InterruptedException {
    try {
      waiting = true;
      return frames.read();
    } catch (IOException e) {
      throw explain(e, DaemonException.Kind.LOST);
    } finally {
      silence.set(0);
    }
  }

  private DaemonException explain(IOException cause, DaemonException.Kind otherwise)
      throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    return hung
        ? new DaemonException(
            DaemonException.Kind.HUNG,
            "The daemon did not answer for " + SILENT_SECONDS + " seconds.",
            cause)
        : new DaemonException(
            otherwise, "The daemon ended unexpectedly; 'lazy logs' may say why.", cause);
  }

  @Override
  public void run() {
    try {
      while (!waiting || silence.incrementAndGet() <= SILENT_SECONDS) {
        Thread.sleep(1000);
      }
      hung = true;
      close();
    } catch (InterruptedException done) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    watchdog.interrupt();
    try {
      channel.close();
    } catch (IOException ignored) {
      // Nothing more was to be sent.
    }
  }
}
