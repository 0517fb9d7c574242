package org.getlazy.server.internal.http;

import io.undertow.server.HttpHandler;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.handlers.BlockingHandler;
import io.undertow.server.handlers.BlockingReadTimeoutHandler;
import io.undertow.util.StatusCodes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Map;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;

/** Reads a request's JSON, within the limits on size and time. */
final class RequestBody {
  private static final long MAX_BYTES = 32L << 20;
  private static final long MAX_DISCARDED_BYTES = 4 * MAX_BYTES;
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);
  private static final int CHUNK = 16 << 10;

  private RequestBody() {}

  /** Runs a handler on a thread where it may read. A client that stalls loses that thread. */
  static void withThread(HttpServerExchange exchange, HttpHandler reader) throws Exception {
    BlockingReadTimeoutHandler.builder()
        .readTimeout(LONGEST_SILENCE)
        .nextHandler(new BlockingHandler(Responses.catching(reader)))
        .build()
        .handleRequest(exchange);
  }

  static Map<String, @Nullable Object> json(HttpServerExchange exchange, Admission.Ticket ticket)
      throws HttpError {
    try {
      return Json.parseObject(bytes(exchange, ticket));
    } catch (Json.MalformedException e) {
      throw new HttpError(StatusCodes.BAD_REQUEST, "The request body " + e.getMessage() + ".", e);
    } catch (IOException e) {
      throw new HttpError(StatusCodes.BAD_REQUEST, "The request body ended early.", e);
    }
  }

  private static byte[] bytes(HttpServerExchange exchange, Admission.Ticket ticket)
      throws HttpError, IOException {
    InputStream in = exchange.getInputStream();
    try {
      requireWithinLimit(exchange.getRequestContentLength());
      return read(in, ticket);
    } catch (HttpError refusal) {
      // A client that is cut off while it sends sees a broken pipe, and never the reason.
      if (exchange.getRequestContentLength() <= MAX_DISCARDED_BYTES) {
        discard(in);
      }
      throw refusal;
    }
  }

  private static byte[] read(InputStream in, Admission.Ticket ticket)
      throws HttpError, IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    byte[] chunk = new byte[CHUNK];
    for (int length = in.read(chunk); length >= 0; length = in.read(chunk)) {
      requireWithinLimit((long) body.size() + length);
      ticket.addBytes(length);
      body.write(chunk, 0, length);
    }
    return body.toByteArray();
  }

  private static void requireWithinLimit(long bytes) throws HttpError {
    if (bytes > MAX_BYTES) {
      throw new HttpError(
          StatusCodes.REQUEST_ENTITY_TOO_LARGE,
          "The request body is larger than the limit of %d MB.".formatted(MAX_BYTES >> 20));
    } else if (bytes > Admission.MAX_BYTES) {
      throw new HttpError(
          StatusCodes.REQUEST_ENTITY_TOO_LARGE,
          "The request body is larger than the %d MB that this server has memory for. Give it more, as with LAZY_JAVA_OPTS=-Xmx1g."
              .formatted(Admission.MAX_BYTES >> 20));
    }
  }

  private static void discard(InputStream in) throws IOException {
    long left = MAX_DISCARDED_BYTES;
    for (long skipped = in.skip(left); skipped > 0; skipped = in.skip(left)) {
      left -= skipped;
    }
  }
}
