package org.getlazy.cli.internal.lsp;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.getlazy.project.internal.editor.Analyzer;
import org.getlazy.project.internal.editor.UntrustedAnalyzer;
import org.jspecify.annotations.Nullable;

/** The open documents, and the editor's messages about them. */
final class OpenDocuments implements TextDocumentService {
  private final Map<String, OpenDocument> open = new ConcurrentHashMap<>();
  private final CompletableFuture<Services> services;
  private final CrossFileFindings crossFile;

  /**
   * What every document needs.
   *
   * @param context what engines are told of the client
   * @param markUnchecked whether a file that no linter reads gets a hint
   */
  record Services(
      EditorMessages editor,
      EditorProjects projects,
      Analyzer trusted,
      UntrustedAnalyzer safe,
      ExecutorService threads,
      Map<String, String> context,
      boolean markUnchecked) {

    Map<String, @Nullable Object> newContext() {
      return new LinkedHashMap<>(context);
    }
  }

  /**
   * The services come with the editor's {@code initialize}; documents opened before are dropped.
   */
  OpenDocuments(CompletableFuture<Services> services) {
    this.services = services;
    this.crossFile = new CrossFileFindings(services::join, open.values());
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    if (services.isDone()) {
      OpenDocument document = new OpenDocument(params.getTextDocument(), services.join());
      Optional.ofNullable(open.put(params.getTextDocument().getUri(), document))
          .ifPresent(OpenDocument::close);
      crossFile.opened(document.uri());
      document.analyze(true);
    }
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    OpenDocument document = open.get(params.getTextDocument().getUri());
    List<TextDocumentContentChangeEvent> changes = params.getContentChanges();
    if (document != null && !changes.isEmpty()) {
      document.change(
          changes.get(changes.size() - 1).getText(),
          requireNonNullElse(params.getTextDocument().getVersion(), 0));
      crossFile.edited();
    }
  }

  /** The saved file may be a config, or one that others import. */
  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    if (open.containsKey(params.getTextDocument().getUri())) {
      crossFile.saved(params.getTextDocument().getUri());
    }
    analyzeAll();
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    OpenDocument document = open.remove(params.getTextDocument().getUri());
    if (document != null) {
      document.close();
      crossFile.closed(document.uri());
    }
  }

  void analyzeAll() {
    open.values().forEach(document -> document.analyze(true));
    if (services.isDone()) {
      crossFile.diskChanged();
    }
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The editor gets the future with the outcome.
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    OpenDocument document = open.get(params.getTextDocument().getUri());
    if (document == null) {
      return CompletableFuture.completedFuture(List.of());
    }
    CompletableFuture<List<TextEdit>> edits = document.format();
    CompletableFuture<List<? extends TextEdit>> answer = edits.thenApply(all -> all);
    answer.whenComplete((done, thrown) -> edits.cancel(true));
    return answer;
  }

  /** Gives a project its own engines as soon as the user has trusted it in a terminal. */
  void noticeTrust() {
    for (OpenDocument document : open.values()) {
      document
          .waitsForTrust()
          .filter(EditorProjects.Place::isTrusted)
          .ifPresent(
              place -> {
                document.analyze(true);
                services.join().safe().forget(place.project().root());
              });
    }
  }

  /** Waits for the newest text's findings, since an edit for an older text would do harm. */
  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    OpenDocument document = open.get(params.getTextDocument().getUri());
    if (document == null) {
      return CompletableFuture.completedFuture(List.of());
    }
    List<String> kinds =
        Optional.ofNullable(params.getContext()).map(CodeActionContext::getOnly).orElse(List.of());
    return document
        .actions()
        .thenCompose(
            known ->
                (known.filter(actions -> actions.hasHunkAt(params.getRange())).isPresent()
                        ? document.format()
                        : CompletableFuture.completedFuture(List.<TextEdit>of()))
                    .thenApply(
                        edits ->
                            known.stream()
                                .flatMap(
                                    actions -> actions.at(params.getRange(), kinds, edits).stream())
                                .map(Either::<Command, CodeAction>forRight)
                                .toList()));
  }
}
