package org.getlazy.docker.internal.engine;

import com.github.dockerjava.api.model.AccessMode;
import com.github.dockerjava.api.model.Bind;
import com.github.dockerjava.api.model.Volume;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.runtime.Settings;
import org.getlazy.docker.internal.container.DockerTopology;
import org.getlazy.docker.internal.container.LazyVolume;

/** One entry of {@code volumes}. */
record HostMount(Path host, String container, boolean readOnly) {
  private static final Pattern ENTRY =
      Pattern.compile("((?:[A-Za-z]:(?=\\\\))?[^:]+):(/[^:]*)(?::(ro|rw))?");
  private static final Pattern DAEMON_SOCKET =
      Pattern.compile(".*(?:docker|podman|containerd)[^/]*\\.sock");
  private static final String NO_SOCKET =
      "would give the engine Docker's socket, and with it the whole machine. Use helper_containers to run commands in other images.";

  static List<HostMount> read(Settings settings) {
    List<HostMount> mounts = new ArrayList<>();
    for (String entry : settings.strings("volumes")) {
      Matcher parts = ENTRY.matcher(entry.strip());
      if (!parts.matches()) {
        settings.error(
            "volumes",
            "'%s' must be host:container or host:container:ro, with an absolute path in the container."
                .formatted(entry));
      } else if (DAEMON_SOCKET.matcher(parts.group(1)).matches()) {
        settings.error("volumes", "'%s' %s".formatted(entry, NO_SOCKET));
      } else if (parts.group(2).matches(LazyVolume.MOUNT + "/*")) {
        settings.error(
            "volumes",
            "lazy mounts its own volume at /lazy. Choose another path in the container.");
      } else {
        String host =
            parts
                .group(1)
                .replaceFirst(
                    "^~(?=/|$)", Matcher.quoteReplacement(System.getProperty("user.home")));
        Path path = settings.folder("volumes").resolve(host).normalize();
        // Not an error, since a build may create it before the engine starts.
        if (Files.notExists(path)) {
          settings.warn(
              "volumes",
              "'%s' does not exist, so the engine cannot start. Create it or correct the path."
                  .formatted(parts.group(1)));
        }
        mounts.add(new HostMount(path, parts.group(2), "ro".equals(parts.group(3))));
      }
    }
    return mounts;
  }

  /** Checks the host path at each start, since links and sockets can change in between. */
  Bind bind(DockerTopology topology, List<Path> sockets) throws EngineException {
    Path real =
        real(host)
            .orElseThrow(
                () ->
                    new EngineException(
                        "%s, under 'volumes', does not exist. Docker would mount an empty folder instead; create it or correct the path."
                            .formatted(host)));
    if (sockets.stream()
        .flatMap(socket -> real(socket).stream())
        .anyMatch(socket -> socket.startsWith(real))) {
      throw new EngineException("mounting %s %s".formatted(host, NO_SOCKET));
    }
    return new Bind(
        topology.hostPath(real), new Volume(container), readOnly ? AccessMode.ro : AccessMode.rw);
  }

  private static Optional<Path> real(Path path) {
    try {
      return Optional.of(path.toRealPath());
    } catch (IOException absent) {
      return Optional.empty();
    }
  }
}
