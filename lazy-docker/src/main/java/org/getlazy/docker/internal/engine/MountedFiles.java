package org.getlazy.docker.internal.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.EngineSources;

/**
 * The engine's own files on this machine, as they were when its container started.
 *
 * @param readOnly the stamp of those that only the user can change
 * @param writable the stamp of the others
 * @param digest of their contents
 */
record MountedFiles(String readOnly, String writable, String digest) {
  static MountedFiles before(ImageSettings settings) {
    return new MountedFiles(EngineSources.stamp(files(settings, true)), "", "");
  }

  /** Stamps the writable files after the boot, so that what the engine wrote causes no restart. */
  MountedFiles after(ImageSettings settings) {
    List<Path> changeable = files(settings, false);
    return new MountedFiles(
        readOnly,
        EngineSources.stamp(changeable),
        Digests.contents(
            Stream.concat(files(settings, true).stream(), changeable.stream()).toList(),
            settings.root()));
  }

  boolean hasChanged(ImageSettings settings) {
    return !readOnly.equals(EngineSources.stamp(files(settings, true)))
        || !writable.equals(EngineSources.stamp(files(settings, false)));
  }

  /** Skips a mount of the whole project, which holds the engine's input and not its own code. */
  private static List<Path> files(ImageSettings settings, boolean readOnly) {
    if (settings.watched().isPresent()) {
      return EngineSources.under(readOnly ? settings.watched().get() : List.of());
    }
    return EngineSources.under(
        settings.mounts().stream()
            .filter(mount -> mount.readOnly() == readOnly)
            .map(HostMount::host)
            .filter(host -> !settings.root().startsWith(host))
            .toList());
  }
}
