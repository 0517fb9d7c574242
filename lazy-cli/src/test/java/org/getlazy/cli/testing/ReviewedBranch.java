package org.getlazy.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.getlazy.core.internal.json.Json;

/** A GitHub on loopback, where acme/app has one comment on the pull request for "topic". */
public final class ReviewedBranch implements AutoCloseable {
  public static final String TOKEN = "gho_reviewed";

  public final AtomicInteger requests = new AtomicInteger();
  private final HttpServer server;

  public ReviewedBranch(String path, String text, int line) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    serve(
        "/login/device/code",
        Map.of(
            "device_code",
            "d",
            "user_code",
            "ABCD-1234",
            "verification_uri",
            url(),
            "interval",
            1));
    serve("/login/oauth/access_token", Map.of("access_token", TOKEN));
    String app = "/api/v3/repos/acme/app";
    serve(app, Map.of("full_name", "acme/app", "owner", Map.of("login", "acme")));
    serve(app + "/pulls", List.of(Map.of("number", 7, "head", Map.of("label", "acme:topic"))));
    serve(
        app + "/pulls/7/comments",
        List.of(
            Map.of(
                "body",
                "Why?",
                "user",
                Map.of("login", "ann"),
                "path",
                path,
                "line",
                line,
                "commit_id",
                "c")));
    serve(app + "/contents/" + path, text);
    server.start();
  }

  private void serve(String path, Object body) {
    server.createContext(
        path,
        exchange -> {
          requests.incrementAndGet();
          boolean allowed =
              path.startsWith("/login")
                  || ("Bearer " + TOKEN)
                      .equals(exchange.getRequestHeaders().getFirst("Authorization"));
          exchange.sendResponseHeaders(allowed ? 200 : 401, 0);
          exchange
              .getResponseBody()
              .write(body instanceof String raw ? raw.getBytes(UTF_8) : Json.bytes(body));
          exchange.close();
        });
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
