package org.getlazy.core.internal.pipeline;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.getlazy.core.internal.text.GuessedCharset;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.SourceFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Feeds a project's files to the pipeline in chunks, so that memory use stays bounded. */
public final class ProjectRun {
  private static final Logger LOG = LoggerFactory.getLogger(ProjectRun.class);

  /** Small chunks show progress sooner, but a batch engine has a fixed cost for each chunk. */
  private static final int FILES_PER_CHUNK = 16;

  private static final int FILES_PER_BATCHED_CHUNK = 1024;
  private static final long CHARACTERS_PER_CHUNK = 8L << 20;

  /** Enough to keep the engines busy while the oldest chunk waits for its slowest file. */
  private static final int CHUNKS_IN_FLIGHT =
      Math.max(4, Math.min(Runtime.getRuntime().availableProcessors(), 16));

  private final ProjectFolder project;
  private final PipelineRun run;

  private final List<String> assumedEncoding = new ArrayList<>();

  /**
   * A chunk of files that is being analysed.
   *
   * @param files how many project files it stands for, skipped ones included
   */
  private record Chunk(CompletableFuture<List<Analysis>> analyses, int files) {}

  public ProjectRun(ProjectFolder project, PipelineRun run) {
    this.project = project;
    this.run = run;
  }

  /** Reports each analysis in the order of the paths, and the progress after each chunk. */
  public void analyze(
      List<Path> paths, Consumer<Analysis> results, BiConsumer<Integer, Integer> progress)
      throws NoSuchFileException {
    List<ProjectFile> files = ProjectWalker.list(project, paths);
    Iterator<ProjectFile> unread = files.iterator();
    Queue<Chunk> inFlight = new ArrayDeque<>();
    int done = 0;
    progress.accept(done, files.size());
    while (unread.hasNext() || !inFlight.isEmpty()) {
      if (unread.hasNext() && inFlight.size() < CHUNKS_IN_FLIGHT) {
        inFlight.add(nextChunk(unread));
      } else {
        Chunk oldest = inFlight.remove();
        run.await(oldest.analyses()).forEach(results);
        done += oldest.files();
        progress.accept(done, files.size());
      }
    }
    if (!assumedEncoding.isEmpty() && project.encoding() instanceof GuessedCharset) {
      LOG.warn(
          "Read {} as {} for not being UTF-8, first {}. If that is wrong, set 'encoding' in lazy.yaml.",
          Words.count(assumedEncoding.size(), "file"),
          project.encoding(),
          assumedEncoding.get(0));
    }
  }

  private Chunk nextChunk(Iterator<ProjectFile> unread) {
    boolean bounded = !run.needsWholeProject();
    int limit = run.hasBatchEngine() ? FILES_PER_BATCHED_CHUNK : FILES_PER_CHUNK;
    List<SourceFile> sources = new ArrayList<>();
    Map<ProjectFile, ProjectFile.Content> withoutText = new LinkedHashMap<>();
    int files = 0;
    long characters = 0;
    while (unread.hasNext()
        && !(bounded && (files >= limit || characters >= CHARACTERS_PER_CHUNK))) {
      ProjectFile file = unread.next();
      files++;
      ProjectFile.Content content = file.read(project.encoding());
      if (content instanceof ProjectFile.Text text) {
        sources.add(text.decoded().toSourceFile(file.path()));
        characters += text.decoded().text().length();
        if (text.decoded().assumed()) {
          assumedEncoding.add(file.path());
        }
      } else {
        withoutText.put(file, content);
      }
    }
    Comparator<Analysis> byPath = Comparator.comparing(analysis -> analysis.file().path());
    return new Chunk(
        run.analyze(sources)
            .thenCombine(
                analyzeWithoutText(withoutText),
                (some, others) ->
                    Stream.concat(some.stream(), others.stream()).sorted(byPath).toList()),
        files);
  }

  private CompletableFuture<List<Analysis>> analyzeWithoutText(
      Map<ProjectFile, ProjectFile.Content> files) {
    List<PipelineFile> prepared =
        files.keySet().stream().map(file -> run.prepare(SourceFile.of(file.path(), ""))).toList();
    CompletableFuture<List<StepOutcome>> outcomes =
        !files.isEmpty() && run.takesAnyFile()
            ? run.runWithoutText(prepared)
            : CompletableFuture.completedFuture(
                Collections.nCopies(files.size(), StepOutcome.EMPTY));
    return outcomes.thenApply(
        all -> {
          Iterator<PipelineFile> next = prepared.iterator();
          Iterator<StepOutcome> outcome = all.iterator();
          List<Analysis> analyses = new ArrayList<>();
          files.forEach(
              (file, content) ->
                  analysisWithoutText(file, content, next.next(), outcome.next())
                      .ifPresent(analyses::add));
          return analyses;
        });
  }

  /**
   * Reports an unreadable file, and a binary that the user named, that has a source's name, or of
   * which an engine has something to say.
   */
  private static Optional<Analysis> analysisWithoutText(
      ProjectFile file, ProjectFile.Content content, PipelineFile prepared, StepOutcome outcome) {
    if (content instanceof ProjectFile.Unreadable unreadable) {
      Failure failure = new Failure("lazy", file.path(), unreadable.problem());
      return Optional.of(
          Verdict.of(
              prepared,
              outcome.mergeSequential(StepOutcome.failed(failure, EngineResult.empty()))));
    }
    Analysis analysis = Verdict.of(prepared, outcome.because("lazy", "it is not a text file"));
    boolean expected = file.named() || !Languages.UNKNOWN.equals(prepared.language().name());
    return Optional.of(analysis)
        .filter(
            any -> expected || !analysis.findings().isEmpty() || !analysis.failures().isEmpty());
  }
}
