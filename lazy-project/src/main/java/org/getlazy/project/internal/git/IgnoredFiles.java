package org.getlazy.project.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.FileNames;

/**
 * Plans how a snapshot gets what git ignores, such as installed packages and generated code. As
 * much as possible is a link to the work tree's copy. What would lead from there to the work tree's
 * sources is copied or rewritten instead, and the folders above it become real ones.
 */
final class IgnoredFiles {
  static final String COMPILE_COMMANDS = "compile_commands.json";

  /** A search of one ignored folder ends after this many entries, the shallow ones first. */
  private static final int MAX_SEARCHED = 5_000;

  /** Tools' caches hold answers for the work tree, and tools would write to them. */
  private static final Pattern CACHE =
      Pattern.compile(
          "__pycache__|\\.(?:cache|turbo|\\w+_cache|(?:es|style)lintcache)|.*\\.tsbuildinfo");

  /** These files find their imports from their real place, so a link would lead back. */
  private static final Pattern IMPORTING =
      Pattern.compile(
          ".*\\.(?:[cm]?[jt]sx?|vue|svelte|pyi?|rb|php|h|hpp|s?css)|[jt]sconfig.*\\.json");

  private final SnapshotPlan plan;
  private final Relocation relocation;
  private final Set<Path> leftOut = new HashSet<>();

  IgnoredFiles(SnapshotPlan plan, Relocation relocation) {
    this.plan = plan;
    this.relocation = relocation;
  }

  static boolean isInstall(Path path) {
    return NodeModules.isOne(path)
        || path.endsWith(".venv")
        || path.endsWith("venv")
        || PythonEnvironment.isOne(path);
  }

  /**
   * Adds ignored files and folders. The tracked files must be in the plan already.
   *
   * @param isBuiltFromChanges tells which files to leave out
   */
  void add(List<Path> ignored, Predicate<Path> isBuiltFromChanges) throws IOException {
    NodeModules nodeModules = new NodeModules(plan, relocation, this);
    List<Path> wanted =
        ignored.stream()
            .filter(path -> !isCache(path) && !relocation.tree().startsWith(path))
            .toList();
    for (Path path : wanted) {
      if (isRealFolder(path)) {
        // A rule such as "build/" does not match a link, and a walk does not enter one.
        plan.addFolder(path);
      }
      if (PythonEnvironment.isOne(path)) {
        new PythonEnvironment(plan, relocation, path).plan();
        fill(path);
      } else if (!NodeModules.isOne(path)) {
        search(path, isBuiltFromChanges);
        fill(path);
      }
    }
    List<Path> installs = wanted.stream().filter(NodeModules::isOne).toList();
    nodeModules.plan(installs.stream().filter(this::isRealFolder).toList());
    for (Path install : installs) {
      fill(install);
    }
  }

  private static boolean isCache(Path path) {
    return CACHE.matcher(Listings.name(path)).matches();
  }

  /** An install may be a link to a folder elsewhere, and have links in it that lead back. */
  private boolean isRealFolder(Path path) {
    return Files.isSymbolicLink(path)
        ? isInstall(path)
            && Files.isDirectory(path)
            && !FileNames.real(path).startsWith(relocation.top())
        : Files.isDirectory(path);
  }

  private void search(Path start, Predicate<Path> isBuiltFromChanges) throws IOException {
    Queue<Path> queue = new ArrayDeque<>(List.of(start));
    for (int seen = 0; seen < MAX_SEARCHED && !queue.isEmpty(); seen++) {
      Path path = queue.remove();
      if (Files.isSymbolicLink(path)) {
        if (relocation.moving(Relocation.read(path)).isPresent()) {
          plan.add(path, link(path));
        }
      } else if (path.endsWith(COMPILE_COMMANDS) && isReadableFile(path)) {
        plan.add(path, compileCommands(path));
      } else if (isBuiltFromChanges.test(path)) {
        leaveOut(path);
      } else if (Files.isDirectory(path)) {
        if (!isCache(path) && !isInstall(path) && !isForeign(path)) {
          queue.addAll(Listings.of(path));
        }
      } else if (IMPORTING.matcher(Listings.name(path)).matches() && isReadableFile(path)) {
        plan.add(path, SnapshotEntry.copy(path));
      }
    }
  }

  /** Whether the folder is another repository, or says that it is a cache, as Cargo's does. */
  private static boolean isForeign(Path folder) {
    return Files.exists(folder.resolve(".git")) || Files.exists(folder.resolve("CACHEDIR.TAG"));
  }

  static boolean isReadableFile(Path path) {
    return Files.isRegularFile(path) && Files.isReadable(path);
  }

  /** Its absolute paths would lead the compiler to the work tree's headers. */
  private SnapshotEntry compileCommands(Path file) {
    return SnapshotEntry.of(
        "moved " + Digests.stamp(file),
        place ->
            SnapshotEntry.text(relocation.text(new String(Files.readAllBytes(file), UTF_8)))
                .writer()
                .write(place));
  }

  /** Keeps the work tree's file or folder out. The plan may have one of its own there. */
  void leaveOut(Path path) {
    plan.addFolder(requireNonNull(path.getParent()));
    leftOut.add(path);
  }

  /** Links whatever the plan lacks in and below a path. */
  void fill(Path path) throws IOException {
    if (leftOut.contains(path) || isCache(path) || path.endsWith(".git")) {
      return;
    }
    if (!plan.has(path)) {
      plan.add(path, link(path));
    } else if (plan.isFolder(path) && isRealFolder(path)) {
      for (Path child : Listings.of(path)) {
        fill(child);
      }
    }
  }

  private SnapshotEntry link(Path path) throws IOException {
    return SnapshotEntry.link(
        Files.isSymbolicLink(path) ? relocation.target(Relocation.read(path)) : path);
  }
}
