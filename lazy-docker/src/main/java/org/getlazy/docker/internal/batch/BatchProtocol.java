package org.getlazy.docker.internal.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.docker.internal.settings.ImageName;
import org.jspecify.annotations.Nullable;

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

  /** Returns the name that the image gives itself, if it does. */
  Optional<String> name();

  /** Whether the image promises to read each file of its languages that it is given. */
  boolean readsEveryFile();

  /** Returns the settings that the image gets, and that may change which files it reads. */
  Map<String, @Nullable Object> section();

  /** Returns the folder that the image gets as its sources: empty, or with a slash at its end. */
  String base();

  /** Whether the settings let the image read this file. */
  boolean reads(String path);

  /** Writes the files and the config to the mirror, and returns the mounts by container path. */
  Map<String, Path> prepare(ProjectMirror mirror, Map<String, TargetFile> files) throws IOException;

  Reader reader(ProjectMirror mirror, BatchResults results);
}
