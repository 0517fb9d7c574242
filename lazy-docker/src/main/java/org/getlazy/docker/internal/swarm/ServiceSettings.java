package org.getlazy.docker.internal.swarm;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.github.dockerjava.api.model.ContainerSpec;
import com.github.dockerjava.api.model.ContainerSpecPrivileges;
import com.github.dockerjava.api.model.EndpointResolutionMode;
import com.github.dockerjava.api.model.EndpointSpec;
import com.github.dockerjava.api.model.NetworkAttachmentConfig;
import com.github.dockerjava.api.model.PortConfig;
import com.github.dockerjava.api.model.ResourceRequirements;
import com.github.dockerjava.api.model.ResourceSpecs;
import com.github.dockerjava.api.model.ServiceModeConfig;
import com.github.dockerjava.api.model.ServiceReplicatedModeOptions;
import com.github.dockerjava.api.model.ServiceRestartCondition;
import com.github.dockerjava.api.model.ServiceRestartPolicy;
import com.github.dockerjava.api.model.ServiceSpec;
import com.github.dockerjava.api.model.TaskSpec;
import com.github.dockerjava.api.model.UpdateConfig;
import com.github.dockerjava.api.model.UpdateOrder;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.runtime.Settings;
import org.getlazy.docker.internal.container.ManagedContainers;
import org.getlazy.docker.internal.engine.ImageSettings;

/** The section of an engine with {@code runtime: swarm}. */
public record ServiceSettings(ImageSettings engine, int replicas) {
  static final String NO_HELPERS =
      "Helper containers need a volume on the engine's machine, so they do not work with 'runtime: swarm'.";
  private static final Duration RESTART_DELAY = Duration.ofSeconds(1);

  /** Reports each key that cannot work across nodes. */
  public static ServiceSettings read(ImageSettings engine, int replicas, Settings section) {
    if (!engine.helpers().isEmpty()) {
      section.error(
          section.has("helper_containers") ? "helper_containers" : "labels",
          NO_HELPERS + " Put their tools into the image.");
    }
    for (String key : List.of("volumes", "watch")) {
      if (section.has(key)) {
        section.error(
            key,
            "'%s' names this machine's files, which other nodes lack, so it does not work with 'runtime: swarm'. Put them into the image."
                .formatted(key));
      }
    }
    return new ServiceSettings(engine, replicas);
  }

  /** The service, with these labels beside the config's. */
  ServiceSpec spec(String name, String image, Map<String, String> ownLabels) {
    Map<String, String> labels = new HashMap<>(engine.labels());
    labels.putAll(ownLabels);
    ResourceSpecs limits = new ResourceSpecs();
    engine.resources().memoryBytes().ifPresent(limits::withMemoryBytes);
    engine.resources().cpus().ifPresent(count -> limits.withNanoCPUs(Math.round(count * 1e9)));
    TaskSpec task =
        new TaskSpec()
            .withContainerSpec(container(image))
            .withResources(new ResourceRequirements().withLimits(limits))
            .withRestartPolicy(
                new ServiceRestartPolicy()
                    .withCondition(ServiceRestartCondition.ANY)
                    .withDelay(RESTART_DELAY.toNanos()));
    // lazy calls each replica itself, so Swarm balances nothing.
    EndpointSpec endpoint = new EndpointSpec().withMode(EndpointResolutionMode.DNSRR);
    Optional<String> network = engine.resources().network();
    if (network.isPresent()) {
      task.withNetworks(List.of(new NetworkAttachmentConfig().withTarget(network.get())));
    } else {
      PortConfig port = new PortConfig().withTargetPort(engine.port());
      endpoint.withPorts(List.of(port.withPublishMode(PortConfig.PublishMode.host)));
    }
    return new ServiceSpec()
        .withName(name)
        .withLabels(labels)
        .withTaskTemplate(task)
        .withEndpointSpec(endpoint)
        .withMode(
            new ServiceModeConfig()
                .withReplicated(new ServiceReplicatedModeOptions().withReplicas(replicas)))
        // For a manual update. Swarm cannot tell when a replica is ready, so wait the boot timeout.
        .withUpdateConfig(
            new UpdateConfig()
                .withOrder(UpdateOrder.START_FIRST)
                .withParallelism(1)
                .withDelay(engine.boot().timeout().toNanos()));
  }

  private ContainerSpec container(String image) {
    Map<String, String> variables = new LinkedHashMap<>(engine.environment());
    variables.put("PORT", String.valueOf(engine.port()));
    variables.put("LAZY_ENGINE_ID", engine.id());
    Optional.ofNullable(engine.section().get("config"))
        .ifPresent(config -> variables.put("LAZY_ENGINE_CONFIG", Json.text(config)));
    // Swarm reads each value as a Go template, and JSON can look like one.
    variables.replaceAll((name, value) -> value.replace("{{", "{{\"{{\"}}"));
    ContainerSpec container =
        new ContainerSpec()
            .withImage(image)
            .withLabels(engine.labels())
            .withPrivileges(new NoNewPrivileges())
            .withEnv(ManagedContainers.variables(variables));
    engine.workingFolder().ifPresent(container::withDir);
    engine.user().ifPresent(container::withUser);
    return engine.command().isEmpty() ? container : container.withArgs(engine.command());
  }

  /** docker-java lacks this field. Daemons before Docker 25 pass over it. */
  static final class NoNewPrivileges extends ContainerSpecPrivileges {
    private static final long serialVersionUID = 1L;

    @JsonProperty("NoNewPrivileges")
    boolean isSet() {
      return true;
    }
  }
}
