package org.getlazy.project.internal.git;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.project.ProjectException;

/**
 * Plans the {@code .git} of a snapshot, so that a config can ask git there. It borrows the real
 * repository's objects and settings, but its refs and index are copies, so git writes nothing to
 * the real one.
 */
final class SnapshotGitFolder {
  private static final String OVERRIDES =
      """
      [core]
      bare = false
      hooksPath = /dev/null
      fsmonitor = false
      sparseCheckout = false
      splitIndex = false
      [index]
      sparse = false
      [gc]
      auto = 0
      """;

  private SnapshotGitFolder() {}

  /** Adds the folder, with the current branch at {@code head}. */
  static void plan(
      SnapshotPlan plan, GitRepository repository, Optional<String> head, SnapshotEntry index)
      throws ProjectException {
    Git git = repository.git();
    Path common = repository.folders().common();
    Path folder = repository.top().resolve(".git");
    StringBuilder refs = new StringBuilder();
    Optional<String> branch = Optional.empty();
    for (String line : git.lines("for-each-ref", "--format=%(HEAD)%(objectname) %(refname)")) {
      if (line.startsWith("*")) {
        branch = Optional.of(line.substring(line.indexOf(' ') + 1));
        refs.append(head.orElseThrow()).append(' ').append(branch.get()).append('\n');
      } else {
        refs.append(line.strip()).append('\n');
      }
    }
    if (head.isEmpty()) {
      branch = git.ask("symbolic-ref", "--quiet", "HEAD");
    }
    String config =
        repository.formatConfig()
            + include(common.resolve("config"))
            + include(repository.folders().own().resolve("config.worktree"))
            + OVERRIDES;
    Map.of(
            "HEAD",
            branch.map(name -> "ref: " + name).or(() -> head).orElseThrow() + "\n",
            "packed-refs",
            refs.toString(),
            "config",
            config,
            "objects/info/alternates",
            common.resolve("objects") + "\n")
        .forEach((name, text) -> plan.add(folder.resolve(name), SnapshotEntry.text(text)));
    plan.addFolder(folder.resolve("refs"));
    plan.add(folder.resolve("index"), index);
    // A check for conflict markers looks only while a merge or a rebase is under way.
    Path own = repository.folders().own();
    for (String name : List.of("MERGE_MSG", "MERGE_HEAD", "rebase-apply", "rebase-merge")) {
      if (Files.isRegularFile(own.resolve(name))) {
        plan.add(folder.resolve(name), SnapshotEntry.copy(own.resolve(name)));
      } else if (Files.isDirectory(own.resolve(name))) {
        plan.addFolder(folder.resolve(name));
      }
    }
    for (String name : List.of("shallow", "info/exclude")) {
      if (Files.isRegularFile(common.resolve(name))) {
        plan.add(folder.resolve(name), SnapshotEntry.copy(common.resolve(name)));
      }
    }
  }

  private static String include(Path file) {
    return "[include]\npath = \"%s\"\n".formatted(file.toString().replaceAll("[\\\\\"]", "\\\\$0"));
  }
}
