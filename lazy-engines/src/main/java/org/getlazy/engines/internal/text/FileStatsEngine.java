package org.getlazy.engines.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Role;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.model.Metric;
import org.jspecify.annotations.Nullable;

/** Emits one metric for every file, with its size and none of its text. */
public final class FileStatsEngine implements Engine {

  @Override
  public EngineMeta meta() {
    return EngineMeta.allLanguages().withRole(Role.OBSERVER);
  }

  @Override
  public EngineResult analyze(EngineRequest request) {
    Metric metric =
        Metric.of("file-analysis", "analyze-file")
            .withField("custom", count(request.file().text()));
    return EngineResult.empty().withMetrics(List.of(metric));
  }

  private static Map<String, @Nullable Object> count(String text) {
    List<String> lines = text.lines().toList();
    return Json.object(
        "lines", lines.size(),
        "blankLines", (int) lines.stream().filter(String::isBlank).count(),
        "longestLine", lines.stream().mapToInt(FileStatsEngine::characters).max().orElse(0),
        "characters", characters(text),
        "bytes", text.getBytes(UTF_8).length);
  }

  private static int characters(String text) {
    return text.codePointCount(0, text.length());
  }
}
