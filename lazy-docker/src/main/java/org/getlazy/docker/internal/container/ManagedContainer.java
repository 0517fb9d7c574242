package org.getlazy.docker.internal.container;

import static java.util.Objects.requireNonNullElse;

import com.github.dockerjava.api.command.InspectContainerResponse;
import com.github.dockerjava.api.model.Frame;
import com.github.dockerjava.api.model.WaitResponse;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.getlazy.core.engine.EngineException;
import org.getlazy.docker.internal.daemon.DockerDaemon;
import org.getlazy.docker.internal.daemon.DockerStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One container that lazy made. Thread-safe. */
public final class ManagedContainer {
  private static final Logger LOG = LoggerFactory.getLogger(ManagedContainer.class);
  private static final int GRACE_SECONDS = 5;
  private static final int KILLED = 137;
  private static final Duration ATTACH_TIMEOUT = Duration.ofSeconds(30);

  private final DockerDaemon daemon;
  private final String name;
  private final Runnable released;
  private volatile Optional<DockerStream<Frame>> output = Optional.empty();

  ManagedContainer(DockerDaemon daemon, String name, Runnable released) {
    this.daemon = daemon;
    this.name = name;
    this.released = released;
  }

  public String name() {
    return name;
  }

  /**
   * Attach before the start to lose no line, whatever the daemon's log driver. An exception from
   * the sink ends the stream.
   */
  public DockerStream<Frame> attach(Consumer<Frame> sink)
      throws EngineException, InterruptedException {
    DockerStream<Frame> stream = new DockerStream<>(sink);
    output = Optional.of(stream);
    daemon
        .client()
        .attachContainerCmd(name)
        .withStdOut(true)
        .withStdErr(true)
        .withFollowStream(true)
        .exec(stream);
    if (!stream.awaitOpen(ATTACH_TIMEOUT) || stream.error().isPresent()) {
      throw daemon.explain(
          "attach to its container",
          stream.error().orElseGet(() -> new CompletionException(new TimeoutException())));
    }
    return stream;
  }

  /** Waits for the exit code. Call it once the container's output has ended. */
  public int awaitExit(Duration limit) throws EngineException, InterruptedException {
    AtomicInteger code = new AtomicInteger(-1);
    try (DockerStream<WaitResponse> answer =
        daemon
            .client()
            .waitContainerCmd(name)
            .exec(new DockerStream<>(exit -> code.set(exit.getStatusCode())))) {
      if (!answer.awaitEnd(limit) || answer.error().isPresent()) {
        throw daemon.explain(
            "wait for its container",
            answer.error().orElseGet(() -> new CompletionException(new TimeoutException())));
      }
      return code.get();
    }
  }

  public void start() throws EngineException {
    daemon.run("start its container", docker -> docker.startContainerCmd(name).exec());
  }

  public Optional<InspectContainerResponse> inspect() throws EngineException {
    return daemon.find("inspect its container", docker -> docker.inspectContainerCmd(name).exec());
  }

  /** Whether the output ends within the limit, as it does when the container or the daemon dies. */
  public boolean outputEnds(Duration limit) throws InterruptedException {
    return output.isEmpty() || output.get().awaitEnd(limit);
  }

  /** Returns why the container is not running, or empty if it is. */
  public Optional<String> whyEnded() throws EngineException {
    Optional<InspectContainerResponse> found = inspect();
    if (found.isEmpty()) {
      return Optional.of("exited: its container was removed.");
    }
    InspectContainerResponse.ContainerState state = found.get().getState();
    if (Objects.equals(state.getRunning(), true)) {
      return Optional.empty();
    }
    long code = requireNonNullElse(state.getExitCodeLong(), -1L);
    long limit = requireNonNullElse(found.get().getHostConfig().getMemory(), 0L);
    if (Objects.equals(state.getOOMKilled(), true)) {
      return Optional.of(
          limit > 0
              ? "ran out of memory at its limit of %d MB. Raise the engine's 'memory'."
                  .formatted(limit >> 20)
              : "ran out of memory. Give Docker more.");
    }
    // The daemon can learn of the exit before it learns of the kernel's reason.
    String killed =
        limit > 0 ? ": it was killed, perhaps for running out of memory" : ": it was killed";
    return Optional.of("exited with code " + code + (code == KILLED ? killed : "") + ".");
  }

  /** Sends the image's stop signal, waits a little, and removes the container. */
  public void stopAndRemove() {
    try {
      daemon.run(
          "stop " + name,
          docker -> docker.stopContainerCmd(name).withTimeout(GRACE_SECONDS).exec());
      // The last lines may still be on their way to the log.
      outputEnds(Duration.ofSeconds(1));
    } catch (EngineException alreadyEnded) {
      LOG.debug("{}", alreadyEnded.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    remove();
  }

  /** Kills and removes the container. If the daemon is unreachable, a later sweep removes it. */
  public void remove() {
    try {
      // This takes the image's anonymous volumes along, but never a named one such as /lazy.
      daemon.find(
          "remove " + name,
          docker -> docker.removeContainerCmd(name).withForce(true).withRemoveVolumes(true).exec());
    } catch (EngineException e) {
      if (!e.getMessage().contains("already in progress")) {
        LOG.warn(
            "The container {} is left until lazy next starts an engine: {}", name, e.getMessage());
      }
    } finally {
      output.ifPresent(DockerStream::close);
      released.run();
    }
  }
}
