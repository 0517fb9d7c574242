package org.getlazy.docker.internal.container;

import static java.util.Objects.requireNonNull;

import com.github.dockerjava.api.command.CreateContainerCmd;
import com.github.dockerjava.api.model.Container;
import com.github.dockerjava.api.model.HostConfig;
import com.github.dockerjava.api.model.Service;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.getlazy.core.engine.EngineException;
import org.getlazy.docker.internal.daemon.DockerDaemon;
import org.getlazy.docker.internal.settings.ImageName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Creates and labels one lazy process's containers and services, and removes those that ended
 * processes left behind.
 */
public final class ManagedContainers {
  static final String LAZY_ID = "org.getlazy.lazy.engine-manager.owner.lazy-id";

  private static final Logger LOG = LoggerFactory.getLogger(ManagedContainers.class);
  private static final String PROCESS = "org.getlazy.lazy.owner.process";
  private static final String INSTANCE = "org.getlazy.lazy.owner.instance";
  private static final String ROLE = "org.getlazy.lazy.role";
  private static final String NODE = "org.getlazy.lazy.owner.node";
  private static final String NO_NEW_PRIVILEGES = "no-new-privileges:true";

  private final DockerDaemon daemon;
  private final String lazyId;
  private final OwnerProcess owner;
  private final String instance = UUID.randomUUID().toString();
  private final AtomicInteger created = new AtomicInteger();

  /** Holds names, not ids, since a name is known before the daemon has answered. */
  private final Set<String> inUse = ConcurrentHashMap.newKeySet();

  public ManagedContainers(DockerDaemon daemon, String lazyId, DockerTopology topology) {
    this.daemon = daemon;
    this.lazyId = lazyId;
    this.owner =
        OwnerProcess.current(
            topology
                .ownContainer()
                .map(own -> own.getId() + " " + own.getState().getStartedAt())
                .orElse(""));
  }

  /**
   * Creates a container that is labelled as ours and can gain no privileges.
   *
   * @param role the engine's id or, for a helper, that and the helper's
   */
  public ManagedContainer create(
      String role,
      ImageName image,
      Map<String, String> labels,
      HostConfig host,
      Consumer<CreateContainerCmd> details)
      throws EngineException {
    String name =
        "lazy-%s-%s-%s-%d"
            .formatted(
                lazyId,
                role.replaceAll("[^\\w.-]", "-"),
                instance.substring(0, 8),
                created.incrementAndGet());
    Map<String, String> allLabels = new HashMap<>(labels);
    allLabels.putAll(labels(role));
    inUse.add(name);
    ManagedContainer container = new ManagedContainer(daemon, name, () -> inUse.remove(name));
    try {
      daemon.run(
          "create a container from " + image,
          docker -> {
            CreateContainerCmd command =
                docker
                    .createContainerCmd(image.toString())
                    .withName(name)
                    .withLabels(allLabels)
                    .withHostConfig(host.withSecurityOpts(List.of(NO_NEW_PRIVILEGES)));
            details.accept(command);
            command.exec();
          });
      return container;
    } catch (EngineException e) {
      container.remove();
      throw e;
    }
  }

  private Map<String, String> labels(String role) {
    return Map.of(LAZY_ID, lazyId, PROCESS, owner.label(), INSTANCE, instance, ROLE, role);
  }

  /** Returns the variables as Docker takes them. */
  public static List<String> variables(Map<String, String> environment) {
    return environment.entrySet().stream().map(one -> one.getKey() + "=" + one.getValue()).toList();
  }

  /** Marks a Swarm service as ours, made on that node. */
  public Map<String, String> serviceLabels(String role, String node) {
    Map<String, String> labels = new HashMap<>(labels(role));
    labels.put(NODE, node);
    return labels;
  }

  /**
   * Removes the services of lazy processes that have ended. It looks only at those created on this
   * node, since processes on other nodes cannot be seen.
   */
  public void sweepServices(String node) throws EngineException {
    for (Service service :
        daemon.call(
            "list services",
            docker -> docker.listServicesCmd().withLabelFilter(Map.of(NODE, node)).exec())) {
      Map<String, String> labels = requireNonNull(requireNonNull(service.getSpec()).getLabels());
      if (!instance.equals(labels.get(INSTANCE)) && isLeftOver("", labels)) {
        removeService(requireNonNull(service.getId()));
      }
    }
  }

  public void removeService(String name) throws EngineException {
    daemon.find("remove the service " + name, docker -> docker.removeServiceCmd(name).exec());
  }

  /**
   * Removes what earlier runs left, and what this one could not remove while the daemon was away.
   */
  public void sweep() throws EngineException {
    for (Container found :
        daemon.call(
            "list containers",
            docker ->
                docker
                    .listContainersCmd()
                    .withShowAll(true)
                    .withLabelFilter(List.of(LAZY_ID))
                    .exec())) {
      String name =
          found.getNames() == null || found.getNames().length == 0
              ? found.getId()
              : found.getNames()[0].replaceFirst("^/", "");
      if (isLeftOver(name, found.getLabels())) {
        LOG.debug("Removing the leftover container {}", name);
        new ManagedContainer(daemon, name, () -> {}).remove();
      }
    }
  }

  private boolean isLeftOver(String name, Map<String, String> labels) throws EngineException {
    if (instance.equals(labels.get(INSTANCE))) {
      return !inUse.contains(name);
    }
    String process = labels.get(PROCESS);
    if (process == null) {
      // Containers of the first lazy have only the id label.
      return lazyId.equals(labels.get(LAZY_ID));
    }
    Optional<OwnerProcess> other = OwnerProcess.parse(process);
    return other.isPresent()
        && (other.get().hasEndedAsSeenBy(owner) || hasEnded(other.get().container()));
  }

  private boolean hasEnded(String ownersContainer) throws EngineException {
    String[] idAndStart = ownersContainer.split(" ", 2);
    return idAndStart.length == 2
        && daemon
            .find(
                "inspect a container",
                docker -> docker.inspectContainerCmd(idAndStart[0]).exec().getState())
            .filter(
                state ->
                    Objects.equals(state.getRunning(), true)
                        && idAndStart[1].equals(state.getStartedAt()))
            .isEmpty();
  }
}
