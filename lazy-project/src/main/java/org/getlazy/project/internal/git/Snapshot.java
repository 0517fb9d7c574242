package org.getlazy.project.internal.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.project.ProjectException;

/**
 * A commit or the index, as a folder in lazy's cache that is kept between runs. It is held until it
 * is closed. Nothing in it leads to the sources in the work tree.
 *
 * <p>Add the index or a commit, and then call {@link #update}. The paths that its methods take are
 * those of the work tree.
 */
public final class Snapshot implements AutoCloseable {
  private final GitRepository repository;
  private final Kind kind;
  private final SnapshotFolder folder;
  private final Relocation relocation;
  private final SnapshotPlan plan = new SnapshotPlan();
  private final Changes changes = new Changes();
  private final List<Path> ignored = new ArrayList<>();
  private final Set<Path> replaced = new HashSet<>();
  private final Set<Path> configs = new HashSet<>();
  private List<TreeEntry> staged = List.of();

  /** Each kind has a folder of its own, so that each stays warm. */
  public enum Kind {
    INDEX("index"),
    BASE_OF_INDEX("parent"),
    BASE_OF_WORK_TREE("base");

    private final String folderName;

    Kind(String folderName) {
      this.folderName = folderName;
    }
  }

  public Snapshot(GitRepository repository, Kind kind) throws IOException {
    this.repository = repository;
    this.kind = kind;
    this.folder = SnapshotFolder.take(repository, kind.folderName);
    this.relocation = new Relocation(repository.top(), folder.tree());
  }

  public void addIndex() throws ProjectException, IOException {
    staged = repository.indexEntries();
    add(repository, staged, repository.head());
  }

  /** Changes the index that {@link #addIndex} has read. */
  public IndexWriter indexWriter() {
    return new IndexWriter(repository, staged, folder);
  }

  public void addCommit(String commit) throws ProjectException, IOException {
    if (kind == Kind.BASE_OF_INDEX) {
      changes.addIndex(repository, commit);
    }
    addCommit(repository, commit);
  }

  private void addCommit(GitRepository from, String commit) throws ProjectException, IOException {
    if (kind == Kind.BASE_OF_WORK_TREE) {
      changes.addWorkTree(from, commit, folder.newScratchPath());
    }
    add(from, from.entriesOf(commit), Optional.of(commit));
  }

  private void add(GitRepository from, List<TreeEntry> entries, Optional<String> head)
      throws ProjectException, IOException {
    Git git = from.git();
    boolean likeWorkTree = kind == Kind.BASE_OF_WORK_TREE;
    LocalConversions conversions =
        likeWorkTree ? LocalConversions.of(git, entries, changes) : LocalConversions.NONE;
    Blobs blobs = new Blobs(from, entries, folder, relocation, conversions);
    SnapshotGitFolder.plan(plan, from, head, blobs.index());
    for (TreeEntry entry : entries) {
      Path path = git.resolve(entry.path());
      plan.add(path, entry.isSubmodule() ? SnapshotEntry.FOLDER : blobs.file(entry));
      if (entry.isSubmodule() && Files.exists(path.resolve(".git"))) {
        addCommit(from.submodule(path, entry.objectId()), entry.objectId());
      }
    }
    ignored.addAll(
        likeWorkTree ? IgnoredPaths.inWorkTree(git) : IgnoredPaths.inIndex(from, entries, blobs));
  }

  /** The files in which the commit differs from the side that it is compared with. */
  public Set<Path> changedFiles() {
    return changes.files();
  }

  /** From a file's present place to the one that it has in the commit. */
  public Map<Path, Path> renamedFrom() {
    return changes.renamedFrom();
  }

  public boolean has(Path file) {
    return plan.has(file);
  }

  /** Puts a copy of {@code source} in the place of a file, or nothing if there is no source. */
  public void replace(Path file, Path source) {
    if (!plan.isFolder(file) && replaced.add(file)) {
      plan.remove(file).ifPresent(own -> plan.add(asideOf(file), own));
      if (IgnoredFiles.isReadableFile(source)) {
        plan.add(file, SnapshotEntry.copy(source));
      }
    }
  }

  public Set<Path> replacedFiles() {
    return Set.copyOf(replaced);
  }

  /**
   * For each file that was replaced or had its paths moved, where git's version is. That is missing
   * if git has none.
   */
  public Map<Path, Path> originals() {
    return Stream.concat(replaced.stream(), configs.stream().filter(this::wasMoved))
        .collect(Collectors.toMap(file -> file, file -> place(asideOf(file))));
  }

  private boolean wasMoved(Path config) {
    return !Files.isSymbolicLink(place(config))
        && !ReferencedFiles.textOf(place(config))
            .equals(ReferencedFiles.textOf(place(asideOf(config))));
  }

  private Path asideOf(Path file) {
    return repository.top().resolve(".git/replaced").resolve(repository.top().relativize(file));
  }

  /**
   * Makes a file outside the repository visible by the same relative path as from the work tree.
   */
  public void linkOutside(Path file) {
    plan.add(file, SnapshotEntry.link(file));
  }

  /**
   * Brings the folder up to date.
   *
   * @param root a folder that must exist there
   * @param isConfig tells in which files absolute paths are to lead to the snapshot
   * @return the variables for the tools that run there
   */
  public Map<String, String> update(Path root, Predicate<Path> isConfig)
      throws ProjectException, IOException {
    Path top = repository.top();
    plan.addFolder(root);
    Stream.iterate(top.getParent(), Objects::nonNull, Path::getParent)
        .map(above -> above.resolve("node_modules"))
        .filter(Files::isDirectory)
        .forEach(ignored::add);
    IgnoredFiles ignoredFiles = new IgnoredFiles(plan, relocation);
    Path activated = Path.of(repository.environment().getOrDefault("VIRTUAL_ENV", ""));
    if (activated.isAbsolute()
        && new PythonEnvironment(plan, relocation, activated.normalize()).plan()) {
      ignoredFiles.fill(activated.normalize());
    }
    ignoredFiles.add(ignored, new BuildOutputs(top, changes.files()));
    MovedConfigs moved = new MovedConfigs(plan, relocation, repository.environment());
    for (Path config : moved.find(isConfig)) {
      SnapshotEntry original = moved.move(config);
      if (config.startsWith(top) && !replaced.contains(config)) {
        configs.add(config);
        plan.add(asideOf(config), original);
      }
    }
    Map<String, String> environment = StartupHooks.plan(plan, relocation, repository.environment());
    folder.update(plan, relocation::place);
    return environment;
  }

  /** Maps a path into this snapshot. A path outside the repository stays as it is. */
  public Path place(Path real) {
    return real.startsWith(repository.top()) ? relocation.place(real) : real;
  }

  /** Turns this snapshot's paths in a tool's message into those of the work tree. */
  public String restorePaths(String message) {
    return message.replace(folder.tree().toString(), "");
  }

  /** Is the same in two runs if an engine that ran in the first can go on in the second. */
  public String instance() {
    return folder.instance();
  }

  @Override
  public void close() {
    folder.close();
  }
}
