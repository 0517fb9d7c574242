package org.getlazy.e2e.docker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.cli.testing.Manual;
import org.getlazy.core.internal.json.Json;
import org.getlazy.e2e.Served;
import org.junit.jupiter.api.Test;

/** What a container engine gets from lazy. */
class ContainerEngineIT extends DockerTestBase {
  @Test
  void everyKeyReachesTheContainer() throws Exception {
    sh("mkdir -m 755 rules; echo no-tabs > rules/list; docker network create " + id);
    configure(
        """
        engines:
          a:
            {PUPPET, command: node /puppet.cjs "two words", working_dir: /rules, volumes: ["rules:/rules:ro"],
             labels: {team: core}, env: [COLOUR=red=ish], import_env: [HOME], memory: 200m, cpus: 0.5,
             user: "4321", network: %s}
        """
            .formatted(id));
    try (Served server = new Served(project)) {
      assertThat(
              ask(
                  server,
                  "a",
                  "[process.argv[2], process.cwd(), fs.readFileSync('list', 'utf8'), process.getuid(), env.COLOUR].join('|')"))
          .isEqualTo("two words|/rules|no-tabs\n|4321|red=ish");
      assertThat(ask(server, "a", "env.HOME")).isEqualTo(System.getenv("HOME"));
      assertThat(ask(server, "a", "fs.writeFileSync('/rules/new', '')")).contains("EROFS");
      assertThat(ask(server, "a", "fs.readFileSync('/proc/self/status', 'utf8')"))
          .contains("NoNewPrivs:\t1");
      assertThat(
              ask(
                  server,
                  "a",
                  "[env.LAZY_ENGINE_ID, env.LAZY_SERVICE_URL, env.LAZY_ENGINE_URL, env.LAZY_VOLUME_MOUNT, env.LAZY_ENGINE_SANDBOX_DIR].join(' ')"))
          .isEqualTo("a %s %s/engine/a /lazy /lazy/sandbox/a", server.url, server.url);
      assertThat(
              sh(
                  "docker inspect -f '{{.Config.Labels.team}} {{.HostConfig.Memory}} {{.HostConfig.NanoCpus}} {{.HostConfig.NetworkMode}} {{len .Mounts}}' "
                      + container("a")))
          .isEqualTo("core 209715200 500000000 " + id + " 2");
      assertThat(sh("docker port " + container("a"))).matches("8080/tcp -> 127.0.0.1:\\d+");
    } finally {
      sh("docker network rm " + id);
    }
  }

  @Test
  void theSandboxIsWritableWithoutRootAndOutlivesTheEngine() throws Exception {
    configure("engines: {a: {PUPPET}}");

    assertThat(
            check(
                    "",
                    "(fs.writeFileSync(env.LAZY_ENGINE_SANDBOX_DIR + '/kept', 'by ' + process.getuid()), 'written')")
                .out())
        .contains("warning: written");
    assertThat(containers()).isEmpty();
    assertThat(check("", "fs.readFileSync('/lazy/sandbox/a/kept', 'utf8')").out())
        .contains("warning: by 1234");
  }

  @Test
  void outputIsLoggedAndTheImagesOwnSignalStopsIt() throws Exception {
    configure("engines: {a: {PUPPET}}");
    try (Served server = new Served(project)) {
      ask(
          server,
          "a",
          """
          [console.log(JSON.stringify({level: 'warn', message: 'careful', meta: {n: 1}})),
           console.log(JSON.stringify({level: 'debug', message: 'hidden'})),
           console.error('plain é ' + env.LAZY_PRIVATE_API_URL)]""");

      assertThat(server.stop())
          .contains(
              "warning: [a] careful {\"n\":1}",
              "info: [a] plain é",
              "/***/",
              "[a] stopped by its own signal")
          .doesNotContain("hidden");
    }
  }

  @Test
  void commandsRunInHelpers() throws Exception {
    configure(
        """
        helper_containers: {shared: {image: "busybox:stable"}}
        engines: {a: {PUPPET, timeout: 5, helper_containers: {own: {image: "busybox:stable"}}}}
        """);
    try (Served server = new Served(project)) {
      for (String helper : List.of("shell", "own", "shared")) {
        assertThat(
                ask(
                    server,
                    "a",
                    "(fs.writeFileSync('/lazy/tmp/in', 'é'), (await exec('%s', ['sh', '-c', 'cat tmp/in; echo no >&2; exit 3'])))"
                        .formatted(helper)))
            .satisfies(
                answer ->
                    assertThat(Json.parseObject(answer.getBytes(UTF_8)))
                        .isEqualTo(
                            Map.of(
                                "status",
                                200,
                                "code",
                                "3",
                                "body",
                                List.of(
                                    Map.of("type", 1, "size", 2, "payload", "é"),
                                    Map.of("type", 2, "size", 3, "payload", "no\n")))));
      }
      sh("docker kill " + container("a/own"));
      assertThat(ask(server, "a", "(await exec('own', ['echo', 'back'])).body[0].payload"))
          .isEqualTo("back\n");
      assertThat(ask(server, "a", "exec('own', ['yes'])")).contains("printed more than 32 MB");
    }
  }

  @Test
  void anEngineGetsOnlyWhatIsItsOwn() throws Exception {
    int port = freePort();
    configure(
        """
        internal_port: %d
        engines:
          a: {PUPPET, config: {depth: 3}}
          b: {PUPPET, config: {depth: 4}, helper_containers: {private: {image: "busybox:stable"}}}
        """
            .formatted(port));
    try (Served server = new Served(project)) {
      assertThat(ask(server, "a", "(await api('config?engineId=a')).body"))
          .contains("\"config\":{\"depth\":3}", PUPPET);
      assertThat(ask(server, "a", "env.LAZY_PRIVATE_API_URL")).contains(":" + port + "/");
      assertThat(ask(server, "a", "(await api('config?engineId=b')).status")).isEqualTo("404");
      assertThat(ask(server, "a", "(await api('/config?engineId=a')).status")).isEqualTo("403");
      assertThat(ask(server, "a", "(await exec('private', ['true'])).status")).isEqualTo("404");
      assertThat(ask(server, "a", "(await exec('private', ['true'], 'b')).status"))
          .isEqualTo("403");
      assertThat(ask(server, "b", "(await exec('private', ['true'])).status")).isEqualTo("200");
    }
  }

  @Test
  void aMachineOnTheLanCannotUseThePrivateApiEvenWithTheSecret() throws Exception {
    requirePrivateDaemon();
    configure("engines: {a: {PUPPET}}");
    try (Served server = new Served(project)) {
      URI api = URI.create(ask(server, "a", "env.LAZY_PRIVATE_API_URL"));

      String answers =
          sh(
              """
          ip netns add ID
          trap 'ip netns delete ID' EXIT
          ip link add lan type veth peer name eth0 netns ID
          ip addr add 10.77.0.1/24 dev lan; ip link set lan up
          ip -n ID addr add 10.77.0.2/24 dev eth0; ip -n ID link set eth0 up; ip -n ID route add default via 10.77.0.1
          for url in %sconfig %s; do ip netns exec ID curl -s --noproxy '*' -m 5 -o /dev/null -w '%%{http_code} ' $url || true; done
          """
                  .replace("ID", id)
                  .formatted(api, "http://10.77.0.1:" + api.getPort() + api.getPath() + "config"));

      assertThat(answers).isEqualTo("403 000");
    }
  }

  @Test
  void anInternalNetworkStillReachesLazy() throws Exception {
    requirePrivateDaemon();
    sh("docker network create --internal " + id);
    configure("engines: {a: {PUPPET, network: " + id + "}}");

    assertThat(check("", "'status ' + (await api('config')).status").out())
        .contains("warning: status 200");
    sh("docker network rm " + id);
  }

  @Test
  void theProxyCarriesRequestsAndWebSocketsToEnginesAndTheUi() throws Exception {
    configure("engines: {a: {PUPPET}}\nui: {PUPPET}");
    try (Served server = new Served(project)) {
      assertThat(server.get("/engine/a/x?y=1")).isEqualTo(Map.of("engine", "a", "path", "/x?y=1"));
      assertThat(server.get("/app/main.js"))
          .isEqualTo(Map.of("engine", "ui", "path", "/app/main.js"));
      assertThat(greeting(server, "/engine/a/live")).isEqualTo("/live");
      assertThat(greeting(server, "/updates")).isEqualTo("/updates");
    }
  }

  private static String greeting(Served server, String path) throws Exception {
    CompletableFuture<String> greeting = new CompletableFuture<>();
    WebSocket socket =
        Served.HTTP
            .newWebSocketBuilder()
            .buildAsync(
                URI.create("ws://" + server.url.getAuthority() + path),
                new WebSocket.Listener() {
                  @Override
                  public CompletionStage<?> onText(
                      WebSocket from, CharSequence text, boolean last) {
                    greeting.complete(text.toString());
                    return null;
                  }
                })
            .get();
    try {
      socket.sendText("hello", true).get();
      return greeting.get();
    } finally {
      socket.abort();
    }
  }

  @Test
  void lazyInAContainerStartsItsEnginesAsSiblings() throws Exception {
    requirePrivateDaemon();
    run(Launcher.CHECKOUT, "docker build -q -t lazy .");
    configure("engines: {a: {PUPPET, volumes: ['rules:/rules']}}");
    Files.writeString(
        project.resolve("a.txt"),
        "fs.readFileSync('/rules/list') + ' ' + (await api('config')).status");
    String documented =
        Manual.blocks("docs/team.md", "sh").stream()
            .filter(block -> block.contains("lazy check"))
            .findFirst()
            .orElseThrow();

    Cli.Result result =
        Launcher.shell(
            project,
            "mkdir -m 755 rules; printf mounted > rules/list\n"
                + documented.replace("-v /var/run/docker.sock:", "-v \"${DOCKER_HOST#unix://}\":"));

    assertThat(result.out()).as(result.err()).contains("warning: mounted 200");
    assertThat(result.code()).isEqualTo(1);
  }

  @Test
  void theDaemonKeepsAContainerWarmUntilItsImageOrVolumeChanges() throws Exception {
    String daemon = "CI= LAZY_DAEMON=";
    String build =
        "printf 'FROM %s\\nENV WORD=%%s\\n' | docker build -q -t %s -".formatted(PUPPET, id);
    String expression =
        "[env.WORD, fs.readFileSync('/rules/word', 'utf8').trim(), env.HOSTNAME, Math.random()].join(' ')";
    sh("mkdir rules; echo red > rules/word; " + build.formatted("one"));
    configure(
        "engines: {a: {image: %s, port: 8080, cache: true, volumes: ['rules:/rules:ro']}}"
            .formatted(id));
    try {
      String first = check(daemon, expression).out();
      String container = container("a");
      assertThat(first).contains("one red " + container);
      assertThat(check(daemon, expression + " ").out()).contains("one red " + container);
      assertThat(check("", expression).out())
          .as("cached for another container of the image")
          .isEqualTo(first);
      sh(build.formatted("two"));
      assertThat(check(daemon, expression).out()).contains("two red");
      sh("echo blue > rules/word");
      assertThat(check(daemon, expression).out()).contains("two blue");
    } finally {
      sh("lazy stop; docker rmi " + id);
    }
  }
}
