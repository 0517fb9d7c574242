package org.getlazy.cli.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.getlazy.core.internal.files.Folders;

/**
 * Where one user's daemon for one project keeps its files. Nothing is ever read from them but the
 * log, so no damage to them can mislead a client.
 */
public record DaemonHome(Path root, Path folder) {
  /** macOS allows 103 bytes for a socket's path, and Linux 107. */
  private static final int LONGEST_SOCKET = 100;

  public static DaemonHome of(Path root, Map<String, String> environment) {
    Path name = Path.of("daemons", shortHash(System.getProperty("user.name") + root));
    DaemonHome usual = new DaemonHome(root, Folders.state(environment).resolve(name));
    // A daemon that started before the disk filled up is still the project's.
    return Files.exists(usual.socket()) && Files.isWritable(usual.folder())
        ? usual
        : new DaemonHome(root, Folders.writableState(environment).resolve(name));
  }

  /**
   * FNV-1a, since the JDK's digests take longer to load than the whole client runs. relay.pl does
   * the same.
   */
  private static String shortHash(String text) {
    long hash = 0xcbf29ce484222325L;
    for (byte unit : text.getBytes(UTF_8)) {
      hash = (hash ^ Byte.toUnsignedInt(unit)) * 0x100000001b3L;
    }
    return Long.toHexString(hash);
  }

  /** The socket lies in a folder that only the user can enter. */
  public Path socket() {
    Path beside = folder.resolve("socket");
    return beside.toString().getBytes(UTF_8).length <= LONGEST_SOCKET
        ? beside
        : Path.of("/tmp", "lazy-" + shortHash(folder.toString()), "socket");
  }

  /** The daemon holds a lock on it, which the system drops however the daemon ends. */
  public Path lock() {
    return folder.resolve("lock");
  }

  public Path log() {
    return folder.resolve("log");
  }

  /** Makes a folder of the daemon's, in place of any file or link of that name. */
  public static void prepare(Path folder) throws IOException {
    if (Files.isSymbolicLink(folder) || Files.isRegularFile(folder)) {
      Files.delete(folder);
    }
    Folders.createPrivate(folder);
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    }
  }

  /** Removes anything at the path of one of the daemon's files that is not a regular file. */
  public static void repair(Path file) {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
        && !(Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && Files.isWritable(file))) {
      Folders.delete(file);
    }
  }

  /**
   * What a daemon cannot change without a restart: lazy's jar, the JVM, and the very folder it runs
   * in.
   */
  public String build(Map<String, String> environment) {
    File jar = new File(classPath());
    String place;
    try {
      place = String.valueOf(Files.readAttributes(root, BasicFileAttributes.class).fileKey());
    } catch (IOException gone) {
      place = "";
    }
    return jar
        + " "
        + jar.lastModified()
        + " "
        + jar.length()
        + " "
        + System.getProperty("java.home")
        + " "
        + new File(System.getProperty("java.home"), "lib/modules").lastModified()
        + " "
        + System.getProperty("sun.jnu.encoding")
        + " "
        + environment.getOrDefault("LAZY_JAVA_OPTS", "")
        + " "
        + place;
  }

  static String classPath() {
    return new File(System.getProperty("java.class.path")).getAbsolutePath();
  }
}
