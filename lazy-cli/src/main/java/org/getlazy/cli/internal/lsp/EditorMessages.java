package org.getlazy.cli.internal.lsp;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.Failure;
import org.getlazy.project.internal.editor.AnalysisEvent;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the server tells the editor besides diagnostics, each thing once. Thread-safe. */
final class EditorMessages {
  private static final Logger LOG = LoggerFactory.getLogger(EditorMessages.class);

  private final LanguageClient client;
  private final boolean showsProgress;
  private final Map<Path, List<String>> configErrors = new HashMap<>();
  private final Set<String> said = new HashSet<>();

  /** For each project's engine, the documents on which it last failed. */
  private final Map<List<Object>, Set<String>> failing = new HashMap<>();

  private final Map<String, List<String>> bootingFor = new HashMap<>();
  private Optional<CompletableFuture<String>> progress = Optional.empty();
  private int tokens;

  EditorMessages(LanguageClient client, boolean showsProgress) {
    this.client = client;
    this.showsProgress = showsProgress;
  }

  void publish(String uri, @Nullable Integer version, List<Diagnostic> diagnostics) {
    client.publishDiagnostics(new PublishDiagnosticsParams(uri, diagnostics, version));
  }

  synchronized void untrusted(Path root) {
    if (said.add(root.toString())) {
      show(
          MessageType.Warning,
          "Only the built-in engines run in %s, since a project's config can run code. To run its config and tools, type 'lazy trust' there."
              .formatted(FileNames.text(root)));
    }
  }

  synchronized void configured(Path root, AnalysisEvent.Configured config) {
    List<String> before = configErrors.put(root, config.errors());
    if (!config.errors().isEmpty() && !config.errors().equals(before)) {
      show(
          MessageType.Error,
          "The config is broken. The last good one, if any, stays in use.\n"
              + String.join("\n", config.errors()));
    }
    config.warnings().stream()
        .filter(warning -> said.add(root + warning))
        .forEach(warning -> show(MessageType.Warning, warning));
  }

  /** An editor may format at each save, so the same problems are shown once. */
  synchronized void notFormatted(List<String> problems) {
    String all = String.join("\n", problems);
    if (!all.isEmpty() && said.add(all)) {
      show(MessageType.Warning, all);
    }
  }

  /** An engine's failure is shown again only after the engine has recovered on every document. */
  synchronized void finished(Path root, String uri, List<Failure> failures) {
    Set<List<Object>> known = Set.copyOf(failing.keySet());
    failing.values().forEach(documents -> documents.remove(uri));
    for (Failure failure : failures) {
      List<Object> engine = List.of(root, failure.engineId());
      if (failing.computeIfAbsent(engine, any -> new HashSet<>()).add(uri)
          && !known.contains(engine)) {
        show(MessageType.Error, Notices.describe(failure));
      }
    }
    failing.values().removeIf(Set::isEmpty);
  }

  private void show(MessageType type, String message) {
    client.showMessage(new MessageParams(type, "lazy: " + message));
  }

  /** One progress report, for as long as any document waits for an engine's start. */
  synchronized void booting(String uri, List<String> engineIds) {
    bootingFor.put(uri, engineIds);
    bootingFor.values().removeIf(List::isEmpty);
    if (bootingFor.isEmpty()) {
      progress.ifPresent(this::end);
      progress = Optional.empty();
    } else if (progress.isEmpty() && showsProgress) {
      tokens++;
      String token = "lazy-" + tokens;
      WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
      begin.setTitle("Starting " + String.join(", ", engineIds));
      progress =
          Optional.of(
              notify(
                  client
                      .createProgress(new WorkDoneProgressCreateParams(Either.forLeft(token)))
                      .thenApply(made -> token),
                  begin));
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows the end.
  private void end(CompletableFuture<String> token) {
    notify(token, new WorkDoneProgressEnd());
  }

  private CompletableFuture<String> notify(
      CompletableFuture<String> token, WorkDoneProgressNotification notification) {
    return token.whenComplete(
        (known, refusal) -> {
          if (refusal == null) {
            client.notifyProgress(
                new ProgressParams(Either.forLeft(known), Either.forLeft(notification)));
          } else {
            LOG.debug("The editor shows no progress", refusal);
          }
        });
  }
}
