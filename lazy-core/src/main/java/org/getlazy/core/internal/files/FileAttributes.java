package org.getlazy.core.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gives a draft the owner, group, mode, ACL and extended attributes of the file it replaces. */
final class FileAttributes {
  private static final String MODE = "unix:mode";
  private static final String COMPARED = "unix:uid,gid,mode";

  /**
   * Java can copy an ACL, but cannot remove one that a new file has inherited from its folder, and
   * does not say when an attribute was left behind. GNU's {@code cp} does both.
   */
  private static final Optional<Path> GNU_CP =
      Programs.onPath("cp", Map.of("PATH", "/usr/bin:/bin:/run/current-system/sw/bin"))
          .filter(cp -> copyAttributes(cp, "--version"));

  private FileAttributes() {}

  /** A rename would not ask for the right to write the file. Even root respects "read-only". */
  static void requireWritable(Path file) throws IOException {
    if (isUnix(file)
        && !Files.getPosixFilePermissions(file).contains(PosixFilePermission.OWNER_WRITE)) {
      throw new FileSystemException(file.toString(), null, "it is read-only");
    } else if (!Files.isWritable(file)) {
      throw Files.getFileStore(file).isReadOnly()
          ? new FileSystemException(file.toString(), null, "its file system is read-only")
          : new AccessDeniedException(file.toString());
    }
  }

  /**
   * Creates the draft, with any content. Returns false if no draft can take the file's place, as
   * when the file has other hard links, or an owner to whom this user cannot give a file.
   */
  static boolean createReplacement(Path file, Path draft) throws IOException {
    if (!Files.isWritable(requireNonNull(file.getParent()))
        || (isUnix(file) && (Integer) Files.getAttribute(file, "unix:nlink") > 1)) {
      return false;
    }
    if (GNU_CP.isEmpty()) {
      Files.copy(file, draft, StandardCopyOption.COPY_ATTRIBUTES);
    } else if (!hasUsableName(file)
        || !copyAttributes(
            GNU_CP.get(), "--preserve=mode,ownership,xattr", file.toString(), draft.toString())) {
      return false;
    }
    return !isUnix(file)
        || Files.readAttributes(file, COMPARED).equals(Files.readAttributes(draft, COMPARED));
  }

  static void copyMode(Path from, Path to) throws IOException {
    if (isUnix(from) && !Files.getAttribute(from, MODE).equals(Files.getAttribute(to, MODE))) {
      Files.setAttribute(to, MODE, Files.getAttribute(from, MODE));
    }
  }

  static boolean isUnix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix");
  }

  /** A name that is not valid in the locale cannot be given to a program. */
  private static boolean hasUsableName(Path file) {
    return file.toString().indexOf('\uFFFD') < 0;
  }

  /** The wait cannot be interrupted, or {@code cp} could make a draft after it was cleaned up. */
  private static boolean copyAttributes(Path cp, String... arguments) {
    List<String> command = new ArrayList<>(List.of(cp.toString(), "--attributes-only"));
    command.addAll(List.of(arguments));
    try {
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      return process.onExit().join().exitValue() == 0;
    } catch (IOException notStarted) {
      return false;
    }
  }
}
