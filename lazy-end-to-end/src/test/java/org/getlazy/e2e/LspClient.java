package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WindowClientCapabilities;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.internal.text.Lines;

/** An editor's side of {@code ./lazy lsp}. */
final class LspClient implements LanguageClient, AutoCloseable {
  final List<PublishDiagnosticsParams> published = new CopyOnWriteArrayList<>();
  final List<String> messages = new CopyOnWriteArrayList<>();
  final List<String> progress = new CopyOnWriteArrayList<>();
  final Process process;
  private final LanguageServer server;
  private final Map<Path, Integer> versions = new HashMap<>();

  LspClient(Map<String, String> variables, Path... folders) throws Exception {
    this(List.of(), variables, folders);
  }

  LspClient(List<String> options, Map<String, String> variables, Path... folders) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(Launcher.LAZY, "lsp").redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.command().addAll(options);
    builder.environment().putAll(variables);
    process = builder.start();
    var launcher =
        LSPLauncher.createClientLauncher(this, process.getInputStream(), process.getOutputStream());
    assertThat(launcher.startListening()).isNotDone();
    server = launcher.getRemoteProxy();
    InitializeParams hello = new InitializeParams();
    hello.setWorkspaceFolders(
        Stream.of(folders).map(folder -> new WorkspaceFolder(uri(folder), "w")).toList());
    hello.setCapabilities(new ClientCapabilities());
    hello.getCapabilities().setWindow(new WindowClientCapabilities());
    hello.getCapabilities().getWindow().setWorkDoneProgress(true);
    server.initialize(hello).get();
    server.initialized(new InitializedParams());
  }

  static String uri(Path file) {
    return file.toUri().toString();
  }

  /** Opens the document, or replaces its text. */
  void type(Path file, String text) {
    int version = versions.merge(file, 1, Integer::sum);
    if (version == 1) {
      server
          .getTextDocumentService()
          .didOpen(
              new DidOpenTextDocumentParams(new TextDocumentItem(uri(file), "", version, text)));
    } else {
      server
          .getTextDocumentService()
          .didChange(
              new DidChangeTextDocumentParams(
                  new VersionedTextDocumentIdentifier(uri(file), version),
                  List.of(new TextDocumentContentChangeEvent(text))));
    }
  }

  void save(Path file, String text) throws IOException {
    type(file, text);
    Files.writeString(file, text);
    server
        .getTextDocumentService()
        .didSave(new DidSaveTextDocumentParams(new TextDocumentIdentifier(uri(file))));
  }

  void close(Path file) {
    versions.remove(file);
    server
        .getTextDocumentService()
        .didClose(new DidCloseTextDocumentParams(new TextDocumentIdentifier(uri(file))));
  }

  List<? extends TextEdit> format(Path file) throws Exception {
    return server
        .getTextDocumentService()
        .formatting(
            new DocumentFormattingParams(
                new TextDocumentIdentifier(uri(file)), new FormattingOptions(4, true)))
        .get();
  }

  /** Waits until the newest text's diagnostics have these codes, and returns them. */
  List<Diagnostic> awaitCodes(Path file, String... codes) {
    await()
        .atMost(Served.PATIENCE)
        .pollInterval(Duration.ofMillis(20))
        .untilAsserted(
            () ->
                assertThat(newest(file).map(LspClient::codes))
                    .as("%s %s", messages, newest(file))
                    .hasValue(List.of(codes)));
    return newest(file).orElseThrow();
  }

  private Optional<List<Diagnostic>> newest(Path file) {
    return published.stream()
        .filter(
            sent ->
                sent.getUri().equals(uri(file))
                    && Objects.equals(versions.get(file), sent.getVersion()))
        .reduce((older, newer) -> newer)
        .map(PublishDiagnosticsParams::getDiagnostics);
  }

  static List<String> codes(List<Diagnostic> diagnostics) {
    return diagnostics.stream()
        .map(diagnostic -> diagnostic.getCode() == null ? "" : diagnostic.getCode().getLeft())
        .toList();
  }

  /** The text after each action on the line, by the action's title. */
  Map<String, String> actions(Path file, String text, int line) throws Exception {
    Lines lines = new Lines(text);
    ToIntFunction<Position> offset =
        place -> lines.start(place.getLine() + 1) + place.getCharacter();
    Map<String, String> results = new LinkedHashMap<>();
    Range range = new Range(new Position(line, 0), new Position(line, 0));
    for (var offered :
        server
            .getTextDocumentService()
            .codeAction(
                new CodeActionParams(
                    new TextDocumentIdentifier(uri(file)), range, new CodeActionContext(List.of())))
            .get()) {
      List<TextEdit> edits =
          new ArrayList<>(offered.getRight().getEdit().getChanges().get(uri(file)));
      Collections.reverse(edits);
      StringBuilder changed = new StringBuilder(text);
      edits.forEach(
          edit ->
              changed.replace(
                  offset.applyAsInt(edit.getRange().getStart()),
                  offset.applyAsInt(edit.getRange().getEnd()),
                  edit.getNewText()));
      results.putIfAbsent(offered.getRight().getTitle(), changed.toString());
    }
    return results;
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    published.add(diagnostics);
  }

  @Override
  public void showMessage(MessageParams message) {
    messages.add(message.getMessage());
  }

  @Override
  public CompletableFuture<Void> createProgress(WorkDoneProgressCreateParams params) {
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void notifyProgress(ProgressParams params) {
    progress.add(
        params.getValue().getLeft() instanceof WorkDoneProgressBegin begin
            ? begin.getTitle()
            : "end");
  }

  @Override
  public void logMessage(MessageParams message) {
    showMessage(message);
  }

  @Override
  public void telemetryEvent(Object event) {
    messages.add("telemetry");
  }

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    showMessage(request);
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void close() {
    try {
      server.shutdown().orTimeout(30, TimeUnit.SECONDS).join();
      server.exit();
      assertThat(process.onExit().orTimeout(30, TimeUnit.SECONDS).join().exitValue()).isZero();
    } finally {
      process.destroy();
    }
  }
}
