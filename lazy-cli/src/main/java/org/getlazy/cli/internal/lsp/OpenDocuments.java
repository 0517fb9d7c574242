package org.getlazy.cli.internal.lsp;

import static java.util.Objects.requireNonNullElse;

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
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.getlazy.project.internal.editor.Analyzer;
import org.getlazy.project.internal.editor.UntrustedAnalyzer;

/** The open documents, and the editor's messages about them. */
final class OpenDocuments implements TextDocumentService {
  private final Map<String, OpenDocument> open = new ConcurrentHashMap<>();
  private final CompletableFuture<Services> services;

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
      boolean markUnchecked) {}

  /**
   * The services come with the editor's {@code initialize}; documents opened before are dropped.
   */
  OpenDocuments(CompletableFuture<Services> services) {
    this.services = services;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    if (services.isDone()) {
      OpenDocument document = new OpenDocument(params.getTextDocument(), services.join());
      Optional.ofNullable(open.put(params.getTextDocument().getUri(), document))
          .ifPresent(OpenDocument::close);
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
    }
  }

  /** The saved file may be a config, or one that others import. */
  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    analyzeAll();
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    Optional.ofNullable(open.remove(params.getTextDocument().getUri()))
        .ifPresent(OpenDocument::close);
  }

  void analyzeAll() {
    open.values().forEach(document -> document.analyze(true));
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
        .thenApply(
            known ->
                known.stream()
                    .flatMap(actions -> actions.at(params.getRange(), kinds).stream())
                    .map(Either::<Command, CodeAction>forRight)
                    .toList());
  }
}
