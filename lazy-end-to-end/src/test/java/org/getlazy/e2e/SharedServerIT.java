package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.core.internal.json.Json;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The server's project is in another folder than the client's, so only what is sent can be
 * analysed.
 */
@Timeout(180)
@Tag("slow")
class SharedServerIT extends DaemonTestBase {
  private static final String TOKEN = "open-sesame";

  @TempDir Path elsewhere;

  private Served server() throws IOException {
    Files.writeString(
        elsewhere.resolve("lazy.yaml"),
        """
        version: 1
        queue: 4
        exclude: [/skipped/]
        engines:
          yaml:
          bad: {run: [sh, -c, 'exit 9'], stdin: true, include: [bad.*], output: {format: sarif}}
          slow:
            run: [sh, -c, 'cat; touch held; until [ -e go ]; do sleep 0.05; done']
            stdin: true
            include: [slow.*]
            output: {format: regex, pattern: '^(?<line>\\d+):(?<message>.+)$'}
        """);
    return new Served(elsewhere, withToken());
  }

  private Map<String, String> withToken() {
    Map<String, String> variables = new HashMap<>(variables());
    variables.put("LAZY_TOKEN", TOKEN);
    return variables;
  }

  private Cli client() {
    Cli cli = new Cli(project);
    cli.environment.putAll(Map.of("LAZY_TOKEN", TOKEN, "PATH", System.getenv("PATH")));
    return cli;
  }

  private static CompletableFuture<HttpResponse<String>> post(
      Served server, String route, Object body) {
    return Served.HTTP.sendAsync(
        HttpRequest.newBuilder(server.url.resolve(route))
            .headers("Content-Type", "application/json", "apikey", TOKEN)
            .POST(HttpRequest.BodyPublishers.ofString(Json.text(body)))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  @Test
  void checkAndTheEditorGetTheServersFindings() throws Exception {
    Cli cli =
        client().write("a.yaml", "é: 1\né: 2\n").write("b.py", "").write("skipped/c.yaml", "{");
    try (Served server = server()) {
      String url = server.url.toString();
      Cli.Result result = shell("LAZY_TOKEN=" + TOKEN + " lazy check --server " + url);
      assertThat(result.code()).isOne();
      assertThat(result.out())
          .contains(
              "a.yaml:2:1: error: Duplicate key \"é\" [yaml/duplicate-key]",
              "Checked 1 of 3 files");

      shell(
          "git init -q . && git add . && git -c user.name=a -c user.email=a@example.com commit -qm old");
      assertThat(cli.run("check", "--server", url, "--since", "HEAD").code()).isZero();

      cli.write("bad.txt", "");
      result = cli.run("check", "--server", url);
      assertThat(result.code()).isEqualTo(2);
      assertThat(result.out()).contains("bad: ", "code 9");
      assertThat(cli.run("check", "--server", url, "--engine", "yaml").code()).isOne();
      assertThat(cli.run("check", "--server", url, "--engine", "yml").err())
          .contains("has no engine 'yml'");
      assertThat(cli.run("check", "--server", "lint").err()).contains("--server must be a URL");
      cli.environment.put("LAZY_TOKEN", "wrong");
      assertThat(cli.run("check", "--server", url).err())
          .contains("Nothing was checked", "refused the token");

      shell("lazy trust");
      try (LspClient editor = new LspClient(List.of("--server", url), withToken(), project)) {
        editor.type(project.resolve("new.yaml"), "b: 1\nb: 2\n");
        editor.awaitCodes(project.resolve("new.yaml"), "duplicate-key");
        assertThat(post(server, "/files", Map.of("files", 1)).join().statusCode()).isEqualTo(400);
        server.stop();
        editor.type(project.resolve("new.yaml"), "b: 1\n");
        await()
            .untilAsserted(
                () ->
                    assertThat(editor.messages + " " + editor.published)
                        .contains("cannot be reached"));
      }
    }
  }

  @Test
  void aFullQueueRefusesSetsFirstAndTheCheckWaitsForItsTurn() throws Exception {
    Map<String, String> slow = Map.of("hostPath", "slow.txt", "content", "");
    Map<String, String> quick = Map.of("hostPath", "a.yaml", "content", "");
    Cli cli = client().write("a.yaml", "a: 1\n");
    try (Served server = server()) {
      List<CompletableFuture<HttpResponse<String>>> held = new ArrayList<>();
      held.add(post(server, "/files", Map.of("files", List.of(slow, slow))));
      await().until(() -> Files.exists(elsewhere.resolve("held")));
      HttpResponse<String> refused = post(server, "/files", Map.of("files", List.of(quick))).join();
      assertThat(refused.statusCode()).isEqualTo(503);
      assertThat(refused.headers().firstValue("Retry-After")).hasValue("1");
      assertThat(post(server, "/file", quick).join().statusCode()).isEqualTo(200);

      CompletableFuture<Cli.Result> check =
          CompletableFuture.supplyAsync(() -> cli.run("check", "--server", server.url.toString()));
      // Two of these fit, and the one that does not is the first to be answered.
      List<CompletableFuture<HttpResponse<String>>> editors =
          Stream.generate(() -> post(server, "/file", slow)).limit(3).toList();
      await().until(() -> editors.stream().anyMatch(Future::isDone));
      assertThat(check).isNotDone();

      Files.writeString(elsewhere.resolve("go"), "");
      held.addAll(editors);
      assertThat(held.stream().map(answer -> answer.join().statusCode()))
          .containsExactlyInAnyOrder(200, 200, 200, 503);
      assertThat(check.join().out()).contains("Checked 1 of 1 file");
    }
  }

  @Test
  void behindALoadBalancerADeadServerCostsNothing() throws Exception {
    Cli cli = client();
    for (int i = 0; i < 40; i++) {
      cli.write(i + ".yaml", "a: 1\na: 2\n");
    }
    HttpServer balancer =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    try (Served first = server();
        Served second = server()) {
      Deque<Served> turns = new ArrayDeque<>(List.of(first, second));
      balancer.createContext("/", exchange -> forward(exchange, turns));
      balancer.start();
      String url = "http://127.0.0.1:" + balancer.getAddress().getPort();
      assertThat(cli.run("check", "--server", url).out())
          .contains("Checked 40 of 40 files. Found 40 errors.");
      first.process.destroyForcibly().waitFor();
      assertThat(cli.run("check", "--server", url, "0.yaml").out())
          .contains("Checked 1 of 1 file. Found 1 error.");
    } finally {
      balancer.stop(0);
    }
  }

  private static void forward(HttpExchange exchange, Deque<Served> turns) throws IOException {
    turns.add(turns.remove());
    try (exchange) {
      HttpResponse<byte[]> answer =
          Served.HTTP
              .sendAsync(
                  HttpRequest.newBuilder(turns.element().url.resolve(exchange.getRequestURI()))
                      .headers(
                          "Content-Type",
                          "application/json",
                          "apikey",
                          exchange.getRequestHeaders().getFirst("apikey"))
                      .method(
                          exchange.getRequestMethod(),
                          HttpRequest.BodyPublishers.ofByteArray(
                              exchange.getRequestBody().readAllBytes()))
                      .build(),
                  HttpResponse.BodyHandlers.ofByteArray())
              .exceptionally(dead -> null)
              .join();
      exchange.sendResponseHeaders(answer == null ? 502 : answer.statusCode(), 0);
      exchange.getResponseBody().write(answer == null ? new byte[0] : answer.body());
    }
  }
}
