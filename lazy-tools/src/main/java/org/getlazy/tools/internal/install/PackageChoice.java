package org.getlazy.tools.internal.install;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The version of a tool that one folder of a project is to get, and where it is installed. It
 * remembers that, so make a new one for each call.
 */
public final class PackageChoice {
  private final ToolPackage wanted;
  private final String pinnedBy;
  private final LockFile lock;
  private final ToolStore store;
  private final Supplier<Optional<ProjectDependencies>> dependencies;

  @SuppressWarnings("NullableOptional") // Null means that nobody has looked yet.
  private @Nullable Optional<Path> installed;

  PackageChoice(
      ToolPackage wanted,
      String pinnedBy,
      LockFile lock,
      ToolStore store,
      Supplier<Optional<ProjectDependencies>> dependencies) {
    this.wanted = wanted;
    this.pinnedBy = pinnedBy;
    this.lock = lock;
    this.store = store;
    this.dependencies = dependencies;
  }

  public ToolPackage wanted() {
    return wanted;
  }

  /** The file that names the version, or an empty string if the project has not chosen one. */
  public String pinnedBy() {
    return pinnedBy;
  }

  /** A pinned install comes before the PATH. Any other comes after it. */
  public boolean isPinned() {
    return !pinnedBy.isEmpty();
  }

  boolean isPinnedByProject() {
    return isPinned() && !LockFile.NAME.equals(pinnedBy);
  }

  /**
   * The folder in lazy's cache, with programs in {@code bin} or jars in {@code lib}. An install for
   * another project does not count for a tool that needs this project's dependencies.
   */
  public Optional<Path> installed() {
    if (installed == null) {
      installed =
          lock.find(wanted)
              .map(store::find)
              .orElseGet(() -> store.find(wanted))
              .filter(any -> dependencies.get().isEmpty());
    }
    return installed;
  }

  /** Whether the lock has this version, and the cache has exactly that install. */
  public boolean isLockedAndInstalled() {
    return lock.find(wanted).isPresent() && installed().isPresent();
  }

  public Optional<Path> program(String name) {
    return installed()
        .map(folder -> folder.resolve("bin").resolve(name))
        .filter(Files::isExecutable);
  }

  /** Whether a file belongs to any install in lazy's cache. */
  public boolean isInStore(Path file) {
    return store.holds(file);
  }

  /** How to get the tool, if only the project's package manager can do that. */
  public Optional<String> projectCommand() {
    return dependencies
        .get()
        .map(found -> "It needs the project's dependencies. " + found.howToGet(wanted));
  }

  /** The sentences that say how to get the tool. */
  public String howToInstall() {
    return lock.problem().or(this::projectCommand).orElse("Run 'lazy install'.");
  }

  /** Like {@link #howToInstall}, for a program that an install may not have made usable. */
  public String howToGet(String program) {
    if (installed().isEmpty()) {
      return howToInstall();
    }
    return program(program).isEmpty()
        ? "The package %s has no such program. Correct 'run' or 'package'."
            .formatted(wanted.label())
        : "lazy has %s, which cannot read this project's config. Install the program that does."
            .formatted(wanted.label());
  }

  /** What the user must know if this program from the PATH runs, and has that version. */
  public Optional<String> mismatch(Path program, String version) {
    String pinned = wanted.version().replaceFirst("^v", "");
    // A package that wraps a program may add a number, and a pin may leave the last one out.
    boolean same =
        !version.isEmpty()
            && ((pinned + ".").startsWith(version + ".") || version.startsWith(pinned + "."));
    if (!isPinned() || same) {
      return lock.problem();
    }
    return Optional.of(
        "%s pins %s, but lazy runs %s, which is %s. %s"
            .formatted(
                pinnedBy,
                wanted.label(),
                program,
                version.isEmpty() ? "of an unknown version" : "version " + version,
                howToInstall()));
  }

  /** Says where a program in lazy's cache got its version from. */
  public String origin() {
    return "lazy's cache (" + (isPinned() ? "pinned by " + pinnedBy : "not pinned") + ")";
  }

  public Optional<String> lockProblem() {
    return lock.problem();
  }

  /** Whether {@link #mismatch} can have anything to say. */
  public boolean mayMismatch() {
    return isPinned() || lock.problem().isPresent();
  }
}
