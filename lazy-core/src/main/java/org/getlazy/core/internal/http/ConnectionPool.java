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
  /** A server may refuse a longer request while it is sent, which only the JDK's client handles. */
  private static final int MAX_REQUEST_BYTES = 256 << 10;

  private static final long STALE_CHECK_AFTER_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long IDLE_SECONDS = 10;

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
        && proxies.select(address).stream().anyMatch(proxy -> proxy.type() != Proxy.Type.DIRECT);
  }

  /** Returns false for TLS, proxies and long requests, which need the JDK's client. */
  boolean canPost(byte[] json) {
    return isPlain && json.length <= MAX_REQUEST_BYTES;
  }

  HttpReply post(byte[] json, int maxBytes) throws IOException, InterruptedException {
    try {
      DirectConnection connection = borrow();
      HttpReply reply = connection.post(address, authorization, json, maxBytes);
      if (connection.isOpen()) {
        giveBack(connection);
      }
      return reply;
    } catch (IOException e) {
      if (Thread.interrupted()) {
        InterruptedException interrupted = new InterruptedException();
        interrupted.initCause(e);
        throw interrupted;
      }
      // The idle connections are probably broken too, so a retry must not use them.
      closeOlderThan(0);
      throw e;
    }
  }

  private DirectConnection borrow() throws IOException {
    for (Idle pooled = pollNewest(); pooled != null; pooled = pollNewest()) {
      if (pooled.nanos() < STALE_CHECK_AFTER_NANOS || !pooled.connection().isStale()) {
        return pooled.connection();
      }
      pooled.connection().close();
    }
    return new DirectConnection(address, connectTimeout);
  }

  private synchronized @Nullable Idle pollNewest() {
    return idle.pollFirst();
  }

  private synchronized void giveBack(DirectConnection connection) {
    idle.addFirst(new Idle(connection, System.nanoTime()));
    sweepLater();
  }

  /** Schedules the closing of idle connections, so that the pool itself needs no closing. */
  private synchronized void sweepLater() {
    if (!sweeping && !idle.isEmpty()) {
      sweeping = true;
      CompletableFuture.delayedExecutor(IDLE_SECONDS, TimeUnit.SECONDS, Runnable::run)
          .execute(this::sweep);
    }
  }

  private synchronized void sweep() {
    closeOlderThan(TimeUnit.SECONDS.toNanos(IDLE_SECONDS) / 2);
    sweeping = false;
    sweepLater();
  }

  private synchronized void closeOlderThan(long nanos) {
    while (!idle.isEmpty() && idle.getLast().nanos() >= nanos) {
      idle.removeLast().connection().close();
    }
  }
}
