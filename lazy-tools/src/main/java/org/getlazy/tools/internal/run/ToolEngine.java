package org.getlazy.tools.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Installation;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.protocol.ContextKeys;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.SourceFile;
import org.getlazy.tools.internal.build.BuildAnalysis;
import org.getlazy.tools.internal.build.BuildCanaries;
import org.getlazy.tools.internal.discovery.MentionedFileTypes;
import org.getlazy.tools.internal.discovery.ScriptFlag;
import org.getlazy.tools.internal.install.PackageChoice;
import org.getlazy.tools.internal.tool.FileList;
import org.getlazy.tools.internal.tool.IncludedFiles;
import org.getlazy.tools.internal.tool.LocalTool;
import org.getlazy.tools.internal.tool.ProjectCommand;
import org.getlazy.tools.internal.tool.ScriptedRun;
import org.getlazy.tools.internal.tool.Tool;
import org.getlazy.tools.internal.tool.ToolDefinition;

/** The engine for a command-line linter. It groups files into runs of the tool. */
final class ToolEngine implements BatchEngine, CacheableEngine, LocalTool {
  /** Well under every system's limit on a command line, which the environment shares. */
  private static final int ARGUMENT_BYTES = 100_000;

  /** For a project-wide tool: most of the smallest limit, which is macOS's 1 MB. */
  private static final int PROJECT_ARGUMENT_BYTES = 800_000;

  private static final EngineResult NOT_GOVERNED =
      EngineResult.unchecked("none of the tool's config files governs it");

  private final Tool tool;
  private final EngineMeta meta;
  private final boolean needsConfig;
  private final ScriptedRun.Finder scripts;
  private final FileChoices choices;
  private final Map<Path, FileList.Listing> listings = new ConcurrentHashMap<>();
  private final BuildCanaries buildCanaries;
  private final ScriptFlag strictMode;
  private final ToolCacheKeys keys;
  private final InstallWarnings warnings;

  ToolEngine(Tool tool, EngineMeta meta, boolean needsConfig, ScriptedRun.Finder scripts) {
    this.scripts = scripts;
    this.tool = tool;
    this.meta = meta;
    this.needsConfig = needsConfig;
    this.warnings = new InstallWarnings(tool);
    this.choices = new FileChoices(tool);
    this.buildCanaries = new BuildCanaries(tool);
    this.strictMode = new ScriptFlag(tool.definition().strictFlag());
    this.keys = new ToolCacheKeys(tool, this::passesWithWarnings);
  }

  @Override
  public List<Optional<String>> cacheKeys(List<EngineRequest> requests)
      throws InterruptedException {
    RunContexts contexts = new RunContexts(tool, scripts);
    return contexts.repeat(
        requests,
        some -> cacheKeys(some, contexts),
        (one, other) -> one.flatMap(key -> other.map(key::concat)));
  }

  private List<Optional<String>> cacheKeys(List<EngineRequest> requests, RunContexts contexts)
      throws InterruptedException {
    List<TargetFile> targets = targetsOf(requests);

    warnings.checkVersions(targets, contexts);
    IncludedFiles included = included(targets, contexts);
    Iterator<Optional<String>> own = keys.of(targets, contexts).iterator();
    return targets.stream()
        .map(
            target ->
                own.next()
                    .map(
                        key ->
                            key + wantedFixes(requests) + needsConfig + included.describe(target)))
        .toList();
  }

  private IncludedFiles included(List<TargetFile> targets, RunContexts contexts) {
    return new IncludedFiles(
        tool,
        targets,
        file ->
            FileLanguage.of(SourceFile.of(file.file().toString(), file.text()))
                    .isAnyOf(meta.languages())
                && contexts.leavingOut(file).isEmpty());
  }

  @Override
  public void recheck() {
    keys.forgetVersions();
    warnings.forget();
  }

  @Override
  public EngineMeta meta() {
    return meta;
  }

  @Override
  public int batchSize() {
    return tool.definition().takesManyFiles() || tool.definition().fileList().isPresent()
        ? BatchEngine.super.batchSize()
        : 1;
  }

  @Override
  public boolean startsProgramPerCall() {
    return true;
  }

  @Override
  public Path locate(Path folder) throws MissingToolException {
    return tool.contextOf(folder).program();
  }

  @Override
  public Optional<PackageChoice> choiceFor(Path folder) {
    return tool.choiceFor(folder);
  }

  @Override
  public boolean tellsVersion() {
    return !tool.definition().versionArguments().isEmpty();
  }

  @Override
  public Optional<Installation> inspect(Path folder) throws EngineException, InterruptedException {
    return Optional.of(tool.inspect(folder));
  }

  @Override
  public Predicate<String> otherFiles() {
    Optional<String> key = tool.definition().project().flatMap(ProjectCommand::fileTypesKey);
    if (key.isEmpty()) {
      return scripts
          .typedByHooks()
          .or(
              path ->
                  tool.definition().build().filter(build -> build.isManifest(path)).isPresent());
    }
    return new MentionedFileTypes(
            tool.root(),
            folder -> tool.configOf(folder).filter(any -> isInstalledFor(folder)),
            key.get())
        .or(scripts.typedByHooks());
  }

  @Override
  public List<EngineResult> analyzeBatch(List<EngineRequest> requests) throws InterruptedException {
    RunContexts contexts = new RunContexts(tool, scripts);
    return contexts.repeat(requests, some -> analyze(some, contexts), RepeatedRuns::merge);
  }

  @Override
  public boolean repeatsRuns() {
    return RunContexts.repeats(tool);
  }

  private List<EngineResult> analyze(List<EngineRequest> requests, RunContexts contexts)
      throws InterruptedException {
    List<TargetFile> targets = targetsOf(requests);
    Map<TargetFile, EngineResult> results = new HashMap<>();

    Map<Path, Boolean> governed = new HashMap<>();
    Map<Tool.RunContext, Set<TargetFile>> byContext = new LinkedHashMap<>();
    Set<TargetFile> unusual = new HashSet<>();
    Predicate<String> hooked = scripts.typedByHooks();
    for (int i = 0; i < targets.size(); i++) {
      TargetFile target = targets.get(i);
      EngineRequest request = requests.get(i);
      if (tool.definition().project().flatMap(ProjectCommand::fileTypesKey).isPresent()
          && !new FileLanguage(request.language(), request.detectedLanguage())
              .isAnyOf(meta.languages())
          && !hooked.test(FileNames.relative(tool.root(), target.file()))) {
        unusual.add(target);
      }
      try {
        if (governed.computeIfAbsent(
            target.folder(), folder -> !needsConfig || tool.configOf(folder).isPresent())) {
          Tool.RunContext context = tool.forLanguage(contexts.of(target), request.language());
          contexts
              .leavingOut(target)
              .ifPresentOrElse(
                  script ->
                      results.put(
                          target,
                          EngineResult.unchecked(
                              "the project does not give it to the tool in " + script)),
                  () ->
                      byContext.computeIfAbsent(context, any -> new LinkedHashSet<>()).add(target));
        }
      } catch (MissingToolException missing) {
        results.put(target, EngineResult.failed(missing.getMessage()));
      }
    }
    warnings.checkVersions(targets, contexts);
    IncludedFiles included = included(targets, contexts);
    boolean inEditor =
        requests.stream()
            .allMatch(
                request -> Objects.equals(request.context().get(ContextKeys.SHOWS_PREVIEWS), true));
    ListedAnalysis listed = new ListedAnalysis(tool, choices, listings);
    for (Map.Entry<Tool.RunContext, Set<TargetFile>> group : byContext.entrySet()) {
      boolean passes = passesWithWarnings(group.getKey());
      for (List<TargetFile> run : runs(List.copyOf(group.getValue()), included)) {
        Map<TargetFile, EngineResult> answers =
            tool.definition().fileList().isPresent()
                ? listed.analyze(group.getKey(), run)
                : tool.definition().build().isPresent()
                    ? new BuildAnalysis(
                            tool, group.getKey(), meta.languages(), buildCanaries, inEditor)
                        .analyze(run)
                    : new ToolAnalysis(tool, group.getKey(), choices, wantedFixes(requests))
                        .analyze(included.addedTo(run), unusual);
        warnings.checkImports(group.getKey(), answers.values());
        for (TargetFile target : run) {
          EngineResult result = requireNonNull(answers.get(target));
          results.put(target, passes ? Notices.withAdvisoryWarnings(result) : result);
        }
      }
    }
    return targets.stream().map(target -> results.getOrDefault(target, NOT_GOVERNED)).toList();
  }

  private RewriteFixes.Wanted wantedFixes(List<EngineRequest> requests) {
    return requests.stream()
        .filter(any -> !tool.definition().rewriting().fixCommand().isEmpty())
        .map(request -> RewriteFixes.Wanted.by(request.context()))
        .max(Comparator.naturalOrder())
        .orElse(RewriteFixes.Wanted.NONE);
  }

  private boolean passesWithWarnings(Tool.RunContext context) {
    return tool.definition().failsOn() == ToolDefinition.FailsOn.ERROR
        && !strictMode.isIn(String.join(" ", context.template()))
        && !strictMode.isOn(
            context.workingFolder(), tool.root(), context.config().stream().toList());
  }

  private List<TargetFile> targetsOf(List<EngineRequest> requests) {
    return requests.stream().map(request -> TargetFile.of(request, tool.root())).toList();
  }

  private List<List<TargetFile>> runs(List<TargetFile> targets, IncludedFiles included) {
    int limit =
        !tool.definition().takesManyFiles()
            ? 0
            : meta.scope() == Scope.PROJECT ? PROJECT_ARGUMENT_BYTES : ARGUMENT_BYTES;
    List<List<TargetFile>> runs = new ArrayList<>();
    boolean namesFiles = tool.definition().build().isEmpty();
    Set<Path> inRun = new HashSet<>();
    int bytes = 0;
    for (TargetFile target : targets) {
      int size = target.file().toString().getBytes(UTF_8).length + Long.BYTES;
      if (runs.isEmpty() || (namesFiles && bytes + size > limit) || inRun.contains(target.file())) {
        runs.add(new ArrayList<>());
        inRun.clear();
        bytes = 0;
      }
      runs.get(runs.size() - 1).add(target);
      inRun.add(target.file());
      bytes += size;
    }
    return tool.definition()
        .inclusions()
        .map(
            inclusions ->
                runs.stream().flatMap(run -> inclusions.separate(run, included).stream()).toList())
        .orElse(runs);
  }
}
