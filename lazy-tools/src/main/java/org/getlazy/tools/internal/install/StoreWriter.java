package org.getlazy.tools.internal.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.getlazy.core.internal.cache.CacheFolder;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.text.Words;

/**
 * Adds tools to one folder of a {@link ToolStore}, and removes them. It is safe beside other
 * processes.
 */
public record StoreWriter(Path parent) {
  private static final String WRITING = ".writing";
  private static final long RETRY_MILLIS = 100;

  /**
   * Installs a package, unless the store has it.
   *
   * @param known the exact packages, or empty to ask the registry
   */
  LockEntry install(
      ToolPackage wanted,
      Optional<LockEntry> known,
      Map<String, String> environment,
      Consumer<String> progress)
      throws InstallException, InterruptedException {
    Path scratch = parent.resolve("scratch-" + UUID.randomUUID());
    try (CacheFolder unused = lock(scratch, () -> {})) {
      try {
        removeLeftovers();
        Installer installer =
            installerFor(new InstallerCalls(wanted, Files.createDirectory(scratch), environment));
        LockEntry entry = known.isPresent() ? known.get() : installer.resolve(wanted);
        if (entry.tool().version().isEmpty()) {
          throw new InstallException(
              "The installer did not say which version it found. Give the engine a 'version' in lazy.yaml.");
        }
        fill(
            entry,
            installer,
            () ->
                progress.accept("Waiting for another process to install " + wanted.label() + "."));
        return entry;
      } finally {
        Folders.delete(scratch);
        deleteLock(scratch + WRITING);
      }
    } catch (IOException e) {
      throw new InstallException(
          "lazy cannot write to %s: %s. Make room, as with 'lazy cache --prune', or set XDG_CACHE_HOME to another folder."
              .formatted(parent, Words.reason(e)),
          e);
    }
  }

  /** Removes what a process left when it was killed. */
  private void removeLeftovers() throws IOException {
    for (Path folder : folders()) {
      remove(folder, () -> !Files.exists(folder.resolve(ToolStore.RECEIPT)));
    }
  }

  private static Installer installerFor(InstallerCalls calls) throws IOException {
    return switch (calls.tool().ecosystem()) {
      case PYPI -> new PythonInstaller(calls);
      case NPM -> new NpmInstaller(calls);
      case MAVEN -> new MavenInstaller(calls);
      case GO -> new GoInstaller(calls);
    };
  }

  private void fill(LockEntry entry, Installer installer, Runnable waiting)
      throws InstallException, IOException, InterruptedException {
    Path folder = parent.resolve(ToolStore.nameOf(entry));
    try (CacheFolder unused = lock(folder, waiting)) {
      if (ToolStore.isComplete(folder)) {
        return;
      }
      try {
        // The receipt goes first, so that no check takes a folder that is half deleted.
        Files.deleteIfExists(folder.resolve(ToolStore.RECEIPT));
        Folders.delete(folder);
        installer.install(entry, Files.createDirectory(folder));
        Files.writeString(folder.resolve(LockFile.NAME), LockFile.of(List.of(entry)).text());
        Files.writeString(folder.resolve(ToolStore.RECEIPT), ToolStore.receipt(folder));
      } finally {
        if (!ToolStore.isComplete(folder)) {
          Folders.delete(folder);
        }
      }
    }
  }

  /** Waits for the right to write something. Its readers have a lock of their own. */
  static CacheFolder lock(Path written, Runnable waiting) throws IOException, InterruptedException {
    Optional<CacheFolder> held = tryLock(written);
    if (held.isEmpty()) {
      waiting.run();
    }
    while (held.isEmpty()) {
      Thread.sleep(RETRY_MILLIS);
      held = tryLock(written);
    }
    return held.get();
  }

  private static Optional<CacheFolder> tryLock(Path written) throws IOException {
    return CacheFolder.tryExclusive(Path.of(written + WRITING));
  }

  private static void deleteLock(String of) throws IOException {
    Files.deleteIfExists(Path.of(of + ".lock"));
  }

  /** Returns the folders in the store, whether complete or not. */
  public List<Path> folders() {
    return DependencyPins.names(parent)
        .sorted()
        .map(parent::resolve)
        .filter(Files::isDirectory)
        .toList();
  }

  /** The tool in a folder of the store, unless its install broke off or was moved. */
  public Optional<ToolPackage> toolIn(Path folder) {
    return LockFile.in(folder).entries().stream()
        .filter(any -> ToolStore.isComplete(folder))
        .map(LockEntry::tool)
        .findFirst();
  }

  /** Returns false if a process is using the folder, or filling it. */
  public boolean remove(Path folder) throws IOException {
    return remove(folder, () -> true);
  }

  /** Asks again under the lock, since an install may have ended meanwhile. */
  private static boolean remove(Path folder, BooleanSupplier unwanted) throws IOException {
    Optional<CacheFolder> writing = unwanted.getAsBoolean() ? tryLock(folder) : Optional.empty();
    Optional<CacheFolder> reading = Optional.empty();
    try {
      reading =
          writing.isPresent() && unwanted.getAsBoolean()
              ? CacheFolder.tryExclusive(folder)
              : Optional.empty();
      if (reading.isPresent()) {
        Files.deleteIfExists(folder.resolve(ToolStore.RECEIPT));
        Folders.delete(folder);
        deleteLock(folder.toString());
        deleteLock(folder + WRITING);
      }
      return reading.isPresent();
    } finally {
      reading.ifPresent(CacheFolder::close);
      writing.ifPresent(CacheFolder::close);
    }
  }
}
