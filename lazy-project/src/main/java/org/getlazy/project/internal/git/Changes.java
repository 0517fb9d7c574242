package org.getlazy.project.internal.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.getlazy.project.ProjectException;

/** How the side that is being checked differs from a commit. Paths are those of the work tree. */
final class Changes {
  private final Set<Path> files = new TreeSet<>();
  private final Map<Path, Path> renamedFrom = new HashMap<>();

  /** The files that were added, changed or removed. */
  Set<Path> files() {
    return files;
  }

  /** From a file's present place to the one that it has in the commit. */
  Map<Path, Path> renamedFrom() {
    return renamedFrom;
  }

  void addIndex(GitRepository repository, String commit) throws ProjectException {
    add(repository.git(), commit, "--cached", "--ita-invisible-in-index");
  }

  /** Compares the work tree, by way of a copy of the index at {@code copy}. */
  void addWorkTree(GitRepository repository, String commit, Path copy)
      throws ProjectException, IOException {
    if (Files.exists(repository.indexFile())) {
      // Keep the index's date, by which git knows which entries it must look at again.
      Files.copy(repository.indexFile(), copy, StandardCopyOption.COPY_ATTRIBUTES);
    }
    Git git = repository.git().withIndex(copy);
    // These flags make git overlook edits. A file that a sparse checkout omits keeps its flag.
    boolean sparse = repository.folders().isSparse();
    List<String> overlooked =
        git.fields("ls-files", "-v", "-z").stream()
            .filter(line -> "hsS".indexOf(line.charAt(0)) >= 0)
            .map(line -> line.substring(2))
            .filter(path -> !sparse || Files.exists(git.resolve(path)))
            .toList();
    if (!overlooked.isEmpty()) {
      git.feed(overlooked, "update-index", "--no-assume-unchanged", "-z", "--stdin");
      git.feed(overlooked, "update-index", "--no-skip-worktree", "-z", "--stdin");
    }
    // Untracked files join by name, so that one that was only moved is seen as renamed.
    git.attempt(
        "",
        List.of(
            "add",
            "--intent-to-add",
            "--ignore-errors",
            "--ignore-removal",
            "--",
            ".",
            ":(exclude,glob)**/node_modules/**"));
    add(git, commit);
  }

  private void add(Git git, String commit, String... options) throws ProjectException {
    List<String> command =
        new ArrayList<>(
            List.of("diff", "--name-status", "--find-renames", "--ignore-submodules", "-z"));
    command.addAll(List.of(options));
    command.addAll(List.of(commit, "--"));
    Iterator<String> fields = git.fields(command.toArray(String[]::new)).iterator();
    while (fields.hasNext()) {
      boolean renamed = fields.next().startsWith("R");
      Path first = git.resolve(fields.next());
      files.add(first);
      if (renamed) {
        Path second = git.resolve(fields.next());
        files.add(second);
        renamedFrom.put(second, first);
      }
    }
  }
}
