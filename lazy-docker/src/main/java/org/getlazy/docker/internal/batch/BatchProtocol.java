package org.getlazy.docker.internal.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.docker.internal.settings.ImageName;

/** One contract, as one image and one engine's settings have it. */
interface BatchProtocol {
  /** An engine's settings, before its image is read. */
  interface Factory {
    BatchProtocol open(BatchContainers containers, ImageName image)
        throws EngineException, InterruptedException;
  }

  /** Takes the items of a container's output as they come. */
  interface Reader {
    /** Throws if the item makes the whole run worthless. */
    void accept(String item) throws EngineException;

    /** After the last item of a run that ended well. */
    default void finish() throws EngineException {}
  }

  /** What the image says it reads, where an empty list is all; nothing if it does not say. */
  Optional<List<String>> languages();

  /** Whether the settings let the image read this file. */
  boolean reads(String path);

  /** Puts the texts and the contract's config into the mirror, and says what to mount where. */
  Map<String, Path> prepare(ProjectMirror mirror, Map<String, String> texts) throws IOException;

  Reader reader(ProjectMirror mirror, BatchResults results);
}
