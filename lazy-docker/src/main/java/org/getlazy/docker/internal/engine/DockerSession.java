package org.getlazy.docker.internal.engine;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.docker.internal.container.DockerTopology;
import org.getlazy.docker.internal.container.LazyVolume;
import org.getlazy.docker.internal.container.ManagedContainers;
import org.getlazy.docker.internal.daemon.DockerAddress;
import org.getlazy.docker.internal.daemon.DockerCliConfig;
import org.getlazy.docker.internal.daemon.DockerDaemon;
import org.getlazy.docker.internal.image.DockerImages;
import org.getlazy.docker.internal.image.RegistryLogins;
import org.getlazy.docker.internal.settings.DockerSettings;
import org.jspecify.annotations.Nullable;

/**
 * The Docker connection that a project's container engines share. The first engine to start opens
 * it, and the last to close closes it.
 */
public final class DockerSession {
  private final Map<String, String> environment;
  private final Supplier<DockerSettings> settings;
  private final Set<Object> users = new HashSet<>();
  private @Nullable Docker docker;

  /** A daemon that has answered, and the services that use it. */
  public record Docker(
      DockerDaemon daemon,
      DockerTopology topology,
      DockerImages images,
      ManagedContainers containers,
      LazyVolume volume,
      PrivateApiServer privateApi) {}

  public DockerSession(Map<String, String> environment, Supplier<DockerSettings> settings) {
    this.environment = environment;
    this.settings = settings;
  }

  public Map<String, String> environment() {
    return environment;
  }

  DockerSettings settings() {
    return settings.get();
  }

  /** Every socket through which an engine could drive a daemon. */
  List<Path> sockets(Docker docker) {
    return Stream.concat(
            docker.daemon().address().socket().stream(),
            DockerAddress.usualSockets(environment).stream())
        .toList();
  }

  /** Connects, or pings the daemon since it may have restarted, and removes leftover containers. */
  public synchronized Docker open(Object user) throws EngineException {
    users.add(user);
    if (docker == null) {
      docker = connect();
    } else {
      docker.daemon().ping();
    }
    docker.containers().sweep();

    return docker;
  }

  private Docker connect() throws EngineException {
    DockerCliConfig cli = DockerCliConfig.load(environment);
    DockerDaemon daemon = new DockerDaemon(DockerAddress.find(cli));
    try {
      daemon.ping();
      DockerTopology topology = DockerTopology.of(daemon);
      DockerSettings shared = settings();
      return new Docker(
          daemon,
          topology,
          new DockerImages(daemon, new RegistryLogins(shared.login(), cli)),
          new ManagedContainers(daemon, shared.id(), topology),
          new LazyVolume(daemon, shared.id()),
          new PrivateApiServer(shared.internalPort()));
    } catch (EngineException e) {
      daemon.close();
      throw e;
    }
  }

  public synchronized void close(Object user) {
    if (users.remove(user) && users.isEmpty() && docker != null) {
      docker.privateApi().close();
      docker.daemon().close();
      docker = null;
    }
  }
}
