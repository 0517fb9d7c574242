package org.getlazy.sdk.internal.batch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.model.SourceFile;
import org.getlazy.sdk.internal.engine.EngineCalls;

/** Feeds a job's files to a started engine, in parallel, and hands on the results in order. */
final class BatchRun {

  private final Engine engine;
  private final BatchJob job;
  private final ResultPrinter results;
  private final List<String> languages;
  private final int concurrency;
  private final Deque<Call> underWay = new ArrayDeque<>();

  private record Call(List<EngineRequest> requests, Future<List<EngineResult>> answer) {}

  BatchRun(Engine engine, BatchJob job, ResultPrinter results) {
    this.engine = engine;
    this.job = job;
    this.results = results;
    this.languages = engine.meta().languages();
    this.concurrency = Math.max(1, engine.concurrency());
  }

  void run() throws EngineException, IOException, InterruptedException {
    SourceLister.Listing listing = SourceLister.list(job);
    for (Map.Entry<String, String> problem : listing.problems().entrySet()) {
      results.fail(problem.getKey(), problem.getValue());
    }
    int batchSize = EngineCalls.batchSize(engine);
    ExecutorService threads =
        Executors.newFixedThreadPool(concurrency, work -> EngineCalls.thread(work, "engine"));
    try {
      List<EngineRequest> batch = new ArrayList<>();
      for (Map.Entry<String, Path> file : listing.files().entrySet()) {
        read(file.getKey(), file.getValue()).ifPresent(batch::add);
        if (batch.size() == batchSize) {
          submit(List.copyOf(batch), threads);
          batch.clear();
        }
      }
      if (!batch.isEmpty()) {
        submit(List.copyOf(batch), threads);
      }
      while (!underWay.isEmpty()) {
        finish(underWay.remove());
      }
    } finally {
      threads.shutdownNow();
    }
  }

  /** Empty for a file that is binary, of another language, or unreadable. */
  private Optional<EngineRequest> read(String path, Path location) throws IOException {
    ProjectFile.Content content = ProjectFile.read(location, DecodedText.DEFAULT_FALLBACK);
    if (content instanceof ProjectFile.Text text) {
      return Optional.of(text.decoded().toSourceFile(path))
          .filter(this::isRead)
          .map(file -> EngineRequest.of(file).withParameters(job.parameters()));
    }
    SourceFile named = SourceFile.of(path, "");
    // A file with no extension may be a script in the engine's language, so it fails too.
    if (content instanceof ProjectFile.Unreadable unreadable
        && (isRead(named) || !named.name().contains("."))) {
      results.fail(path, unreadable.problem());
    }
    return Optional.empty();
  }

  private boolean isRead(SourceFile file) {
    return FileLanguage.of(file).isAnyOf(languages);
  }

  private void submit(List<EngineRequest> batch, ExecutorService threads)
      throws IOException, InterruptedException {
    underWay.add(new Call(batch, threads.submit(() -> EngineCalls.analyze(engine, batch))));
    // Reading only a little ahead keeps a large project out of memory.
    if (underWay.size() > 2L * concurrency) {
      finish(underWay.remove());
    }
  }

  private void finish(Call call) throws IOException, InterruptedException {
    List<EngineResult> answers = answersTo(call);
    for (int i = 0; i < answers.size(); i++) {
      results.add(call.requests().get(i).file(), answers.get(i));
    }
  }

  private static List<EngineResult> answersTo(Call call) throws InterruptedException {
    try {
      return call.answer().get();
    } catch (ExecutionException e) {
      String path = call.requests().get(0).file().path();
      String reason = EngineCalls.logAndDescribe(path, requireNonNull(e.getCause()));
      return Collections.nCopies(call.requests().size(), EngineResult.failed(reason));
    }
  }
}
