package org.getlazy.e2e.docker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.github.dockerjava.api.model.AuthConfig;
import java.nio.file.Files;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.docker.internal.daemon.DockerAddress;
import org.getlazy.docker.internal.daemon.DockerCliConfig;
import org.getlazy.docker.internal.daemon.DockerDaemon;
import org.getlazy.e2e.Served;
import org.junit.jupiter.api.Test;

/** How lazy finds the daemon and logs in to a registry. */
class DockerAccessIT extends DockerTestBase {
  private static final String PASSWORD = "open:sesame";

  @Test
  void pullsFromARegistryThatWantsAPassword() throws Exception {
    Prerequisites.require(
        Launcher.shell(project, "command -v docker-registry && command -v htpasswd").code() == 0,
        "docker-registry and htpasswd");
    String registry = "127.0.0.1:" + freePort();
    String image = registry + "/puppet:1";
    sh("htpasswd -Bbn ada " + PASSWORD + " > users");
    Files.writeString(
        project.resolve("registry.yml"),
        """
        version: 0.1
        storage: {filesystem: {rootdirectory: store}}
        http: {addr: "%s"}
        auth: {htpasswd: {realm: test, path: users}}
        """
            .formatted(registry));
    Process server =
        new ProcessBuilder("docker-registry", "serve", "registry.yml")
            .directory(project.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      await()
          .atMost(Served.PATIENCE)
          .untilAsserted(
              () ->
                  sh(
                      "echo %s | DOCKER_CONFIG=own docker login -u ada --password-stdin %s"
                          .formatted(PASSWORD, registry)));
      sh(
          "docker tag %s %s; DOCKER_CONFIG=own docker push %s; docker rmi %s"
              .formatted(PUPPET, image, image, image));
      assertRegistryHasOnly(image, registry + "/puppet@sha256:" + "0".repeat(64));
      String engine = "engines: {a: {image: '" + image + "', port: 8080}}\n";

      configure(engine);
      assertThat(check("DOCKER_CONFIG=none", "1").out())
          .contains("login refused", "docker login " + registry);
      assertPulls(image, "DOCKER_CONFIG=own");
      sh(
          """
          mkdir helped bin
          echo '{"credHelpers": {"%s": "vault"}}' > helped/config.json
          printf '#!/bin/sh\\n[ "$1 $(cat)" = "get %s" ] && echo %%s' "'"'{"Username": "ada", "Secret": "%s"}'"'" > bin/docker-credential-vault
          chmod +x bin/*
          """
              .formatted(registry, registry, PASSWORD));
      assertPulls(image, "DOCKER_CONFIG=helped PATH=$PWD/bin:$PATH");

      configure(engine + "repository_auth: {username_env: NAME, password_env: WORD}");
      Cli.Result refused = check("DOCKER_CONFIG=own NAME=ada WORD=mistaken", "1");
      assertThat(refused.out())
          .contains("login refused", "Check repository_auth")
          .doesNotContain("mistaken");
      assertThat(refused.code()).isEqualTo(2);
      assertPulls(image, "DOCKER_CONFIG=none NAME=ada WORD=" + PASSWORD);

      configure(engine + "repository_auth: {token: '${TOKEN}'}");
      assertPulls(image, "DOCKER_CONFIG=none TOKEN=$(printf ada:" + PASSWORD + " | base64)");
    } finally {
      server.destroy();
      server.waitFor();
    }
  }

  /** This is how lazy learns whether a Swarm service may be pinned to a digest. */
  private void assertRegistryHasOnly(String image, String other) throws Exception {
    AuthConfig login = new AuthConfig().withUsername("ada").withPassword(PASSWORD);
    try (DockerDaemon daemon =
        new DockerDaemon(DockerAddress.find(DockerCliConfig.load(System.getenv())))) {
      assertThat(daemon.registryHas(image, login)).isTrue();
      assertThat(daemon.registryHas(other, login)).isFalse();
    }
  }

  private void assertPulls(String image, String variables) throws Exception {
    Cli.Result result = check(variables, "'pulled'");
    assertThat(result.out()).contains("warning: pulled");
    assertThat(result.err()).contains("Pulling " + image).doesNotContain(PASSWORD);
    sh("docker rmi " + image);
  }

  /**
   * Node ends the TLS in front of the real daemon, and wants a client certificate as dockerd does.
   */
  @Test
  void reachesTheDaemonThroughTlsAndContexts() throws Exception {
    requirePrivateDaemon();
    configure("engines: {a: {PUPPET}}");
    sh(
        """
        mkdir tls other
        new() { openssl req -x509 -newkey rsa:2048 -nodes -days 1 "$@"; }
        new -subj /CN=ca -keyout tls/ca.key -out tls/ca.pem
        new -subj /CN=other -keyout other/ca.key -out other/ca.pem
        new -subj /CN=daemon -addext subjectAltName=IP:127.0.0.1 -CA tls/ca.pem -CAkey tls/ca.key -keyout daemon.key -out daemon.pem
        new -subj /CN=client -CA tls/ca.pem -CAkey tls/ca.key -keyout tls/key.pem -out tls/cert.pem
        """);
    int port = freePort();
    Process front =
        new ProcessBuilder(
                "node",
                "-e",
                """
        const read = require('fs').readFileSync;
        require('tls').createServer({key: read('daemon.key'), cert: read('daemon.pem'), ca: read('tls/ca.pem'), requestCert: true, allowHalfOpen: true},
          client => require('stream').pipeline(client, require('net').connect({path: process.env.DOCKER_HOST.slice(7), allowHalfOpen: true}), client, () => {}))
          .listen(%d, '127.0.0.1', () => console.log('up'));
        """
                    .formatted(port))
            .directory(project.toFile())
            .start();
    try {
      assertThat(front.inputReader(UTF_8).readLine()).isEqualTo("up");
      String host =
          "DOCKER_HOST=tcp://127.0.0.1:" + port + " DOCKER_TLS_VERIFY=1 DOCKER_CERT_PATH=";
      assertThat(
              check(host + "tls", "(await exec('shell', ['echo', 'secure'])).body[0].payload")
                  .out())
          .contains("warning: secure");
      assertThat(check(host + "other", "1").out()).contains("no Docker daemon");

      sh(
          """
          export DOCKER_CONFIG=own; unset DOCKER_HOST
          docker context create secure --docker host=tcp://127.0.0.1:%d,ca=tls/ca.pem,cert=tls/cert.pem,key=tls/key.pem
          docker context use secure
          """
              .formatted(port));
      assertThat(check("DOCKER_HOST= DOCKER_CONFIG=own", "'in context'").out())
          .contains("warning: in context");
      assertThat(check("DOCKER_HOST= DOCKER_CONFIG=own DOCKER_CONTEXT=absent", "1").out())
          .contains("there is no context 'absent'");
    } finally {
      front.destroy();
    }
  }
}
