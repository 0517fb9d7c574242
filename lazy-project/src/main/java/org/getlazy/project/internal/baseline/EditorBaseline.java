package org.getlazy.project.internal.baseline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Preview;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.ProjectException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A project's baseline for editors: read again when it changes, and hiding nothing while it is
 * broken.
 */
public final class EditorBaseline {
  private static final Logger LOG = LoggerFactory.getLogger(EditorBaseline.class);

  /** Only the last baseline is kept, since an editor works in one project at a time. */
  private static final AtomicReference<@Nullable EditorBaseline> LAST = new AtomicReference<>();

  private final Path root;
  private final String stamp;
  private final Baseline baseline;
  private final List<String> problems;

  private EditorBaseline(Path root, String stamp, Baseline baseline, List<String> problems) {
    this.root = root;
    this.stamp = stamp;
    this.baseline = baseline;
    this.problems = problems;
  }

  public static EditorBaseline of(Path root) {
    String stamp = Digests.stamp(root.resolve(ProjectFolder.BASELINE_FILE));
    EditorBaseline last = LAST.get();
    if (last == null || !last.stamp.equals(stamp)) {
      try {
        last =
            new EditorBaseline(
                root, stamp, BaselineFile.read(root).orElse(Baseline.EMPTY), List.of());
      } catch (ProjectException e) {
        LOG.warn("{}", e.getMessage());
        last =
            new EditorBaseline(root, stamp, Baseline.EMPTY, List.of("warning: " + e.getMessage()));
      }
      LAST.set(last);
    }
    return last;
  }

  public List<String> problems() {
    return problems;
  }

  /**
   * The file's new findings. Cancelling the future cancels the analysis.
   *
   * @param previews gets the findings so far, if the caller wants them
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The caller gets the future with the outcome.
  public CompletableFuture<Analysis> analyze(
      Lazy lazy, SourceFile file, AnalysisOptions options, Optional<Consumer<Preview>> previews) {
    String path = ProjectFolder.relativize(root, file.path(), options.context());
    if (!baseline.files().containsKey(path)) {
      return previews
          .map(listener -> lazy.analyzeAsync(file, options, listener))
          .orElseGet(() -> lazy.analyzeAsync(file, options));
    }
    // A reducer could keep known findings and drop the new one.
    AnalysisOptions whole = options.withoutReducers();
    CompletableFuture<Analysis> all =
        previews
            .map(
                listener ->
                    lazy.analyzeAsync(
                        file,
                        whole,
                        preview ->
                            listener.accept(
                                new Preview(
                                    baseline.newAmong(path, file, preview.findings()),
                                    preview.pendingEngines()))))
            .orElseGet(() -> lazy.analyzeAsync(file, whole));
    CompletableFuture<Analysis> fresh =
        all.thenApply(
            analysis ->
                Baseline.reducedTo(analysis, baseline.newAmong(path, file, analysis.findings())));
    fresh.whenComplete((done, thrown) -> all.cancel(true));
    return fresh;
  }

  /** The findings of a complete analysis that the baseline does not have. */
  public List<Finding> newIn(Analysis analysis) {
    String path = ProjectFolder.relativize(root, analysis.file().path(), Map.of());
    return baseline.files().containsKey(path)
        ? baseline.newAmong(path, analysis.file(), analysis.findings())
        : analysis.findings();
  }
}
