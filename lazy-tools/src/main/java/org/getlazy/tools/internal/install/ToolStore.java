package org.getlazy.tools.internal.install;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.getlazy.core.internal.cache.CacheFolder;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.text.Hashes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The tools that lazy has installed in its cache folder, which all projects share.
 *
 * <p>A folder is named after its lock entry, and never changes once it is complete. It is filled in
 * place, since a virtual environment holds absolute paths. The receipt is written last and names
 * the folder, so an install that broke off or was moved counts as absent.
 */
public record ToolStore(Map<String, String> environment) {
  public static final String FOLDER = "installed";

  /** Its date is when the tool was last used. */
  public static final String RECEIPT = "receipt";

  private static final Logger LOG = LoggerFactory.getLogger(ToolStore.class);
  private static final long DAY_MILLIS = 86_400_000;

  /** A worker may use a tool's files at any time, so a process keeps its holds until it ends. */
  private static final Map<Path, CacheFolder> IN_USE = new ConcurrentHashMap<>();

  /** Each check asks for these, and an entry can be a hundred kilobytes to hash. */
  private static final Map<LockEntry, String> NAMES =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Where new installs go. */
  Path folder() {
    return Folders.cache(environment).resolve(FOLDER);
  }

  /**
   * The first answer for a folder that may hold installs. A cache that is full or read-only keeps
   * its tools, and the usual folder mostly answers before any other is looked for.
   */
  private <T> Optional<T> search(Function<Path, Optional<T>> question) {
    return question
        .apply(Folders.usualCache(environment).resolve(FOLDER))
        .or(
            () ->
                Folders.allCaches(environment).stream()
                    .skip(1)
                    .flatMap(standIn -> question.apply(standIn.resolve(FOLDER)).stream())
                    .findFirst());
  }

  /**
   * The package's folder, with programs in {@code bin} or jars in {@code lib}. Its dependencies may
   * differ from those in a project's lock; {@link PackageChoice#installed} heeds them.
   */
  public Optional<Path> find(ToolPackage wanted) {
    return search(parent -> installsOf(wanted, parent).filter(ToolStore::use).findFirst());
  }

  Optional<Path> find(LockEntry entry) {
    return search(
        parent ->
            Optional.of(parent.resolve(nameOf(entry)))
                .filter(ToolStore::isComplete)
                .filter(ToolStore::use));
  }

  /** Unlike {@link #find}, this does not count as a use. */
  boolean has(LockEntry entry) {
    return search(
            parent -> Optional.of(parent.resolve(nameOf(entry))).filter(ToolStore::isComplete))
        .isPresent();
  }

  /** How the package was installed for another project, so that this one needs no download. */
  Optional<LockEntry> earlierEntry(ToolPackage wanted) {
    return search(
        parent ->
            installsOf(wanted, parent)
                .flatMap(folder -> LockFile.in(folder).find(wanted).stream())
                .findFirst());
  }

  private static Stream<Path> installsOf(ToolPackage wanted, Path parent) {
    String prefix = prefix(wanted);
    return DependencyPins.names(parent)
        .filter(name -> name.startsWith(prefix))
        .sorted()
        .map(parent::resolve)
        .filter(ToolStore::isComplete);
  }

  /** Whether a file belongs to any install. */
  public boolean holds(Path file) {
    return search(
            parent ->
                Optional.of(parent)
                    .filter(
                        any -> file.startsWith(parent) || file.startsWith(FileNames.real(parent))))
        .isPresent();
  }

  static String nameOf(LockEntry entry) {
    return NAMES.computeIfAbsent(
        entry, any -> prefix(entry.tool()) + Hashes.sha256(entry.text()).substring(0, 20));
  }

  private static String prefix(ToolPackage tool) {
    return tool.label().replaceAll("[^\\w.]", "-")
        + "-"
        + Hashes.sha256(LockEntry.heading(tool)).substring(0, 12);
  }

  static String receipt(Path folder) {
    return "format 1\n" + folder + "\n";
  }

  /** A virtual environment breaks when the Python that it links to is removed. */
  public static boolean isComplete(Path folder) {
    return receipt(folder).equals(ReferencedFiles.textOf(folder.resolve(RECEIPT)))
        && (!folder.resolve("pyvenv.cfg").toFile().exists()
            || Files.exists(folder.resolve("bin/python")));
  }

  /** Keeps the folder from being pruned. Returns false if that has just happened. */
  private static boolean use(Path folder) {
    File receipt = folder.resolve(RECEIPT).toFile();
    try {
      if (!IN_USE.containsKey(folder)) {
        IN_USE.put(folder, CacheFolder.shared(folder));
      }
    } catch (IOException readOnly) {
      LOG.debug("{} cannot be locked", folder, readOnly);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    long now = System.currentTimeMillis();
    long used = receipt.lastModified();
    if (now - used > DAY_MILLIS && !receipt.setLastModified(now)) {
      LOG.debug("{} cannot be dated", receipt);
    }
    return used > 0;
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return "ToolStore";
  }
}
