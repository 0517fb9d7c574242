package org.getlazy.project.internal.editor;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.engine.Role;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.internal.baseline.EditorBaseline;
import org.getlazy.project.internal.session.LoadedProject;

/** Asks the engines with {@code scope: project} what some files do to others. For one request. */
final class WiderAnalysis {
  private final LoadedProject project;
  private final EditorBaseline baseline;
  private final List<AnalysisEvent.FileFindings> files = new ArrayList<>();
  private final List<Failure> failures = new ArrayList<>();

  WiderAnalysis(LoadedProject project) {
    this.project = project;
    this.baseline = EditorBaseline.of(project.root());
  }

  AnalysisEvent.Wider of(EditorRequest.OpenFiles request) {
    List<EngineStatus> engines =
        engines(
            engine ->
                request.files().stream().filter(file -> reads(engine, file)).count() > 1
                    && request.files().stream()
                        .anyMatch(file -> reads(engine, file) && !isSaved(file)));
    Set<String> ids = idsOf(engines);
    if (!ids.isEmpty()) {
      project
          .lazy()
          .analyzeAll(request.files(), options(ids, request))
          .forEach(analysis -> add(analysis, ids, analysis.checked()));
    }
    return new AnalysisEvent.Wider(ids, files, failures);
  }

  AnalysisEvent.Wider of(EditorRequest.SavedFiles request) {
    Set<String> ids =
        idsOf(
            engines(
                engine ->
                    request.engineIds().contains(engine.id())
                        || request.paths().stream()
                            .anyMatch(path -> reads(engine, SourceFile.of(path, "")))));
    if (!ids.isEmpty()) {
      try {
        project
            .lazy()
            .analyzeProject(List.of(), options(ids, request), one -> add(one, ids, false));
      } catch (NoSuchFileException rootIsGone) {
        return AnalysisEvent.Wider.NONE;
      }
    }
    return new AnalysisEvent.Wider(ids, files, failures);
  }

  private List<EngineStatus> engines(Predicate<EngineStatus> wanted) {
    Lazy lazy = project.lazy();
    return lazy.engines().stream()
        .filter(engine -> engine.meta().scope() == Scope.PROJECT)
        .filter(engine -> engine.meta().role() != Role.FORMATTER)
        .filter(engine -> Plan.uses(lazy.pipeline(), engine.id()))
        .filter(wanted)
        .toList();
  }

  private static Set<String> idsOf(List<EngineStatus> engines) {
    return engines.stream().map(EngineStatus::id).collect(Collectors.toSet());
  }

  private static boolean reads(EngineStatus engine, SourceFile file) {
    return FileLanguage.of(file).isAnyOf(engine.meta().languages());
  }

  private static boolean isSaved(SourceFile file) {
    return TargetFile.read(Path.of(file.path()))
        .filter(stored -> stored.text().equals(file.text()))
        .isPresent();
  }

  private static AnalysisOptions options(Set<String> ids, EditorRequest request) {
    return AnalysisOptions.defaults()
        .withOnly(ids)
        .withoutReducers()
        .withContext(request.context());
  }

  /** A filter's remarks, and files that lazy cannot read, show when the file is open. */
  private void add(Analysis analysis, Set<String> ids, boolean evenIfClean) {
    String given = analysis.file().path();
    String path = given.startsWith("/") ? given : FileNames.text(project.root()) + "/" + given;
    analysis.failures().stream()
        .filter(failure -> ids.contains(failure.engineId()))
        .forEach(failure -> failures.add(new Failure(failure.engineId(), path, failure.message())));
    List<Finding> found =
        baseline.newIn(analysis).stream().filter(one -> ids.contains(one.engineId())).toList();
    if (evenIfClean || !found.isEmpty()) {
      files.add(new AnalysisEvent.FileFindings(path, analysis.file().text(), found));
    }
  }
}
