package org.getlazy.docker.internal.swarm;

import com.github.dockerjava.api.model.AuthConfig;
import com.github.dockerjava.api.model.Frame;
import com.github.dockerjava.api.model.ServiceSpec;
import com.github.dockerjava.api.model.SwarmInfo;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.http.Endpoint;
import org.getlazy.core.internal.http.RemoteEngine;
import org.getlazy.core.internal.http.ReplicaSource;
import org.getlazy.core.internal.log.EngineOutput;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.runtime.RestartableEngine;
import org.getlazy.docker.internal.daemon.DockerDaemon;
import org.getlazy.docker.internal.daemon.DockerStream;
import org.getlazy.docker.internal.engine.DockerSession;
import org.getlazy.docker.internal.engine.HelperImages;
import org.getlazy.docker.internal.engine.ImageSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One engine's Swarm service. Swarm places and restarts the replicas; lazy only asks where they
 * are. A changed engine is a new service, so the old one serves until that is ready.
 */
public final class SwarmService implements ReplicaSource {
  private static final Logger LOG = LoggerFactory.getLogger(SwarmService.class);
  private static final Duration PULL_TIMEOUT = Duration.ofMinutes(10);
  private static final long POLL_MILLIS = 200;
  private static final int FAILURES_FOR_EACH_REPLICA = 2;

  private final ServiceSettings settings;
  private final ImageSettings engine;
  private final Supplier<DockerSession> sessions;
  private final EngineOutput output;
  private volatile Optional<Created> created = Optional.empty();
  private volatile Optional<String> lastError = Optional.empty();
  private Optional<DockerStream<Frame>> logs = Optional.empty();
  private boolean closed;

  private record Created(DockerSession.Docker docker, String name, String imageId) {}

  public SwarmService(ServiceSettings settings, Supplier<DockerSession> sessions) {
    this.settings = settings;
    this.engine = settings.engine();
    this.sessions = sessions;
    this.output = new EngineOutput(engine.id(), Secrets.none());
  }

  @Override
  public void start() throws EngineException, InterruptedException {
    DockerSession.Docker docker = sessions.get().open(this);
    String node = managerOf(docker.daemon());
    docker.containers().sweepServices(node);
    if (!HelperImages.ofLabels(docker.images().require(engine.image())).isEmpty()) {
      throw new EngineException(
          "its image declares helper containers. "
              + ServiceSettings.NO_HELPERS
              + " Remove that key.");
    }
    awaitTask(docker.daemon(), create(docker, node));
  }

  private static String managerOf(DockerDaemon daemon) throws EngineException {
    return Optional.ofNullable(
            daemon.call("describe itself", docker -> docker.infoCmd().exec()).getSwarm())
        .filter(swarm -> Objects.equals(swarm.getControlAvailable(), true))
        .map(SwarmInfo::getNodeID)
        .orElseThrow(
            () ->
                new EngineException(
                    "no swarm: the Docker daemon at %s is no Swarm manager. Run lazy on a manager, or run 'docker swarm init'."
                        .formatted(daemon.address())));
  }

  /** Returns the service's name. One that is still there is kept. */
  private synchronized String create(DockerSession.Docker docker, String node)
      throws EngineException, InterruptedException {
    if (closed) {
      throw new InterruptedException();
    }
    DockerDaemon daemon = docker.daemon();
    Optional<String> earlier = created.map(Created::name);
    if (earlier.isPresent()
        && daemon
            .find("inspect its service", client -> client.inspectServiceCmd(earlier.get()).exec())
            .isPresent()) {
      return earlier.get();
    }
    // Swarm takes 63 characters, and names that could be a host's.
    String prefix = ("lazy-" + engine.id()).replaceAll("[^a-zA-Z0-9]", "-");
    String name =
        prefix.substring(0, Math.min(50, prefix.length()))
            + "-"
            + UUID.randomUUID().toString().substring(0, 8);
    ServiceSpec spec =
        settings.spec(
            name,
            docker.images().pinned(engine.image()),
            docker.containers().serviceLabels(engine.id(), node));
    AuthConfig login = docker.images().login(engine.image());
    // Record it before the request, so that close() removes it even if no answer comes.
    created =
        Optional.of(new Created(docker, name, docker.images().idOf(engine.image()).orElse("")));
    daemon.run(
        "create a service from " + engine.image(),
        client -> client.createServiceCmd(spec).withAuthConfig(login).exec());
    logs.ifPresent(DockerStream::close);
    logs =
        Optional.of(
            daemon
                .client()
                .logServiceCmd(name)
                .withFollow(true)
                .withStdout(true)
                .withStderr(true)
                .exec(new DockerStream<>(DockerStream.into(output))));
    return name;
  }

  private void awaitTask(DockerDaemon daemon, String name)
      throws EngineException, InterruptedException {
    long began = System.nanoTime();
    long lastPull = began;
    while (true) {
      SwarmTasks tasks = SwarmTasks.of(daemon, name);
      lastError = tasks.lastError();
      if (!tasks.running(engine).isEmpty()) {
        return;
      }
      long now = System.nanoTime();
      if (tasks.arePreparing() && now - began < PULL_TIMEOUT.toNanos()) {
        lastPull = now;
      }
      if (tasks.failures() >= (long) FAILURES_FOR_EACH_REPLICA * settings.replicas()) {
        throw new EngineException("its replicas keep failing." + explain());
      } else if (now - lastPull > engine.boot().timeout().toNanos()) {
        throw new EngineException(
            "timed out: Swarm ran no replica within %s.%s"
                .formatted(Words.duration(engine.boot().timeout()), explain()));
      }
      Thread.sleep(POLL_MILLIS);
    }
  }

  @Override
  public Map<String, Supplier<? extends RestartableEngine>> list() throws EngineException {
    Created service = created.orElseThrow();
    SwarmTasks tasks = SwarmTasks.of(service.docker().daemon(), service.name());
    lastError = tasks.lastError();
    Map<String, Supplier<? extends RestartableEngine>> replicas = new TreeMap<>();
    for (SwarmTasks.Running task : tasks.running(engine)) {
      replicas.put(
          "task " + task.id(),
          () ->
              RemoteEngine.replica(
                  Endpoint.of(URI.create("http://" + task.address())),
                  engine.boot(),
                  service.imageId() + task.image()));
    }
    return replicas;
  }

  @Override
  public String explain() {
    return lastError.map(error -> "\nSwarm said: " + error).orElse("") + output.lastLines();
  }

  @Override
  public boolean isOutdated(List<RestartableEngine> serving) {
    if (created.isEmpty()) {
      return false;
    }
    Created service = created.orElseThrow();
    try {
      Optional<String> current = service.docker().images().idOf(engine.image());
      return current.isPresent() && !current.get().equals(service.imageId());
    } catch (EngineException noDaemon) {
      return false;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    logs.ifPresent(DockerStream::close);
    try {
      if (created.isPresent()) {
        created.get().docker().containers().removeService(created.get().name());
      }
    } catch (EngineException e) {
      LOG.warn(
          "The service of {} is left until lazy next starts one: {}", engine.id(), e.getMessage());
    } finally {
      sessions.get().close(this);
    }
  }
}
