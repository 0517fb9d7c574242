package org.getlazy.core.internal.http;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.DefaultConnectionReuseStrategy;
import org.apache.hc.core5.http.impl.io.DefaultBHttpClientConnection;
import org.apache.hc.core5.http.impl.io.HttpRequestExecutor;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.apache.hc.core5.http.protocol.HttpCoreContext;

/** One plain HTTP connection, used from the caller's own thread. An interruption closes it. */
final class DirectConnection {
  /** Large enough for most requests to be sent in one write. */
  private static final int BUFFER_BYTES = 32 << 10;

  private static final Http1Config CONFIG =
      Http1Config.custom()
          .setBufferSize(BUFFER_BYTES)
          .setChunkSizeHint(BUFFER_BYTES)
          .setMaxLineLength(64 << 10)
          .setMaxHeaderCount(1000)
          .build();

  private final SocketChannel channel = SocketChannel.open();
  private final DefaultBHttpClientConnection http = new DefaultBHttpClientConnection(CONFIG);

  /** Connects, and throws the same exception types as the JDK's client. */
  DirectConnection(URI address, Duration timeout) throws IOException {
    InetSocketAddress remote =
        new InetSocketAddress(address.getHost(), address.getPort() < 0 ? 80 : address.getPort());
    try {
      if (remote.isUnresolved()) {
        throw new UnresolvedAddressException();
      }
      channel
          .setOption(StandardSocketOptions.TCP_NODELAY, true)
          .socket()
          .connect(remote, (int) Math.max(1, timeout.toMillis()));
      http.bind(channel.socket());
    } catch (SocketTimeoutException e) {
      throw closeAndWrap(new HttpConnectTimeoutException("no connection"), e);
    } catch (IOException | UnresolvedAddressException e) {
      throw closeAndWrap(new ConnectException(), e);
    }
  }

  private IOException closeAndWrap(IOException failure, Exception cause) {
    close();
    failure.initCause(cause);
    return failure;
  }

  /** Posts the JSON. Afterwards it closes the connection, unless that can be reused. */
  HttpReply post(URI address, Optional<String> authorization, byte[] json, int maxBytes)
      throws IOException {
    ClassicHttpRequest request = new BasicClassicHttpRequest("POST", address.getRawPath());
    request.addHeader("Content-Type", "application/json");
    request.addHeader("Content-Length", json.length);
    request.setEntity(new ByteArrayEntity(json, null));
    return send(request, address, authorization, maxBytes);
  }

  /** Gets the address before the deadline, which is a nanoTime, and closes the connection. */
  HttpReply get(URI address, Optional<String> authorization, int maxBytes, long deadline)
      throws IOException {
    ClassicHttpRequest request = new BasicClassicHttpRequest("GET", address.getRawPath());
    request.addHeader("Connection", "close");
    CompletableFuture.delayedExecutor(
            deadline - System.nanoTime(), TimeUnit.NANOSECONDS, Runnable::run)
        .execute(this::close);
    try {
      return send(request, address, authorization, maxBytes);
    } catch (IOException e) {
      throw System.nanoTime() - deadline < 0
          ? e
          : closeAndWrap(new HttpTimeoutException("no answer"), e);
    } finally {
      close();
    }
  }

  private HttpReply send(
      ClassicHttpRequest request, URI address, Optional<String> authorization, int maxBytes)
      throws IOException {
    request.addHeader("Host", address.getRawAuthority());
    authorization.ifPresent(login -> request.addHeader("Authorization", login));
    HttpCoreContext context = HttpCoreContext.create();
    boolean reusable = false;
    try {
      // Closing the response would read on to its end, however far that is.
      ClassicHttpResponse response = new HttpRequestExecutor().execute(request, http, context);
      HttpEntity entity = response.getEntity();
      byte[] body = entity == null ? new byte[0] : entity.getContent().readNBytes(maxBytes + 1);
      if (body.length > maxBytes) {
        throw new CappedBody.TooLargeException();
      }
      reusable = DefaultConnectionReuseStrategy.INSTANCE.keepAlive(request, response, context);
      return new HttpReply(address, response.getCode(), body);
    } catch (HttpException e) {
      throw new IOException(e);
    } finally {
      if (!reusable) {
        close();
      }
    }
  }

  boolean isOpen() {
    return channel.isOpen();
  }

  /** Whether the engine has closed the connection or sent unexpected data. Does not block. */
  boolean isStale() {
    try {
      channel.configureBlocking(false);
      int read = channel.read(ByteBuffer.allocate(1));
      channel.configureBlocking(true);
      return read != 0;
    } catch (IOException broken) {
      return true;
    }
  }

  void close() {
    try {
      channel.close();
    } catch (IOException ignored) {
      // Nothing more was to be sent.
    }
  }
}
