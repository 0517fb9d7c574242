package org.getlazy.core.internal.http;

import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Posts to one address over connections that are kept alive. The JDK's client hands each message
 * from thread to thread, which takes longer than a quick engine does. Thread-safe.
 */
final class ConnectionPool {
  /**
   * A longer one might be refused while it is still being sent, which only the JDK's client
   * notices.
   */
  private static final int LONGEST_REQUEST = 256 << 10;

  private static final long TRUSTED_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long KEPT_SECONDS = 10;

  private final URI address;
  private final Optional<String> authorization;
  private final Duration connectTimeout;
  private final boolean isPlain;

  /** The most recently used first. */
  private final Deque<Idle> idle = new ArrayDeque<>();

  private boolean sweeping;

  private record Idle(DirectConnection connection, long since) {
    long nanos() {
      return System.nanoTime() - since;
    }
  }

  ConnectionPool(URI address, Optional<String> authorization, Duration connectTimeout) {
    this.address = address;
    this.authorization = authorization;
    this.connectTimeout = connectTimeout;
    this.isPlain = "http".equals(address.getScheme()) && !goesThroughProxy(address);
  }

  static boolean goesThroughProxy(URI address) {
    ProxySelector proxies = ProxySelector.getDefault();
    return proxies != null
        && proxies.select(address).stream().anyMatch(way -> way.type() != Proxy.Type.DIRECT);
  }

  /** TLS and proxies are left to the JDK's client too. */
  boolean takes(byte[] json) {
    return isPlain && json.length <= LONGEST_REQUEST;
  }

  HttpReply post(byte[] json, int mostBytes) throws IOException, InterruptedException {
    try {
      DirectConnection connection = borrow();
      HttpReply reply = connection.post(address, authorization, json, mostBytes);
      if (connection.isOpen()) {
        keep(connection);
      }
      return reply;
    } catch (IOException e) {
      if (Thread.interrupted()) {
        InterruptedException interrupted = new InterruptedException();
        interrupted.initCause(e);
        throw interrupted;
      }
      // What broke this one has likely broken the others, and a second try must not get those.
      closeOlderThan(0);
      throw e;
    }
  }

  private DirectConnection borrow() throws IOException {
    for (Idle kept = newest(); kept != null; kept = newest()) {
      if (kept.nanos() < TRUSTED_NANOS || !kept.connection().isStale()) {
        return kept.connection();
      }
      kept.connection().close();
    }
    return new DirectConnection(address, connectTimeout);
  }

  private synchronized @Nullable Idle newest() {
    return idle.pollFirst();
  }

  private synchronized void keep(DirectConnection connection) {
    idle.addFirst(new Idle(connection, System.nanoTime()));
    sweepLater();
  }

  /** So nothing has to close this object. */
  private synchronized void sweepLater() {
    if (!sweeping && !idle.isEmpty()) {
      sweeping = true;
      CompletableFuture.delayedExecutor(KEPT_SECONDS, TimeUnit.SECONDS, Runnable::run)
          .execute(this::sweep);
    }
  }

  private synchronized void sweep() {
    closeOlderThan(TimeUnit.SECONDS.toNanos(KEPT_SECONDS) / 2);
    sweeping = false;
    sweepLater();
  }

  private synchronized void closeOlderThan(long nanos) {
    while (!idle.isEmpty() && idle.getLast().nanos() >= nanos) {
      idle.removeLast().connection().close();
    }
  }
}
