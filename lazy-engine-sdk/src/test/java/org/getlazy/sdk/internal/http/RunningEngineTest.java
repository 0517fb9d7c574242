package org.getlazy.sdk.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.model.SourceFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class RunningEngineTest {
  private final Semaphore entered = new Semaphore(0);
  private final CountDownLatch release = new CountDownLatch(1);
  private final List<List<String>> batches = new CopyOnWriteArrayList<>();

  private RunningEngine gated(int concurrency, int batchSize) {
    return new RunningEngine(
        new BatchEngine() {
          @Override
          public List<EngineResult> analyzeBatch(List<EngineRequest> requests)
              throws InterruptedException {
            List<String> paths = requests.stream().map(request -> request.file().path()).toList();
            batches.add(paths);
            entered.release();
            release.await();
            return paths.stream().map(EngineResult::failed).toList();
          }

          @Override
          public int concurrency() {
            return concurrency;
          }

          @Override
          public int batchSize() {
            return batchSize;
          }
        });
  }

  private static EngineRequest file(String path) {
    return EngineRequest.of(SourceFile.of(path, ""));
  }

  @Test
  void waitingFilesShareABatchWithThoseThatFit() throws Exception {
    RunningEngine engine = gated(1, 3);
    CompletableFuture<EngineResult> first = engine.analyze(file("first"));
    entered.acquire();
    List<CompletableFuture<EngineResult>> rest =
        Stream.of(
                file("a"),
                file("a"),
                file("other").withParameters(Map.of("x", 1)),
                file("b"),
                file("c"),
                file("d"))
            .map(engine::analyze)
            .toList();
    release.countDown();
    assertThat(first.get().failure()).contains("first");
    assertThat(rest.stream().map(result -> result.join().failure().orElseThrow()))
        .containsExactly("a", "a", "other", "b", "c", "d");
    assertThat(batches)
        .containsExactly(
            List.of("first"), List.of("a", "b", "c"), List.of("a", "d"), List.of("other"));
    engine.stop();
  }

  @Test
  void runsAsManyCallsAsDeclaredAndStopRefusesAll() throws Exception {
    RunningEngine engine = gated(2, 1);
    List<CompletableFuture<EngineResult>> results =
        Stream.of("a", "b", "c", "d").map(path -> engine.analyze(file(path))).toList();
    entered.acquire(2);
    engine.stop();
    assertThat(batches).containsExactlyInAnyOrder(List.of("a"), List.of("b"));
    for (CompletableFuture<EngineResult> result : results) {
      assertThatThrownBy(result::get).hasCauseInstanceOf(RefusedException.class);
    }
    assertThat(engine.analyze(file("late"))).isCompletedExceptionally();
  }
}
