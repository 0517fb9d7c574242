package org.getlazy.docker.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.internal.http.RemoteEngine;
import org.getlazy.core.internal.http.ReplicaPool;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.EngineRuntime;
import org.getlazy.core.runtime.RestartableEngine;
import org.getlazy.core.runtime.Settings;
import org.getlazy.docker.internal.batch.BatchImageEngine;
import org.getlazy.docker.internal.batch.Contract;
import org.getlazy.docker.internal.engine.ContainerEngine;
import org.getlazy.docker.internal.engine.DockerSession;
import org.getlazy.docker.internal.engine.ImageSettings;
import org.getlazy.docker.internal.settings.DockerSettings;
import org.getlazy.docker.internal.swarm.ServiceSettings;
import org.getlazy.docker.internal.swarm.SwarmService;
import org.jspecify.annotations.Nullable;

/** Makes the engines of the kind {@code image}, for one pipeline. */
public final class ImageRuntime implements EngineRuntime {
  private final Map<String, String> environment;
  private volatile DockerSettings settings = DockerSettings.defaults();
  private volatile @Nullable DockerSession session;

  /** Finds Docker and the user's logins through these variables, as the Docker CLI would. */
  public ImageRuntime(Map<String, String> environment) {
    this.environment = Map.copyOf(environment);
  }

  /** Sets the config's top-level keys, which are known only after its engines were created. */
  public void configure(DockerSettings settings) {
    this.settings = settings;
  }

  @Override
  public String key() {
    return "image";
  }

  @Override
  public Optional<Engine> create(EngineDefinition definition) {
    Settings section = definition.settings();
    Optional<String> protocol =
        section
            .choice("protocol", List.of("lazy", "codeclimate", "codacy"))
            .filter(name -> !"lazy".equals(name));
    boolean onSwarm =
        section.choice("runtime", List.of("docker", "swarm")).filter("swarm"::equals).isPresent();
    int replicas = section.integer("replicas", 1, ReplicaPool.MAX_REPLICAS).orElse(1);
    if (protocol.isPresent()) {
      if (onSwarm || replicas > 1) {
        section.error(
            onSwarm ? "runtime" : "replicas",
            "'protocol: %s' runs one container on this machine's files for each check, so it takes neither 'runtime: swarm' nor 'replicas'. Remove the key."
                .formatted(protocol.get()));
      }
      Contract contract = Contract.valueOf(protocol.get().toUpperCase(Locale.ROOT));
      return ImageSettings.image(section)
          .map(image -> new BatchImageEngine(contract, image, definition, this::session));
    }
    return ImageSettings.read(definition)
        .map(
            image -> {
              if (onSwarm) {
                return new ReplicaPool(
                    definition,
                    new SwarmService(ServiceSettings.read(image, replicas, section), this::session),
                    replicas * RemoteEngine.CONCURRENCY);
              }
              Engine one = new ContainerEngine(image, this::session);
              return replicas == 1
                  ? one
                  : new ReplicaPool(
                      definition, () -> containers(image, replicas), replicas * one.concurrency());
            });
  }

  private Map<String, Supplier<? extends RestartableEngine>> containers(
      ImageSettings image, int replicas) {
    Map<String, Supplier<? extends RestartableEngine>> containers = new LinkedHashMap<>();
    for (int number = 1; number <= replicas; number++) {
      containers.put(String.valueOf(number), () -> new ContainerEngine(image, this::session));
    }
    return containers;
  }

  /**
   * Makes this runtime's engines share the other's connection and private API, as when a config is
   * loaded again and some engines go on running. Both must have the same settings.
   */
  public void continueFrom(ImageRuntime earlier) {
    session = earlier.session();
  }

  private synchronized DockerSession session() {
    if (session == null) {
      session = new DockerSession(environment, () -> settings);
    }
    return session;
  }
}
