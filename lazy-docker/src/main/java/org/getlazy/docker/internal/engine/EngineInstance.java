package org.getlazy.docker.internal.engine;

import com.github.dockerjava.api.command.InspectContainerResponse;
import com.github.dockerjava.api.model.Bind;
import com.github.dockerjava.api.model.ContainerNetwork;
import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.HostConfig;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.http.Endpoint;
import org.getlazy.core.internal.log.EngineOutput;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.runtime.EngineDownException;
import org.getlazy.docker.internal.container.LazyVolume;
import org.getlazy.docker.internal.container.ManagedContainer;
import org.getlazy.docker.internal.container.ManagedContainers;
import org.getlazy.docker.internal.container.NetworkPlacement;
import org.getlazy.docker.internal.daemon.DockerStream;
import org.getlazy.docker.internal.settings.DockerSettings;
import org.getlazy.docker.internal.settings.ImageName;

/** An engine from one start to its stop: its container, its helpers and its private API access. */
final class EngineInstance {
  private static final String LOOPBACK = "127.0.0.1";

  /** How long to wait for the exit's reason. A connection breaks before the daemon knows why. */
  private static final Duration EXIT_TIMEOUT = Duration.ofSeconds(2);

  private final DockerSession.Docker docker;
  private final ImageSettings settings;
  private final NetworkPlacement placement;
  private final HelperContainers helpers;
  private final PrivateApiServer.Grant grant;
  private final EngineOutput output;
  private final ManagedContainer container;
  private volatile boolean started;
  private volatile String imageId = "";

  /** Pulls what is missing and creates the container. Leaves nothing behind if it throws. */
  EngineInstance(DockerSession session, DockerSession.Docker docker, ImageSettings settings)
      throws EngineException, InterruptedException {
    this.docker = docker;
    this.settings = settings;
    this.placement =
        NetworkPlacement.of(docker.daemon(), docker.topology(), settings.resources().network());
    docker.volume().create();
    List<Bind> binds = new ArrayList<>(List.of(docker.volume().bind()));
    for (HostMount mount : settings.mounts()) {
      binds.add(mount.bind(docker.topology(), session.sockets(docker)));
    }
    this.helpers =
        new HelperContainers(
            docker, settings, placement.network(), helperImages(session.settings()));
    this.grant = docker.privateApi().grant(placement, new PrivateApiRoutes(settings, helpers));
    this.output = new EngineOutput(settings.id(), new Secrets(List.of(grant.secret())));
    try {
      this.container = create(binds, environment(session.settings()));
    } catch (EngineException e) {
      docker.privateApi().revoke(grant);
      throw e;
    }
  }

  /**
   * Pulls the helpers' images now, so that no pull counts against a file's timeout. The engine's
   * section overrides the shared settings, and those override the image's label.
   */
  private Map<String, ImageName> helperImages(DockerSettings shared)
      throws EngineException, InterruptedException {
    Map<String, ImageName> images =
        new LinkedHashMap<>(HelperImages.ofLabels(docker.images().require(settings.image())));
    for (Map.Entry<String, String> helper : shared.helperImages().entrySet()) {
      images.put(helper.getKey(), HelperImages.name(helper.getValue()));
    }
    images.putAll(settings.helpers());
    for (ImageName image : images.values()) {
      docker.images().require(image);
    }
    return images;
  }

  private List<String> environment(DockerSettings shared) {
    String service = shared.serviceUrl().toString().replaceFirst("/+$", "");
    Map<String, String> variables = new LinkedHashMap<>(settings.environment());
    variables.put("PORT", String.valueOf(settings.port()));
    variables.put("LAZY_ENGINE_ID", settings.id());
    variables.put("LAZY_SERVICE_URL", service);
    variables.put("LAZY_ENGINE_URL", service + "/engine/" + settings.id());
    variables.put("LAZY_PRIVATE_API_URL", grant.url().toString());
    variables.put("LAZY_VOLUME_MOUNT", LazyVolume.MOUNT);
    variables.put("LAZY_ENGINE_SANDBOX_DIR", LazyVolume.sandbox(settings.id()));
    return ManagedContainers.variables(variables);
  }

  private ManagedContainer create(List<Bind> binds, List<String> environment)
      throws EngineException {
    ExposedPort port = ExposedPort.tcp(settings.port());
    HostConfig host = settings.resources().hostConfig(placement.network()).withBinds(binds);
    if (placement.published()) {
      host.withPortBindings(new PortBinding(Ports.Binding.bindIp(LOOPBACK), port));
    }
    return docker
        .containers()
        .create(
            settings.id(),
            settings.image(),
            settings.labels(),
            host,
            command -> {
              command.withEnv(environment).withExposedPorts(port);
              settings.workingFolder().ifPresent(command::withWorkingDir);
              settings.user().ifPresent(command::withUser);
              if (!settings.command().isEmpty()) {
                command.withCmd(settings.command());
              }
            });
  }

  /** Starts the helpers and the engine, and returns where the engine will listen. */
  Endpoint start(Set<String> sharedHelpers) throws EngineException, InterruptedException {
    docker.volume().prepare(container, settings.id());
    for (String helper : helpers.ids()) {
      // A helper that the whole project shares starts on first use, since it may never be needed.
      if (!sharedHelpers.contains(helper) || settings.helpers().containsKey(helper)) {
        helpers.start(helper);
      }
    }
    container.attach(DockerStream.into(output));
    container.start();
    started = true;
    Optional<InspectContainerResponse> running = container.inspect();
    running.ifPresent(found -> imageId = found.getImageId());
    Optional<String> address = running.flatMap(this::address);
    if (address.isEmpty()) {
      throw new EngineException(
          whyEnded(EXIT_TIMEOUT).orElse("Docker gave its container no address."));
    }
    return Endpoint.of(URI.create("http://" + address.get()));
  }

  /** The digest of the image that the container started from. */
  String imageId() {
    return imageId;
  }

  /** Whether the image's name has since been built or pulled anew. */
  boolean hasOldImage() {
    return docker.images().hasChanged(settings.image(), imageId);
  }

  private Optional<String> address(InspectContainerResponse found) {
    if (!placement.published()) {
      return found.getNetworkSettings().getNetworks().values().stream()
          .map(ContainerNetwork::getIpAddress)
          .filter(ip -> ip != null && !ip.isEmpty())
          .findFirst()
          .map(ip -> ip + ":" + settings.port());
    }
    return Optional.ofNullable(found.getNetworkSettings().getPorts())
        .map(ports -> ports.getBindings().get(ExposedPort.tcp(settings.port())))
        .flatMap(bindings -> Stream.of(bindings).findFirst())
        .map(binding -> LOOPBACK + ":" + binding.getHostPortSpec());
  }

  /** Why the container is no longer running, asking the daemon only if its output has ended. */
  Optional<String> whyEnded(Duration timeout) throws InterruptedException {
    if (!started || !container.outputEnds(timeout)) {
      return Optional.empty();
    }
    try {
      long deadline = System.nanoTime() + timeout.toNanos();
      Optional<String> why = container.whyEnded();
      while (why.isEmpty() && System.nanoTime() - deadline < 0) {
        Thread.sleep(50);
        why = container.whyEnded();
      }
      return why;
    } catch (EngineException noDaemon) {
      return Optional.of(noDaemon.getMessage());
    }
  }

  /** Describes a failure by why the container ended, if it did, and adds its last output. */
  String explain(EngineException seen) throws InterruptedException {
    String cause =
        whyEnded(seen instanceof EngineDownException ? EXIT_TIMEOUT : Duration.ZERO)
            .orElse(seen.getMessage());
    return cause.replace(grant.secret(), Secrets.MASK) + output.lastLines();
  }

  /** The helpers go last, since a draining engine may still use them. */
  void remove(boolean gently) {
    if (gently) {
      container.stopAndRemove();
    } else {
      container.remove();
    }
    docker.privateApi().revoke(grant);
    helpers.close();
  }
}
