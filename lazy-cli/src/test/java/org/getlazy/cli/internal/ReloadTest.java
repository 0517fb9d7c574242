package org.getlazy.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.getlazy.core.Lazy;
import org.getlazy.server.internal.workspace.Origin;
import org.getlazy.server.internal.workspace.Pipeline;
import org.getlazy.server.internal.workspace.WarmProjects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ReloadTest {
  @TempDir Path project;

  @Test
  void twoHundredReloadsLeaveNoThreadsOrPipelinesBehind() throws IOException {
    Cli cli = new Cli(project).write("a.yaml", "a: 1\n");
    long before = engineThreads();
    try (WarmProjects warm = new WarmProjects(2)) {
      cli.host = Cli.keepingWarm(warm);
      List<WeakReference<Lazy>> opened = new ArrayList<>();
      for (int i = 1; i <= 200; i++) {
        cli.write("lazy.yaml", "version: 1\nengines: {yaml: {timeout: %d}}".formatted(100 + i));
        assertThat(cli.run("check").code()).isZero();
        try (Pipeline pipeline =
            warm.live(Origin.of(project, Optional.empty(), cli.environment)).hold().orElseThrow()) {
          opened.add(new WeakReference<>(pipeline.lazy()));
        }
      }
      await().untilAsserted(() -> assertThat(engineThreads()).isBetween(1L, before + 20));
      await()
          .untilAsserted(
              () -> {
                System.gc(); // NOPMD: only a collection shows what is still held
                assertThat(opened).filteredOn(lazy -> lazy.get() != null).hasSizeBetween(1, 2);
              });
    }
  }

  private static long engineThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("lazy-"))
        .count();
  }
}
