package org.getlazy.core.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Where lazy keeps its own files, which is never in a project. */
public final class Folders {

  private Folders() {}

  /**
   * Returns the folder for files that can be recreated, or its stand-in if it cannot be written.
   */
  public static Path cache(Map<String, String> environment) {
    return OwnFolder.cache(environment).writable();
  }

  /** Returns the cache folder, whether or not it can be written. That takes no look at the disk. */
  public static Path usualCache(Map<String, String> environment) {
    return OwnFolder.cache(environment).usual();
  }

  /** Returns the cache folder, and then those that may have stood in for it. */
  public static List<Path> allCaches(Map<String, String> environment) {
    return OwnFolder.cache(environment).all();
  }

  /** Returns the folder for what the user has set, which still counts when it is read-only. */
  public static Path state(Map<String, String> environment) {
    OwnFolder state = OwnFolder.state(environment);
    return state.lacksHome() ? state.writable() : state.usual();
  }

  /** Returns the state folder, or its stand-in if it cannot be written. */
  public static Path writableState(Map<String, String> environment) {
    return OwnFolder.state(environment).writable();
  }

  /** Returns the state folder, and those that may have stood in for it. */
  public static List<Path> allStates(Map<String, String> environment) {
    return OwnFolder.state(environment).all();
  }

  /** Returns false if the state folder cannot be written and has no stand-in. */
  public static boolean canKeepState(Map<String, String> environment) {
    return OwnFolder.problemOf(writableState(environment)).isEmpty();
  }

  /** Returns Java's temporary folder, or another if that is missing, read-only or full. */
  public static Path temporary() throws IOException {
    List<Path> usable = allTemporary();
    if (usable.isEmpty()) {
      throw new IOException("no temporary folder can be written. Set TMPDIR to one");
    }
    return usable.get(0);
  }

  /** Returns the folders that can take temporary files, the best first. The cache is the last. */
  public static List<Path> allTemporary() {
    List<Path> folders = OwnFolder.temporaryFolders();
    folders.add(OwnFolder.cache(System.getenv()).usual());
    return folders.stream().filter(OwnFolder::isUsable).toList();
  }

  /** Returns one warning for the cache and state folders, if either cannot be written. */
  public static Optional<String> warning(Map<String, String> environment) {
    List<OwnFolder> unusable =
        Stream.of(OwnFolder.cache(environment), OwnFolder.state(environment))
            .filter(folder -> folder.problem().isPresent())
            .toList();
    if (unusable.isEmpty()) {
      return Optional.empty();
    }
    OwnFolder first = unusable.get(0);
    String kinds = list(unusable, OwnFolder::kind);
    return Optional.of(
        "lazy %s, since %s. Set %s to a folder that you can write to."
            .formatted(
                first.writable().equals(first.usual())
                    ? "cannot keep its " + kinds
                    : "keeps its " + kinds + " in " + first.writable().getParent(),
                list(unusable, folder -> folder.problem().orElse("")),
                list(unusable, OwnFolder::variable)));
  }

  private static String list(List<OwnFolder> folders, Function<OwnFolder, String> part) {
    return folders.stream().map(part).distinct().collect(Collectors.joining(" and "));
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
