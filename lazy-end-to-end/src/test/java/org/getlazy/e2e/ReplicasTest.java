package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.getlazy.cli.testing.Cli;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.getlazy.project.internal.workspace.Workspace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A list of hosts, and the keys of replicas. */
@Timeout(60)
class ReplicasTest {
  private final List<HttpServer> hosts = new ArrayList<>();
  private final List<String> calls = new CopyOnWriteArrayList<>();
  private final CountDownLatch released = new CountDownLatch(1);
  @TempDir Path project;

  /**
   * Each names its port. It holds a file that says "hold", and drops the connection on "poison".
   */
  private String hosts(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      HttpServer host =
          HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      host.setExecutor(task -> new Thread(task).start());
      host.createContext("/", this::answer);
      host.start();
      hosts.add(host);
    }
    return hosts.stream()
        .map(host -> "'127.0.0.1:" + host.getAddress().getPort() + "'")
        .toList()
        .toString();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      int port = exchange.getLocalAddress().getPort();
      if (body.contains("hold") || body.contains("poison")) {
        calls.add(String.valueOf(port));
        if (body.contains("poison")) {
          return;
        }
        released.await();
      }
      exchange.sendResponseHeaders(200, 0);
      exchange
          .getResponseBody()
          .write(
              "{\"status\": {\"codeChecked\": true}, \"warnings\": [{\"message\": \"%d\"}]}"
                  .formatted(port)
                  .getBytes(UTF_8));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @AfterEach
  void stop() {
    released.countDown();
    hosts.forEach(host -> host.stop(0));
  }

  /** Returns once every host has answered. */
  private Lazy open(int count) throws Exception {
    return open(count, "");
  }

  private Lazy open(int count, String keys) throws Exception {
    Cli cli =
        new Cli(project)
            .write("lazy.yaml", "version: 1\nengines: {e: {host: " + hosts(count) + keys + "}}");
    Lazy lazy = Workspace.read(ProjectSource.of(project, Optional.empty(), cli.environment)).open();
    lazy.start().join();
    Set<String> seen = new HashSet<>();
    await()
        .pollInterval(Duration.ofMillis(5))
        .until(() -> seen.add(who(lazy)) && seen.size() == count);
    return lazy;
  }

  private static String who(Lazy lazy) {
    Analysis analysis = lazy.analyze(SourceFile.of("a.txt", ""));
    assertThat(analysis.failures()).isEmpty();
    return analysis.findings().get(0).message();
  }

  @Test
  void aBusyHostIsPassedOverAndItsDeathMovesItsCall() throws Exception {
    try (Lazy lazy = open(2)) {
      CompletableFuture<Analysis> held =
          lazy.analyzeAsync(SourceFile.of("a.txt", "hold"), AnalysisOptions.defaults());
      await().until(() -> calls.size() == 1);
      assertThat(List.of(who(lazy), who(lazy), who(lazy))).doesNotContain(calls.get(0));

      hosts.stream()
          .filter(host -> calls.get(0).equals(String.valueOf(host.getAddress().getPort())))
          .forEach(host -> host.stop(0));
      await().until(() -> calls.size() == 2);
      released.countDown();
      assertThat(held.join().findings()).extracting(Finding::message).containsExactly(calls.get(1));
    }
  }

  @Test
  void hostsThatDieTogetherDoNotUseUpTheRetry() throws Exception {
    try (Lazy lazy = open(3)) {
      hosts.subList(0, 2).forEach(host -> host.stop(0));
      assertThat(Set.copyOf(List.of(who(lazy), who(lazy), who(lazy))))
          .containsExactly(String.valueOf(hosts.get(2).getAddress().getPort()));

      hosts.get(2).stop(0);
      Analysis none = lazy.analyze(SourceFile.of("a.txt", ""));
      assertThat(none.checked()).isFalse();
      assertThat(none.failures().get(0).message())
          .contains("no replica is ready", "nothing is listening");
    }
  }

  @Test
  @Tag("slow")
  void aTimeOutFailsOneFileAndLeavesThePoolUp() throws Exception {
    try (Lazy lazy = open(2, ", timeout: 3")) {
      assertThat(lazy.analyze(SourceFile.of("a.txt", "hold")).failures().get(0).message())
          .contains("timed out");
      assertThat(calls).hasSize(1);
      assertThat(who(lazy)).isNotEmpty();
      assertThat(lazy.engines().get(0).restarts()).isZero();
    }
  }

  @Test
  void theLoginOfEachHostIsASecret() throws Exception {
    Cli cli =
        new Cli(project)
            .write(
                "lazy.yaml", "version: 1\nengines: {e: {host: [a, 'http://ada:open-sesame@b']}}");
    String header = Base64.getEncoder().encodeToString("ada:open-sesame".getBytes(UTF_8));
    assertThat(
            Workspace.read(ProjectSource.of(project, Optional.empty(), cli.environment))
                .secrets()
                .values())
        .contains("open-sesame", header);
  }

  @Test
  void aFileThatKillsReplicasReachesOnlyTwo() throws Exception {
    try (Lazy lazy = open(3)) {
      assertThat(lazy.analyze(SourceFile.of("a.txt", "poison")).failures().get(0).message())
          .contains("two replicas died");
      assertThat(Set.copyOf(calls)).hasSize(2);
      assertThat(who(lazy)).isNotEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          host: [] | empty list
          host: [a, a_b] | Host names cannot hold
          image: a, replicas: 0 | replicas
          image: a, runtime: k8s | swarm
          image: a, runtime: swarm, volumes: [.:/src] | other nodes lack
          image: a, runtime: swarm, helper_containers: {h: {image: b}} | Helper containers
          image: a, runtime: swarm, protocol: codacy | protocol: codacy
          image: a, replicas: 2, protocol: codeclimate | protocol: codeclimate
          """)
  void whatCannotWorkIsRefusedByName(String keys, String named) throws IOException {
    Cli.Result result =
        new Cli(project)
            .write("lazy.yaml", "version: 1\nengines: {e: {" + keys + "}}")
            .run("config", "validate");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains(named);
  }
}
