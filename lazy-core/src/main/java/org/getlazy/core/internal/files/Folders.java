package org.getlazy.core.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Where lazy keeps its own files, which is never in a project. */
public final class Folders {

  private Folders() {}

  /** Returns the folder for files that can be recreated. */
  public static Path cache(Map<String, String> environment) {
    return folder(environment, "XDG_CACHE_HOME", ".cache", "Library/Caches");
  }

  public static Path state(Map<String, String> environment) {
    return folder(environment, "XDG_STATE_HOME", ".local/state", "Library/Application Support");
  }

  private static Path folder(
      Map<String, String> environment, String variable, String usual, String onMac) {
    Path given = Path.of(environment.getOrDefault(variable, ""));
    Path home = Path.of(environment.getOrDefault("HOME", ""));
    return (given.isAbsolute()
            ? given
            : (home.isAbsolute() ? home : Path.of(System.getProperty("user.home")))
                .resolve(System.getProperty("os.name").startsWith("Mac") ? onMac : usual))
        .resolve("lazy");
  }

  /** Deletes a folder of lazy's own, and never follows a link out of it. */
  public static void delete(Path folder) {
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    } catch (IOException | UncheckedIOException e) {
      // The logger is not a constant, since the daemon's client must not initialise logging.
      LoggerFactory.getLogger(Folders.class).debug("{} is not deleted", folder, e);
    }
  }

  /** Makes the folder and those above it that are missing, for this user alone. */
  public static void createPrivate(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      return;
    }
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectories(folder);
    }
  }
}
