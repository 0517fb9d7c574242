package org.getlazy.docker.internal.batch;

import com.github.dockerjava.api.model.AccessMode;
import com.github.dockerjava.api.model.Bind;
import com.github.dockerjava.api.model.Capability;
import com.github.dockerjava.api.model.HostConfig;
import com.github.dockerjava.api.model.LogConfig;
import com.github.dockerjava.api.model.Mount;
import com.github.dockerjava.api.model.MountType;
import com.github.dockerjava.api.model.SELContext;
import com.github.dockerjava.api.model.Volume;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.Settings;
import org.getlazy.docker.internal.container.ManagedContainers;
import org.getlazy.docker.internal.engine.ImageSettings;
import org.getlazy.docker.internal.engine.ResourceLimits;
import org.getlazy.docker.internal.settings.ImageName;

/** An image, and the limits that it runs under. */
record Sandbox(
    Contract contract,
    ImageName image,
    List<String> command,
    Map<String, String> environment,
    ResourceLimits resources,
    int processes,
    long output,
    Duration timeout) {
  private static final int PROCESSES = 1024;
  private static final long OUTPUT = 500_000_000;
  private static final Duration TIMEOUT = Duration.ofMinutes(15);
  private static final String MOUNT_CHECK = "/.lazy-mount-check";

  static Sandbox defaults(Contract contract, ImageName image) {
    Path none = Path.of("");
    return read(
        contract,
        image,
        new EngineDefinition("test", none, new PlainSettings(Map.of(), none), Map.of()));
  }

  static Sandbox read(Contract contract, ImageName image, EngineDefinition definition) {
    Settings settings = definition.settings();
    for (String fixed : List.of("user", "network", "volumes", "port", "helper_containers")) {
      if (settings.has(fixed)) {
        settings.error(
            fixed,
            "'%s' is for the lazy protocol. With 'protocol: %s', the contract fixes the sandbox; remove the key."
                .formatted(fixed, contract.key()));
      }
    }
    return new Sandbox(
        contract,
        image,
        ImageSettings.command(settings),
        definition.environment(),
        new ResourceLimits(
            ResourceLimits.size(settings, "memory").or(() -> Optional.of(contract.memory)),
            ResourceLimits.cpus(settings),
            Optional.empty()),
        settings.integer("max_processes", 1, Integer.MAX_VALUE).orElse(PROCESSES),
        ResourceLimits.size(settings, "max_output").orElse(OUTPUT),
        settings.seconds("timeout").orElse(TIMEOUT));
  }

  /**
   * Returns the limits, with read-only mounts.
   *
   * @param sources host paths by container path. They must be lazy's own copies, since a label
   *     changes the files on the host.
   * @param label whether Docker is to label them for SELinux, which it skips where that is off
   */
  HostConfig hostConfig(Map<String, String> sources, boolean label) {
    List<Bind> binds = new ArrayList<>();
    List<Mount> mounts = new ArrayList<>();
    sources.forEach(
        (target, source) -> {
          // Only a bind takes a label, and its syntax has no room for a colon. Only a mount is
          // refused where the daemon lacks its source, which a bind would replace with an empty
          // folder. So each bind gets a mount beside it.
          boolean bound = label && !source.contains(":");
          if (bound) {
            binds.add(new Bind(source, new Volume(target), AccessMode.ro, SELContext.shared));
          }
          mounts.add(
              new Mount()
                  .withType(MountType.BIND)
                  .withSource(source)
                  .withTarget(bound ? MOUNT_CHECK + target : target)
                  .withReadOnly(true));
        });
    return resources
        .hostConfig("none")
        .withCapDrop(Capability.ALL)
        .withPidsLimit((long) processes)
        .withLogConfig(new LogConfig(LogConfig.LoggingType.NONE))
        .withBinds(binds)
        .withMounts(mounts);
  }

  List<String> variables() {
    Map<String, String> all = new LinkedHashMap<>();
    if (contract == Contract.CODACY) {
      // Without these, the tool would use its own timeout. Tools before 2019 read TIMEOUT.
      long seconds = Math.max(1, timeout.toSeconds());
      all.putAll(
          Map.of("TIMEOUT_SECONDS", String.valueOf(seconds), "TIMEOUT", seconds + " seconds"));
    }
    all.putAll(environment);
    return ManagedContainers.variables(all);
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return image.toString();
  }
}
