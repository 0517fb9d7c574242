package org.getlazy.docker.internal.container;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.getlazy.core.internal.json.JsonValues.asList;

import com.github.dockerjava.api.command.InspectContainerResponse;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.docker.internal.daemon.DockerDaemon;

/**
 * Where the Docker daemon and its networks are, relative to lazy's process.
 *
 * @param ownContainer the container that lazy runs in, if it is one of this daemon's
 */
public record DockerTopology(
    Kind kind, Optional<InspectContainerResponse> ownContainer, boolean podman) {
  /** The daemon mounts each container's host name file from a folder named for its id. */
  private static final Pattern OWN_ID =
      Pattern.compile("containers/([0-9a-f]{64})/(?:userdata/)?hostname /etc/hostname ");

  /** Where the daemon's networks are, as seen from lazy. */
  public enum Kind {
    /** On this machine, so lazy has an address on each bridge. */
    HOST,
    /** lazy is a container on them. */
    SIBLING,
    /** In a virtual machine, as with Docker Desktop. */
    VIRTUAL_MACHINE,
    /** In a user's own network namespace. */
    ROOTLESS
  }

  public static DockerTopology of(DockerDaemon daemon) throws EngineException {
    Matcher id = OWN_ID.matcher(OwnerProcess.read(Path.of("/proc/self/mountinfo")));
    Optional<InspectContainerResponse> own =
        id.find()
            ? daemon.find(
                "inspect lazy's own container",
                docker -> docker.inspectContainerCmd(id.group(1)).exec())
            : Optional.empty();
    boolean sibling =
        own.filter(container -> !"host".equals(container.getHostConfig().getNetworkMode()))
            .isPresent();
    if (!sibling && !daemon.address().isLocal()) {
      throw new EngineException(
          "the Docker daemon at %s is on another machine, where lazy cannot reach ports on loopback. Run lazy there, or start the engine yourself and use 'host'."
              .formatted(daemon.address()));
    }
    Map<String, Object> info =
        daemon.call("describe itself", docker -> docker.infoCmd().exec()).getRawValues();
    return new DockerTopology(
        sibling ? Kind.SIBLING : kindOf(info, System.getProperty("os.name")),
        own,
        info.containsKey("BuildahVersion"));
  }

  static Kind kindOf(Map<String, Object> info, String lazysSystem) {
    if (!"Linux".equals(lazysSystem)
        || String.valueOf(info.get("OperatingSystem")).contains("Docker Desktop")) {
      return Kind.VIRTUAL_MACHINE;
    }
    return asList(info.get("SecurityOptions")).contains("name=rootless")
        ? Kind.ROOTLESS
        : Kind.HOST;
  }

  /** Returns the network for an engine whose config names none. */
  String defaultNetwork() {
    return kind == Kind.SIBLING
        ? Collections.min(ownContainer.orElseThrow().getNetworkSettings().getNetworks().keySet())
        : "bridge";
  }

  /** Translates one of lazy's paths to the daemon's host. They differ if lazy is in a container. */
  public String hostPath(Path path) throws EngineException {
    if (ownContainer.isEmpty()) {
      return path.toString();
    }
    Function<InspectContainerResponse.Mount, Path> inside =
        mount -> Path.of(requireNonNull(mount.getDestination()).getPath());
    return requireNonNullElse(
            ownContainer.get().getMounts(), List.<InspectContainerResponse.Mount>of())
        .stream()
        .filter(mount -> path.startsWith(inside.apply(mount)))
        .max(Comparator.comparing(mount -> inside.apply(mount).getNameCount()))
        .map(
            mount ->
                Path.of(requireNonNull(mount.getSource()))
                    .resolve(inside.apply(mount).relativize(path))
                    .toString())
        .orElseThrow(
            () ->
                new EngineException(
                    "%s exists only inside lazy's container, so an engine cannot mount it. Mount it into lazy's container too."
                        .formatted(path)));
  }
}
