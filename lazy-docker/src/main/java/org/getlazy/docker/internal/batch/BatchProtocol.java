package org.getlazy.docker.internal.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.docker.internal.settings.ImageName;

/** Code Climate's or Codacy's protocol, set up for one image and one engine's settings. */
interface BatchProtocol {
  /** Creates the protocol from an engine's settings, once its image can be read. */
  interface Factory {
    BatchProtocol open(BatchContainers containers, ImageName image)
        throws EngineException, InterruptedException;
  }

  /** Takes the items of a container's output as they come. */
  interface Reader {
    /** Throws if the item is so wrong that the whole run must fail. */
    void accept(String item) throws EngineException;

    /** Called after the last item of a successful run. */
    default void finish() throws EngineException {}
  }

  /** Returns the languages that the image declares, if it does. An empty list means all. */
  Optional<List<String>> languages();

  /** Whether the settings let the image read this file. */
  boolean reads(String path);

  /** Writes the texts and the config to the mirror, and returns the mounts by container path. */
  Map<String, Path> prepare(ProjectMirror mirror, Map<String, String> texts) throws IOException;

  Reader reader(ProjectMirror mirror, BatchResults results);
}
