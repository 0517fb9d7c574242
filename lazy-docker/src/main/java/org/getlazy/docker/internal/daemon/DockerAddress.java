package org.getlazy.docker.internal.daemon;

import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;
import static org.getlazy.docker.internal.daemon.DockerCliConfig.variable;

import java.io.File;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.text.Hashes;

/**
 * Where the daemon listens.
 *
 * @param tlsFolder holds {@code ca.pem}, and maybe {@code cert.pem} with {@code key.pem}
 * @param origin what gave the address, for messages
 */
public record DockerAddress(URI host, Optional<Path> tlsFolder, String origin) {
  private static final Path SYSTEM_SOCKET = Path.of("/var/run/docker.sock");
  private static final String DEFAULT = "the default";

  /**
   * Looks in the Docker CLI's order: DOCKER_HOST, DOCKER_CONTEXT, the current context, and then the
   * usual sockets.
   */
  public static DockerAddress find(DockerCliConfig cli) throws EngineException {
    return find(cli, usualSockets(cli.environment()));
  }

  static DockerAddress find(DockerCliConfig cli, List<Path> sockets) throws EngineException {
    Map<String, String> environment = cli.environment();
    Optional<String> host = variable(environment, "DOCKER_HOST");
    if (host.isPresent()) {
      boolean tls =
          variable(environment, "DOCKER_TLS_VERIFY")
              .or(() -> variable(environment, "DOCKER_TLS"))
              .isPresent();
      Path certificates =
          variable(environment, "DOCKER_CERT_PATH").map(Path::of).orElse(cli.folder());
      return parse(host.get(), tls ? Optional.of(certificates) : Optional.empty(), "DOCKER_HOST");
    }
    Optional<String> context =
        variable(environment, "DOCKER_CONTEXT")
            .or(() -> asText(cli.json().get("currentContext")))
            .filter(name -> !name.isEmpty() && !"default".equals(name));
    if (context.isPresent()) {
      return ofContext(cli.folder(), context.get());
    }
    if (File.separatorChar == '\\') {
      return parse("npipe:////./pipe/docker_engine", Optional.empty(), DEFAULT);
    }
    // If none is writable, take one that exists, so that the error can explain the permissions.
    Path socket =
        sockets.stream()
            .filter(Files::isWritable)
            .findFirst()
            .or(() -> sockets.stream().filter(Files::exists).findFirst())
            .orElse(sockets.get(0));
    return parse("unix://" + socket, Optional.empty(), DEFAULT);
  }

  /** Returns the sockets of Docker, rootless Docker, Docker Desktop and Podman. */
  public static List<Path> usualSockets(Map<String, String> environment) {
    Optional<Path> runtime = variable(environment, "XDG_RUNTIME_DIR").map(Path::of);
    Path home = DockerCliConfig.home(environment);
    List<Path> sockets = new ArrayList<>(List.of(SYSTEM_SOCKET));
    runtime.ifPresent(folder -> sockets.add(folder.resolve("docker.sock")));
    sockets.add(home.resolve(".docker/run/docker.sock"));
    sockets.add(home.resolve(".docker/desktop/docker.sock"));
    runtime.ifPresent(folder -> sockets.add(folder.resolve("podman/podman.sock")));
    sockets.add(Path.of("/run/podman/podman.sock"));
    return sockets;
  }

  private static DockerAddress ofContext(Path folder, String name) throws EngineException {
    String id = Hashes.sha256(name);
    Path meta = folder.resolve("contexts/meta").resolve(id).resolve("meta.json");
    if (!Files.exists(meta)) {
      throw new EngineException(
          "no Docker daemon: there is no context '%s'. Choose one from 'docker context ls', or set DOCKER_HOST."
              .formatted(name));
    }
    String host =
        asText(asMap(asMap(DockerCliConfig.read(meta).get("Endpoints")).get("docker")).get("Host"))
            .orElse("");
    Path tls = folder.resolve("contexts/tls").resolve(id).resolve("docker");
    return parse(host, Optional.of(tls).filter(Files::isDirectory), "the context '" + name + "'");
  }

  private static DockerAddress parse(String text, Optional<Path> tls, String origin)
      throws EngineException {
    String[] parts =
        text.contains("://") ? text.strip().split("://", 2) : new String[] {"tcp", text.strip()};
    String unusable =
        "no Docker daemon: lazy cannot use '%s', from %s. It takes unix:// and tcp:// addresses; forward an ssh:// daemon's socket yourself."
            .formatted(text, origin);
    try {
      if (Set.of("unix", "npipe").contains(parts[0])) {
        return new DockerAddress(
            new URI(parts[0], "", parts[1], null, null), Optional.empty(), origin);
      }
      URI given = new URI("tcp://" + (parts[1].startsWith(":") ? "localhost" : "") + parts[1]);
      if (!"tcp".equals(parts[0]) || given.getHost() == null) {
        throw new EngineException(unusable);
      }
      int port = given.getPort() >= 0 ? given.getPort() : tls.isPresent() ? 2376 : 2375;
      return new DockerAddress(
          new URI("tcp", null, given.getHost(), port, given.getPath(), null, null), tls, origin);
    } catch (URISyntaxException e) {
      throw new EngineException(unusable, e);
    }
  }

  public Optional<Path> socket() {
    return "unix".equals(host.getScheme())
        ? Optional.of(Path.of(host.getPath()))
        : Optional.empty();
  }

  /** Returns true if lazy can reach the ports that the daemon publishes on loopback. */
  public boolean isLocal() {
    try {
      return !"tcp".equals(host.getScheme())
          || InetAddress.getByName(host.getHost()).isLoopbackAddress();
    } catch (UnknownHostException e) {
      return false;
    }
  }

  @Override
  public String toString() {
    return host + " (" + origin + ")";
  }
}
