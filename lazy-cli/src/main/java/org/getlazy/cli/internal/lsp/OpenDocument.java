package org.getlazy.cli.internal.lsp;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.protocol.ContextKeys;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Preview;
import org.getlazy.core.model.SourceFile;
import org.getlazy.engines.internal.git.Repository;
import org.getlazy.project.internal.editor.AnalysisEvent;
import org.getlazy.project.internal.editor.Analyzer;
import org.getlazy.project.internal.editor.Buffer;
import org.getlazy.project.internal.editor.EditorRequest;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An open document. Only its newest text is analysed, and only that one's results are shown. */
final class OpenDocument {
  private static final Logger LOG = LoggerFactory.getLogger(OpenDocument.class);

  /** When typing outruns the engines, each keystroke would start tools only to kill them. */
  private static final long SETTLE_MILLIS = 40;

  private final String uri;
  private final String languageId;
  private final OpenDocuments.Services services;
  private DocumentText text;
  private int version;
  private @Nullable Future<?> work;

  /** Counts the analyses, so that a superseded one shows nothing. */
  private int round;

  /** Stays set until an analysis that knew of the save has got under way. */
  private boolean afterSave;

  private Optional<EditorProjects.Place> waitsForTrust = Optional.empty();
  private Shown shown;

  /** The answer for the newest text alone, once it is in. */
  private Optional<Answer> answer = Optional.empty();

  private Optional<Beside> beside = Optional.empty();

  /** For the newest text. An edit completes it with nothing. */
  private CompletableFuture<Optional<CodeActions>> actions = new CompletableFuture<>();

  private record Answer(String language, AnalysisEvent.Done done) {}

  /** What some engines found in a text when they saw the other open documents too. */
  private record Beside(String text, Set<String> engineIds, List<Finding> findings) {}

  /** The findings in the editor, and the text that they are for. */
  private record Shown(DocumentText text, List<Finding> findings, List<Failure> failures) {}

  OpenDocument(TextDocumentItem item, OpenDocuments.Services services) {
    this.uri = item.getUri();
    this.languageId = requireNonNullElse(item.getLanguageId(), "");
    this.services = services;
    this.text = new DocumentText(item.getText());
    this.version = item.getVersion();
    this.shown = new Shown(text, List.of(), List.of());
  }

  synchronized void change(String newText, int newVersion) {
    text = new DocumentText(newText);
    version = newVersion;
    answer = Optional.empty();
    actions.complete(Optional.empty());
    actions = new CompletableFuture<>();
    analyze(false);
  }

  String uri() {
    return uri;
  }

  synchronized SourceFile fileAt(EditorProjects.Place place) {
    return fileAt(place, text);
  }

  private SourceFile fileAt(EditorProjects.Place place, DocumentText content) {
    SourceFile plain = SourceFile.of(FileNames.text(place.file()), content.content());
    return languageId.isBlank() ? plain : plain.withLanguage(languageId);
  }

  /** Shows these findings in place of the engines' own, for as long as the text is this one. */
  synchronized void showBeside(String content, Set<String> engineIds, List<Finding> findings) {
    Optional<Beside> before = beside;
    beside =
        Optional.of(new Beside(content, engineIds, findings)).filter(any -> !engineIds.isEmpty());
    if (!beside.equals(before)) {
      answer.ifPresent(this::show);
    }
  }

  /** Completes with no edit if the text changes meanwhile. Cancelling it stops the formatters. */
  @SuppressWarnings("FutureReturnValueIgnored") // The caller gets the future with the outcome.
  synchronized CompletableFuture<List<TextEdit>> format() {
    DocumentText given = text;
    CompletableFuture<List<TextEdit>> edits = new CompletableFuture<>();
    Future<?> task =
        services
            .threads()
            .submit(
                () -> {
                  try {
                    format(given, edits::complete);
                  } catch (InterruptedException cancelled) {
                    Thread.currentThread().interrupt();
                  } catch (RuntimeException e) {
                    edits.completeExceptionally(e);
                  }
                  edits.complete(List.of());
                });
    edits.whenComplete((done, thrown) -> task.cancel(edits.isCancelled()));
    return edits;
  }

  private void format(DocumentText given, Consumer<List<TextEdit>> edits)
      throws InterruptedException {
    Optional<EditorProjects.Place> place = services.projects().placeOf(uri);
    if (place.isEmpty() || given.content().length() > ProjectFile.MAX_MEGABYTES << 20) {
      return;
    }
    analyzerFor(place.get())
        .analyze(
            place.get().project(),
            new EditorRequest.Format(fileAt(place.get(), given), services.newContext()),
            event -> {
              if (event instanceof AnalysisEvent.Formatted formatted && hasText(given)) {
                services.editor().notFormatted(formatted.problems());
                edits.accept(given.editsTo(formatted.text()));
              }
            });
  }

  private synchronized boolean hasText(DocumentText given) {
    return text.content().equals(given.content());
  }

  synchronized CompletableFuture<Optional<CodeActions>> actions() {
    return actions;
  }

  synchronized Optional<EditorProjects.Place> waitsForTrust() {
    return waitsForTrust;
  }

  synchronized void analyze(boolean diskChanged) {
    afterSave |= diskChanged;
    boolean superseding = work != null;
    cancel();
    int current = round;
    DocumentText analysed = text;
    boolean thorough = afterSave;
    work = services.threads().submit(() -> run(current, analysed, thorough, superseding));
  }

  synchronized void close() {
    cancel();
    answer = Optional.empty();
    actions.complete(Optional.empty());
    services.editor().booting(uri, List.of());
    services.editor().finished(Path.of(""), uri, List.of());
    services.editor().publish(uri, null, List.of());
  }

  private void cancel() {
    round++;
    if (work != null) {
      work.cancel(true);
      work = null;
    }
  }

  private void run(int current, DocumentText analysed, boolean thorough, boolean superseding) {
    Optional<EditorProjects.Place> found = services.projects().placeOf(uri);
    if (found.isEmpty()) {
      actions().complete(Optional.empty());
      return;
    }
    EditorProjects.Place place = found.get();
    SourceFile file = fileAt(place, analysed);
    Consumer<AnalysisEvent> listener =
        event -> accept(current, place.project().root(), file, event);
    try {
      Thread.sleep(superseding ? SETTLE_MILLIS : 0);
      if (analysed.content().length() > ProjectFile.MAX_MEGABYTES << 20) {
        listener.accept(
            AnalysisEvent.Done.failed(
                file, "it is larger than the limit of " + ProjectFile.MAX_MEGABYTES + " MB."));
        return;
      }
      Map<String, @Nullable Object> context = services.newContext();
      context.put(ContextKeys.SHOWS_PREVIEWS, true);
      context.put(ContextKeys.WANTS_FIXES, thorough);
      Repository.describe(place.file())
          .ifPresent(repository -> context.put("repositoryInformation", repository));
      analyzerFor(place).analyze(place.project(), new Buffer(file, context, thorough), listener);
    } catch (InterruptedException superseded) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      LOG.debug("The analysis of {} ended", uri, e);
      listener.accept(AnalysisEvent.Done.failed(file, Words.rootCause(e)));
    }
  }

  private Analyzer analyzerFor(EditorProjects.Place place) {
    Optional<Path> untrusted = place.untrusted();
    boolean trusted = untrusted.isEmpty();
    synchronized (this) {
      waitsForTrust = Optional.of(place).filter(any -> !trusted);
    }
    untrusted.ifPresent(services.editor()::untrusted);
    return trusted ? services.trusted() : services.safe();
  }

  private synchronized void accept(int from, Path root, SourceFile file, AnalysisEvent event) {
    if (from != round) {
      return;
    }
    EditorMessages editor = services.editor();
    if (event instanceof AnalysisEvent.Configured config) {
      afterSave = false;
      editor.configured(root, config);
    } else if (event instanceof AnalysisEvent.Booting booting) {
      editor.booting(uri, booting.engineIds());
    } else if (event instanceof AnalysisEvent.Partial partial) {
      showPartial(partial.preview());
    } else if (event instanceof AnalysisEvent.Done done) {
      work = null;
      answer = Optional.of(new Answer(FileLanguage.of(file).name(), done));
      show(answer.get());
      editor.booting(uri, List.of());
      editor.finished(root, uri, done.failures());
    }
  }

  private void show(Answer own) {
    AnalysisEvent.Done done = own.done();
    List<Finding> findings = new ArrayList<>(done.findings());
    beside
        .filter(wider -> wider.text().equals(text.content()))
        .ifPresent(
            wider -> {
              findings.removeIf(one -> wider.engineIds().contains(String.valueOf(one.engineId())));
              findings.addAll(wider.findings());
            });
    shown = new Shown(text, findings, done.failures());
    CodeActions available = new CodeActions(uri, text, own.language(), findings, done.formatters());
    if (!actions.complete(Optional.of(available))) {
      actions = CompletableFuture.completedFuture(Optional.of(available));
    }
    AnalysisEvent.Done all = new AnalysisEvent.Done(findings, done.failures(), done.unchecked());
    services.editor().publish(uri, version, Diagnostics.of(all, text, services.markUnchecked()));
  }

  /**
   * The slow engines' earlier findings stay meanwhile, so that they do not blink at each keystroke.
   */
  private void showPartial(Preview preview) {
    Set<String> pending = preview.pendingEngines();
    List<Finding> findings = new ArrayList<>(preview.findings());
    findings.addAll(
        text.carryOver(
            shown.text(),
            shown.findings().stream()
                .filter(finding -> pending.contains(finding.engineId()))
                .toList()));
    // An empty list would say "clean", which is not known yet.
    if (!findings.isEmpty() || !shown.findings().isEmpty()) {
      shown = new Shown(text, findings, shown.failures());
      services
          .editor()
          .publish(
              uri,
              version,
              Diagnostics.of(
                  new AnalysisEvent.Done(findings, shown.failures(), Optional.empty()),
                  text,
                  false));
    }
  }
}
