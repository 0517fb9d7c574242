package org.getlazy.tools.internal.install;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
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

  public Path folder() {
    return Folders.cache(environment).resolve(FOLDER);
  }

  /**
   * The package's folder, with programs in {@code bin} or jars in {@code lib}. Its dependencies may
   * differ from those in a project's lock; {@link PackageChoice#installed} heeds them.
   */
  public Optional<Path> find(ToolPackage wanted) {
    return installsOf(wanted).stream().filter(ToolStore::use).findFirst();
  }

  Optional<Path> find(LockEntry entry) {
    return Optional.of(folderOf(entry)).filter(ToolStore::isComplete).filter(ToolStore::use);
  }

  /** How the package was installed for another project, so that this one needs no download. */
  Optional<LockEntry> earlierEntry(ToolPackage wanted) {
    return installsOf(wanted).stream()
        .flatMap(folder -> LockFile.in(folder).find(wanted).stream())
        .findFirst();
  }

  private List<Path> installsOf(ToolPackage wanted) {
    Path parent = folder();
    String prefix = prefix(wanted);
    return DependencyPins.names(parent)
        .filter(name -> name.startsWith(prefix))
        .sorted()
        .map(parent::resolve)
        .filter(ToolStore::isComplete)
        .toList();
  }

  boolean holds(Path file) {
    return file.startsWith(folder()) || file.startsWith(FileNames.real(folder()));
  }

  Path folderOf(LockEntry entry) {
    return folder().resolve(prefix(entry.tool()) + Hashes.sha256(entry.text()).substring(0, 20));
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
