package org.getlazy.docker.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.dockerjava.api.model.Frame;
import com.github.dockerjava.api.model.HostConfig;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.text.Words;
import org.getlazy.docker.internal.container.DockerTopology;
import org.getlazy.docker.internal.container.ManagedContainer;
import org.getlazy.docker.internal.daemon.DockerStream;
import org.getlazy.docker.internal.engine.DockerSession;
import org.getlazy.docker.internal.settings.ImageName;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs Code Climate and Codacy images, and reads files from them. Closing waits until all
 * containers are removed.
 */
final class BatchContainers implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BatchContainers.class);
  private static final int MAX_READ_BYTES = 256 << 20;
  private static final Duration EXIT_TIMEOUT = Duration.ofSeconds(30);

  private final DockerSession.Docker docker;
  private final String role;
  private final Set<Thread> backgroundTasks = ConcurrentHashMap.newKeySet();
  private final Set<ManagedContainer> live = ConcurrentHashMap.newKeySet();
  private final AtomicInteger finishedRuns = new AtomicInteger();
  private final AtomicReference<@Nullable Spare> spare = new AtomicReference<>();

  /**
   * A container created ahead of the next run, to save time. Docker reads its mounts at its start.
   */
  private record Spare(Sandbox sandbox, Map<String, Path> mounted, ManagedContainer container) {}

  BatchContainers(DockerSession.Docker docker, String role) {
    this.docker = docker;
    this.role = role;
  }

  DockerSession.Docker docker() {
    return docker;
  }

  /**
   * Reads files from an image without running it.
   *
   * @param path a file, or a folder followed by "/."
   * @return by their paths inside that folder; empty if the image has no such path
   */
  Map<String, byte[]> read(ImageName image, String path, Predicate<String> wanted)
      throws EngineException {
    ManagedContainer container =
        track(
            docker
                .containers()
                .create(
                    role,
                    image,
                    Map.of(),
                    HostConfig.newHostConfig().withNetworkMode("none"),
                    command -> command.withCmd("unused")));
    try {
      return docker
          .daemon()
          .find(
              "read " + path + " in " + image,
              client ->
                  unpack(client.copyArchiveFromContainerCmd(container.name(), path).exec(), wanted))
          .orElse(Map.of());
    } finally {
      removeLater(container);
    }
  }

  private static Map<String, byte[]> unpack(InputStream archive, Predicate<String> wanted) {
    Map<String, byte[]> files = new TreeMap<>();
    try (TarArchiveInputStream tar = new TarArchiveInputStream(archive, UTF_8.name())) {
      int room = MAX_READ_BYTES;
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        String name = ProjectFolder.normalize(entry.getName());
        if (entry.isFile()
            && !entry.isSymbolicLink()
            && !name.startsWith("..")
            && entry.getSize() <= room
            && wanted.test(name)) {
          room -= (int) entry.getSize();
          files.put(name, tar.readAllBytes());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }

  /**
   * Runs the image with these mounts, and passes its output to the reader and each line of its
   * standard error to the log.
   *
   * @param began when the time limit started
   */
  void run(
      Sandbox sandbox,
      Map<String, Path> mounted,
      BatchProtocol.Reader reader,
      Consumer<String> log,
      long began)
      throws EngineException, InterruptedException {
    Optional<ManagedContainer> ready = takeSpare(sandbox, mounted);
    ManagedContainer container = ready.isPresent() ? ready.get() : create(sandbox, mounted);
    OutputSplitter splitter = new OutputSplitter(sandbox, reader, log);
    try {
      DockerStream<Frame> output = container.attach(splitter);
      container.start();
      // Stop just before the pipeline's timeout, whose message would lack the engine's output.
      Duration limit =
          sandbox
              .timeout()
              .minus(
                  Collections.min(List.of(Duration.ofSeconds(1), sandbox.timeout().dividedBy(10))));
      if (!output.awaitEnd(limit.minusNanos(System.nanoTime() - began))) {
        throw new EngineException(
            "timed out after %s. Raise the engine's 'timeout'."
                .formatted(Words.duration(sandbox.timeout())));
      } else if (splitter.refusal().isPresent()) {
        throw splitter.refusal().get();
      } else if (output.error().isPresent()) {
        throw docker.daemon().explain("pass on the engine's output", output.error().get());
      }
      int code = container.awaitExit(EXIT_TIMEOUT);
      if (code != 0) {
        boolean ownLimit = code == 2 && sandbox.contract() == Contract.CODACY;
        throw new EngineException(
            ownLimit
                ? "exited with code 2: it timed out. Raise the engine's 'timeout'."
                : container.whyEnded().orElse("exited with code " + code + "."));
      }
      splitter.finish();
      // Prepare a spare only after two runs, since that shows a daemon or server, not a single
      // check.
      if (finishedRuns.incrementAndGet() > 1) {
        inBackground(() -> createSpare(sandbox, mounted));
      }
    } catch (EngineException e) {
      throw new EngineException(e.getMessage() + splitter.errors(), e);
    } finally {
      removeLater(container);
    }
  }

  private ManagedContainer track(ManagedContainer container) {
    live.add(container);
    return container;
  }

  private ManagedContainer create(Sandbox sandbox, Map<String, Path> mounted)
      throws EngineException {
    Map<String, String> sources = new TreeMap<>();
    for (Map.Entry<String, Path> mount : mounted.entrySet()) {
      sources.put(mount.getKey(), docker.topology().hostPath(mount.getValue()));
    }
    // A folder that is shared with a virtual machine takes no SELinux label.
    HostConfig host =
        sandbox.hostConfig(
            sources, docker.topology().kind() != DockerTopology.Kind.VIRTUAL_MACHINE);
    return track(
        docker
            .containers()
            .create(
                role,
                sandbox.image(),
                Map.of(),
                host,
                command -> {
                  command.withUser(sandbox.contract().user).withEnv(sandbox.variables());
                  if (!sandbox.command().isEmpty()) {
                    command.withCmd(sandbox.command());
                  }
                }));
  }

  private void createSpare(Sandbox sandbox, Map<String, Path> mounted) {
    try {
      Spare older = spare.getAndSet(new Spare(sandbox, mounted, create(sandbox, mounted)));
      if (older != null) {
        remove(older.container());
      }
    } catch (EngineException nextRunSaysWhy) {
      LOG.debug("No spare container: {}", nextRunSaysWhy.getMessage());
    }
  }

  /** Returns empty if the spare was created for other settings or mounts, or has been pruned. */
  private Optional<ManagedContainer> takeSpare(Sandbox sandbox, Map<String, Path> mounted)
      throws EngineException {
    Spare taken = spare.getAndSet(null);
    if (taken == null) {
      return Optional.empty();
    } else if (taken.sandbox().equals(sandbox)
        && taken.mounted().equals(mounted)
        && taken.container().inspect().isPresent()) {
      return Optional.of(taken.container());
    }
    removeLater(taken.container());
    return Optional.empty();
  }

  /** Removes the container in the background, so that the result does not wait for it. */
  private void removeLater(ManagedContainer container) {
    inBackground(() -> remove(container));
  }

  private void remove(ManagedContainer container) {
    container.remove();
    live.remove(container);
  }

  private void inBackground(Runnable task) {
    Thread thread =
        new Thread(
            () -> {
              task.run();
              backgroundTasks.remove(Thread.currentThread());
            },
            "lazy-containers");
    backgroundTasks.add(thread);
    thread.start();
  }

  @Override
  public void close() {
    try {
      for (Thread task : backgroundTasks) {
        task.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    live.forEach(this::remove);
  }
}
