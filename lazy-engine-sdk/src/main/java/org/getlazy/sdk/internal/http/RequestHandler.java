package org.getlazy.sdk.internal.http;

import static java.util.Objects.requireNonNull;

import io.undertow.server.HttpHandler;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.handlers.BlockingHandler;
import io.undertow.util.Headers;
import io.undertow.util.StatusCodes;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.protocol.EngineWire;
import org.getlazy.sdk.Route;
import org.getlazy.sdk.internal.engine.EngineCalls;
import org.getlazy.sdk.internal.launch.ExtraRoutes;

/** Answers the requests to an engine that has started. */
final class RequestHandler implements HttpHandler {

  private final Engine engine;
  private final RunningEngine running;
  private final ExtraRoutes<Route<Engine>> extra;
  private final Route.Response meta;

  RequestHandler(Engine engine, RunningEngine running, ExtraRoutes<Route<Engine>> extra) {
    this.engine = engine;
    this.running = running;
    this.extra = extra;
    this.meta = Route.Response.json(EngineWire.meta(engine.meta()));
  }

  @Override
  public void handleRequest(HttpServerExchange exchange) throws Exception {
    String path = exchange.getRequestPath();
    try {
      switch (path) {
        // These two take no worker thread, so a busy engine is not taken for a hung one.
        case "/status" -> get(exchange, Route.Response.json(Map.of("status", "ready")));
        case "/meta" -> get(exchange, meta);
        case "/file" -> {
          method(exchange, Set.of("POST"));
          onWorker(exchange, () -> analyze(Exchanges.body(exchange)));
        }
        default -> {
          Map<String, Route<Engine>> routes = extra.at(path);
          Route<Engine> route = requireNonNull(routes.get(method(exchange, routes.keySet())));
          onWorker(exchange, () -> route.handle(engine, Exchanges.request(exchange)));
        }
      }
    } catch (RefusedException e) {
      Exchanges.send(exchange, e.response());
    }
  }

  private static void get(HttpServerExchange exchange, Route.Response response)
      throws RefusedException {
    method(exchange, Set.of("GET"));
    Exchanges.send(exchange, response);
  }

  /** Returns the request's method, or refuses the request if that is not allowed. */
  private static String method(HttpServerExchange exchange, Set<String> allowed)
      throws RefusedException {
    String path = exchange.getRequestPath();
    String used = exchange.getRequestMethod().toString();
    if (allowed.isEmpty()) {
      throw new RefusedException(StatusCodes.NOT_FOUND, "This engine has no route " + path + ".");
    } else if (allowed.contains(used)) {
      return used;
    } else if ("HEAD".equals(used) && allowed.contains("GET")) {
      return "GET";
    }
    exchange.getResponseHeaders().put(Headers.ALLOW, String.join(", ", allowed));
    throw new RefusedException(
        StatusCodes.METHOD_NOT_ALLOWED,
        "%s takes %s, not %s.".formatted(path, String.join(" or ", allowed), used));
  }

  private static void onWorker(HttpServerExchange exchange, Callable<Route.Response> work)
      throws Exception {
    new BlockingHandler(
            blocking -> Exchanges.send(blocking, attempt(blocking.getRequestPath(), work)))
        .handleRequest(exchange);
  }

  private static Route.Response attempt(String path, Callable<Route.Response> work) {
    try {
      return requireNonNull(work.call(), "the route returned null");
    } catch (Throwable thrown) { // NOPMD: whatever a route throws, its client gets the reason
      return failure(path, thrown);
    }
  }

  private Route.Response analyze(byte[] body) throws RefusedException, InterruptedException {
    EngineRequest request;
    try {
      request = EngineWire.readRequest(Json.parseObject(body));
    } catch (Json.MalformedException e) {
      throw new RefusedException(
          StatusCodes.BAD_REQUEST, "The request body " + e.getMessage() + ".", e);
    }
    try {
      // A failed result has status 200 too, or lazy would not read the findings beside its error.
      return Route.Response.json(EngineWire.answer(running.analyze(request).get()));
    } catch (ExecutionException e) {
      return failure(request.file().path(), requireNonNull(e.getCause()));
    }
  }

  private static Route.Response failure(String subject, Throwable thrown) {
    if (thrown instanceof RefusedException refused) {
      return refused.response();
    }
    return Exchanges.error(
        StatusCodes.INTERNAL_SERVER_ERROR, EngineCalls.logAndDescribe(subject, thrown));
  }
}
