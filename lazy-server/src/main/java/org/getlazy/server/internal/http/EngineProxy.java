package org.getlazy.server.internal.http;

import io.undertow.UndertowOptions;
import io.undertow.protocols.ssl.UndertowXnioSsl;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.handlers.proxy.LoadBalancingProxyClient;
import io.undertow.server.handlers.proxy.ProxyHandler;
import io.undertow.util.Headers;
import io.undertow.util.StatusCodes;
import jakarta.inject.Inject;
import java.net.URI;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.getlazy.config.internal.model.ConfiguredEngine;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.internal.http.Endpoint;
import org.getlazy.core.internal.http.HttpEngine;
import org.jspecify.annotations.Nullable;
import org.xnio.OptionMap;
import org.xnio.Xnio;
import org.xnio.ssl.XnioSsl;

/** Passes requests, WebSockets included, on to engines that have an HTTP server. */
public final class EngineProxy {
  /** Each open WebSocket holds one. */
  private static final int CONNECTIONS_PER_THREAD = 256;

  /** A ".." segment in any spelling, which could climb out of the engine's base path. */
  private static final Pattern PARENT =
      Pattern.compile("(?i)(?:/|\\\\|%2f|%5c)(?:\\.|%2e){2}(?:$|[/\\\\;]|%2f|%5c)");

  private record Route(Endpoint endpoint, LoadBalancingProxyClient client, ProxyHandler handler) {
    void close() {
      client.removeHost(target(endpoint));
    }
  }

  private final Map<String, Route> routes = new HashMap<>();

  @Inject
  EngineProxy() {}

  void forward(
      HttpServerExchange exchange, ConfiguredEngine configured, HttpEngine engine, String rawPath)
      throws Exception {
    String id = configured.id();
    Endpoint endpoint =
        engine
            .endpoint()
            .orElseThrow(
                () ->
                    new HttpError(
                        StatusCodes.SERVICE_UNAVAILABLE,
                        "The engine '" + id + "' is not running. GET /status says why."));
    if (PARENT.matcher(rawPath).find()) {
      throw new HttpError(StatusCodes.BAD_REQUEST, "The path may not hold '..'.");
    }
    exchange.setRequestURI(rawPath, false).setResolvedPath("").setRelativePath(rawPath);
    endpoint
        .authorization()
        .ifPresent(login -> exchange.getRequestHeaders().put(Headers.AUTHORIZATION, login));
    route(id, endpoint, configured.options().timeout().orElse(EngineOptions.DEFAULT_TIMEOUT))
        .handler()
        .handleRequest(exchange);
  }

  /** An engine that restarts may come back at another address. */
  private synchronized Route route(String id, Endpoint endpoint, Duration limit)
      throws NoSuchAlgorithmException {
    Route route = routes.get(id);
    if (route == null || !route.endpoint().equals(endpoint)) {
      if (route != null) {
        route.close();
      }
      LoadBalancingProxyClient client =
          new LoadBalancingProxyClient()
              .setConnectionsPerThread(CONNECTIONS_PER_THREAD)
              .setProblemServerRetry(0);
      client.addHost(
          target(endpoint),
          null,
          tls(endpoint),
          OptionMap.create(UndertowOptions.ENDPOINT_IDENTIFICATION_ALGORITHM, "HTTPS"));
      route =
          new Route(
              endpoint,
              client,
              ProxyHandler.builder()
                  .setProxyClient(client)
                  .setRewriteHostHeader(true)
                  .setMaxRequestTime((int) Math.min(limit.toMillis(), Integer.MAX_VALUE))
                  .build());
      routes.put(id, route);
    }
    return route;
  }

  /** Undertow puts the request's path, which starts with a slash, straight after this. */
  private static URI target(Endpoint endpoint) {
    return URI.create(endpoint.base().toString().replaceFirst("/$", ""));
  }

  private static @Nullable XnioSsl tls(Endpoint endpoint) throws NoSuchAlgorithmException {
    return "https".equals(endpoint.base().getScheme())
        ? new UndertowXnioSsl(Xnio.getInstance(), OptionMap.EMPTY, SSLContext.getDefault())
        : null;
  }

  public synchronized void close() {
    routes.values().forEach(Route::close);
    routes.clear();
  }
}
