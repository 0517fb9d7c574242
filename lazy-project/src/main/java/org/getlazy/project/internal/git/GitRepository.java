package org.getlazy.project.internal.git;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.GitFolders;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.project.ProjectException;
import org.getlazy.tools.internal.process.ProcessResult;

/** What a repository holds: its index, its commits, and how they differ. Not thread-safe. */
public final class GitRepository {
  private static final String HEAD = "HEAD";
  private static final String EMPTY_TREE = "4b825dc642cb6eb9a060e54bf8d69288fbee4904";
  private static final String EMPTY_TREE_SHA256 =
      "6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321";

  private final Git git;
  private final Map<String, String> environment;
  private final GitFolders folders;
  private final Path indexFile;
  private final boolean usesSha256;
  private final Optional<String> head;

  private GitRepository(Git git, Map<String, String> environment) throws ProjectException {
    this.git = git;
    this.environment = environment;
    // One call answers all this. It exits with 1, and leaves out HEAD, before the first commit.
    ProcessResult asked =
        git.attempt(
            "",
            List.of(
                "rev-parse",
                "--git-dir",
                "--git-common-dir",
                "--git-path",
                "index",
                "--show-object-format",
                "--verify",
                "--quiet",
                HEAD));
    if (asked.exitCode() > 1) {
      throw git.failed("rev-parse", asked);
    }
    List<String> answers = asked.stdout().lines().toList();
    this.folders = new GitFolders(top().resolve(answers.get(0)), top().resolve(answers.get(1)));
    this.indexFile = top().resolve(answers.get(2));
    this.usesSha256 = "sha256".equals(answers.get(3));
    this.head = answers.stream().skip(4).findFirst();
  }

  /** The repository that git would use in the working folder of the project at {@code root}. */
  public static GitRepository around(Path root, Path workingFolder, Map<String, String> environment)
      throws ProjectException {
    return new GitRepository(Git.around(root, workingFolder, environment), environment);
  }

  /** Returns a submodule that is checked out at {@code top} and has the commit. */
  GitRepository submodule(Path top, String commit) throws ProjectException {
    GitRepository submodule = new GitRepository(git.submodule(top), environment);
    if (submodule.git.ask("cat-file", "-e", commit).isEmpty()) {
      throw new ProjectException(
          "The submodule %1$s lacks its commit %2$s. Run 'git -C %1$s fetch origin %2$s'."
              .formatted(FileNames.relative(top(), top), commit));
    }
    return submodule;
  }

  public Path top() {
    return git.top();
  }

  /** The folder that all work trees of the repository share. */
  public Path commonFolder() {
    return folders.common().normalize();
  }

  /** The folder in which git looks for hooks. */
  public Path hooksFolder() throws ProjectException {
    // The last value is the one that keeps lazy's own git commands from running hooks.
    List<String> values = git.lines("config", "--type=path", "--get-all", "core.hooksPath");
    return values.size() > 1
        ? top().resolve(values.get(values.size() - 2)).normalize()
        : commonFolder().resolve("hooks");
  }

  Git git() {
    return git;
  }

  Map<String, String> environment() {
    return environment;
  }

  GitFolders folders() {
    return folders;
  }

  Path indexFile() {
    return indexFile;
  }

  Optional<String> head() {
    return head;
  }

  /** The start of a config for a repository that uses this one's objects. */
  String formatConfig() {
    return usesSha256
        ? "[core]\nrepositoryformatversion = 1\n[extensions]\nobjectformat = sha256\n"
        : "[core]\nrepositoryformatversion = 0\n";
  }

  private String emptyTree() {
    return usesSha256 ? EMPTY_TREE_SHA256 : EMPTY_TREE;
  }

  /** The parents of the next commit: none for the first, and several during a merge. */
  private List<String> parents() {
    // The hook pre-merge-commit runs before git writes MERGE_HEAD, and gets variables instead.
    Stream<String> announced =
        environment.keySet().stream()
            .filter(name -> name.startsWith("GITHEAD_"))
            .map(name -> name.substring(name.indexOf('_') + 1))
            .sorted();
    Stream<String> merged = ReferencedFiles.textOf(folders.own().resolve("MERGE_HEAD")).lines();
    return Stream.concat(head.stream(), Stream.concat(merged, announced))
        .filter(id -> id.matches("[0-9a-f]{40,64}"))
        .distinct()
        .toList();
  }

  /**
   * The commits whose findings are old for {@code --since ref}. Before the first commit there are
   * none. During a merge, {@code HEAD} stands for all parents.
   */
  public List<String> bases(String ref) throws ProjectException {
    List<String> parents = parents();
    if (Set.of(HEAD, "@").contains(ref)) {
      return parents;
    }
    Optional<String> commit =
        git.ask("rev-parse", "--verify", "--quiet", "--end-of-options", ref + "^{commit}");
    if (parents.isEmpty()
        && (commit.isPresent() || git.lines("symbolic-ref", "--short", HEAD).contains(ref))) {
      return List.of();
    }
    if (commit.isEmpty()) {
      throw new ProjectException(
          "This repository has no '%s'. Check the name, or fetch it, as with 'git fetch origin %s'."
              .formatted(ref, ref.replaceFirst("^origin/(.*)", "$1:refs/remotes/origin/$1")));
    }
    // Given several parents, git answers for the commit that would merge them.
    Optional<String> base =
        git.ask(
            Stream.concat(Stream.of("merge-base", commit.get()), parents.stream())
                .toArray(String[]::new));
    if (base.isEmpty()) {
      throw new ProjectException(
          git.lines("rev-parse", "--is-shallow-repository").contains("true")
              ? "This clone is too shallow to hold the merge base with '%s'. Run 'git fetch --unshallow', or set 'fetch-depth: 0' or 'GIT_DEPTH: 0' in CI."
                  .formatted(ref)
              : "HEAD and '%s' have no commit in common. Name a branch that this one started from."
                  .formatted(ref));
    }
    return List.of(base.get());
  }

  /**
   * The files that the next commit would add or change.
   *
   * @param withMerged whether a file counts that a merge takes as it is from another parent
   */
  public List<Path> stagedFiles(boolean withMerged) throws ProjectException {
    Set<String> staged = new LinkedHashSet<>(stagedSince(head.orElse(emptyTree())));
    for (String other : parents().stream().skip(1).filter(any -> !withMerged).toList()) {
      staged.retainAll(Set.copyOf(stagedSince(other)));
    }
    return staged.stream().map(git::resolve).toList();
  }

  private List<String> stagedSince(String commit) throws ProjectException {
    return indexEntriesSince(commit).stream()
        .filter(entry -> !entry.isSubmodule())
        .map(TreeEntry::path)
        .toList();
  }

  /** What the next commit would hold. That leaves out the files of {@code git add -N}. */
  List<TreeEntry> indexEntries() throws ProjectException {
    return indexEntriesSince(emptyTree());
  }

  private List<TreeEntry> indexEntriesSince(String commit) throws ProjectException {
    return added("diff-index", "--cached", "--ita-invisible-in-index", commit);
  }

  List<TreeEntry> entriesOf(String commit) throws ProjectException {
    return added("diff-tree", "-r", emptyTree(), commit);
  }

  /** The entries that a diff adds or changes. */
  private List<TreeEntry> added(String command, String... arguments) throws ProjectException {
    Stream<String> options =
        Stream.of(command, "-z", "--no-renames", "--diff-filter=d", "--ignore-submodules=none");
    Iterator<String> fields =
        git.fields(
                Stream.of(options, Stream.of(arguments), Stream.of("--"))
                    .flatMap(Function.identity())
                    .toArray(String[]::new))
            .iterator();
    List<TreeEntry> entries = new ArrayList<>();
    while (fields.hasNext()) {
      // Each change is ":oldMode newMode oldId newId status", and then a path.
      String[] change = fields.next().split(" ", -1);
      String path = fields.next();
      if ("U".equals(change[4])) {
        throw new ProjectException(
            "%s has a merge conflict, so nothing can be committed yet. Resolve it, and run 'git add'."
                .formatted(path));
      }
      if (("/" + path + "/").matches("(?is).*/(?:|\\.|\\.\\.|\\.git)/.*")) {
        throw new ProjectException(
            "The repository holds the path '%s', which git would not check out. Run 'git fsck'."
                .formatted(path));
      }
      entries.add(new TreeEntry(change[1], change[3], path));
    }
    return entries;
  }
}
