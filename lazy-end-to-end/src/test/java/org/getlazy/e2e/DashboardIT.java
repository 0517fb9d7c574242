package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.e2e.docker.DockerTestBase;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(180)
@Tag("slow")
class DashboardIT extends DaemonTestBase {
  private static final Path TOOLS = Launcher.CHECKOUT.resolve("test-tools/reports");

  private static String text(Served server, String path) throws Exception {
    return Served.HTTP
        .send(
            HttpRequest.newBuilder(server.url.resolve(path)).build(),
            HttpResponse.BodyHandlers.ofString())
        .body();
  }

  @Test
  void inChromiumThePlaygroundWorksAndAKilledEngineChangesState() throws Exception {
    Prerequisites.require(
        Launcher.shell(project, "command -v chromium").code() == 0
            && Files.isDirectory(TOOLS.resolve("node_modules")),
        "Chromium, and 'npm ci' in test-tools/reports");
    // It does not boot while the file "hold" is there.
    String boot =
        "(console.log('<img src=x> pid ' + process.pid), fs.existsSync('hold') && process.exit(3))";
    write(
        "lazy.yaml",
        "version: 1\nengines: {yaml: , house: {process: [node, '%s'], env: {BOOT: \"%s\"}}}\n"
            .formatted(PUPPET, boot));
    Map<String, String> variables = new HashMap<>(variables());
    variables.put("LAZY_TOKEN", "open-sesame");
    try (Served server = new Served(project, variables)) {
      Cli.Result seen =
          shell(
              "node '%s/dashboard.mjs' \"$(command -v chromium)\" %s".formatted(TOOLS, server.url));
      assertThat(seen.err()).isEmpty();
      assertThat(seen.json())
          .containsEntry("marked", List.of("<b>é😀"))
          .containsEntry("selected", "<b>é😀")
          .containsEntry("states", List.of("ready", "failed", "ready"))
          .containsEntry("injected", 0)
          .containsEntry("cutOff", 0)
          .containsEntry("complaints", List.of())
          .containsEntry("origins", List.of(server.url.toString()));
      assertThat((String) seen.json().get("text"))
          .contains(
              "Duplicate key \"<b>é😀\"",
              "<img src=x> pid",
              "1 restart",
              "config.yaml",
              "duplicate-key");
      assertThat((String) seen.json().get("narrow"))
          .contains(
              "wider_than_a_phone\\u202egnp.yaml", "Duplicate key \"a\\u200b\\u200d👩\u200d💻\"");
    }
  }

  @Test
  void metricsSurviveARestartAndAKillAndPrometheusCounts() throws Exception {
    write(
        "lazy.yaml",
        "version: 1\nengines: {yaml: , bad: {run: [sh, -c, 'exit 9'], stdin: true, include: [bad.*], output: {format: sarif}}}\n");
    write("checked.yaml", "a: 1\n");
    shell("lazy check --no-daemon checked.yaml");
    try (Served server = new Served(project, variables())) {
      for (String path : List.of("posted.yaml", "posted.yaml", "bad.txt")) {
        server.post("/file", path, "a: 1\na: 2\n");
      }
      assertThat(text(server, "/metrics"))
          .contains(
              "lazy_requests_total{outcome=\"findings\"} 2",
              "lazy_cache_hits_total{engine=\"yaml\"} 1",
              "lazy_engine_latency_seconds_count{engine=\"yaml\"} 1",
              "lazy_engine_failures_total{engine=\"bad\"} 1",
              "lazy_engine_restarts_total{engine=\"bad\"} 0",
              "lazy_engine_up{engine=\"yaml\"} 1");
      await().until(() -> text(server, "/dashboard/history").contains("bad.txt"));
      server.process.destroyForcibly().waitFor();
    }
    try (Served server = new Served(project, variables())) {
      assertThat(text(server, "/dashboard/history"))
          .contains(
              "checked.yaml", "bad.txt", "\"raised\":[{\"rule\":\"duplicate-key\",\"count\":2}]");

      write("lazy.yaml", "version: 1\nport: " + server.url.getPort());
      write("browser", "#!/bin/sh\necho \"$1\" > opened");
      assertThat(shell("chmod +x browser; BROWSER=\"$PWD/browser\" lazy ui").code()).isZero();
      await()
          .untilAsserted(() -> assertThat(project.resolve("opened")).hasContent(server.url + "/"));
    }
  }

  @Test
  void withNoServerLazyUiRunsOne() throws Exception {
    write("lazy.yaml", "version: 1\nport: " + DockerTestBase.freePort() + "\nengines: {yaml: }");
    write("browser", "#!/bin/sh\ncurl -si \"$1\" > page; kill $PPID");
    shell("chmod +x browser; BROWSER=\"$PWD/browser\" lazy ui");
    assertThat(project.resolve("page"))
        .content()
        .contains("Content-Security-Policy: default-src 'none'", "<h2>Playground</h2>");
  }
}
