package org.getlazy.cli.internal.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.internal.editor.AnalysisEvent;
import org.getlazy.project.internal.editor.EditorRequest;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Shows what a change of one file does to others. Open documents get it when typing pauses, and the
 * other files after a save. Only the newest run of either kind shows anything. Thread-safe.
 */
final class CrossFileFindings {
  private static final Logger LOG = LoggerFactory.getLogger(CrossFileFindings.class);

  /** These runs may be whole builds, which are not worth starting between two keystrokes. */
  private static final long PAUSE_MILLIS = 500;

  private final Supplier<OpenDocuments.Services> services;
  private final Collection<OpenDocument> open;
  private final Runner afterEdit = new Runner();
  private final Runner afterSave = new Runner();

  /** The documents that were saved since the last complete run. */
  private final Set<String> saved = new HashSet<>();

  /** The findings in files as they are on disk. An open document shows its own instead. */
  private final Map<Path, OnDisk> onDisk = new HashMap<>();

  private record OnDisk(ProjectSource project, String text, List<Finding> findings) {}

  @FunctionalInterface
  private interface Work {
    void run() throws InterruptedException;
  }

  /** Runs work after a pause, and interrupts the work before it. */
  private final class Runner {
    private Future<?> current = CompletableFuture.completedFuture(true);

    void restart(Work work) {
      current.cancel(true);
      current =
          services
              .get()
              .threads()
              .submit(
                  () -> {
                    try {
                      Thread.sleep(PAUSE_MILLIS);
                      work.run();
                    } catch (InterruptedException superseded) {
                      Thread.currentThread().interrupt();
                    } catch (RuntimeException e) {
                      LOG.debug("The analysis of other files ended", e);
                    }
                  });
    }
  }

  /** The collection is a live view of the open documents. */
  CrossFileFindings(Supplier<OpenDocuments.Services> services, Collection<OpenDocument> open) {
    this.services = services;
    this.open = open;
  }

  synchronized void edited() {
    afterEdit.restart(this::askAboutOpenFiles);
  }

  synchronized void saved(String uri) {
    saved.add(uri);
    diskChanged();
  }

  synchronized void diskChanged() {
    edited();
    afterSave.restart(this::askAboutSavedFiles);
  }

  /** The editor may spell the address otherwise, and would then show both lists. */
  synchronized void opened(String uri) {
    fileOf(uri)
        .filter(file -> onDisk.containsKey(file) && !file.toUri().toString().equals(uri))
        .ifPresent(
            file -> services.get().editor().publish(file.toUri().toString(), null, List.of()));
    edited();
  }

  synchronized void closed(String uri) {
    fileOf(uri).filter(onDisk::containsKey).ifPresent(this::publish);
    edited();
  }

  private Optional<Path> fileOf(String uri) {
    return services.get().projects().placeOf(uri).map(EditorProjects.Place::file);
  }

  private Optional<EditorProjects.Place> trustedPlace(String uri) {
    return services.get().projects().placeOf(uri).filter(EditorProjects.Place::isTrusted);
  }

  private void askAboutOpenFiles() throws InterruptedException {
    Map<ProjectSource, Map<OpenDocument, SourceFile>> byProject = new HashMap<>();
    for (OpenDocument document : open) {
      trustedPlace(document.uri())
          .map(place -> Map.entry(place.project(), document.fileAt(place)))
          .filter(found -> found.getValue().text().length() <= ProjectFile.MAX_MEGABYTES << 20)
          .ifPresent(
              found ->
                  byProject
                      .computeIfAbsent(found.getKey(), any -> new HashMap<>())
                      .put(document, found.getValue()));
    }
    for (Map.Entry<ProjectSource, Map<OpenDocument, SourceFile>> group : byProject.entrySet()) {
      List<SourceFile> files = List.copyOf(group.getValue().values());
      AnalysisEvent.Wider wider =
          files.size() == 1
              ? AnalysisEvent.Wider.NONE
              : ask(group.getKey(), new EditorRequest.OpenFiles(files, services.get().newContext()))
                  .orElse(AnalysisEvent.Wider.NONE);
      synchronized (this) {
        requireNewest();
        group.getValue().forEach((document, file) -> show(document, file, wider));
      }
    }
  }

  private static void show(OpenDocument document, SourceFile file, AnalysisEvent.Wider wider) {
    Optional<AnalysisEvent.FileFindings> found =
        wider.files().stream().filter(one -> one.path().equals(file.path())).findFirst();
    Set<String> answered = new HashSet<>(found.isPresent() ? wider.engineIds() : Set.of());
    wider.failures().stream()
        .filter(failure -> failure.path().equals(file.path()))
        .forEach(failure -> answered.remove(failure.engineId()));
    document.showBeside(
        file.text(),
        answered,
        found.stream()
            .flatMap(one -> one.findings().stream())
            .filter(finding -> answered.contains(finding.engineId()))
            .toList());
  }

  private void askAboutSavedFiles() throws InterruptedException {
    Map<ProjectSource, Set<String>> showing = new HashMap<>();
    Map<ProjectSource, List<String>> changed = new HashMap<>();
    synchronized (this) {
      for (OnDisk file : onDisk.values()) {
        Set<String> ids = showing.computeIfAbsent(file.project(), any -> new HashSet<>());
        file.findings().forEach(finding -> ids.add(String.valueOf(finding.engineId())));
        changed.putIfAbsent(file.project(), new ArrayList<>());
      }
      saved.stream()
          .flatMap(uri -> trustedPlace(uri).stream())
          .forEach(
              place ->
                  changed
                      .computeIfAbsent(place.project(), any -> new ArrayList<>())
                      .add(FileNames.text(place.file())));
    }
    for (Map.Entry<ProjectSource, List<String>> group : changed.entrySet()) {
      ProjectSource project = group.getKey();
      // Trust may have been revoked since the findings were shown.
      boolean trusted =
          new EditorProjects.Place(project, project.root().resolve("lazy.yaml")).isTrusted();
      Set<String> engineIds = showing.getOrDefault(project, Set.of());
      Optional<AnalysisEvent.Wider> wider =
          trusted
              ? ask(
                  project,
                  new EditorRequest.SavedFiles(
                      group.getValue(), engineIds, services.get().newContext()))
              : Optional.of(AnalysisEvent.Wider.NONE);
      if (wider.isPresent()) {
        replace(project, wider.get());
      }
    }
    synchronized (this) {
      requireNewest();
      saved.clear();
    }
  }

  /** A file on which an engine failed keeps its findings, since they are not known to be gone. */
  private synchronized void replace(ProjectSource project, AnalysisEvent.Wider wider)
      throws InterruptedException {
    requireNewest();
    Map<Path, OnDisk> before = new HashMap<>(onDisk);
    Set<Path> failed =
        wider.failures().stream().map(one -> Path.of(one.path())).collect(Collectors.toSet());
    onDisk
        .entrySet()
        .removeIf(
            old -> old.getValue().project().equals(project) && !failed.contains(old.getKey()));
    wider
        .files()
        .forEach(
            file ->
                onDisk.put(
                    Path.of(file.path()), new OnDisk(project, file.text(), file.findings())));
    Set<Path> openFiles =
        open.stream()
            .flatMap(document -> fileOf(document.uri()).stream())
            .collect(Collectors.toSet());
    Stream.concat(before.keySet().stream(), onDisk.keySet().stream())
        .distinct()
        .filter(
            file ->
                !openFiles.contains(file) && !Objects.equals(before.get(file), onDisk.get(file)))
        .forEach(this::publish);
    services.get().editor().finished(project.root(), project.root().toString(), wider.failures());
  }

  private void publish(Path file) {
    OnDisk known = onDisk.get(file);
    DocumentText text = new DocumentText(known == null ? "" : known.text());
    List<Finding> findings = known == null ? List.of() : known.findings();
    services
        .get()
        .editor()
        .publish(
            file.toUri().toString(),
            null,
            findings.stream().map(finding -> Diagnostics.of(finding, text)).toList());
  }

  private Optional<AnalysisEvent.Wider> ask(ProjectSource project, EditorRequest request)
      throws InterruptedException {
    List<AnalysisEvent.Wider> answers = new ArrayList<>();
    services
        .get()
        .trusted()
        .analyze(
            project,
            request,
            event -> {
              if (event instanceof AnalysisEvent.Wider wider) {
                answers.add(wider);
              }
            });
    return answers.stream().findFirst();
  }

  /**
   * A run is superseded under this object's lock, so one that holds it and passes is the newest.
   */
  private static void requireNewest() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }
}
