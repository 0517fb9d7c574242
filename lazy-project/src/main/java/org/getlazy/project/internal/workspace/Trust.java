package org.getlazy.project.internal.workspace;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.getlazy.core.internal.files.AtomicFiles;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Hashes;

/**
 * The user's consent that an editor may run a project's config. Each project has a file of its own,
 * so that processes need no lock. That the file exists is the consent; its text is for people.
 */
public record Trust(Path root, Map<String, String> environment) {
  private static final int FORMAT = 1;

  /** Returns the file that a new consent goes to. */
  public Path file() {
    return fileIn(Folders.writableState(environment));
  }

  private Path fileIn(Path state) {
    return state.resolve("trusted").resolve(Hashes.sha256(FileNames.text(root)) + ".json");
  }

  /**
   * The consents that a folder needs: its project's, and that of each repository cloned into the
   * project on the way.
   */
  public static List<Trust> allFor(Path folder, Path root, Map<String, String> environment) {
    return ProjectFolder.foldersUp(folder, root)
        .filter(level -> level.equals(root) || Files.isDirectory(level.resolve(".git")))
        .map(level -> new Trust(level, environment))
        .toList();
  }

  public boolean isGranted() {
    return Files.isRegularFile(fileIn(Folders.state(environment))) || Files.isRegularFile(file());
  }

  public void grant() throws IOException {
    if (!isGranted()) {
      Path file = file();
      Folders.createPrivate(requireNonNull(file.getParent()));
      AtomicFiles.write(
          file,
          new ByteArrayInputStream(
              Json.bytes(new TreeMap<>(Map.of("version", FORMAT, "root", FileNames.text(root))))));
    }
  }

  public void revoke() throws IOException {
    for (Path state : Folders.allStates(environment)) {
      if (Files.exists(fileIn(state))) {
        Files.deleteIfExists(fileIn(state));
      }
    }
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return "Trust in " + root;
  }
}
