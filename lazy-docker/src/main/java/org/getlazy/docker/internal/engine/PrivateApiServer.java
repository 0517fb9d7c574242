package org.getlazy.docker.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Words;
import org.getlazy.docker.internal.container.NetworkPlacement;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The HTTP server that engines call back. Each engine gets a secret path, which opens only what is
 * its own.
 */
final class PrivateApiServer {
  private static final Logger LOG = LoggerFactory.getLogger(PrivateApiServer.class);
  private static final int SECRET_BYTES = 24;

  private final Optional<Integer> port;
  private final SecureRandom random = new SecureRandom();
  private final Map<InetAddress, HttpServer> servers = new HashMap<>();
  private final List<Grant> grants = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /** One engine's access. */
  record Grant(String secret, URI url, Predicate<InetAddress> peers, PrivateApiRoutes routes) {
    @Override
    public String toString() {
      return "Grant[***]";
    }
  }

  PrivateApiServer(Optional<Integer> port) {
    this.port = port;
  }

  synchronized Grant grant(NetworkPlacement placement, PrivateApiRoutes routes)
      throws EngineException {
    HttpServer server = servers.get(placement.listenOn());
    if (server == null) {
      server = listen(placement.listenOn());
      servers.put(placement.listenOn(), server);
    }
    byte[] bytes = new byte[SECRET_BYTES];
    random.nextBytes(bytes);
    String secret = HexFormat.of().formatHex(bytes);
    Grant grant =
        new Grant(
            secret,
            URI.create(
                "http://%s:%d/%s/"
                    .formatted(placement.hostName(), server.getAddress().getPort(), secret)),
            placement.peers(),
            routes);
    grants.add(grant);
    return grant;
  }

  void revoke(Grant grant) {
    grants.remove(grant);
  }

  private HttpServer listen(InetAddress address) throws EngineException {
    try {
      HttpServer server = HttpServer.create();
      try {
        server.bind(new InetSocketAddress(address, port.orElse(0)), 0);
      } catch (BindException taken) {
        // The project's server may have the port. Any port will do, since lazy tells the engines.
        server.bind(new InetSocketAddress(address, 0), 0);
        LOG.warn(
            "internal_port {} is not free, so the private API uses {}.",
            port.orElse(0),
            server.getAddress().getPort());
      }
      server.createContext("/", this::handle);
      server.setExecutor(threads);
      server.start();
      return server;
    } catch (IOException e) {
      throw new EngineException(
          "lazy cannot open its private API on %s: %s."
              .formatted(address.getHostAddress(), Words.rootCause(e)),
          e);
    }
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String[] path = requireNonNullElse(exchange.getRequestURI().getPath(), "").split("/+", 3);
      Optional<Grant> grant =
          grants.stream()
              .filter(
                  known ->
                      path.length == 3
                          && MessageDigest.isEqual(
                              path[1].getBytes(UTF_8), known.secret().getBytes(UTF_8)))
              .filter(known -> known.peers().test(exchange.getRemoteAddress().getAddress()))
              .findFirst();
      PrivateApiRoutes.Answer answer =
          grant.isPresent()
              ? grant.get().routes().answer(path[2], exchange)
              : PrivateApiRoutes.Answer.error(
                  403, "Call the URL in LAZY_PRIVATE_API_URL, from the engine's container.");
      byte[] body = Json.bytes(answer.body());
      exchange.getResponseHeaders().set("Content-Type", "application/json; charset=utf-8");
      // This server sends head and body apart, which on a kept connection costs 40 ms.
      exchange.getResponseHeaders().set("Connection", "close");
      exchange.sendResponseHeaders(answer.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }

  synchronized void close() {
    servers.values().forEach(server -> server.stop(0));
    threads.shutdownNow();
  }
}
