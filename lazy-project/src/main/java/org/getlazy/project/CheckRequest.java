package org.getlazy.project;

import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.getlazy.core.internal.Version;
import org.getlazy.core.model.Severity;
import org.getlazy.core.model.SourceFile;

/**
 * What a check covers, as the options of {@code lazy check} say it.
 *
 * <p>Immutable: each option returns a changed copy. One that conflicts with an earlier one throws
 * {@link IllegalArgumentException}.
 */
public final class CheckRequest {
  private final Options options;

  /** Changed only before a request holds it. */
  private static final class Options {
    Optional<List<Path>> paths = Optional.empty();
    Optional<SourceFile> buffer = Optional.empty();
    Optional<String> since = Optional.empty();
    boolean staged;
    boolean baseline = true;
    boolean cache = true;
    boolean fix;
    boolean formatting;
    boolean strict;
    Optional<OutputStream> patch = Optional.empty();
    Set<String> engines = Set.of();
    Optional<Severity> failOn = Optional.empty();
    String client = "lazy-project@" + Version.NUMBER;

    Options copy() {
      Options copy = new Options();
      copy.paths = paths;
      copy.buffer = buffer;
      copy.since = since;
      copy.staged = staged;
      copy.baseline = baseline;
      copy.cache = cache;
      copy.fix = fix;
      copy.formatting = formatting;
      copy.strict = strict;
      copy.patch = patch;
      copy.engines = engines;
      copy.failOn = failOn;
      copy.client = client;
      return copy;
    }
  }

  private CheckRequest(Options options) {
    if (options.buffer.isPresent() && (options.staged || (options.fix && !options.formatting))) {
      throw new IllegalArgumentException(
          "A buffer is neither staged nor on disk. Leave out staged(), and use diff() for its fixes.");

    } else if (options.fix && options.patch.isPresent()) {
      throw new IllegalArgumentException("fix() writes files and diff() does not. Keep one.");
    }
    this.options = options;
  }

  /** The whole project. */
  public static CheckRequest all() {
    return new CheckRequest(new Options());
  }

  /**
   * These files and folders. Relative ones start at the folder that was opened. An empty list
   * checks nothing.
   */
  public static CheckRequest of(List<Path> paths) {
    return all().with(copy -> copy.paths = Optional.of(List.copyOf(paths)));
  }

  /**
   * A text that need not be saved, as if it were the file at its path, which is absolute or starts
   * at the root.
   */
  public static CheckRequest of(SourceFile buffer) {
    return all().with(copy -> copy.buffer = Optional.of(buffer));
  }

  /** Reports only what is new since the merge base with this branch or commit. */
  public CheckRequest since(String ref) {
    return with(copy -> copy.since = Optional.of(ref));
  }

  /**
   * Checks only the staged files, as they are in the index. Their fixes go into the index and the
   * work tree.
   */
  public CheckRequest staged() {
    return with(copy -> copy.staged = true);
  }

  /** Reports the findings in {@code lazy-baseline.json} too. */
  public CheckRequest withoutBaseline() {
    return with(copy -> copy.baseline = false);
  }

  /** Neither uses nor keeps earlier results. */
  public CheckRequest withoutCache() {
    return with(copy -> copy.cache = false);
  }

  /**
   * Runs only the formatters, as {@code lazy fmt --check} does. Directives and the baseline hide
   * nothing, and a formatter that is set up but missing makes the check incomplete.
   *
   * <p>A {@link #fix()} after this formats the files. For a buffer it writes nothing, and the
   * analysis has the formatted text.
   */
  public CheckRequest formatting() {
    return with(copy -> copy.formatting = true).withoutBaseline().strict();
  }

  /** Applies the engines' fixes to the files, and reports what is left. */
  public CheckRequest fix() {
    return with(copy -> copy.fix = true);
  }

  /** Writes the fixes to this stream as a patch for {@code git apply}, and changes no file. */
  public CheckRequest diff(OutputStream patch) {
    return with(copy -> copy.patch = Optional.of(patch));
  }

  /** Runs only these engines, and the postprocessor. None stands for all. */
  public CheckRequest only(Set<String> engineIds) {
    return with(copy -> copy.engines = Collections.unmodifiableSet(new LinkedHashSet<>(engineIds)));
  }

  /**
   * The least severity that fails the check. By default errors and warnings do, unless their own
   * tool lets them pass.
   */
  public CheckRequest failOn(Severity threshold) {
    return with(copy -> copy.failOn = Optional.of(threshold));
  }

  /** Makes the check incomplete if one of the project's own checks did not run. */
  public CheckRequest strict() {
    return with(copy -> copy.strict = true);
  }

  /** Names the caller to engines and in metrics, as in {@code my-tool@1.0}. */
  public CheckRequest client(String name) {
    return with(copy -> copy.client = requireNonNull(name));
  }

  private CheckRequest with(Consumer<Options> change) {
    Options copy = options.copy();
    change.accept(copy);
    return new CheckRequest(copy);
  }

  /** Empty for the whole project, and for a buffer. */
  public Optional<List<Path>> paths() {
    return options.paths;
  }

  public Optional<SourceFile> buffer() {
    return options.buffer;
  }

  public Optional<String> sinceRef() {
    return options.since;
  }

  public boolean isStaged() {
    return options.staged;
  }

  public boolean isFormatting() {
    return options.formatting;
  }

  public boolean isStrict() {
    return options.strict;
  }

  public boolean usesBaseline() {
    return options.baseline;
  }

  public boolean usesCache() {
    return options.cache;
  }

  public boolean appliesFixes() {
    return options.fix;
  }

  public Optional<OutputStream> patch() {
    return options.patch;
  }

  public Set<String> engineIds() {
    return options.engines;
  }

  public Optional<Severity> threshold() {
    return options.failOn;
  }

  public String clientName() {
    return options.client;
  }
}
