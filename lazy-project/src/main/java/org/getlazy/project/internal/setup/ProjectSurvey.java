package org.getlazy.project.internal.setup;

import static java.util.Objects.requireNonNull;

import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.plan.DeclaredEngine;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.core.pipeline.Step;
import org.getlazy.engines.internal.catalogue.InProcessLinters;
import org.getlazy.engines.internal.trace.ProjectTraces;
import org.getlazy.engines.internal.trace.TracedTools;
import org.getlazy.engines.internal.trace.Traces;
import org.getlazy.project.SkippedCheck;
import org.getlazy.project.internal.workspace.Workspace;

/**
 * A project's files, and what lazy runs on them.
 *
 * @param languageByFile by path from the root
 * @param foldersByLanguage where the project has files of each language
 */
public record ProjectSurvey(
    Workspace workspace,
    Plan plan,
    Map<String, String> languageByFile,
    Map<String, Set<Path>> foldersByLanguage) {

  public static ProjectSurvey of(Workspace workspace) throws NoSuchFileException {
    Path root = workspace.config().root();
    Map<String, String> files = new TreeMap<>();
    // An empty pipeline sees the files and languages that a check would.
    try (Lazy lazy = workspace.config().builder().pipeline(new Step.Bundle(List.of())).build()) {
      lazy.analyzeProject(
          List.of(),
          AnalysisOptions.defaults(),
          analysis -> files.put(analysis.file().path(), analysis.language()));
    }
    Map<String, Set<Path>> folders = new TreeMap<>();
    files.forEach(
        (path, language) ->
            folders.computeIfAbsent(language, any -> new HashSet<>()).add(folderOf(root, path)));
    // A config that is about to be written will be one of the project's files.
    folders.computeIfAbsent("YAML", language -> new HashSet<>()).add(root);
    return new ProjectSurvey(workspace, workspace.plan(), files, folders);
  }

  private Path root() {
    return workspace.config().root();
  }

  /** The checks that the project sets up, and that its pipeline does not run. */
  public List<SkippedCheck> skipped() {
    List<String> engineIds =
        plan.engines().keySet().stream().filter(id -> Plan.uses(plan.root(), id)).toList();
    SkippedChecks checks = new SkippedChecks(workspace, engineIds);
    languageByFile.forEach(checks::add);
    return checks.find(path -> true);
  }

  /** Whether the project has a file for an engine of these languages. */
  boolean hasFileFor(List<String> languages) {
    return languageByFile.values().stream()
        .distinct()
        .anyMatch(language -> new FileLanguage(language, language).isAnyOf(languages));
  }

  private static Path folderOf(Path root, String path) {
    try {
      return requireNonNull(root.resolve(path).getParent());
    } catch (InvalidPathException unspellable) {
      return root;
    }
  }

  /** In the order of the default pipeline. */
  public List<FoundEngine> engines() {
    ProjectTraces traces = new ProjectTraces(root());
    return Plan.calls(plan.root())
        .map(Step.Call::engineId)
        .flatMap(
            name ->
                (traces.of(name).isEmpty() || InProcessLinters.NAMES.contains(name)
                        ? byLanguage(name)
                        : Optional.of(byTrace(name, traces)))
                    .stream())
        .toList();
  }

  private FoundEngine byTrace(String name, ProjectTraces traces) {
    return new FoundEngine(
        name,
        plan.engines().containsKey(name),
        traces.of(name).get(0).source(),
        TracedTools.ofEngine(name).runsUnasked() ? List.of() : tracedFolders(name, traces),
        traces.ownHooks().contains(name));
  }

  /** Starts from the files too, since a config may lie deeper than the search for traces goes. */
  private List<String> tracedFolders(String name, ProjectTraces traces) {
    NavigableSet<String> traced =
        Stream.concat(
                traces.of(name).stream().map(ProjectTraces.Found::folder),
                languageByFile.keySet().stream().flatMap(Traces::foldersAbove))
            .distinct()
            .filter(
                folder ->
                    Traces.in(root(), folder).stream()
                        .anyMatch(
                            trace ->
                                trace.tool().engine().equals(name)
                                    && !traces.namesAConfiguredFolder(trace, folder)))
            .collect(Collectors.toCollection(TreeSet::new));
    return traced.contains("")
        ? List.of()
        : traced.stream()
            .filter(folder -> Traces.foldersAbove(folder).filter(traced::contains).count() == 1)
            .map(folder -> folder.substring(0, folder.length() - 1))
            .toList();
  }

  private Optional<FoundEngine> byLanguage(String name) {
    return Optional.ofNullable(plan.engines().get(name))
        .map(DeclaredEngine::meta)
        .filter(meta -> !meta.role().isFilter() && !languagesAmong(meta.languages()).isEmpty())
        .map(
            meta ->
                new FoundEngine(
                    name,
                    true,
                    meta.languages().isEmpty()
                        ? "all files"
                        : String.join(", ", languagesAmong(meta.languages())),
                    List.of(),
                    false));
  }

  /** The project's languages that an engine of these reads. */
  public List<String> languagesAmong(List<String> read) {
    return foldersByLanguage.keySet().stream()
        .filter(language -> new FileLanguage(language, language).isAnyOf(read))
        .toList();
  }
}
