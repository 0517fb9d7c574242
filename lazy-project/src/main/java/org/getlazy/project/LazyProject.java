package org.getlazy.project;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.ProjectListener;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Preview;
import org.getlazy.core.model.SourceFile;
import org.getlazy.core.runtime.EngineRuntime;

/**
 * A folder, opened as the {@code lazy} command opens it: with its config or the defaults, its
 * baseline and the user's cache.
 *
 * <pre>{@code
 * try (LazyProject project = LazyProject.open(folder)) {
 *   CheckResult result = project.check(CheckRequest.all().since("origin/main"));
 *   result.write(ReportFormat.SARIF, out);
 * }
 * }</pre>
 *
 * <p>A project's config can run any program, so open only folders that the user trusts. Engines
 * stay warm until {@link #close()}. Each check reads the config again, and restarts only the
 * engines that changed.
 *
 * <p>Thread-safe. To cancel a check, interrupt its thread, which then gets a {@link
 * java.util.concurrent.CancellationException}. lazy implements this interface and may add methods.
 */
public interface LazyProject extends AutoCloseable {
  /** Opens the project around a folder, with this process's environment variables. */
  static LazyProject open(Path folder) throws ProjectException {
    return builder().open(folder);
  }

  static Builder builder() {
    return ServiceLoader.load(Builder.class, Builder.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "lazy-project has lost its META-INF/services. Keep them when you repackage it."));
  }

  /** The nearest folder upward with a {@code lazy.yaml}, else the git root, else the folder. */
  Path root();

  /** The config's warnings, as lines to print. They name each tool that is set up but missing. */
  List<String> warnings();

  /**
   * Runs a check, and keeps every analysis in memory. An engine that fails does not make this
   * throw: it makes the outcome {@link CheckSummary.Outcome#INCOMPLETE}.
   *
   * @throws ProjectException if the config, the baseline, a path or a git ref cannot be used
   */
  CheckResult check(CheckRequest request) throws ProjectException;

  /**
   * Runs a check that keeps no analysis, so that memory does not grow with the project. The
   * listener and the reports get each file as it is done.
   *
   * @throws IOException if the writer of a report or the stream of a patch fails
   */
  CheckSummary check(CheckRequest request, ProjectListener listener, List<ReportTarget> reports)
      throws ProjectException, IOException;

  /**
   * Gets the missing tools and writes {@code lazy.lock}, as {@code lazy install} does.
   *
   * @param frozen whether to fail rather than change the lock
   * @param progress gets a line at a time, from any thread
   * @return for each missing tool that lazy does not install, how to get it
   * @throws ProjectException if an install fails, in which case the lock stays as it was
   */
  List<String> installTools(boolean frozen, Consumer<String> progress) throws ProjectException;

  /**
   * Records today's findings in {@code lazy-baseline.json}, and drops those that are gone.
   *
   * @throws ProjectException also if an engine fails, in which case nothing is written
   * @throws IllegalArgumentException if the request has a buffer, a git state or fixes
   */
  BaselineUpdate updateBaseline(CheckRequest request, ProjectListener listener)
      throws ProjectException;

  /** Like {@link #updateBaseline}, but only drops findings and accepts no new one. */
  BaselineUpdate pruneBaseline(CheckRequest request, ProjectListener listener)
      throws ProjectException;

  /**
   * Analyses an editor's text, and hides what the baseline has. The path is absolute or starts at
   * the root. This reads the config first if it may have changed, but does not wait for the
   * engines.
   *
   * @return fails with a {@link ProjectException} if the config is broken. Cancelling it interrupts
   *     the engines.
   * @throws IllegalArgumentException if the options name an engine that is not in the pipeline
   */
  CompletableFuture<Analysis> analyzeAsync(SourceFile buffer, AnalysisOptions options);

  /**
   * Like {@link #analyzeAsync(SourceFile, AnalysisOptions)}, and shows what the quick engines have
   * found while slow ones are at work.
   *
   * @param previews gets one at a time, and none after the analysis; it must not block
   */
  CompletableFuture<Analysis> analyzeAsync(
      SourceFile buffer, AnalysisOptions options, Consumer<Preview> previews);

  /** Stops the engines. Checks that are still under way end with failures, or are cancelled. */
  @Override
  void close();

  /** Collects the settings of a project. Not thread-safe. lazy may add methods. */
  interface Builder {
    /** Uses this config instead of the project's own. A relative path starts at the folder. */
    Builder config(Path file);

    /** The variables for the config and the tools. They also say where lazy's cache is. */
    Builder environment(Map<String, String> variables);

    /** Adds a kind of engine that the config may use. Its key must be new. */
    Builder runtime(EngineRuntime runtime);

    /**
     * Finds the project around a folder, reads its config and logs the warnings. It starts no
     * engine.
     *
     * @throws ProjectException with all of the config's mistakes
     */
    LazyProject open(Path folder) throws ProjectException;
  }
}
