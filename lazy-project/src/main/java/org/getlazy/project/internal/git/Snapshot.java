package org.getlazy.project.internal.git;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.files.TemporaryPath;
import org.getlazy.project.ProjectException;

/**
 * A commit or the index, as a folder outside the project. What git ignores, such as installed
 * packages and compiled classes, is linked in from the work tree.
 */
public final class Snapshot implements AutoCloseable {
  private static final String SUBMODULE = "160000 ";
  private static final Set<String> INSTALLS = Set.of("node_modules", ".venv", "venv");
  private static final Duration ABANDONED = Duration.ofDays(1);

  private final Git git;
  private final Path scratch;
  private final Optional<String> hookIndex;
  private final TemporaryPath cleanUp;

  /** Files whose state here differs from the work tree's, by their place in the work tree. */
  private final Set<Path> different = new TreeSet<>();

  /** From a file's place in the work tree to the one that it has here. */
  private final Map<Path, Path> renamedFrom = new HashMap<>();

  private int indexes;

  /** Creates an empty snapshot, and removes those that earlier runs abandoned. */
  public Snapshot(Path root, Map<String, String> environment) throws ProjectException, IOException {
    this.git = Git.around(root, environment);
    this.hookIndex = Optional.ofNullable(environment.get("GIT_INDEX_FILE"));
    Path all = Folders.cache(environment).resolve("snapshots");
    Folders.createPrivate(all);
    try (Stream<Path> earlier = Files.list(all)) {
      earlier
          .filter(
              old ->
                  System.currentTimeMillis() - old.toFile().lastModified() > ABANDONED.toMillis())
          .forEach(Folders::delete);
    }
    this.scratch = Files.createTempDirectory(all, "").toRealPath();
    this.cleanUp = new TemporaryPath(scratch);
  }

  /**
   * Maps a path of the work tree into this snapshot. A path outside the repository stays as it is.
   */
  public Path place(Path real) {
    return real.startsWith(git.top())
        ? scratch.resolve("tree").resolve(git.top().relativize(real))
        : real;
  }

  public Set<Path> different() {
    return different;
  }

  public Map<Path, Path> renamedFrom() {
    return renamedFrom;
  }

  /** The files that the next commit would add or change. */
  public List<Path> stagedFiles() throws ProjectException, IOException {
    return git
        .withIndexCopy(hookIndex, newIndex())
        .fields(
            "diff",
            "--cached",
            "--name-only",
            "--no-renames",
            "--ignore-submodules",
            "--diff-filter=AMT",
            "-z")
        .stream()
        .map(git.top()::resolve)
        .toList();
  }

  /** Whether some tracked file is not as it is staged. */
  public boolean hasUnstagedChanges() throws ProjectException, IOException {
    return !git.withIndexCopy(hookIndex, newIndex())
        .fields("diff", "--name-only", "--ignore-submodules", "-z")
        .isEmpty();
  }

  public void checkOutIndex() throws ProjectException, IOException {
    Git index = git.withIndexCopy(hookIndex, newIndex());
    checkOut(index);
    Stream.concat(
            index.fields("diff", "--name-only", "--no-renames", "-z").stream(),
            index.fields("ls-files", "--others", "--exclude-standard", "-z").stream())
        .map(git.top()::resolve)
        .forEach(different::add);
  }

  /** Checks out the merge base of HEAD and the ref. */
  public void checkOutMergeBase(String ref) throws ProjectException, IOException {
    checkOut(git, git.mergeBase(ref), hookIndex);
  }

  private void checkOut(Git repository, String commit, Optional<String> namedIndex)
      throws ProjectException, IOException {
    Git then = repository.withIndex(newIndex());
    then.run("read-tree", commit);
    checkOut(then);
    // Untracked files join a copy of the index by name, so that one that was only moved is seen as
    // renamed.
    Git now = repository.withIndexCopy(namedIndex, newIndex());
    now.attempt(
        "add",
        "--intent-to-add",
        "--ignore-errors",
        "--ignore-removal",
        "--",
        ".",
        ":(exclude,glob)**/node_modules/**");
    Iterator<String> fields =
        now.fields(
                "diff",
                "--name-status",
                "--find-renames",
                "--ignore-submodules",
                "-z",
                commit,
                "--")
            .iterator();
    while (fields.hasNext()) {
      boolean renamed = fields.next().startsWith("R");
      Path first = repository.top().resolve(fields.next());
      different.add(first);
      if (renamed) {
        Path second = repository.top().resolve(fields.next());
        different.add(second);
        renamedFrom.put(second, first);
      }
    }
  }

  private void checkOut(Git index) throws ProjectException, IOException {
    Path folder = place(index.top());
    // Tools and lazy look for this to find the top.
    Files.createDirectories(folder.resolve(".git"));
    index.run("checkout-index", "--all", "--force", "--prefix=" + folder + "/");
    for (String entry : index.fields("ls-files", "--stage", "-z")) {
      String path = entry.substring(entry.indexOf('\t') + 1);
      if (entry.startsWith(SUBMODULE) && Files.exists(index.top().resolve(path).resolve(".git"))) {
        Git submodule = index.submodule(path);
        String commit = entry.split(" ", -1)[1];
        if (submodule.attempt("cat-file", "-e", commit).exitCode() != 0) {
          throw new ProjectException(
              "The submodule %1$s lacks its commit %2$s. Run 'git -C %1$s fetch origin %2$s'."
                  .formatted(path, commit));
        }
        checkOut(submodule, commit, Optional.empty());
      }
    }
    for (String path :
        index.fields(
            "ls-files", "--others", "--ignored", "--exclude-standard", "--directory", "-z")) {
      link(index.top().resolve(path));
    }
    for (String path :
        index.fields("ls-files", "--others", "--exclude-standard", "--directory", "-z")) {
      if (INSTALLS.contains(String.valueOf(Path.of(path).getFileName()))) {
        link(index.top().resolve(path));
      }
    }
  }

  /** A folder is made, and its entries are linked, since walks do not enter a linked folder. */
  private void link(Path real) throws IOException {
    Path here = place(real);
    if (Files.exists(here, LinkOption.NOFOLLOW_LINKS)
        || !isOwnFolder(requireNonNull(here.getParent()))
        || scratch.startsWith(real)) {
      return;
    }
    if (!Files.isDirectory(real) || !Files.isReadable(real)) {
      linkOne(real);
      return;
    }
    Files.createDirectory(here);
    try (Stream<Path> entries = Files.list(real)) {
      for (Path entry : entries.toList()) {
        linkOne(entry);
      }
    }
  }

  private void linkOne(Path real) throws IOException {
    if (real.endsWith("compile_commands.json")) {
      // Its absolute paths would lead the compiler to the work tree's headers.
      Files.writeString(
          place(real),
          ReferencedFiles.textOf(real).replace(git.top().toString(), place(git.top()).toString()));
    } else {
      Files.createSymbolicLink(place(real), real);
    }
  }

  /** Replaces the snapshot's copy of a file with the work tree's. */
  public void takeFromWorkTree(Path real) throws IOException {
    Path here = place(real);
    Path folder = requireNonNull(here.getParent());
    Path existing =
        Stream.iterate(folder, Objects::nonNull, Path::getParent)
            .filter(level -> Files.exists(level, LinkOption.NOFOLLOW_LINKS))
            .findFirst()
            .orElseThrow();
    if (isOwnFolder(existing) && !Files.isDirectory(here, LinkOption.NOFOLLOW_LINKS)) {
      Files.deleteIfExists(here);
      if (Files.isRegularFile(real)) {
        Files.createDirectories(folder);
        Files.copy(real, here, StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
  }

  /**
   * Whether the folder is really inside the snapshot. A write through a link would reach the user's
   * files.
   */
  private boolean isOwnFolder(Path folder) throws IOException {
    return Files.isDirectory(folder) && folder.toRealPath().startsWith(scratch);
  }

  private Path newIndex() {
    indexes++;
    return scratch.resolve("index-" + indexes);
  }

  @Override
  public void close() {
    cleanUp.close();
  }
}
