package org.getlazy.docker.internal.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.text.Hashes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DockerAddressTest {
  @TempDir Path home;

  private DockerAddress find(Map<String, String> variables, Path... sockets)
      throws EngineException {
    Map<String, String> environment = new HashMap<>(variables);
    environment.put("HOME", home.toString());
    return DockerAddress.find(DockerCliConfig.load(environment), List.of(sockets));
  }

  private void write(String path, String text) throws IOException {
    Files.createDirectories(home.resolve(path).getParent());
    Files.writeString(home.resolve(path), text);
  }

  @Test
  void theVariablesComeBeforeTheCurrentContext() throws Exception {
    write(".docker/config.json", "{\"currentContext\": \"one\"}");
    for (String name : List.of("one", "two")) {
      write(
          ".docker/contexts/meta/" + Hashes.sha256(name) + "/meta.json",
          "{\"Endpoints\": {\"docker\": {\"Host\": \"unix:///" + name + "\"}}}");
    }

    assertThat(find(Map.of("DOCKER_HOST", "")).socket()).contains(Path.of("/one"));
    assertThat(find(Map.of("DOCKER_CONTEXT", "two")).socket()).contains(Path.of("/two"));
    assertThat(find(Map.of("DOCKER_CONTEXT", "two", "DOCKER_HOST", "unix:///my socket")).socket())
        .contains(Path.of("/my socket"));
  }

  @Test
  void theFirstSocketThatExistsIsUsed() throws Exception {
    write("podman.sock", "");

    assertThat(find(Map.of(), home.resolve("docker.sock"), home.resolve("podman.sock")).socket())
        .contains(home.resolve("podman.sock"));
    assertThat(DockerAddress.usualSockets(Map.of("XDG_RUNTIME_DIR", "/run/user/7")))
        .contains(Path.of("/run/user/7/docker.sock"), Path.of("/run/user/7/podman/podman.sock"));
  }

  @Test
  void tlsChangesTheDefaultPort() throws Exception {
    assertThat(find(Map.of("DOCKER_HOST", "tcp://localhost")).host()).hasPort(2375);
    assertThat(find(Map.of("DOCKER_HOST", "localhost", "DOCKER_TLS_VERIFY", "1")).host())
        .hasPort(2376);
  }

  @Test
  void whatCannotBeUsedIsNamed() throws Exception {
    assertThatThrownBy(() -> find(Map.of("DOCKER_HOST", "ssh://me@box")))
        .hasMessageContaining("cannot use 'ssh://me@box', from DOCKER_HOST");
    write(".docker/config.json", "{");
    assertThatThrownBy(() -> find(Map.of()))
        .hasMessageContainingAll("config.json is not valid JSON", "Repair");
  }
}
