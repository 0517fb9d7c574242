package org.getlazy.docker.internal.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.getlazy.docker.internal.image.DockerImages;
import org.getlazy.docker.internal.image.RegistryLogins;
import org.getlazy.docker.internal.settings.ImageName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mock stands in for daemons that tests cannot have: a slow one, and the containerd store. */
class DockerDaemonTest {
  private static final String DIGEST = "sha256:" + "a".repeat(64);

  private final List<HttpExchange> pings = new CopyOnWriteArrayList<>();
  private HttpServer server;
  private DockerDaemon daemon;
  private DockerImages images;
  private volatile String id = DIGEST;
  private volatile boolean present = true;
  private volatile boolean pullable = true;
  private volatile boolean inRegistry;

  @BeforeEach
  void start(@TempDir Path home) throws Exception {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
    URI host = URI.create("tcp://127.0.0.1:" + server.getAddress().getPort());
    daemon = new DockerDaemon(new DockerAddress(host, Optional.empty(), "a test"));
    DockerCliConfig cli = DockerCliConfig.load(Map.of("DOCKER_CONFIG", home.toString()));
    images = new DockerImages(daemon, new RegistryLogins(Optional.empty(), cli));
  }

  @AfterEach
  void stop() {
    server.stop(0);
    daemon.close();
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    if ("/_ping".equals(path)) {
      // No ping is answered until a second comes. Either may arrive first.
      pings.add(exchange);
      if (pings.size() == 2) {
        for (HttpExchange ping : pings) {
          send(ping, true, "OK");
        }
      }
    } else if ("/images/create".equals(path)) {
      present = pullable;
      send(exchange, pullable, "{\"status\": \"Downloaded newer image\"}");
    } else if (path.startsWith("/images/")) {
      send(exchange, present, "{\"Id\":\"%s\",\"RepoDigests\":[\"a/b@%s\"]}".formatted(id, DIGEST));
    } else {
      send(exchange, inRegistry && path.equals("/distribution/a/b@" + DIGEST + "/json"), "{}");
    }
  }

  private static void send(HttpExchange exchange, boolean found, String json) throws IOException {
    try (exchange) {
      byte[] body = (found ? json : "{\"message\": \"pull access denied\"}").getBytes(UTF_8);
      exchange.sendResponseHeaders(found ? 200 : 404, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @Test
  void aPingThatGoesUnansweredIsRepeated() throws Exception {
    daemon.ping(Duration.ofMillis(200));

    assertThat(pings).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "classic, true, false, true",
    "containerd, true, false, false",
    "containerd, true, true, true",
    "containerd, false, false, true"
  })
  void onlyAnImageFromARegistryIsPinned(
      String store, boolean wasPresent, boolean registryHasIt, boolean pinned) throws Exception {
    id = "classic".equals(store) ? "sha256:" + "b".repeat(64) : DIGEST;
    present = wasPresent;
    inRegistry = registryHasIt;
    ImageName image = new ImageName("a/b", "1");

    images.require(image);

    assertThat(images.pinned(image)).isEqualTo(pinned ? "a/b@" + DIGEST : "a/b:1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      getlazy/pmd-java-engine                  | with 'builtin: pmd-java'.
      docker.io/getlazy/lazy-file-stats-engine | with 'builtin: file-stats'.
      getlazy/javascript-engine                | with 'builtin: eslint'.
      getlazy/dashboard                        | the dashboard is built in
      getlazy/taskrun-engine                   | No built-in engine replaces it
      forgetlazy/eslint-engine                 | Check its name or build it
      """)
  void anImageOfTheOriginalLazyNamesWhatReplacesIt(String repository, String remedy) {
    present = false;
    pullable = false;

    assertThatThrownBy(() -> images.require(new ImageName(repository, "latest")))
        .hasMessageStartingWith("no image: " + repository)
        .hasMessageContaining(remedy);
  }
}
