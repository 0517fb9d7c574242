package org.getlazy.docker.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.dockerjava.api.model.Frame;
import com.github.dockerjava.api.model.HostConfig;
import com.github.dockerjava.api.model.StreamType;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.text.Words;
import org.getlazy.docker.internal.container.LazyVolume;
import org.getlazy.docker.internal.container.ManagedContainer;
import org.getlazy.docker.internal.daemon.DockerDaemon;
import org.getlazy.docker.internal.daemon.DockerStream;
import org.getlazy.docker.internal.settings.ImageName;

/** One engine's helper containers, which idle until it runs a command in them. Thread-safe. */
final class HelperContainers {
  private static final int MAX_OUTPUT_MEGABYTES = 32;

  private final DockerSession.Docker docker;
  private final ImageSettings engine;
  private final String network;
  private final Map<String, ImageName> images;
  private final Map<String, ManagedContainer> running = new HashMap<>();
  private boolean closed;

  /** What to run, and how. */
  record Command(
      List<String> arguments,
      List<String> environment,
      Optional<String> user,
      Optional<String> workingFolder) {}

  record Output(String stdout, String stderr, long exitCode) {}

  HelperContainers(
      DockerSession.Docker docker,
      ImageSettings engine,
      String network,
      Map<String, ImageName> images) {
    this.docker = docker;
    this.engine = engine;
    this.network = network;
    this.images = images;
  }

  Set<String> ids() {
    return images.keySet();
  }

  /** The helper's container, started now if it is not running. */
  synchronized ManagedContainer start(String id) throws EngineException {
    if (closed) {
      throw new EngineException("The engine is stopping.");
    }
    ManagedContainer known = running.get(id);
    if (known != null && known.whyEnded().isEmpty()) {
      return known;
    }
    discard(id);
    ImageName image = requireNonNull(images.get(id));
    HostConfig host = engine.resources().hostConfig(network).withBinds(docker.volume().bind());
    ManagedContainer container =
        docker
            .containers()
            .create(
                engine.id() + "/" + id,
                image,
                Map.of(),
                host,
                command ->
                    command
                        .withEntrypoint("tail")
                        .withCmd("-f", "/dev/null")
                        .withWorkingDir(LazyVolume.MOUNT));
    running.put(id, container);
    try {
      container.start();
    } catch (EngineException e) {
      throw new EngineException(
          "its helper '%s' does not start. A helper's image needs 'tail' to idle with.\n%s"
              .formatted(id, e.getMessage()),
          e);
    }
    return container;
  }

  Output exec(String id, Command command) throws EngineException, InterruptedException {
    ManagedContainer container = start(id);
    DockerDaemon daemon = docker.daemon();
    String what = "run a command in the helper '" + id + "'";
    String execId =
        daemon.call(
            what,
            client ->
                client
                    .execCreateCmd(container.name())
                    .withCmd(command.arguments().toArray(String[]::new))
                    .withEnv(command.environment())
                    .withUser(command.user().orElse(null))
                    .withWorkingDir(command.workingFolder().orElse(null))
                    .withAttachStdout(true)
                    .withAttachStderr(true)
                    .exec()
                    .getId());
    Collector collector = new Collector();
    try (DockerStream<Frame> stream =
        daemon.client().execStartCmd(execId).exec(new DockerStream<>(collector))) {
      boolean ended = stream.awaitEnd(engine.helperTimeout());
      if (!ended || collector.isFull()) {
        // Docker cannot kill one command, so remove the helper. The next command starts a new one.
        container.remove();
        throw new EngineException(
            ended
                ? "The command printed more than %d MB.".formatted(MAX_OUTPUT_MEGABYTES)
                : "The command timed out after %s. Raise the engine's 'timeout'."
                    .formatted(Words.duration(engine.helperTimeout())));
      }
      if (stream.error().isPresent()) {
        throw daemon.explain(what, stream.error().get());
      }
    }
    Long code = daemon.call(what, client -> client.inspectExecCmd(execId).exec()).getExitCodeLong();
    Optional<String> died = Objects.equals(code, 0L) ? Optional.empty() : container.whyEnded();
    if (died.isPresent()) {
      // The output may be incomplete, so it must not be returned as the command's result.
      throw new EngineException("The helper '%s' %s".formatted(id, died.get()));
    }
    return new Output(
        collector.stdout.toString(UTF_8),
        collector.stderr.toString(UTF_8),
        requireNonNullElse(code, -1L));
  }

  private void discard(String id) {
    Optional.ofNullable(running.remove(id)).ifPresent(ManagedContainer::remove);
  }

  synchronized void close() {
    closed = true;
    List.copyOf(running.keySet()).forEach(this::discard);
  }

  /** Gathers each stream whole, since a frame may end inside a line or a character. */
  private static final class Collector implements Consumer<Frame> {
    final ByteArrayOutputStream stdout = new ByteArrayOutputStream();
    final ByteArrayOutputStream stderr = new ByteArrayOutputStream();

    @Override
    public void accept(Frame frame) {
      (frame.getStreamType() == StreamType.STDERR ? stderr : stdout).writeBytes(frame.getPayload());
      if (isFull()) {
        throw new IllegalStateException("too much output");
      }
    }

    boolean isFull() {
      return stdout.size() + stderr.size() > MAX_OUTPUT_MEGABYTES << 20;
    }
  }
}
