package org.getlazy.tools.internal.copy;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.cache.CacheFolder;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.GitIgnores;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.tools.internal.install.PackageSource;
import org.getlazy.tools.internal.tool.Tool;

/**
 * A copy of the repository in lazy's cache, in which some files have other text. Unlike an {@link
 * OverlayFolder} it has real files, which Go insists on, and it is kept: only what has changed gets
 * a new date, so builds there are incremental. A work tree shares it with its snapshots. It is held
 * until it is closed.
 */
public final class BuildCopy implements AutoCloseable {
  /** Lists what lazy put there. The number is the format's version. */
  private static final String RECORD = "entries-1";

  /** A larger file is data and no source, and gets a link. */
  private static final long MAX_FILE_BYTES = 16L << 20;

  /** A folder that git ignores is linked if it has more entries, as is one above the repository. */
  private static final int MAX_ENTRIES = 1_000;

  private static final long RETRY_MILLIS = 20;

  private final CacheFolder hold;
  private final Path top;
  private final Path workTreeTop;
  private final Path tree;

  /** Makes one entry of the copy as it should be. */
  @FunctionalInterface
  private interface Entry {
    void update(Path place) throws IOException;
  }

  private BuildCopy(CacheFolder hold, Path top, Path workTreeTop) {
    this.hold = hold;
    this.top = top;
    this.workTreeTop = workTreeTop;
    this.tree = hold.path().resolve("tree");
  }

  /** Takes the tool's copy, and waits while another run has it. */
  @SuppressWarnings("PMD.CloseResource") // The copy owns the hold.
  public static BuildCopy take(Tool tool) throws IOException, InterruptedException {
    Path root = tool.root();
    Path top = ProjectRoot.ofGit(root).orElse(root);
    Path workTreeTop =
        Optional.ofNullable(tool.environment().get(PackageSource.workTreeVariable(root)))
            .flatMap(home -> ProjectRoot.ofGit(Path.of(home)))
            .orElse(top);
    Path folder = tool.cacheFolder("copy of " + workTreeTop);
    Optional<CacheFolder> hold = CacheFolder.tryExclusive(folder);
    while (hold.isEmpty()) {
      Thread.sleep(RETRY_MILLIS);
      hold = CacheFolder.tryExclusive(folder);
    }
    return new BuildCopy(hold.get(), top, workTreeTop);
  }

  /** For a path in a snapshot, the same path in the work tree. */
  public Path inWorkTree(Path path) {
    return path.startsWith(top) ? workTreeTop.resolve(top.relativize(path)) : path;
  }

  /** Where a path of the project, or of its work tree, is in the copy. */
  public Path place(Path path) {
    return tree.resolve(requireNonNull(path.getRoot()).relativize(inWorkTree(path)));
  }

  /** The text with the copy's paths turned into the project's. */
  public String restorePaths(String text) {
    return text.replace(place(top).toString(), top.toString()).replace(tree.toString(), "");
  }

  /** Makes the copy equal to the project, but with the text of these files. */
  public void update(List<TargetFile> targets) throws IOException, InterruptedException {
    Map<Path, Entry> plan = new TreeMap<>();
    Set<Path> needed = new HashSet<>();
    for (TargetFile target : targets) {
      plan.put(place(target.file()), place -> write(place, target.bytes()));
      ProjectFolder.foldersUp(target.folder(), top).forEach(needed::add);
    }
    needed.forEach(folder -> plan.put(place(folder), BuildCopy::makeFolder));
    planSurroundings(plan);
    plan.put(place(top), BuildCopy::makeFolder);
    planFolder(plan, top, GitIgnores.above(top, top), needed);

    removeOld(plan.keySet());
    for (Map.Entry<Path, Entry> entry : plan.entrySet()) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      entry.getValue().update(entry.getKey());
    }
  }

  /** Links what lies around the repository, for dependencies such as {@code ../library}. */
  private void planSurroundings(Map<Path, Entry> plan) {
    for (Path above = workTreeTop.getParent(); above != null; above = above.getParent()) {
      plan.put(place(above), BuildCopy::makeFolder);
      List<Path> entries = list(above);
      for (Path entry : entries) {
        String name = String.valueOf(entry.getFileName());
        // A config that is above the copy as well would be read twice.
        boolean wanted =
            (name.startsWith(".") || "node_modules".equals(name))
                ? !tree.startsWith(above)
                : entries.size() <= MAX_ENTRIES;
        if (wanted && !top.startsWith(entry)) {
          plan.putIfAbsent(
              place(entry), name.matches(".*\\.(?:lock|sum|mod|work)") ? file(entry) : link(entry));
        }
      }
    }
  }

  private void planFolder(
      Map<Path, Entry> plan, Path folder, GitIgnores inherited, Set<Path> needed) {
    GitIgnores ignores = inherited.entering(folder);
    for (Path entry : list(folder)) {
      if (!Files.isDirectory(entry)) {
        plan.putIfAbsent(place(entry), file(entry));
      } else if (entry.endsWith(".git")) {
        // With an index of its own, git cannot change the user's when a build asks it something.
        plan.put(place(entry), BuildCopy::makeFolder);
        list(entry).stream()
            .filter(part -> !part.toString().endsWith(".lock"))
            .forEach(
                part -> plan.put(place(part), part.endsWith("index") ? file(part) : link(part)));
      } else if (needed.contains(entry) || isCopied(entry, ignores)) {
        plan.put(place(entry), BuildCopy::makeFolder);
        planFolder(plan, entry, ignores, needed);
      } else {
        Path real = FileNames.real(entry);
        boolean inside = Files.isSymbolicLink(entry) && real.startsWith(top);
        plan.putIfAbsent(place(entry), link(inside ? place(real) : entry));
      }
    }
  }

  /**
   * What git ignores may be generated code or embedded files, or else packages and build output.
   */
  private boolean isCopied(Path folder, GitIgnores ignores) {
    if (Files.isSymbolicLink(folder)
        || folder.endsWith("node_modules")
        || tree.startsWith(folder)
        || Stream.of("CACHEDIR.TAG", "pyvenv.cfg").map(folder::resolve).anyMatch(Files::exists)) {
      return false;
    } else if (!ignores.ignores(FileNames.text(folder), true)) {
      return true;
    }
    try (Stream<Path> all = Files.walk(folder)) {
      return all.limit(MAX_ENTRIES + 1L).count() <= MAX_ENTRIES;
    } catch (IOException | UncheckedIOException unreadable) {
      return false;
    }
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (IOException | UncheckedIOException unreadable) {
      return List.of();
    }
  }

  /** Deletes what the project no longer has. What a build made, such as a lock file, stays. */
  private void removeOld(Set<Path> planned) throws IOException {
    Path record = hold.path().resolve(RECORD);
    Set<String> names = planned.stream().map(this::encode).collect(Collectors.toSet());
    if (Files.exists(record)) {
      for (String name : Files.readAllLines(record)) {
        Path old = Path.of(URI.create(name));
        // An old entry's folder may have become a link, which must not be followed.
        if (!names.contains(name) && isInTree(old)) {
          delete(old);
        }
      }
    } else {
      delete(tree);
    }
    Files.createDirectories(tree);
    Files.move(
        Files.write(hold.path().resolve("entries.tmp"), names),
        record,
        StandardCopyOption.ATOMIC_MOVE);
  }

  private String encode(Path place) {
    return place.toUri().toString().replaceFirst("/$", "");
  }

  private boolean isInTree(Path path) {
    Path folder = requireNonNull(path.getParent());
    return folder.startsWith(tree) && FileNames.real(folder).equals(folder);
  }

  /** A link to a file is copied too, since a tool could write through it. */
  private static Entry file(Path source) {
    if (!Files.isRegularFile(source)
        || !Files.isReadable(source)
        || source.toFile().length() > MAX_FILE_BYTES) {
      return link(source);
    }
    return place -> {
      try {
        if (!Files.isRegularFile(place, NOFOLLOW_LINKS)
            || Files.isExecutable(source) != Files.isExecutable(place)
            || Files.mismatch(source, place) >= 0) {
          delete(place);
          Files.copy(source, place);
          // Some systems keep the date, and Cargo takes a file with an old one for unchanged.
          Files.setLastModifiedTime(place, FileTime.from(Instant.now()));
        }
      } catch (NoSuchFileException justRemoved) {
        delete(place);
      }
    };
  }

  private static Entry link(Path target) {
    return place -> {
      if (!Files.isSymbolicLink(place) || !Files.readSymbolicLink(place).equals(target)) {
        delete(place);
        Files.createSymbolicLink(place, target);
      }
    };
  }

  private static void write(Path place, byte[] bytes) throws IOException {
    if (!Files.isRegularFile(place, NOFOLLOW_LINKS)
        || !Arrays.equals(bytes, Files.readAllBytes(place))) {
      delete(place);
      Files.write(place, bytes, StandardOpenOption.CREATE_NEW);
    }
  }

  private static void makeFolder(Path place) throws IOException {
    if (!Files.isDirectory(place, NOFOLLOW_LINKS)) {
      Files.deleteIfExists(place);
      Files.createDirectory(place);
    }
  }

  private static void delete(Path place) throws IOException {
    if (Files.isDirectory(place, NOFOLLOW_LINKS)) {
      Folders.delete(place);
    } else if (Files.exists(place, NOFOLLOW_LINKS)) {
      Files.delete(place);
    }
  }

  @Override
  public void close() {
    hold.close();
  }
}
