package org.getlazy.project.internal.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.Lazy;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.CheckSummary;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.getlazy.project.internal.workspace.Workspace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ReloadTest {
  @TempDir Path project;
  @TempDir Path cache;

  @Test
  @Tag("slow")
  void twoHundredReloadsLeaveNoThreadsOrPipelinesBehind() throws Exception {
    Files.writeString(project.resolve("a.yaml"), "a: 1\n");
    ProjectSource source =
        ProjectSource.of(project, Optional.empty(), Map.of("XDG_CACHE_HOME", cache.toString()));
    long before = engineThreads();
    try (WarmProjects warm = new WarmProjects(2, Monitor.NONE)) {
      List<WeakReference<Lazy>> opened = new ArrayList<>();
      for (int i = 1; i <= 200; i++) {
        Files.writeString(
            project.resolve("lazy.yaml"),
            "version: 1\nengines: {yaml: {timeout: %d}}".formatted(100 + i));
        try (LoadedProject pipeline = warm.open(Workspace.read(source))) {
          assertThat(pipeline.check(CheckRequest.all()).outcome())
              .isEqualTo(CheckSummary.Outcome.PASSED);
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
