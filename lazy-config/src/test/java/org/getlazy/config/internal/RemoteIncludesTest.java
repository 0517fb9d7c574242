package org.getlazy.config.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.getlazy.config.internal.model.Config;
import org.getlazy.config.internal.model.InvalidConfigException;
import org.getlazy.core.internal.plan.Planner;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RemoteIncludesTest extends ProjectTestBase {
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<HttpServer> servers = new ArrayList<>();

  /** Each request's URL path and query, then its {@code Authorization} header. */
  private final List<String> requests = new CopyOnWriteArrayList<>();

  private HttpServer server;
  private String base;

  @BeforeEach
  void startServer() throws IOException {
    server = start();
    base = urlOf(server);
  }

  @AfterEach
  void stopServers() {
    threads.shutdownNow();
    servers.forEach(started -> started.stop(0));
  }

  private HttpServer start() throws IOException {
    HttpServer started =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    started.setExecutor(threads);
    started.start();
    servers.add(started);
    return started;
  }

  private static String urlOf(HttpServer server) {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void handle(HttpServer on, String path, HttpHandler handler) {
    on.createContext(
        path,
        exchange -> {
          try (exchange) {
            requests.add(
                exchange.getRequestURI()
                    + " "
                    + exchange.getRequestHeaders().getFirst("Authorization"));
            handler.handle(exchange);
          }
        });
  }

  private void serve(HttpServer on, String path, String body) {
    handle(
        on,
        path,
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(body.getBytes(UTF_8));
        });
  }

  private void redirect(String path, String location) {
    handle(
        server,
        path,
        exchange -> {
          exchange.getResponseHeaders().add("Location", location);
          exchange.sendResponseHeaders(302, -1);
        });
  }

  @Test
  void aRelativeIncludeStartsFromTheFinalUrl() throws Exception {
    redirect("/latest", "/v2/base.yaml");
    serve(
        server,
        "/v2/base.yaml",
        "~include: [more.yaml, more.yaml]\nengines: {yaml: {rules: r.xml}}");
    serve(server, "/v2/more.yaml", "id: remote");
    Config config = project.load("~include: " + base + "/latest");
    assertThat(config.id()).isEqualTo("remote");
    assertThat(config.files()).containsExactly(root.resolve("lazy.yaml"));
    assertThat(project.definitions.get("yaml").settings().folder("rules")).isEqualTo(root);
    assertThat(requests).hasSize(3);
  }

  @Test
  void aRemoteFileCannotIncludeALocalOne() {
    Path local = project.write("local.yaml", "id: local");
    serve(server, "/url.yaml", "~include: " + local.toUri());
    serve(server, "/path.yaml", "~include: " + local);
    assertThat(project.problem("~include: " + base + "/url.yaml"))
        .startsWith(base + "/url.yaml:1:11: error")
        .contains("a remote file cannot include a local one");
    assertThat(project.problem("~include: " + base + "/path.yaml")).contains("status 404");
  }

  @Test
  void credentialsGoOnlyToTheirOwnServerAndIntoNoMessage() throws Exception {
    HttpServer other = start();
    serve(server, "/a.yaml", "~include: moved\nport: none");
    redirect("/moved", urlOf(other) + "/b.yaml");
    serve(other, "/b.yaml", "id: b");
    String url = base.replace("://", "://me:p%40ss@") + "/a.yaml?token=abcdef";
    assertThat(project.problem("~include: " + url)).startsWith(base + "/a.yaml:2:7: error");
    String login = "Basic " + Base64.getEncoder().encodeToString("me:p@ss".getBytes(UTF_8));
    assertThat(requests)
        .containsExactly("/a.yaml?token=abcdef " + login, "/moved " + login, "/b.yaml null");
  }

  @Test
  void aCycleIsNamed() {
    serve(server, "/a.yaml", "~include: a.yaml");
    assertThat(project.problem("~include: " + base + "/a.yaml"))
        .contains(base + "/a.yaml -> " + base + "/a.yaml");
  }

  @Test
  void redirectsAreBounded() {
    redirect("/loop", "/loop");
    redirect("/local", project.write("local.yaml", "id: local").toUri().toString());
    assertThat(project.problem("~include: " + base + "/loop")).contains("more than 5 times");
    assertThat(project.problem("~include: " + base + "/local")).contains("not a web URL");
  }

  @Test
  void anEndlessBodyIsCutOff() {
    handle(
        server,
        "/endless",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          byte[] comments = "# more\n".repeat(1000).getBytes(UTF_8);
          while (!Thread.currentThread().isInterrupted()) {
            exchange.getResponseBody().write(comments);
          }
        });
    assertThat(project.problem("~include: " + base + "/endless")).contains("larger than 1 MiB");
  }

  @Test
  void theTimeLimitCoversTheBody() {
    handle(
        server,
        "/stalls",
        exchange -> {
          exchange.sendResponseHeaders(200, 100);
          exchange.getResponseBody().flush();
          try {
            new CountDownLatch(1).await();
          } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
          }
        });
    ConfigLoader loader =
        new ConfigLoader(List.of(), Planner.NO_CATALOG, Map.of(), Duration.ofSeconds(1));
    Path file = project.write("lazy.yaml", "~include: " + base + "/stalls");
    assertThat(assertThrows(InvalidConfigException.class, () -> loader.load(root, file)))
        .hasMessageContaining("the 1 s allowed for downloads ran out");
  }

  @Test
  void aBodyThatEndsEarlyIsAnError() {
    handle(server, "/short", exchange -> exchange.sendResponseHeaders(200, 100));
    assertThat(project.problem("~include: " + base + "/short")).contains("the server broke off");
  }

  @Test
  void aStoppedServerIsNamed() {
    servers.remove(server);
    server.stop(0);
    assertThat(project.problem("~include: " + base + "/a.yaml"))
        .contains("Cannot read " + base + "/a.yaml: there is no connection");
  }
}
