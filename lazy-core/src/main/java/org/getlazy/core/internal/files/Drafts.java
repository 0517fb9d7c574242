package org.getlazy.core.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Names the files that lazy puts beside one that it writes, and removes those that a kill left. */
public final class Drafts {
  private static final Logger LOG = LoggerFactory.getLogger(Drafts.class);

  /** The first release's drafts name no process. */
  private static final Pattern NAME =
      Pattern.compile("\\.lazy-(?:(\\d{1,10})-)?[0-9a-f]{12,16}\\.tmp");

  /** A draft lives for moments. After this long, its process id is taken to be another's by now. */
  private static final Duration MAX_AGE = Duration.ofMinutes(10);

  private Drafts() {}

  /** A draft lies beside its file, since a rename cannot leave its file system. */
  static Path nameBeside(Path file) {
    return file.resolveSibling(
        ".lazy-%d-%016x.tmp"
            .formatted(ProcessHandle.current().pid(), ThreadLocalRandom.current().nextLong()));
  }

  /**
   * Returns true if this is a draft, and so no file of the project. Removes it if it is abandoned.
   */
  public static boolean cleanUp(Path path) {
    Matcher name = NAME.matcher(String.valueOf(path.getFileName()));
    if (!name.matches() || Files.isSymbolicLink(path) || Files.isDirectory(path)) {
      return false;
    }
    try {
      boolean orphan = name.group(1) != null && !isRunning(Long.parseLong(name.group(1)));
      if (Files.isRegularFile(path)
          && (orphan
              || Files.getLastModifiedTime(path)
                  .toInstant()
                  .plus(MAX_AGE)
                  .isBefore(Instant.now()))) {
        InPlaceWrite.undo(path);
        Files.delete(path);
      }
    } catch (IOException e) {
      LOG.debug("The draft {} is not removed", path, e);
    }
    return true;
  }

  /** Removes the abandoned drafts in the file's folder. */
  public static void cleanUpBeside(Path file) {
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(requireNonNull(file.toAbsolutePath().getParent()))) {
      entries.forEach(Drafts::cleanUp);
    } catch (IOException | DirectoryIteratorException e) {
      LOG.debug("Drafts beside {} are not looked for", file, e);
    }
  }

  /** A zombie, which nobody may collect in a container, has no command. */
  private static boolean isRunning(long pid) {
    return ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent();
  }
}
