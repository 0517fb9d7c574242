package org.getlazy.monitoring.internal.metrics;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.TemporaryPath;
import org.sqlite.SQLiteJDBCLoader;

/** Loads SQLite's native library, which its driver unpacks to a temporary folder. */
final class SqliteLibrary {
  private static final String FOLDER = "org.sqlite.tmpdir";

  private SqliteLibrary() {}

  static synchronized void load() throws IOException {
    if (System.getProperty(FOLDER) == null) {
      Path folder =
          Folders.allTemporary().stream()
              .filter(SqliteLibrary::allowsPrograms)
              .findFirst()
              .orElseThrow(
                  () -> new IOException("no temporary folder lets SQLite's library be run"));
      System.setProperty(FOLDER, folder.toString());
    }
    try {
      SQLiteJDBCLoader.initialize();
    } catch (Exception | LinkageError e) {
      throw new IOException("SQLite's library cannot be loaded", e);
    }
  }

  /** On a file system that is mounted {@code noexec}, no file is executable, whatever its mode. */
  private static boolean allowsPrograms(Path folder) {
    try (TemporaryPath probe = new TemporaryPath(Files.createTempFile(folder, "lazy", null))) {
      return probe.path().toFile().setExecutable(true) && Files.isExecutable(probe.path());
    } catch (IOException e) {
      return false;
    }
  }
}
