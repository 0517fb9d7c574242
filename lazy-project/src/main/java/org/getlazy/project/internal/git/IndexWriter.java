package org.getlazy.project.internal.git;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.project.ProjectException;

/** Gives staged files new content. Git replaces the index whole, so a kill leaves it old or new. */
public final class IndexWriter {
  private final Git git;
  private final List<Git> indexes = new ArrayList<>();
  private final Map<Path, TreeEntry> entries = new HashMap<>();
  private final SnapshotFolder folder;

  /** New content that is stored in the repository, and not yet in the index. */
  public final class Update {
    private final TreeEntry before;
    private final TreeEntry after;

    private Update(TreeEntry before, TreeEntry after) {
      this.before = before;
      this.after = after;
    }

    /**
     * Returns false, and changes nothing, if something else has been staged for the file meanwhile.
     */
    public boolean stage() throws ProjectException {
      if (!has(git, before)) {
        return false;
      }
      for (Git index : indexes) {
        if (index.equals(git) || has(index, before)) {
          index.feed(List.of(after.indexLine()), "update-index", "-z", "--index-info");
        }
      }
      return true;
    }
  }

  IndexWriter(GitRepository repository, List<TreeEntry> staged, SnapshotFolder folder) {
    this.git = repository.git();
    this.folder = folder;
    staged.forEach(entry -> entries.put(git.resolve(entry.path()), entry));
    indexes.add(git);
    // 'git commit FILE' commits a temporary index, and afterwards installs another that has the
    // same file.
    Path next = repository.indexFile().resolveSibling("index.lock");
    if (Listings.name(repository.indexFile()).startsWith("next-index-") && Files.exists(next)) {
      indexes.add(git.withIndex(next));
    }
  }

  /**
   * Stores a file's new bytes, converted as the old ones were.
   *
   * @param before the staged file as a fresh clone has it
   * @return empty if no conversion makes the staged content of {@code before}
   */
  public Optional<Update> store(Path file, byte[] before, byte[] after)
      throws ProjectException, IOException {
    TreeEntry entry = requireNonNull(entries.get(file));
    for (String conversion : List.of("--path=" + entry.path(), "--no-filters")) {
      if (entry.objectId().equals(git.run("hash-object", conversion, scratch(before)).strip())) {
        String id = git.run("hash-object", "-w", conversion, scratch(after)).strip();
        return Optional.of(new Update(entry, new TreeEntry(entry.mode(), id, entry.path())));
      }
    }
    return Optional.empty();
  }

  private String scratch(byte[] bytes) throws IOException {
    return Files.write(folder.newScratchPath(), bytes).toString();
  }

  private static boolean has(Git index, TreeEntry entry) throws ProjectException {
    return index
        .fields("ls-files", "--stage", "-z", "--", ":(literal)" + entry.path())
        .equals(List.of("%s %s 0\t%s".formatted(entry.mode(), entry.objectId(), entry.path())));
  }
}
