package org.getlazy.cli.internal.daemon;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import org.getlazy.cli.internal.client.DaemonHome;
import org.getlazy.core.internal.files.Folders;

/** A daemon's hold on its project: the lock that makes it the only one, and its socket. */
public final class DaemonLock implements AutoCloseable {
  private static final int BACKLOG = 256;

  private final DaemonHome home;
  private final FileChannel lock;
  private final ServerSocketChannel server;
  private final String identity;

  private DaemonLock(DaemonHome home, FileChannel lock) throws IOException {
    this.home = home;
    this.lock = lock;
    Path socketFolder = requireNonNull(home.socket().getParent());
    DaemonHome.prepare(socketFolder);
    if (!Files.getOwner(socketFolder).equals(Files.getOwner(home.lock()))) {
      throw new FileSystemException(socketFolder.toString(), null, "it belongs to another user");
    }
    if (Files.exists(home.socket(), LinkOption.NOFOLLOW_LINKS)) {
      Folders.delete(home.socket());
    }
    this.server =
        ServerSocketChannel.open(StandardProtocolFamily.UNIX)
            .bind(UnixDomainSocketAddress.of(home.socket()), BACKLOG);
    this.identity = identity();
  }

  /** Returns empty if another daemon holds the lock. */
  public static Optional<DaemonLock> take(DaemonHome home) throws IOException {
    DaemonHome.prepare(home.folder());
    DaemonHome.repair(home.lock());
    FileChannel lock =
        FileChannel.open(home.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      return Optional.empty();
    }
    return Optional.of(new DaemonLock(home, lock));
  }

  SocketChannel accept() throws IOException {
    return server.accept();
  }

  /** False once the socket was removed or replaced, so that no client can come. */
  boolean isReachable() {
    return identity.equals(identity());
  }

  private String identity() {
    try {
      return String.valueOf(
          Files.readAttributes(home.socket(), BasicFileAttributes.class).fileKey());
    } catch (IOException gone) {
      return "";
    }
  }

  /** Lets the next daemon start at once, while this one finishes its work. */
  @Override
  public synchronized void close() {
    try (lock;
        server) {
      if (server.isOpen() && isReachable()) {
        Folders.delete(
            home.socket().startsWith(home.folder())
                ? home.socket()
                : requireNonNull(home.socket().getParent()));
      }
    } catch (IOException ignored) {
      // The end of the process lets go of both.
    }
  }
}
