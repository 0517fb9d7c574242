package org.getlazy.sdk.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.undertow.server.HttpHandler;
import io.undertow.server.HttpServerExchange;
import io.undertow.util.Headers;
import io.undertow.util.HttpString;
import io.undertow.util.StatusCodes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.getlazy.sdk.Route;

/** Converts between Undertow's exchanges and the SDK's requests and responses. */
final class Exchanges {
  /** Twice the limit of lazy's server, because a request includes the earlier steps' results. */
  private static final int MAX_MEGABYTES = 64;

  private static final int MAX_BYTES = MAX_MEGABYTES << 20;

  private Exchanges() {}

  /** Blocks, so it needs a worker thread. */
  static byte[] body(HttpServerExchange exchange) throws RefusedException {
    try {
      InputStream in = exchange.getInputStream();
      byte[] body = in.readNBytes(MAX_BYTES + 1);
      if (body.length <= MAX_BYTES) {
        return body;
      }
      // Read the rest, or the client would see a broken pipe instead of the error message.
      long left = 4L * MAX_BYTES;
      for (long skipped = in.skip(left); skipped > 0; skipped = in.skip(left)) {
        left -= skipped;
      }
    } catch (IOException e) {
      throw new RefusedException(StatusCodes.BAD_REQUEST, "The request body ended early.", e);
    }
    throw new RefusedException(
        StatusCodes.REQUEST_ENTITY_TOO_LARGE,
        "The request body is larger than the limit of " + MAX_MEGABYTES + " MB.");
  }

  static Route.Request request(HttpServerExchange exchange) throws RefusedException {
    Map<String, String> query = new HashMap<>();
    exchange.getQueryParameters().forEach((name, values) -> query.put(name, values.getFirst()));
    Map<String, String> headers = new HashMap<>();
    exchange
        .getRequestHeaders()
        .forEach(
            values ->
                headers.put(
                    values.getHeaderName().toString().toLowerCase(Locale.ROOT), values.getFirst()));
    return new Route.Request(query, headers, new String(body(exchange), UTF_8));
  }

  static Route.Response error(int status, String message) {
    return Route.Response.json(Map.of("error", message)).withStatus(status);
  }

  static void send(HttpServerExchange exchange, Route.Response response) {
    exchange.setStatusCode(response.status());
    response
        .headers()
        .forEach((name, value) -> exchange.getResponseHeaders().put(new HttpString(name), value));
    if (response.status() == StatusCodes.SERVICE_UNAVAILABLE
        && !exchange.getResponseHeaders().contains(Headers.RETRY_AFTER)) {
      exchange.getResponseHeaders().put(Headers.RETRY_AFTER, 1);
    }
    exchange.getResponseSender().send(ByteBuffer.wrap(response.body().getBytes(UTF_8)));
  }

  /** Gives a JSON body to the errors that Undertow answers by itself. */
  static HttpHandler explainingErrors(HttpHandler next) {
    return exchange -> {
      exchange.addDefaultResponseListener(Exchanges::explain);
      next.handleRequest(exchange);
    };
  }

  private static boolean explain(HttpServerExchange exchange) {
    int status = exchange.getStatusCode();
    if (status < StatusCodes.BAD_REQUEST || !exchange.isResponseChannelAvailable()) {
      return false;
    }
    String message =
        status == StatusCodes.SERVICE_UNAVAILABLE
            ? "The engine is stopping."
            : StatusCodes.getReason(status);
    send(exchange, error(status, message));
    return true;
  }
}
