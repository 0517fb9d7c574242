package org.getlazy.tools.internal.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.getlazy.core.internal.DaemonThreads;
import org.getlazy.core.internal.cache.CacheFolder;
import org.getlazy.core.internal.files.AtomicFiles;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.TemporaryPath;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.internal.text.Words;

/** Installs a project's packages side by side. If all succeed, it then writes the lock. */
public final class InstallRun {
  private static final int AT_ONCE = 4;
  private static final long QUIET_SECONDS = 15;

  private final Path root;
  private final ToolStore store;
  private final StoreWriter writer;
  private final boolean frozen;
  private final Consumer<String> progress;
  private final Map<ToolPackage, Job> jobs = new LinkedHashMap<>();
  private final Set<String> running = ConcurrentHashMap.newKeySet();
  private final List<String> failures = new ArrayList<>();
  private final AtomicInteger installed = new AtomicInteger();

  private record Job(PackageChoice choice, boolean upgrade) {}

  /**
   * How the run ended.
   *
   * @param failures for each package that is not installed, why and what to do
   */
  public record Result(int installed, boolean changedLock, List<String> failures) {}

  /** The progress gets a line at a time, from any thread. */
  public InstallRun(
      Path root, Map<String, String> environment, boolean frozen, Consumer<String> progress) {
    this.root = root;
    this.store = new ToolStore(environment);
    this.writer = new StoreWriter(store.folder());
    this.frozen = frozen;
    this.progress = progress;
  }

  /** Adds a package to install. Engines that share one, as Ruff's two do, are upgraded together. */
  public void add(PackageChoice choice, boolean upgrade) {
    jobs.merge(
        choice.wanted(),
        new Job(choice, upgrade),
        (first, second) -> first.upgrade() ? first : second);
  }

  /**
   * Does the work.
   *
   * @param keep of the lock's other tools, those that stay in it
   */
  public Result run(Predicate<ToolPackage> keep) throws InstallException, InterruptedException {
    LockFile lock = readLock();
    List<ToolPackage> unlocked =
        jobs.keySet().stream().filter(tool -> lock.find(tool).isEmpty()).toList();
    if (frozen && !unlocked.isEmpty()) {
      throw new InstallException(
          "lazy.lock lacks %s, and --frozen forbids changing it. Run 'lazy install', and commit lazy.lock. On a machine that needs no install, run 'lazy install --upgrade %s'."
              .formatted(
                  unlocked.stream().map(ToolPackage::label).collect(joining(", ")),
                  unlocked.stream().map(ToolPackage::shortName).distinct().collect(joining(" "))));
    }
    List<LockEntry> entries = new ArrayList<>();
    ExecutorService threads =
        Executors.newFixedThreadPool(AT_ONCE, task -> DaemonThreads.thread("lazy-install", task));
    try {
      List<Future<LockEntry>> started =
          jobs.values().stream().map(job -> threads.submit(() -> install(job, lock))).toList();
      for (Future<LockEntry> future : started) {
        try {
          entries.add(await(future));
        } catch (ExecutionException e) {
          if (!(e.getCause() instanceof InstallException failure)) {
            throw new IllegalStateException(e);
          }
          failures.add(String.valueOf(failure.getMessage()));
        }
      }
    } finally {
      threads.shutdownNow();
      threads.awaitTermination(QUIET_SECONDS, TimeUnit.SECONDS);
    }
    return new Result(
        installed.get(),
        failures.isEmpty() && !frozen && writeLock(entries, keep),
        List.copyOf(failures));
  }

  /**
   * Downloads a prerequisite, as {@code LocalTool} words it, into the local Maven repository where
   * the engine looks. The lock does not list it. A failure counts among those of {@link #run}.
   */
  public void download(String coordinates, Path repository) throws InterruptedException {
    String[] parts = (coordinates + "::").split(":", -1);
    ToolPackage artifact =
        new ToolPackage(
            ToolPackage.Ecosystem.MAVEN, parts[0] + ":" + parts[1], parts[2], List.of());
    try (TemporaryPath scratch =
        new TemporaryPath(Files.createTempDirectory(Folders.temporary(), "lazy-install"))) {
      Optional<String> problem = artifact.problem();
      if (problem.isPresent()) {
        failures.add(
            "Cannot download %s. %s. Run 'mvn validate'."
                .formatted(artifact.label(), problem.get()));
        return;
      }
      progress.accept(
          "Downloading %s, which decides on a tool's version.".formatted(artifact.label()));
      new MavenInstaller(new InstallerCalls(artifact, scratch.path(), store.environment()))
          .download(artifact, "pom".equals(parts[3]), repository);
    } catch (IOException | InstallException e) {
      failures.add(
          "Cannot download %s. %s\nIf only a repository in the project's POM has it, run 'mvn validate'."
              .formatted(artifact.label(), e.getMessage()));
    }
  }

  private LockFile readLock() throws InstallException {
    LockFile lock = LockFile.in(root);
    if (lock.problem().isPresent()) {
      throw new InstallException(lock.problem().get());
    }
    return lock;
  }

  private LockEntry await(Future<LockEntry> future)
      throws ExecutionException, InterruptedException {
    while (true) {
      try {
        return future.get(QUIET_SECONDS, TimeUnit.SECONDS);
      } catch (TimeoutException slow) {
        progress.accept("Still installing " + String.join(", ", new TreeSet<>(running)) + ".");
      }
    }
  }

  private LockEntry install(Job job, LockFile lock) throws InstallException, InterruptedException {
    PackageChoice choice = job.choice();
    ToolPackage now = choice.wanted();
    ToolPackage wanted = job.upgrade() && !choice.isPinnedByProject() ? now.withVersion("") : now;
    Optional<LockEntry> known =
        job.upgrade() ? Optional.empty() : lock.find(wanted).or(() -> store.earlierEntry(wanted));
    if (known.filter(store::has).isPresent()) {
      return known.get();
    }
    String label = wanted.version().isEmpty() ? "the newest " + wanted.label() : wanted.label();
    String origin =
        choice.isPinned() && wanted.equals(now) ? ", as " + choice.pinnedBy() + " pins it" : "";
    try {
      Optional<String> problem = wanted.problem();
      if (problem.isPresent()) {
        throw new InstallException(
            problem.get()
                + ". lazy installs only by name from a registry. Change that, or install the tool yourself.");
      }
      progress.accept("Installing %s%s.".formatted(label, origin));
      running.add(label);
      long began = System.nanoTime();
      LockEntry entry = writer.install(wanted, known, store.environment(), progress);
      installed.incrementAndGet();
      progress.accept(
          "Installed %s in %d s."
              .formatted(
                  entry.tool().label(),
                  Math.max(1, Math.round((System.nanoTime() - began) / 1e9))));
      return entry;
    } catch (InstallException e) {
      throw new InstallException(
          "Cannot install %s%s. %s".formatted(label, origin, e.getMessage()), e);
    } finally {
      running.remove(label);
    }
  }

  /** Reads the lock again, since another process may have added to it. */
  private boolean writeLock(List<LockEntry> entries, Predicate<ToolPackage> keep)
      throws InstallException, InterruptedException {
    if (merged(entries, keep).isEmpty()) {
      return false;
    }
    Path guard =
        store.folder().resolve("project-" + Hashes.sha256(root.toString()).substring(0, 16));
    try (CacheFolder unused = StoreWriter.lock(guard, () -> {})) {
      Optional<LockFile> changed = merged(entries, keep);
      if (changed.isPresent()) {
        AtomicFiles.write(
            root.resolve(LockFile.NAME),
            new ByteArrayInputStream(changed.get().text().getBytes(UTF_8)));
      }
      return changed.isPresent();
    } catch (IOException e) {
      throw new InstallException(
          "Cannot write lazy.lock: %s. Mend that, and run 'lazy install' again."
              .formatted(Words.reason(e)),
          e);
    }
  }

  /** Empty if the lock would stay as it is. */
  private Optional<LockFile> merged(List<LockEntry> entries, Predicate<ToolPackage> keep)
      throws InstallException {
    LockFile old = readLock();
    Map<ToolPackage, LockEntry> all = new HashMap<>();
    for (LockEntry entry : old.entries()) {
      if (keep.test(entry.tool())) {
        all.put(entry.tool(), entry);
      }
    }
    entries.forEach(entry -> all.put(entry.tool(), entry));
    return Optional.of(LockFile.of(all.values())).filter(lock -> !lock.equals(old));
  }
}
