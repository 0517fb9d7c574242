package org.getlazy.project.internal.workspace;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.plan.UnknownEngineException;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.protocol.Wire;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.internal.text.SecretLines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.core.pipeline.Step;
import org.jspecify.annotations.Nullable;

/** Another lazy's whole pipeline, as the only engine of this one's. */
public final class SharedServer {
  private static final String ID = "server";
  private static final Duration BOOT_WAIT = Duration.ofMinutes(1);
  private static final Duration EDITOR_WAIT = Duration.ofSeconds(10);
  private static final Duration CHECK_WAIT = Duration.ofMinutes(10);

  /** Above the server's own limits, so that its message arrives. */
  private static final Duration LIMIT = Duration.ofMinutes(30);

  private static final int FILES_PER_SET = 64;
  private static final int SETS_AT_ONCE = 4;

  /** As JSON, that stays within the server's limit for a body. */
  private static final int CHARACTERS_PER_SET = 4 << 20;

  private final Engine engine;
  private final List<String> engineIds;

  private SharedServer(Engine engine, List<String> engineIds) {
    this.engine = engine;
    this.engineIds = engineIds;
  }

  /** Sends one file at a time, which the server takes first. */
  public static SharedServer forEditor(ServerClient client) {
    return new SharedServer(
        request -> {
          Map<String, @Nullable Object> body = file(request);
          body.put("context", request.context());
          return result(client.post("file", body, EDITOR_WAIT));
        },
        List.of());
  }

  /**
   * Sends sets of files, for these of the server's engines; for all if there are none. It first
   * asks the server for its engines, so that a wrong URL or token is one error and not one for each
   * file.
   */
  public static SharedServer forCheck(ServerClient client, Set<String> engines, boolean cache)
      throws EngineException, InterruptedException {
    List<String> ids = client.engineIds(BOOT_WAIT);
    UnknownEngineException.requireAll(engines, ids);
    return new SharedServer(new Sets(client, engines, cache), ids);
  }

  /** The engines of the server's pipeline. Empty for an editor, which does not ask. */
  public List<String> engineIds() {
    return engineIds;
  }

  public Lazy.Builder addTo(Lazy.Builder builder) {
    return builder
        .engine(ID, engine, EngineOptions.defaults().withTimeout(LIMIT))
        .pipeline(Step.engine(ID));
  }

  private record Sets(ServerClient client, Set<String> engines, boolean cache)
      implements BatchEngine {
    @Override
    public int batchSize() {
      return FILES_PER_SET;
    }

    @Override
    public int concurrency() {
      return SETS_AT_ONCE;
    }

    @Override
    public List<EngineResult> analyzeBatch(List<EngineRequest> requests)
        throws EngineException, InterruptedException {
      List<EngineResult> results = new ArrayList<>();
      if (requests.size() > 1
          && requests.stream().mapToLong(request -> request.file().text().length()).sum()
              > CHARACTERS_PER_SET) {
        results.addAll(analyzeBatch(requests.subList(0, requests.size() / 2)));
        results.addAll(analyzeBatch(requests.subList(requests.size() / 2, requests.size())));
        return results;
      }
      Map<String, @Nullable Object> body =
          Json.object(
              "files",
              requests.stream().map(SharedServer::file).toList(),
              "context",
              requests.get(0).context(),
              "engines",
              engines,
              "cache",
              cache);
      for (Object answer : JsonValues.asList(client.post("files", body, CHECK_WAIT).get("files"))) {
        results.add(result(JsonValues.asMap(answer)));
      }
      return results;
    }
  }

  private static Map<String, @Nullable Object> file(EngineRequest request) {
    SourceFile file = request.file();
    return new LinkedHashMap<>(
        Json.object(
            "hostPath",
            file.path(),
            "content",
            file.text(),
            "language",
            file.declaredLanguage().orElse(null)));
  }

  private static EngineResult result(Map<String, @Nullable Object> answer) throws EngineException {
    if (!(answer.get("checked") instanceof Boolean checked)
        || !(answer.get("warnings") instanceof List<?> warnings)
        || !(answer.get("failures") instanceof List<?> failures)) {
      throw new EngineException(
          "the answer lacks 'checked', 'warnings' or 'failures'. Check that the URL is lazy's.");
    }
    List<Finding> findings =
        warnings.stream()
            .map(JsonValues::asMap)
            .map(Wire::readFinding)
            .filter(finding -> !Notices.FAILED.equals(finding.ruleId()))
            .toList();
    EngineResult result =
        (checked ? EngineResult.checked(findings) : EngineResult.empty().withFindings(findings))
            .withExtra(
                Json.object(
                    Formatting.READ_BY,
                    answer.get(Formatting.READ_BY),
                    SecretLines.KEY,
                    answer.get(SecretLines.KEY)));
    return failures.isEmpty()
        ? result
        : result.withFailure(
            failures.stream()
                .map(JsonValues::asMap)
                .map(failure -> failure.get("engineId") + ": " + failure.get("message"))
                .collect(Collectors.joining("\n")));
  }
}
