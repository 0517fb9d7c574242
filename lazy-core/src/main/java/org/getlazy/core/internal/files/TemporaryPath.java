package org.getlazy.core.internal.files;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A temporary file or folder, which is deleted on close or when the JVM shuts down. */
public record TemporaryPath(Path path) implements AutoCloseable {
  private static final Set<Path> LIVE = ConcurrentHashMap.newKeySet();

  static {
    try {
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> LIVE.forEach(Folders::delete), "lazy-scratch"));
    } catch (IllegalStateException ignored) {
      // The JVM is already ending.
    }
  }

  public TemporaryPath {
    LIVE.add(path);
  }

  @Override
  public void close() {
    if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      Folders.delete(path);
    }
    LIVE.remove(path);
  }
}
