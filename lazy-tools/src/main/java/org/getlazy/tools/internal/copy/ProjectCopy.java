package org.getlazy.tools.internal.copy;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.cache.CacheFolder;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.GitIgnores;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;

/**
 * A copy of the project in lazy's cache, in which a command may write what it likes. It is kept, so
 * that only what changed is copied again. One caller at a time holds it.
 *
 * <p>Installed packages are too large to copy, and so are linked. Large ignored folders are left
 * out.
 */
public final class ProjectCopy implements AutoCloseable {
  /** Is set for each command in a copy, since one may call lazy, which must not call it again. */
  public static final String NESTED = "LAZY_IN_PROJECT_COPY";

  private static final String FORMAT = "copy-v1-";
  private static final long RETRY_MILLIS = 20;
  private static final int MAX_IGNORED_FILES = 2_000;
  private static final long MAX_IGNORED_BYTES = 20 << 20;
  private static final String FOLDER = "folder";
  private static final String GIT = ".git";

  private final Path root;
  private final Path tree;
  private final CacheFolder hold;
  private final Map<String, String> variables;
  private final Path cache;

  /** For each path, the stamps that the original and the copy had when they were last alike. */
  private Properties stamps = new Properties();

  private Properties earlier = new Properties();

  /** The files that git does not ignore, by their places in the project. */
  private final Map<Path, Watched> watched = new HashMap<>();

  /**
   * What a copied file should be.
   *
   * @param buffer present if its text is not the saved one
   */
  private record Watched(String stamp, boolean executable, Optional<TargetFile> buffer) {}

  private ProjectCopy(Path root, CacheFolder hold, Map<String, String> variables) {
    this.root = root;
    this.hold = hold;
    this.tree = hold.path().resolve("tree").resolve(Objects.toString(root.getFileName(), "root"));
    this.variables = variables;
    this.cache = Folders.cache(variables);
  }

  /** Waits until no other command uses the copy. */
  public static ProjectCopy open(Path root, Map<String, String> variables)
      throws IOException, InterruptedException {
    Path folder =
        Folders.cache(variables)
            .resolve("tools")
            .resolve(FORMAT + Hashes.sha256(root.toString()).substring(0, 16));
    Optional<CacheFolder> held = CacheFolder.tryExclusive(folder);
    while (held.isEmpty()) {
      Thread.sleep(RETRY_MILLIS);
      held = CacheFolder.tryExclusive(folder);
    }
    return new ProjectCopy(root, held.get(), variables);
  }

  public String nameOf(Path file) {
    return FileNames.relative(root, file);
  }

  /** Where the copy has a path of the project. Any other path stays. */
  public Path place(Path path) {
    return path.startsWith(root) ? tree.resolve(root.relativize(path)) : path;
  }

  /** Makes the copy equal to the project, with these texts in place of the saved ones. */
  public void update(Collection<TargetFile> targets) throws IOException {
    Path record = hold.path().resolve("stamps");
    earlier = new Properties();
    try (InputStream in = Files.newInputStream(record)) {
      earlier.load(in);
    } catch (NoSuchFileException | IllegalArgumentException unknown) {
      earlier.clear();
    }
    stamps = new Properties();
    watched.clear();
    Files.createDirectories(tree);
    copyFolder(root, GitIgnores.above(root, root), false);
    for (TargetFile target : targets) {
      if (!target.isCopiedTo(place(target.file()))) {
        write(target);
      }
    }
    GitFolderCopy.write(root, tree.resolve(GIT));
    try (OutputStream out = Files.newOutputStream(record)) {
      stamps.store(out, null);
    }
  }

  private void write(TargetFile target) throws IOException {
    Path file = place(target.file());
    Path folder = requireNonNull(file.getParent());
    if (!FileNames.realPrefix(folder).startsWith(tree)) {
      throw new IOException(
          nameOf(target.file()) + " lies among installed packages. Save it first");
    }
    Files.createDirectories(folder);
    remove(file);
    Files.write(file, target.bytes());
    boolean executable = Files.isExecutable(target.file()) && file.toFile().setExecutable(true);
    touch(file);
    watched.put(target.file(), new Watched(stamp(file), executable, Optional.of(target)));
  }

  private void copyFolder(Path folder, GitIgnores inherited, boolean ignored) throws IOException {
    GitIgnores ignores = inherited.entering(folder);
    makeFolder(folder);
    Set<Path> kept = new HashSet<>();
    for (Path entry : list(folder)) {
      try {
        if (!entry.endsWith(GIT) && !entry.equals(cache) && copyEntry(entry, ignores, ignored)) {
          kept.add(place(entry));
        }
      } catch (NoSuchFileException removedMeanwhile) {
        kept.remove(place(entry));
      }
    }
    for (Path entry : list(place(folder))) {
      Path original = folder.resolve(entry.getFileName());
      // What a command built in an ignored folder of its own makes its next run quicker.
      boolean built =
          !kept.contains(entry)
              && Files.isDirectory(entry, NOFOLLOW_LINKS)
              && !earlier.containsKey(nameOf(original))
              && ignores.ignores(FileNames.text(original), true);
      if (!kept.contains(entry) && !built) {
        remove(entry);
      }
    }
  }

  /** Returns false for an entry that is left out. */
  private boolean copyEntry(Path entry, GitIgnores ignores, boolean inIgnored) throws IOException {
    boolean isFolder = Files.isDirectory(entry);
    boolean isLink = Files.isSymbolicLink(entry);
    boolean ignored = inIgnored || ignores.ignores(FileNames.text(entry), isFolder);
    Optional<Path> inside = isLink ? linkInside(entry) : Optional.empty();
    if (inside.isPresent()) {
      link(entry, inside.get());
    } else if (isFolder && holdsPackages(entry, ignored)) {
      linkPackages(entry);
    } else if (isFolder) {
      // A link out of the project is followed, since it may lead to the work tree of a snapshot.
      boolean foreign = ignored || isLink;
      if (foreign && !inIgnored && (entry.toString().matches("(?s).*cache_*") || !isSmall(entry))) {
        return false;
      }
      copyFolder(entry, ignores, foreign);
    } else if (Files.isRegularFile(entry)
        && Files.isReadable(entry)
        && (!ignored || isSmall(entry))) {
      copyFile(entry, ignored);
    } else {
      return false;
    }
    return true;
  }

  /** The text for the copy of a link, if that leads to a place in the project. */
  private Optional<Path> linkInside(Path link) throws IOException {
    Path text = Files.readSymbolicLink(link);
    Path folder = requireNonNull(link.getParent());
    Path end = folder.resolve(text).normalize();
    Path real = FileNames.realPrefix(end);
    Path realRoot = FileNames.real(root);
    if (!end.startsWith(root) && !real.startsWith(realRoot)) {
      return Optional.empty();
    }
    Path inside = end.startsWith(root) ? end : root.resolve(realRoot.relativize(real));
    return Optional.of(inside.equals(folder) ? Path.of(".") : folder.relativize(inside));
  }

  private static boolean holdsPackages(Path folder, boolean ignored) {
    return folder.endsWith("node_modules")
        || (ignored && folder.endsWith("vendor"))
        || Files.exists(folder.resolve("pyvenv.cfg"));
  }

  /** The folder itself is real, so that caches and other new entries stay in the copy. */
  private void linkPackages(Path folder) throws IOException {
    makeFolder(folder);
    for (Path entry : list(place(folder))) {
      if (Files.isSymbolicLink(entry) && !Files.exists(entry)) {
        remove(entry);
      }
    }
    for (Path entry : list(folder)) {
      if (Files.isRegularFile(entry)) {
        copyFile(entry, true);
      } else if (!String.valueOf(entry.getFileName()).matches("\\.(?:cache|tmp|vite.*)")) {
        link(entry, entry);
      }
    }
  }

  private void link(Path original, Path text) throws IOException {
    Path link = place(original);
    if (!Files.isSymbolicLink(link) || !Files.readSymbolicLink(link).equals(text)) {
      remove(link);
      Files.createSymbolicLink(link, text);
    }
  }

  private void makeFolder(Path original) throws IOException {
    Path folder = place(original);
    if (!Files.isDirectory(folder, NOFOLLOW_LINKS)) {
      remove(folder);
      Files.createDirectory(folder);
    }
    stamps.setProperty(nameOf(original), FOLDER);
  }

  private void copyFile(Path original, boolean ignored) throws IOException {
    Path file = place(original);
    String name = nameOf(original);
    String before = stamp(original);
    String after = stamp(file);
    if (!(before + after).equals(earlier.getProperty(name))) {
      boolean replaces = Files.exists(file, NOFOLLOW_LINKS);
      remove(file);
      Files.copy(original, file, StandardCopyOption.COPY_ATTRIBUTES);
      if (replaces) {
        touch(file);
      }
      after = stamp(file);
    }
    stamps.setProperty(name, before + after);
    if (!ignored) {
      watched.put(original, new Watched(after, Files.isExecutable(file), Optional.empty()));
    }
  }

  /** A build in the copy must see a new date, and a write in the same tick must get another one. */
  private static void touch(Path file) throws IOException {
    Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
  }

  private static String stamp(Path file) {
    return Digests.stamp(file).substring(file.toString().length());
  }

  private static boolean isSmall(Path top) {
    try (Stream<Path> entries = Files.walk(top, FileVisitOption.FOLLOW_LINKS)) {
      LongSummaryStatistics sizes =
          entries
              .limit(MAX_IGNORED_FILES)
              .mapToLong(entry -> entry.toFile().length())
              .summaryStatistics();
      return sizes.getCount() < MAX_IGNORED_FILES && sizes.getSum() < MAX_IGNORED_BYTES;
    } catch (IOException | UncheckedIOException loopOrUnreadable) {
      return false;
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (AccessDeniedException unreadable) {
      return List.of();
    }
  }

  private static void remove(Path entry) throws IOException {
    if (Files.isDirectory(entry, NOFOLLOW_LINKS)) {
      Folders.delete(entry);
    } else {
      Files.deleteIfExists(entry);
    }
  }

  /**
   * Runs a command in the copy. Its output names the project's files by their paths from the root.
   */
  public ProcessResult run(List<String> arguments) throws EngineException, InterruptedException {
    Map<String, String> own = new HashMap<>(variables);
    own.keySet()
        .removeIf(
            name ->
                name.matches(
                    "GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX|OBJECT_DIRECTORY)"));
    own.put("PWD", tree.toString());
    own.remove("OLDPWD");
    own.put("GIT_CEILING_DIRECTORIES", hold.path().toString());
    own.put(NESTED, "1");
    own.put("LAZY_DAEMON", "off");
    // These would write through the links to the project's virtual environment.
    own.put("PYTHONDONTWRITEBYTECODE", "1");
    if (Files.isDirectory(root.resolve(".venv")) || own.containsKey("UV_PROJECT_ENVIRONMENT")) {
      own.put("UV_NO_SYNC", "1");
    }
    ProcessResult result = ProcessResult.run(new Command(arguments, tree, own), new byte[0]);
    UnaryOperator<String> plain =
        text ->
            TerminalText.withoutEscapeCodes(text)
                .replace(tree + "/", "")
                .replace(tree.toString(), ".");
    return new ProcessResult(
        result.exitCode(), plain.apply(result.stdout()), plain.apply(result.stderr()));
  }

  /**
   * The paths of the files that commands have changed or removed since the last update, in order.
   */
  public List<String> changedFiles() {
    return watched.entrySet().stream()
        .filter(file -> isChanged(file.getKey(), file.getValue()))
        .map(file -> nameOf(file.getKey()))
        .sorted()
        .toList();
  }

  private boolean isChanged(Path original, Watched wanted) {
    Path file = place(original);
    return !stamp(file).equals(wanted.stamp())
        && (Files.isExecutable(file) != wanted.executable()
            || !wanted
                .buffer()
                .map(buffer -> buffer.isCopiedTo(file))
                .orElseGet(() -> Digests.content(file).equals(Digests.content(original))));
  }

  @Override
  public void close() {
    hold.close();
  }
}
