package org.getlazy.project.internal.git;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.project.ProjectException;
import org.getlazy.tools.internal.process.ProcessResult;

/**
 * Asks git for what a snapshot needs beside the tracked files: all that is ignored or installed.
 */
final class IgnoredPaths {
  private static final String GITIGNORE = ".gitignore";

  private IgnoredPaths() {}

  /** Lists them by the work tree's rules. */
  static List<Path> inWorkTree(Git git) throws ProjectException {
    return withInstalls(git, ignored(git), untracked(git));
  }

  /** Lists them by the index's rules, so that an unstaged edit of those changes nothing. */
  static List<Path> inIndex(GitRepository repository, List<TreeEntry> entries, Blobs blobs)
      throws ProjectException, IOException {
    Git git = repository.git();
    List<String> ignored = ignored(git);
    List<String> untracked = untracked(git);
    boolean sameRules = untracked.stream().noneMatch(path -> path.endsWith(GITIGNORE));
    for (TreeEntry entry : entries) {
      sameRules &= !entry.isNamed(GITIGNORE) || hasContent(git.resolve(entry.path()), entry);
    }
    if (sameRules) {
      return withInstalls(git, ignored, untracked);
    }
    Path rules = blobs.checkOutAll(GITIGNORE);
    for (String path : ignored) {
      // Tools put a .gitignore into the folders that they make, which also ignores itself.
      Path copy = rules.resolve(git.top().relativize(git.resolve(path)));
      if (copy.endsWith(GITIGNORE) && Files.isRegularFile(git.resolve(path))) {
        Files.createDirectories(requireNonNull(copy.getParent()));
        Files.copy(git.resolve(path), copy);
      }
    }
    List<String> all =
        Stream.of(
                ignored, untracked, git.fields("ls-files", "--others", "--exclude-standard", "-z"))
            .flatMap(List::stream)
            .toList();
    ProcessResult answer =
        git.in(rules, repository.folders().own())
            .attempt(
                Git.join(all.stream().map(path -> "./" + path).toList()),
                List.of("check-ignore", "--no-index", "-z", "--stdin"));
    if (answer.exitCode() > 1) {
      throw git.failed("check-ignore", answer);
    }
    return withInstalls(
        git, Git.split(answer.stdout()).stream().map(path -> path.substring(2)).toList(), all);
  }

  private static boolean hasContent(Path file, TreeEntry entry) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return false;
    }
    String content = Files.readString(file, StandardCharsets.ISO_8859_1);
    String object = "blob " + content.length() + "\0" + content;
    return Hashes.sha1(object.getBytes(StandardCharsets.ISO_8859_1)).equals(entry.objectId());
  }

  private static List<String> ignored(Git git) throws ProjectException {
    return git.fields(
        "ls-files", "--others", "--ignored", "--exclude-standard", "--directory", "-z");
  }

  private static List<String> untracked(Git git) throws ProjectException {
    return git.fields("ls-files", "--others", "--exclude-standard", "--directory", "-z");
  }

  /**
   * Returns the ignored paths and the installs among the others, each without what is inside it.
   */
  private static List<Path> withInstalls(Git git, List<String> ignored, List<String> others) {
    Set<Path> all = new TreeSet<>();
    ignored.stream().map(git::resolve).forEach(all::add);
    others.stream().map(git::resolve).filter(IgnoredFiles::isInstall).forEach(all::add);
    return all.stream()
        .filter(
            path ->
                ProjectFolder.foldersUp(requireNonNull(path.getParent()), git.top())
                    .noneMatch(all::contains))
        .toList();
  }
}
