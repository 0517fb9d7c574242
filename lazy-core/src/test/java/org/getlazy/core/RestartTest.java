package org.getlazy.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.getlazy.core.Fakes.JS;
import static org.getlazy.core.Fakes.finds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.SourceFile;
import org.getlazy.core.runtime.EngineDownException;
import org.getlazy.core.runtime.RestartableEngine;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
@Tag("slow")
class RestartTest {
  private final Mortal engine = new Mortal();

  /**
   * Dies on the text "poison" and hangs on "hang". Its death also ends the calls beside that one.
   */
  private static final class Mortal implements RestartableEngine {
    final AtomicInteger life = new AtomicInteger();
    final AtomicInteger stops = new AtomicInteger();
    volatile boolean alive;
    volatile boolean answers = true;

    @Override
    public void start() {
      life.incrementAndGet();
      alive = true;
      answers = true;
    }

    @Override
    public EngineResult analyze(EngineRequest request) throws Exception {
      int began = life.get();
      if ("poison".equals(request.file().text())) {
        alive = false;
      }
      Thread.sleep("hang".equals(request.file().text()) ? 60_000 : 5);
      if (!alive || began != life.get()) {
        throw new EngineDownException("exited with 1");
      }
      return EngineResult.checked(List.of());
    }

    @Override
    public boolean probe() throws EngineDownException {
      if (!alive) {
        throw new EngineDownException("exited with 137");
      }
      return answers;
    }

    @Override
    public void stop() {
      stops.incrementAndGet();
      alive = false;
    }

    @Override
    public int concurrency() {
      return 4;
    }
  }

  private List<String> failedFiles(Path root, Map<Integer, String> special) throws IOException {
    for (int i = 10; i < 60; i++) {
      Files.writeString(root.resolve(i + ".js"), special.getOrDefault(i, "fine"));
    }
    List<Analysis> analyses = new ArrayList<>();
    try (Lazy lazy =
        Lazy.builder()
            .root(root)
            .engine("a", engine, EngineOptions.defaults().withTimeout(Duration.ofSeconds(2)))
            .build()) {
      lazy.analyzeProject(List.of(), AnalysisOptions.defaults(), analyses::add);
    }
    assertThat(analyses).hasSize(50);
    return analyses.stream()
        .filter(analysis -> !analysis.isClean())
        .map(analysis -> analysis.file().path())
        .toList();
  }

  @Test
  void onlyTheFileThatKillsOrHangsAnEngineFails(@TempDir Path root) throws IOException {
    assertThat(failedFiles(root, Map.of(20, "poison", 40, "hang")))
        .containsExactly("20.js", "40.js");
    assertThat(engine.stops.get()).isGreaterThanOrEqualTo(2);
  }

  @Test
  void aServerFailsAtOnceWhileTheOthersServeAndThenRecovers() {
    try (Lazy lazy = Lazy.builder().engine("a", engine).engine("b", finds("kept")).build()) {
      lazy.start().join();
      Analysis analysis = lazy.analyze(SourceFile.of("a.js", "poison"));
      assertThat(analysis.failures()).singleElement().asString().contains("exited with 1");
      assertThat(Fakes.messages(analysis)).containsExactly("kept");
      await().until(() -> lazy.analyze(JS).failures().isEmpty());
      assertThat(lazy.engines().get(0).restarts()).isEqualTo(1);
    }
  }

  @Test
  void aServerRestartsAnIdleEngineThatDiedOrHangs() {
    try (Lazy lazy = Lazy.builder().engine("a", engine).build()) {
      lazy.start().join();
      engine.alive = false;
      await().until(() -> engine.life.get() == 2 && engine.answers);
      await().until(() -> lazy.engines().get(0).state() == EngineStatus.State.READY);
      engine.answers = false;
      await().atMost(Duration.ofSeconds(40)).until(() -> engine.life.get() == 3);
    }
  }

  @Test
  void cancellingAFutureInterruptsTheEngine() throws InterruptedException {
    CountDownLatch entered = new CountDownLatch(1);
    CountDownLatch interrupted = new CountDownLatch(1);
    Engine slow =
        request -> {
          entered.countDown();
          try {
            Thread.sleep(120_000);
          } catch (InterruptedException e) {
            interrupted.countDown();
          }
          return EngineResult.empty();
        };
    try (Lazy lazy = Lazy.builder().engine("a", slow).build()) {
      CompletableFuture<Analysis> analysis = lazy.analyzeAsync(JS, AnalysisOptions.defaults());
      entered.await();
      analysis.cancel(true);
      assertThat(interrupted.await(30, TimeUnit.SECONDS)).isTrue();
    }
  }
}
