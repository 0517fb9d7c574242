package org.getlazy.core.internal.http;

import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Posts to one engine over connections that are kept alive. The JDK's client hands each message
 * from thread to thread, which takes longer than a quick engine does. Thread-safe.
 */
final class ConnectionPool {
  /** A server may refuse a longer request while it is sent, which only the JDK's client handles. */
  private static final int MAX_REQUEST_BYTES = 256 << 10;

  private static final long STALE_CHECK_AFTER_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long IDLE_SECONDS = 10;
  private static final long MAKE_WAY_AFTER_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final URI address;
  private final Optional<String> authorization;
  private final Duration connectTimeout;
  private final boolean isPlain;

  /** The most recently used first. */
  private final Deque<Idle> idle = new ArrayDeque<>();

  /** When each connection that still waits for its first answer began to connect. */
  private final Deque<Long> unanswered = new ArrayDeque<>();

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

  /** Returns false for TLS and proxies, which need the JDK's client. */
  boolean canGet() {
    return isPlain;
  }

  /** Returns false for TLS, proxies and long requests, which need the JDK's client. */
  boolean canPost(byte[] json) {
    return isPlain && json.length <= MAX_REQUEST_BYTES;
  }

  HttpReply post(byte[] json, int maxBytes) throws IOException, InterruptedException {
    Request request =
        connection -> {
          HttpReply reply = connection.post(address, authorization, json, maxBytes);
          if (connection.isOpen()) {
            giveBack(connection);
          }
          return reply;
        };
    try {
      DirectConnection kept = borrow();
      return kept == null ? onNewConnection(connectTimeout, request) : request.send(kept);
    } catch (IOException e) {
      throwIfInterrupted(e);
      // The idle connections are probably broken too, so a retry must not use them.
      closeOlderThan(0);
      throw e;
    }
  }

  /** Gets a path beside the address, over a connection that is not kept. */
  HttpReply get(String path, int maxBytes, Duration timeout)
      throws IOException, InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    try {
      return onNewConnection(
          Collections.min(List.of(timeout, connectTimeout)),
          connection -> connection.get(address.resolve(path), authorization, maxBytes, deadline));
    } catch (IOException e) {
      throwIfInterrupted(e);
      throw e;
    }
  }

  private static void throwIfInterrupted(IOException cause) throws InterruptedException {
    if (Thread.interrupted()) {
      InterruptedException interrupted = new InterruptedException();
      interrupted.initCause(cause);
      throw interrupted;
    }
  }

  @FunctionalInterface
  private interface Request {
    HttpReply send(DirectConnection connection) throws IOException;
  }

  private HttpReply onNewConnection(Duration timeout, Request request) throws IOException {
    long since = System.nanoTime();
    synchronized (this) {
      unanswered.add(since);
    }
    CompletableFuture.delayedExecutor(MAKE_WAY_AFTER_NANOS, TimeUnit.NANOSECONDS, Runnable::run)
        .execute(this::makeWay);
    try {
      return request.send(new DirectConnection(address, timeout));
    } finally {
      synchronized (this) {
        unanswered.remove(since);
      }
    }
  }

  /**
   * Closes the idle connections if a new one has waited long. A server with one thread turns to the
   * next connection only when the last is closed.
   */
  private synchronized void makeWay() {
    if (!unanswered.isEmpty()
        && System.nanoTime() - unanswered.getFirst() >= MAKE_WAY_AFTER_NANOS) {
      closeOlderThan(0);
    }
  }

  private @Nullable DirectConnection borrow() {
    for (Idle pooled = pollNewest(); pooled != null; pooled = pollNewest()) {
      if (pooled.nanos() < STALE_CHECK_AFTER_NANOS || !pooled.connection().isStale()) {
        return pooled.connection();
      }
      pooled.connection().close();
    }
    return null;
  }

  private synchronized @Nullable Idle pollNewest() {
    return idle.pollFirst();
  }

  private synchronized void giveBack(DirectConnection connection) {
    idle.addFirst(new Idle(connection, System.nanoTime()));
    makeWay();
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
