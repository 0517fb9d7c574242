package org.getlazy.project.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.project.ProjectException;

/**
 * A file, link or folder that a snapshot is to have.
 *
 * @param version changes whenever the content does
 * @param announce is called for all entries that must be written, before the first one is
 */
record SnapshotEntry(String version, Runnable announce, Writer writer) {
  static final SnapshotEntry FOLDER = of("folder", Files::createDirectory);

  /** Creates the entry where nothing is. */
  @FunctionalInterface
  interface Writer {
    void write(Path place) throws IOException, ProjectException;
  }

  static SnapshotEntry of(String version, Writer writer) {
    return new SnapshotEntry(version, () -> {}, writer);
  }

  static SnapshotEntry link(Path target) {
    return of("link " + FileNames.text(target), place -> Files.createSymbolicLink(place, target));
  }

  static SnapshotEntry copy(Path file) {
    return of(
        "copy " + Digests.stamp(file),
        place -> {
          try {
            Files.copy(file, place);
          } catch (NoSuchFileException removed) {
            // A build that is running may remove its files. A link then leads nowhere too.
            Files.createSymbolicLink(place, Path.of("removed"));
          }
        });
  }

  static SnapshotEntry text(String text) {
    return of(
        Hashes.sha256(text),
        place -> Files.write(place, text.getBytes(UTF_8), StandardOpenOption.CREATE_NEW));
  }

  static SnapshotEntry script(String text) {
    return of(
        "script " + Hashes.sha256(text),
        place -> {
          text(text).writer().write(place);
          Files.setPosixFilePermissions(place, PosixFilePermissions.fromString("rwxr-xr-x"));
        });
  }

  boolean isFolder() {
    return version.equals(FOLDER.version);
  }
}
