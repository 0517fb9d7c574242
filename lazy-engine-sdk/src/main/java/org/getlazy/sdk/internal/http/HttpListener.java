package org.getlazy.sdk.internal.http;

import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.server.HttpHandler;
import io.undertow.server.handlers.GracefulShutdownHandler;
import io.undertow.server.handlers.HttpContinueReadHandler;
import io.undertow.util.StatusCodes;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.http.HttpUrls;
import org.getlazy.core.internal.text.Words;

/** The HTTP server. It answers 503 until it is given a handler, and again while it shuts down. */
final class HttpListener {
  private static final int DEFAULT_PORT = 80;
  private static final int WORKERS = 64;
  private static final int WORKER_STOP_MILLIS = 100;

  private final GracefulShutdownHandler draining;
  private final Undertow undertow;
  private volatile HttpHandler routes =
      exchange ->
          Exchanges.send(
              exchange,
              Exchanges.error(StatusCodes.SERVICE_UNAVAILABLE, "The engine is starting."));

  private HttpListener(String address, int port) {
    draining =
        new GracefulShutdownHandler(
            new HttpContinueReadHandler(exchange -> routes.handleRequest(exchange)));
    undertow =
        Undertow.builder()
            .addHttpListener(port, address)
            .setWorkerThreads(WORKERS)
            // Exchanges has its own limit and message.
            .setServerOption(UndertowOptions.MAX_ENTITY_SIZE, -1L)
            .setServerOption(UndertowOptions.SHUTDOWN_TIMEOUT, WORKER_STOP_MILLIS)
            .setHandler(Exchanges.explainingErrors(draining))
            .build();
  }

  static HttpListener open(Map<String, String> environment) throws EngineException {
    String given = environment.getOrDefault("LAZY_ENGINE_HOST", "").strip();
    String address = given.isEmpty() ? "0.0.0.0" : given;
    int port = parsePort(environment.getOrDefault("PORT", "").strip());
    HttpListener listener = new HttpListener(address, port);
    try {
      listener.undertow.start();
    } catch (RuntimeException e) {
      throw new EngineException(
          "Cannot listen on port %d of %s: %s. Set PORT to a free port above 1023, and LAZY_ENGINE_HOST, if at all, to an address of this machine."
              .formatted(port, address, Words.rootCause(e)),
          e);
    }
    return listener;
  }

  private static int parsePort(String given) throws EngineException {
    if (given.isEmpty()) {
      return DEFAULT_PORT;
    }
    if (!given.matches("\\d{1,5}") || Integer.parseInt(given) > HttpUrls.HIGHEST_PORT) {
      throw new EngineException(
          "PORT is '%s'. Set it to a number up to 65535, or to 0 for any free port."
              .formatted(given));
    }
    return Integer.parseInt(given);
  }

  int port() {
    return ((InetSocketAddress) undertow.getListenerInfo().get(0).getAddress()).getPort();
  }

  void serve(HttpHandler routes) {
    this.routes = routes;
  }

  /** Refuses new requests, and waits for those under way. */
  void drain(Duration limit) {
    draining.shutdown();
    try {
      draining.awaitShutdown(limit.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void close() {
    undertow.stop();
  }
}
