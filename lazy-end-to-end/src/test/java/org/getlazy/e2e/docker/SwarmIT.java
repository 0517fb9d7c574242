package org.getlazy.e2e.docker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.e2e.Served;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * A swarm of two daemons. Each node sees the registry on its own loopback, so the worker gets an
 * image only with the login that lazy hands to Swarm.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SwarmIT extends DockerTestBase {
  private static final String IMAGE = "127.0.0.1:5909/puppet";
  private static final Map<String, String> LOGIN = Map.of("NAME", "ada", "WORD", "open-sesame");
  private static final List<Process> STARTED = new ArrayList<>();

  @TempDir static Path swarm;

  @BeforeAll
  static void formASwarm() throws Exception {
    requirePrivateDaemon();
    Files.writeString(
        swarm.resolve("registry.yml"),
        """
        version: 0.1
        storage: {filesystem: {rootdirectory: store}}
        http: {addr: "127.0.0.1:5909"}
        auth: {htpasswd: {realm: test, path: users}}
        """);
    run(swarm, "htpasswd -Bbn ada open-sesame > users");
    start(
        Launcher.CHECKOUT.resolve("scripts/swarm-node").toString(),
        swarm.toString(),
        "docker-registry",
        "serve",
        "registry.yml");
    start("docker-registry", "serve", "registry.yml");
    eventually(
        "echo open-sesame | DOCKER_CONFIG=own docker login -u ada --password-stdin 127.0.0.1:5909");
    for (int version = 1; version <= 2; version++) {
      run(
          swarm,
          """
          printf 'FROM %s\\nLABEL org.getlazy.lazy.engine.image-metadata.json={}\\nENV VERSION=%d' | docker build -q -t %s:%2$d -
          DOCKER_CONFIG=own docker push %3$s:%2$d
          """
              .formatted(PUPPET, version, IMAGE));
    }
    eventually("[ $(docker node ls | grep -c ' Ready ') = 2 ]");
  }

  private static void start(String... command) throws IOException {
    STARTED.add(
        new ProcessBuilder(command)
            .directory(swarm.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(swarm.resolve("started.log").toFile()))
            .start());
  }

  private static void eventually(String script) {
    await()
        .atMost(Served.PATIENCE)
        .pollInterval(Duration.ofMillis(500))
        .untilAsserted(() -> run(swarm, script));
  }

  @AfterAll
  static void leave() throws Exception {
    for (Process process : STARTED) {
      process.destroyForcibly().waitFor();
    }
    if (!STARTED.isEmpty()) {
      run(
          swarm,
          "docker swarm leave --force; ip link delete swarm0; docker rmi %1$s:1 %1$s:2"
              .formatted(IMAGE));
    }
  }

  @AfterEach
  void noServiceIsLeft() throws Exception {
    List<String> left = services();
    Launcher.shell(project, "docker service rm " + String.join(" ", left));
    assertThat(left).isEmpty();
  }

  private List<String> services() throws Exception {
    return sh("docker service ls -q --filter label=" + LABEL + "=" + id).lines().toList();
  }

  private void onSwarm(int version, String keys) throws IOException {
    configure(
        """
        repository_auth: {username_env: NAME, password_env: WORD}
        engines: {e: {image: '%s:%d', port: 8080, runtime: swarm, %s}}
        """
            .formatted(IMAGE, version, keys));
  }

  @Test
  void twoServersKeepTheirOwnServicesAndADeadOnesIsSwept() throws Exception {
    onSwarm(1, "memory: 200m, cpus: 0.5, labels: {team: a}, env: {A: '{{b}}'}, config: {c: 1}");
    try (Served first = new Served(project, LOGIN);
        Served second = new Served(project, LOGIN)) {
      for (Served server : List.of(first, second)) {
        assertThat(server.messages("a.txt", "env.A + env.LAZY_ENGINE_CONFIG"))
            .containsExactly("{{b}}{\"c\":1}");
      }
      assertThat(services()).hasSize(2);
      assertThat(sh("docker service inspect " + services().get(0)))
          .contains(
              "\"MemoryBytes\": 209715200",
              "\"NanoCPUs\": 500000000",
              "\"team\": \"a\"",
              IMAGE + "@sha256:");
      first.process.destroyForcibly().waitFor();
      assertThat(check("NAME=ada WORD=open-sesame", "6 * 7").out()).contains("warning: 42");
      assertThat(services()).hasSize(1);

      sh("docker service rm " + services().get(0));
      second.awaitRestart("e", 1);
    }
  }

  @Test
  void aBootFailureShowsTheCauseAndHelpersAreRefused() throws Exception {
    onSwarm(1, "env: {BOOT: \"(console.log('no licence'), process.exit(3))\"}");
    assertThat(check("NAME=ada WORD=open-sesame", "1").out()).contains("non-zero exit (3)");
    configure("engines: {e: {PUPPET, runtime: swarm}}");
    assertThat(check("", "1").out()).contains("its image declares helper containers");
  }

  @Test
  void onAnOverlayNetworkNoPortIsPublished() throws Exception {
    onSwarm(1, "replicas: 2, network: " + id);
    sh("docker network create -d overlay --attachable " + id);
    // lazy borrows this container's place on the network.
    sh("docker run -d --name %1$s --network %1$s busybox:stable sleep 200".formatted(id));
    try {
      String inside =
          "NAME=ada WORD=open-sesame nsenter -n -t $(docker inspect -f '{{.State.Pid}}' "
              + id
              + ")";
      assertThat(check(inside, "6 * 7").out()).contains("warning: 42");
    } finally {
      sh("docker rm -f " + id);
    }
  }

  @Test
  void swarmTakesTheStackFile() throws Exception {
    run(Launcher.CHECKOUT.resolve("deploy"), "\"$LAZY\" config validate --config lazy.yaml");
    try {
      run(
          Launcher.CHECKOUT,
          "LAZY_IMAGE=127.0.0.1:1/absent LAZY_TOKEN=t docker stack deploy --resolve-image never -c deploy/stack.yaml "
              + id);
      assertThat(sh("docker service inspect " + id + "_lazy"))
          .contains("/project/lazy.yaml", "LAZY_TOKEN=t");
    } finally {
      sh("docker stack rm " + id);
    }
  }

  /** Last, since it leaves one node. */
  @Test
  @Order(Integer.MAX_VALUE)
  void noRequestIsLostToARollOutAKilledReplicaOrAKilledNode() throws Exception {
    onSwarm(1, "replicas: 4");
    try (Served server = new Served(project, LOGIN, "--watch");
        Load load = new Load(server)) {
      load.awaitReplicas(4, "1");

      onSwarm(2, "replicas: 4");
      load.awaitReplicas(4, "2");
      eventually(
          "[ $(docker service ls -q --filter label=%s=%s | wc -l) = 1 ]".formatted(LABEL, id));
      String service = services().get(0);

      sh(
          "docker kill $(docker ps -q --filter label=com.docker.swarm.service.id=$(docker service inspect -f '{{.ID}}' %s) | head -1)"
              .formatted(service));
      load.awaitReplicas(4, "2");

      assertThat(sh("docker service ps -f desired-state=running --format '{{.Node}}' " + service))
          .contains("node2");
      // Cut off first, so that no connection is closed in good order.
      sh("ip link set node2 down");
      STARTED.get(0).destroyForcibly();
      eventually("docker node ls | grep -q 'node2.* Down '");
      load.awaitReplicas(4, "2");
      assertThat(server.log()).contains("cannot be reached");
    }
  }
}
