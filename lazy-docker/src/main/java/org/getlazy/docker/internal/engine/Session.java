package org.getlazy.docker.internal.engine;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.docker.internal.container.Containers;
import org.getlazy.docker.internal.container.LazyVolume;
import org.getlazy.docker.internal.container.Surroundings;
import org.getlazy.docker.internal.daemon.CliConfig;
import org.getlazy.docker.internal.daemon.Daemon;
import org.getlazy.docker.internal.daemon.DaemonAddress;
import org.getlazy.docker.internal.image.Images;
import org.getlazy.docker.internal.image.Logins;
import org.getlazy.docker.internal.settings.DockerSettings;
import org.jspecify.annotations.Nullable;

/**
 * What a project's container engines share. The first to start opens it, and the last to close ends
 * it.
 */
public final class Session {
  private final Map<String, String> environment;
  private final Supplier<DockerSettings> settings;
  private final Set<Object> users = new HashSet<>();
  private @Nullable Docker docker;

  /** A daemon that has answered, and what works on it. */
  public record Docker(
      Daemon daemon,
      Surroundings surroundings,
      Images images,
      Containers containers,
      LazyVolume volume,
      PrivateApi privateApi) {}

  public Session(Map<String, String> environment, Supplier<DockerSettings> settings) {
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
            DaemonAddress.usualSockets(environment).stream())
        .toList();
  }

  /** Readies the daemon for one more start. It may have restarted since the last. */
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
    CliConfig cli = CliConfig.load(environment);
    Daemon daemon = new Daemon(DaemonAddress.find(cli));
    try {
      daemon.ping();
      Surroundings surroundings = Surroundings.of(daemon);
      DockerSettings shared = settings();
      return new Docker(
          daemon,
          surroundings,
          new Images(daemon, new Logins(shared.login(), cli)),
          new Containers(daemon, shared.id(), surroundings),
          new LazyVolume(daemon, shared.id()),
          new PrivateApi(shared.internalPort()));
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
