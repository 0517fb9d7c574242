package org.getlazy.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.EngineRuntime;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A project folder with a cache of its own, and a kind of engine that an embedder might add. */
@Timeout(60)
abstract class ProjectTestBase {
  static final String DUPLICATE_KEY = "a: 1\na: 2\n";

  @TempDir Path root;
  @TempDir Path home;

  /** The engines that have been started, in order. */
  final List<Spelling> started = new CopyOnWriteArrayList<>();

  final CountDownLatch hanging = new CountDownLatch(1);
  final AtomicInteger creating = new AtomicInteger();

  /** Finds "teh" and fixes it. It fails on a file that says "crash", and hangs on "hang". */
  final class Spelling implements Engine {
    final AtomicInteger rechecks = new AtomicInteger();
    volatile boolean outdated;
    volatile boolean closed;

    @Override
    public EngineMeta meta() {
      return EngineMeta.linter("Text");
    }

    @Override
    public void start() {
      started.add(this);
    }

    @Override
    public EngineResult analyze(EngineRequest request)
        throws EngineException, InterruptedException {
      String text = request.file().text();
      if (text.contains("crash")) {
        throw new EngineException("out of order");
      }
      if (text.contains("hang")) {
        hanging.countDown();
        new CountDownLatch(1).await();
      }
      int at = text.indexOf("teh");
      return EngineResult.checked(
          at < 0
              ? List.of()
              : List.of(
                  Finding.warning("Misspelt").at(1, at + 1).withFix(new Fix(at, at + 3, "the"))));
    }

    @Override
    public boolean isOutdated() {
      return outdated;
    }

    @Override
    public void recheck() {
      rechecks.incrementAndGet();
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  void write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text);
  }

  void useSpelling() throws IOException {
    write("lazy.yaml", "version: 1\nengines: {words: {spelling: true}}\n");
  }

  Map<String, String> environment() {
    return Map.of("PATH", System.getenv("PATH"), "HOME", home.toString());
  }

  LazyProject.Builder builder() {
    return LazyProject.builder()
        .environment(environment())
        .runtime(
            new EngineRuntime() {
              @Override
              public String key() {
                return "spelling";
              }

              @Override
              public Optional<Engine> create(EngineDefinition definition) {
                assertThat(creating.incrementAndGet()).as("threads in the runtime").isOne();
                LockSupport.parkNanos(5_000_000);
                creating.decrementAndGet();
                return definition.settings().bool(key()).map(any -> new Spelling());
              }
            });
  }

  LazyProject open() throws ProjectException {
    return builder().open(root);
  }

  /** Each finding as "path:line". */
  static List<String> places(CheckResult result) {
    return result.analyses().stream()
        .flatMap(
            analysis ->
                analysis.findings().stream()
                    .map(finding -> analysis.file().path() + ":" + finding.line()))
        .toList();
  }
}
