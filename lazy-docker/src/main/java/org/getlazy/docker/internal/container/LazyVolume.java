package org.getlazy.docker.internal.container;

import com.github.dockerjava.api.model.Bind;
import com.github.dockerjava.api.model.Volume;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.docker.internal.daemon.DockerDaemon;

/** The volume at {@code /lazy}, which engines and helpers share and which outlives them. */
public record LazyVolume(DockerDaemon daemon, String lazyId) {
  public static final String MOUNT = "/lazy";

  /** Writable by all, like /tmp, since lazy cannot know the user that an image runs as. */
  private static final int FOLDER_FOR_ALL = Integer.parseInt("41777", 8);

  String name() {
    return "lazy-volume-" + lazyId;
  }

  public static String sandbox(String engineId) {
    return MOUNT + "/sandbox/" + engineId;
  }

  public Bind bind() {
    return new Bind(name(), new Volume(MOUNT));
  }

  /** Does nothing if it exists. */
  public void create() throws EngineException {
    if (daemon
        .find("inspect the volume " + name(), docker -> docker.inspectVolumeCmd(name()).exec())
        .isEmpty()) {
      daemon.run(
          "create the volume " + name(),
          docker ->
              docker
                  .createVolumeCmd()
                  .withName(name())
                  .withLabels(Map.of(ManagedContainers.LAZY_ID, lazyId))
                  .exec());
    }
  }

  /**
   * Makes the engine's folders through a container that has not started, so the image needs no
   * shell.
   */
  public void prepare(ManagedContainer container, String engineId) throws EngineException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(archive)) {
      for (String folder : List.of("tmp/", "sandbox/", "sandbox/" + engineId + "/")) {
        TarArchiveEntry entry = new TarArchiveEntry(folder);
        entry.setMode(FOLDER_FOR_ALL);
        tar.putArchiveEntry(entry);
        tar.closeArchiveEntry();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    daemon.run(
        "prepare " + MOUNT,
        docker ->
            docker
                .copyArchiveToContainerCmd(container.name())
                .withRemotePath(MOUNT)
                .withTarInputStream(new ByteArrayInputStream(archive.toByteArray()))
                .exec());
  }
}
