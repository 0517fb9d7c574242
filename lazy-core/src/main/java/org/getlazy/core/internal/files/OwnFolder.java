package org.getlazy.core.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.getlazy.core.internal.text.Words;

/**
 * lazy's cache or state folder. While the usual one cannot be written, a private folder among the
 * temporary files stands in for it. The daemon's client runs this, so it has no lambda or stream.
 *
 * @param kind "cache" or "state"
 * @param variable the variable that moves it
 */
record OwnFolder(String kind, String variable, Path usual) {
  /** A disk with less room than this counts as full. */
  private static final long MIN_FREE_BYTES = 2L << 20;

  /** The home of a user who has none. Nothing can be made in it. */
  private static final Path NO_HOME = Path.of("/dev/null");

  static OwnFolder cache(Map<String, String> environment) {
    return of("cache", "XDG_CACHE_HOME", isMac() ? "Library/Caches" : ".cache", environment);
  }

  static OwnFolder state(Map<String, String> environment) {
    String inHome = isMac() ? "Library/Application Support" : ".local/state";
    return of("state", "XDG_STATE_HOME", inHome, environment);
  }

  private static boolean isMac() {
    return System.getProperty("os.name").startsWith("Mac");
  }

  private static OwnFolder of(
      String kind, String variable, String inHome, Map<String, String> environment) {
    Path given = Path.of(environment.getOrDefault(variable, ""));
    Path home = Path.of(environment.getOrDefault("HOME", ""));
    if (!home.isAbsolute()) {
      // This is "?" for a user whom the system does not know.
      home = Path.of(System.getProperty("user.home"));
    }
    Path base = given.isAbsolute() ? given : (home.isAbsolute() ? home : NO_HOME).resolve(inHome);
    return new OwnFolder(kind, variable, base.resolve("lazy"));
  }

  boolean lacksHome() {
    return usual.startsWith(NO_HOME);
  }

  /** Says why the usual folder cannot be written, if it cannot. */
  Optional<String> problem() {
    if (lacksHome()) {
      return Optional.of("there is no home folder");
    }
    Optional<String> problem = problemOf(usual);
    return problem.isEmpty() && "cache".equals(kind) ? hiddenProblem() : problem;
  }

  /** Tools fail without their cache, so it gets a closer look than the client has time for. */
  private Optional<String> hiddenProblem() {
    File[] parts = usual.toFile().listFiles();
    if (parts == null) {
      return Optional.empty();
    }
    // One run under sudo may have left a part that belongs to root.
    for (File part : parts) {
      if (part.isDirectory() && !part.canWrite()) {
        return problemOf(part.toPath());
      }
    }
    // Only a write shows that a quota or the inodes are used up.
    Path probe = usual.resolve("probe-" + ThreadLocalRandom.current().nextLong());
    try (OutputStream out = Files.newOutputStream(probe, CREATE_NEW, DELETE_ON_CLOSE)) {
      out.write(0);
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(usual + " cannot be written: " + Words.reason(e));
    }
  }

  /** A folder that is missing is judged by the nearest one above it. */
  static Optional<String> problemOf(Path folder) {
    File existing = folder.toFile();
    while (!existing.exists() && existing.getParentFile() != null) {
      existing = existing.getParentFile();
    }
    if (!existing.isDirectory()) {
      return Optional.of(existing + " is not a folder");
    } else if (!existing.canWrite() || !existing.canExecute()) {
      return Optional.of(existing + " is read-only");
    } else if (existing.getUsableSpace() < MIN_FREE_BYTES && existing.getTotalSpace() > 0) {
      return Optional.of(existing + " is full");
    }
    return Optional.empty();
  }

  /** Returns the usual folder if it can be written, or if nothing can stand in for it. */
  Path writable() {
    if (problem().isPresent()) {
      for (Path temporary : temporaryFolders()) {
        Path own = ownFolderIn(temporary);
        if (isUsable(temporary) && makePrivate(own)) {
          return standInWithin(own);
        }
      }
    }
    return usual;
  }

  /** Returns the usual folder, and those that may have stood in for it. */
  List<Path> all() {
    List<Path> all = new ArrayList<>(List.of(usual));
    for (Path temporary : temporaryFolders()) {
      if (isPrivate(ownFolderIn(temporary))) {
        all.add(standInWithin(ownFolderIn(temporary)));
      }
    }
    return all;
  }

  /** Folders that the user keeps apart have stand-ins that are apart too. */
  private Path standInWithin(Path own) {
    return own.resolve(kind + "-" + Integer.toHexString(usual.toString().hashCode()));
  }

  /** Returns the places for temporary files, the best first. */
  static List<Path> temporaryFolders() {
    List<Path> folders = new ArrayList<>();
    for (String name :
        List.of(
            System.getProperty("java.io.tmpdir"),
            System.getenv().getOrDefault("TMPDIR", ""),
            "/tmp",
            "/var/tmp",
            "/dev/shm")) {
      if (Path.of(name).isAbsolute() && !folders.contains(Path.of(name))) {
        folders.add(Path.of(name));
      }
    }
    return folders;
  }

  static boolean isUsable(Path temporary) {
    return Files.isDirectory(temporary) && problemOf(temporary).isEmpty();
  }

  private static Path ownFolderIn(Path temporary) {
    return temporary.resolve("lazy-of-" + userName());
  }

  private static boolean makePrivate(Path folder) {
    try {
      Folders.createPrivate(folder);
      return isPrivate(folder);
    } catch (IOException e) {
      return false;
    }
  }

  /** Anyone can take a name among the temporary files, and lazy runs scripts from its cache. */
  private static boolean isPrivate(Path folder) {
    try {
      return Files.isDirectory(folder, NOFOLLOW_LINKS)
          && belongsToUser(folder)
          && (!folder.getFileSystem().supportedFileAttributeViews().contains("posix")
              || Files.getPosixFilePermissions(folder)
                  .equals(PosixFilePermissions.fromString("rwx------")));
    } catch (IOException e) {
      return false;
    }
  }

  static boolean belongsToUser(Path path) throws IOException {
    return Files.getOwner(path, NOFOLLOW_LINKS).getName().equals(userName());
  }

  /** Java's property is "?" for every user without a name, where Linux gives the number. */
  private static String userName() {
    try {
      return Files.getOwner(Path.of("/proc/self")).getName();
    } catch (IOException notLinux) {
      return System.getProperty("user.name");
    }
  }
}
