package org.getlazy.core.internal.pipeline;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectWalker;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.SourceFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Feeds a project's files to the pipeline in bounded sets, so memory does not grow with the
 * project.
 */
public final class ProjectRun {
  private static final Logger LOG = LoggerFactory.getLogger(ProjectRun.class);

  /** Small sets show progress sooner; an engine that takes batches pays for each set. */
  private static final int FILES_PER_SET = 16;

  private static final int FILES_PER_BATCHED_SET = 1024;
  private static final long CHARACTERS_PER_SET = 8L << 20;

  /** Enough that the engines have work while the oldest set waits for its slowest file. */
  private static final int SETS_IN_FLIGHT =
      Math.max(4, Math.min(Runtime.getRuntime().availableProcessors(), 16));

  private final ProjectFolder project;
  private final PipelineRun run;

  private final List<String> assumedEncoding = new ArrayList<>();

  /**
   * A set on its way.
   *
   * @param files how many project files it stands for, skipped ones included
   */
  private record Pending(CompletableFuture<List<Analysis>> analyses, int files) {}

  public ProjectRun(ProjectFolder project, PipelineRun run) {
    this.project = project;
    this.run = run;
  }

  /**
   * Gives each analysis in the order of the paths, and after each set how many files are done of
   * all.
   */
  public void analyze(
      List<Path> paths, Consumer<Analysis> results, BiConsumer<Integer, Integer> progress)
      throws NoSuchFileException {
    List<ProjectFile> files = ProjectWalker.list(project, paths);
    Iterator<ProjectFile> unread = files.iterator();
    Queue<Pending> inFlight = new ArrayDeque<>();
    int done = 0;
    progress.accept(done, files.size());
    while (unread.hasNext() || !inFlight.isEmpty()) {
      if (unread.hasNext() && inFlight.size() < SETS_IN_FLIGHT) {
        inFlight.add(nextSet(unread));
      } else {
        Pending oldest = inFlight.remove();
        run.await(oldest.analyses()).forEach(results);
        done += oldest.files();
        progress.accept(done, files.size());
      }
    }
    if (!assumedEncoding.isEmpty() && project.encoding().equals(DecodedText.DEFAULT_FALLBACK)) {
      LOG.warn(
          "Read {} as {} for not being UTF-8, first {}. If that is wrong, set 'encoding' in lazy.yaml.",
          Words.count(assumedEncoding.size(), "file"),
          project.encoding(),
          assumedEncoding.get(0));
    }
  }

  private Pending nextSet(Iterator<ProjectFile> unread) {
    boolean bounded = !run.needsWholeProject();
    int limit = run.hasBatchEngine() ? FILES_PER_BATCHED_SET : FILES_PER_SET;
    List<SourceFile> sources = new ArrayList<>();
    List<Analysis> withoutText = new ArrayList<>();
    int files = 0;
    long characters = 0;
    while (unread.hasNext() && !(bounded && (files >= limit || characters >= CHARACTERS_PER_SET))) {
      ProjectFile file = unread.next();
      files++;
      ProjectFile.Content content = file.read(project.encoding());
      if (content instanceof ProjectFile.Text text) {
        sources.add(SourceFile.of(file.path(), text.decoded().text()));
        characters += text.decoded().text().length();
        if (text.decoded().assumed()) {
          assumedEncoding.add(file.path());
        }
      } else {
        unanalysed(file, content).ifPresent(withoutText::add);
      }
    }
    Comparator<Analysis> byPath = Comparator.comparing(analysis -> analysis.file().path());
    return new Pending(
        run.analyze(sources)
            .thenApply(
                analyses ->
                    Stream.concat(analyses.stream(), withoutText.stream()).sorted(byPath).toList()),
        files);
  }

  /** A binary is skipped in silence, unless the user named it or its name promises source code. */
  private Optional<Analysis> unanalysed(ProjectFile file, ProjectFile.Content content) {
    PipelineFile subject = run.prepare(SourceFile.of(file.path(), ""));
    if (content instanceof ProjectFile.Unreadable unreadable) {
      Failure failure = new Failure("lazy", file.path(), unreadable.problem());
      return Optional.of(Verdict.of(subject, StepOutcome.failed(failure, EngineResult.empty())));
    }
    boolean expected = file.named() || !Languages.UNKNOWN.equals(subject.language().name());
    return expected ? Optional.of(Verdict.of(subject, StepOutcome.NOTHING)) : Optional.empty();
  }
}
