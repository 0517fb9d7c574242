package org.getlazy.project.internal.editor;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Preview;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.internal.baseline.EditorBaseline;

/** Turns one analysis into events, on a thread that may block. */
final class AnalysisEvents {
  private static final long POLL_MILLIS = 150;

  private AnalysisEvents() {}

  /** Begins an analysis, as {@code LazyProject.analyzeAsync} does. */
  @FunctionalInterface
  interface Start {
    CompletableFuture<Analysis> analyze(
        SourceFile file, AnalysisOptions options, Consumer<Preview> previews);
  }

  /** For engines that do not come from a project's config. The baseline still applies. */
  static void follow(
      Lazy lazy, EditorBaseline baseline, Buffer buffer, Consumer<AnalysisEvent> listener)
      throws InterruptedException {
    follow(
        lazy,
        buffer,
        (file, options, previews) -> baseline.analyze(lazy, file, options, Optional.of(previews)),
        listener);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Both outcomes arrive through the queue.
  static void follow(Lazy lazy, Buffer buffer, Start start, Consumer<AnalysisEvent> listener)
      throws InterruptedException {
    BlockingQueue<AnalysisEvent> events = new LinkedBlockingQueue<>();
    CompletableFuture<Analysis> analysis =
        start.analyze(
            buffer.file(),
            AnalysisOptions.defaults().withContext(buffer.context()),
            preview -> events.add(new AnalysisEvent.Partial(preview)));
    analysis.whenComplete(
        (done, thrown) ->
            events.add(
                thrown == null
                    ? done(done)
                    : AnalysisEvent.Done.failed(buffer.file(), Words.rootCause(thrown))));
    try {
      List<String> booting = List.of();
      while (true) {
        AnalysisEvent event = events.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (event != null) {
          listener.accept(event);
        }
        if (event instanceof AnalysisEvent.Done) {
          return;
        }
        List<String> now =
            lazy.engines().stream()
                .filter(engine -> engine.state() == EngineStatus.State.STARTING)
                .map(EngineStatus::id)
                .toList();
        if (event == null && !now.equals(booting)) {
          booting = now;
          listener.accept(new AnalysisEvent.Booting(now));
        }
      }
    } finally {
      analysis.cancel(true);
    }
  }

  private static AnalysisEvent done(Analysis analysis) {
    return new AnalysisEvent.Done(
        analysis.findings(),
        analysis.failures(),
        analysis.notice().filter(any -> !analysis.checked()).map(Finding::message),
        Formatting.readers(analysis));
  }
}
