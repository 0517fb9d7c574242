package org.getlazy.tools.internal.copy;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.GitFolders;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.tools.internal.discovery.ScriptFormat;

/**
 * Gives a copy of the project a git folder of its own. Commands see the project's history and index
 * there, and what they stage or commit stays in the copy.
 */
final class GitFolderCopy {
  /** git takes these only from a repository's own config, and not from one that it includes. */
  private static final Pattern FORMAT =
      Pattern.compile("(?im)^\\s*(?:objectformat|refstorage)\\s*=.*");

  private static final String CONFIG =
      """
      [include]
      path = "%s"
      [core]
      repositoryformatversion = 1
      bare = false
      hooksPath = /dev/null
      fsmonitor = false
      [gc]
      auto = 0
      [extensions]
      %s
      """;

  private GitFolderCopy() {}

  /** Does nothing unless the root is the top of a work tree. The folder must not exist yet. */
  static void write(Path root, Path folder) throws IOException {
    if (!Files.exists(root.resolve(".git"))) {
      return;
    }
    GitFolders git = GitFolders.of(root);
    Files.createDirectories(folder.resolve("objects/info"));
    Files.createDirectories(folder.resolve("refs"));
    Files.writeString(
        folder.resolve("objects/info/alternates"), git.common().resolve("objects") + "\n");
    for (String name : List.of("refs", "packed-refs", "reftable", "shallow", "info")) {
      copy(git.common(), name, folder);
    }
    for (String name : ScriptFormat.entries(git.own())) {
      if (name.matches("HEAD|MERGE_\\w+|index|sharedindex\\..*")) {
        copy(git.own(), name, folder);
      }
    }
    Path config = git.common().resolve("config");
    Files.writeString(
        folder.resolve("config"),
        CONFIG.formatted(
            config.toString().replaceAll("[\\\\\"]", "\\\\$0"),
            FORMAT
                .matcher(ReferencedFiles.textOf(config))
                .results()
                .map(MatchResult::group)
                .collect(joining("\n"))));
  }

  private static void copy(Path from, String name, Path to) throws IOException {
    if (!Files.exists(from.resolve(name))) {
      return;
    }
    try (Stream<Path> entries = Files.walk(from.resolve(name))) {
      for (Path file : entries.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file));
        Files.createDirectories(requireNonNull(copy.getParent()));
        Files.copy(file, copy);
      }
    }
  }
}
