package org.getlazy.tools.internal.lsp;

import static java.util.Objects.requireNonNull;
import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.Version;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.runtime.EngineDownException;
import org.getlazy.tools.internal.output.ColumnUnit;
import org.getlazy.tools.internal.process.Command;
import org.jspecify.annotations.Nullable;

/**
 * One life of a server. Documents are open only during a call, so that no unsaved text bears on the
 * next one, and each gets a version that was never used before. One call at a time.
 */
final class ServerSession {
  /** A server that changes its mind more often than this does not settle. */
  private static final int MAX_PULLS = 10;

  private static final EngineResult IGNORED =
      EngineResult.unchecked(
          "the server ignores it, or does not complain of the engine's 'canary.text'");

  private static final Set<Integer> TRY_AGAIN =
      Set.of(
          ResponseErrorCode.ContentModified.getValue(),
          ResponseErrorCode.ServerCancelled.getValue(),
          ResponseErrorCode.RequestCancelled.getValue());

  final ServerConnection connection;
  private final LspSettings settings;
  private final ServerMessages messages;
  private ColumnUnit unit = ColumnUnit.UTF16;
  private boolean offersActions;
  private int version;

  /** Whether the server reads a file. A change of its config starts a new session. */
  private final Map<Path, Boolean> reads = new HashMap<>();

  ServerSession(LspSettings settings, Command command) throws EngineException {
    this.settings = settings;
    this.messages = new ServerMessages(settings);
    this.connection = new ServerConnection(settings.id(), command, messages);
  }

  void initialize() throws EngineException, InterruptedException {
    Map<String, @Nullable Object> hello =
        Json.object(
            "processId", ProcessHandle.current().pid(),
            "clientInfo", Map.of("name", "lazy", "version", Version.NUMBER),
            "rootUri", ServerMessages.uriOf(settings.folder()),
            "workspaceFolders", ServerMessages.folders(settings),
            "initializationOptions", settings.initializationOptions(),
            "capabilities", capabilities());
    Map<String, @Nullable Object> offered;
    try {
      Object answer = connection.await(connection.ask("initialize", hello), settings.silence());
      offered = asMap(asMap(answer).get("capabilities"));
    } catch (TimeoutException e) {
      throw new EngineException(
          "did not answer 'initialize' within %s. Check that the command speaks LSP on standard input and output; many need '--stdio'.%s"
              .formatted(Words.duration(settings.silence()), connection.lastLines()),
          e);
    } catch (ResponseErrorException e) {
      throw new EngineException("refused to start: " + e.getMessage(), e);
    }
    unit =
        switch (asText(offered.get("positionEncoding")).orElse("")) {
          case "utf-8" -> ColumnUnit.BYTES;
          case "utf-32" -> ColumnUnit.CHARACTERS;
          default -> ColumnUnit.UTF16;
        };
    Object actions = offered.get("codeActionProvider");
    offersActions = actions instanceof Map || Objects.equals(actions, true);
    if (offered.get("diagnosticProvider") instanceof Map) {
      messages.offerPulling();
    }
    connection.send("initialized", Map.of());
    if (!settings.config().isEmpty()) {
      connection.send("workspace/didChangeConfiguration", Map.of("settings", settings.config()));
    }
  }

  private Map<String, @Nullable Object> capabilities() {
    boolean pulls = settings.delivery() == LspSettings.Delivery.AUTO;
    Map<String, Object> kinds = Map.of("codeActionKind", Map.of("valueSet", List.of("quickfix")));
    return Json.object(
        "general", Map.of("positionEncodings", List.of("utf-16", "utf-32", "utf-8")),
        "window", Map.of("workDoneProgress", true),
        "workspace",
            Json.object(
                "configuration",
                true,
                "workspaceFolders",
                true,
                "didChangeWatchedFiles",
                Map.of("dynamicRegistration", true),
                "diagnostics",
                pulls ? Map.of("refreshSupport", true) : null),
        "textDocument",
            Json.object(
                "publishDiagnostics",
                    Map.of(
                        "versionSupport",
                        true,
                        "codeDescriptionSupport",
                        true,
                        "dataSupport",
                        true),
                "diagnostic", pulls ? Map.of("dynamicRegistration", true) : null,
                "codeAction",
                    Map.of("isPreferredSupport", true, "codeActionLiteralSupport", kinds)));
  }

  /**
   * A server answers for a file that it ignores as for a clean one, so it is shown a canary there.
   */
  Map<Path, EngineResult> analyze(Map<Path, EngineRequest> requests)
      throws EngineException, InterruptedException {
    Map<Path, EngineResult> results = diagnose(requests);
    Map<Path, EngineRequest> silent = new LinkedHashMap<>(requests);
    silent
        .keySet()
        .removeIf(
            file -> settings.canary().isEmpty() || !isSilent(requireNonNull(results.get(file))));
    Map<Path, EngineRequest> canaries = new LinkedHashMap<>(silent);
    canaries.keySet().removeAll(reads.keySet());
    if (!canaries.isEmpty()) {
      canaries.replaceAll((file, request) -> withCanary(request));
      diagnose(canaries)
          .forEach(
              (file, answer) ->
                  answer
                      .failure()
                      .ifPresentOrElse(
                          failure -> results.put(file, EngineResult.failed(failure)),
                          () -> reads.put(file, !isSilent(answer))));
    }
    silent.keySet().stream()
        .filter(file -> !reads.getOrDefault(file, true))
        .forEach(file -> results.put(file, IGNORED));
    return results;
  }

  private static boolean isSilent(EngineResult result) {
    return result.failure().isEmpty() && result.findings().orElse(List.of()).isEmpty();
  }

  private EngineRequest withCanary(EngineRequest request) {
    return new EngineRequest(
        request.file().withText(settings.canary()),
        request.language(),
        request.detectedLanguage(),
        request.context(),
        request.parameters(),
        request.previous(),
        request.missingEngines());
  }

  private Map<Path, EngineResult> diagnose(Map<Path, EngineRequest> requests)
      throws EngineException, InterruptedException {
    connection.requireAlive();
    // The empty list for a closed document must be in before that document is opened again.
    while (settings.delivery() == LspSettings.Delivery.UNVERSIONED
        && messages.awaitNews().compareTo(settings.settle()) < 0) {
      connection.requireAlive();
    }
    version++;
    List<ServerDocument> documents = new ArrayList<>();
    requests.forEach(
        (file, request) -> documents.add(new ServerDocument(file, request, version, unit)));
    messages.expect(
        documents.stream().collect(Collectors.toMap(one -> one.file, one -> one.version)));
    documents.forEach(
        one -> connection.send("textDocument/didOpen", Map.of("textDocument", one.item())));
    try {
      Map<Path, EngineResult> results = new HashMap<>();
      Map<Path, List<?>> answers = awaitDiagnostics(documents, results);
      for (ServerDocument document : documents) {
        List<?> diagnostics = answers.get(document.file);
        if (diagnostics == null) {
          results.putIfAbsent(document.file, EngineResult.failed(describeSilence()));
        } else {
          results.put(document.file, resultOf(document, diagnostics));
        }
      }
      return results;
    } finally {
      documents.forEach(
          one ->
              connection.send("textDocument/didClose", Map.of("textDocument", one.identifier())));
      messages.expect(Map.of());
    }
  }

  /** Whether the server has shown an error, after which its answers are in doubt. */
  boolean hasComplained() {
    return messages.complaint().isPresent();
  }

  private String describeSilence() {
    return "gave no answer for this text within %s.%s"
        .formatted(
            Words.duration(settings.silence()),
            messages.omitsVersions() && settings.delivery() != LspSettings.Delivery.UNVERSIONED
                ? " It sent diagnostics that name no version. To accept those, set 'diagnostics: unversioned'."
                : " If it does not read such files, add them to the engine's 'exclude'.");
  }

  /** A server may offer pulling only after its start, so either way may turn out to be the one. */
  private Map<Path, List<?>> awaitDiagnostics(
      List<ServerDocument> documents, Map<Path, EngineResult> failures)
      throws EngineException, InterruptedException {
    int pulls = 0;
    Duration quiet = Duration.ZERO;
    while (quiet.compareTo(settings.silence()) < 0) {
      if (messages.pulls() && !messages.isWorking()) {
        Optional<Map<Path, List<?>>> pulled = pull(documents, failures);
        pulls++;
        if (pulled.isPresent()) {
          return pulled.get();
        } else if (pulls == MAX_PULLS) {
          throw new EngineException("withdrew its answers %d times in a row.".formatted(pulls));
        }
        Thread.sleep(settings.settle().toMillis() * pulls / MAX_PULLS);
      } else if (messages.hasPushedAll()
          && !messages.isWorking()
          && quiet.compareTo(settings.settle()) >= 0) {
        return messages.pushed();
      }
      connection.requireAlive();
      quiet = messages.awaitNews();
    }
    // What a server pushes while it is at work may be only the first part.
    return messages.isWorking() ? Map.of() : messages.pushed();
  }

  /** Returns nothing if the server wants to be asked again. */
  private Optional<Map<Path, List<?>>> pull(
      List<ServerDocument> documents, Map<Path, EngineResult> failures)
      throws EngineDownException, InterruptedException {
    int refreshes = messages.refreshes();
    Map<Path, CompletableFuture<?>> asked = new LinkedHashMap<>();
    documents.forEach(
        one ->
            asked.put(
                one.file,
                connection.ask(
                    "textDocument/diagnostic", Map.of("textDocument", one.identifier()))));
    Map<Path, List<?>> answers = new HashMap<>();
    Duration limit = settings.silence();
    try {
      for (Map.Entry<Path, CompletableFuture<?>> request : asked.entrySet()) {
        try {
          if (asMap(connection.await(request.getValue(), limit)).get("items")
              instanceof List<?> items) {
            answers.put(request.getKey(), items);
          } else {
            failures.put(
                request.getKey(), EngineResult.failed("answered with no list of diagnostics."));
          }
        } catch (TimeoutException silent) {
          limit = Duration.ZERO;
        } catch (ResponseErrorException e) {
          if (TRY_AGAIN.contains(e.getResponseError().getCode())) {
            return Optional.empty();
          }
          failures.put(
              request.getKey(), EngineResult.failed("answered with an error: " + e.getMessage()));
        }
      }
    } finally {
      asked.values().stream()
          .filter(request -> !request.isDone())
          .forEach(request -> request.cancel(true));
    }
    return Optional.of(answers).filter(any -> refreshes == messages.refreshes());
  }

  private EngineResult resultOf(ServerDocument document, List<?> diagnostics)
      throws EngineException, InterruptedException {
    List<Finding> findings = new ArrayList<>();
    for (Object item : diagnostics) {
      Map<String, @Nullable Object> diagnostic = asMap(item);
      if (!ServerDocument.isHint(diagnostic)) {
        Finding finding = document.finding(diagnostic);
        findings.add(fixFor(document, diagnostic).map(finding::withFix).orElse(finding));
      }
    }
    EngineResult result = EngineResult.checked(findings);
    return messages
        .complaint()
        .map(text -> result.withFailure("reported an error: " + text))
        .orElse(result);
  }

  private Optional<Fix> fixFor(ServerDocument document, Map<String, @Nullable Object> diagnostic)
      throws EngineException, InterruptedException {
    if (!settings.fixes() || !offersActions) {
      return Optional.empty();
    }
    Map<String, @Nullable Object> params =
        Json.object(
            "textDocument", document.identifier(),
            "range", diagnostic.get("range"),
            "context", Map.of("diagnostics", List.of(diagnostic), "only", List.of("quickfix")));
    try {
      return document.fix(
          asList(
              connection.await(
                  connection.ask("textDocument/codeAction", params), settings.silence())));
    } catch (ResponseErrorException noFix) {
      return Optional.empty();
    } catch (TimeoutException e) {
      throw new EngineException(
          "gave no quick fixes within %s. Set 'fixes: false'."
              .formatted(Words.duration(settings.silence())),
          e);
    }
  }
}
