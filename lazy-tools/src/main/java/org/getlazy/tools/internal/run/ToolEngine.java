package org.getlazy.tools.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Installation;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.model.Finding;

/** The engine for a command-line linter. It groups files into runs of the tool. */
final class ToolEngine implements BatchEngine, CacheableEngine, LocalTool {
  /** Well under every system's limit on a command line, which the environment shares. */
  private static final int ARGUMENT_BYTES = 100_000;

  /** For a project-wide tool: most of the smallest limit, which is macOS's 1 MB. */
  private static final int PROJECT_ARGUMENT_BYTES = 800_000;

  private final Tool tool;
  private final EngineMeta meta;
  private final boolean needsConfig;
  private final IgnoredFiles ignored;
  private final ToolCacheKeys keys;

  ToolEngine(Tool tool, EngineMeta meta, boolean needsConfig) {
    this.tool = tool;
    this.meta = meta;
    this.needsConfig = needsConfig;
    this.ignored = new IgnoredFiles(tool);
    this.keys = new ToolCacheKeys(tool);
  }

  @Override
  public List<Optional<String>> cacheKeys(List<EngineRequest> requests)
      throws InterruptedException {
    return keys.of(targetsOf(requests)).stream()
        .map(key -> key.map(known -> known + needsConfig))
        .toList();
  }

  @Override
  public void recheck() {
    keys.forgetVersions();
  }

  @Override
  public EngineMeta meta() {
    return meta;
  }

  @Override
  public int batchSize() {
    return tool.definition().takesManyFiles() ? BatchEngine.super.batchSize() : 1;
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
  public Optional<Installation> inspect(Path folder) throws EngineException, InterruptedException {
    return Optional.of(tool.inspect(folder));
  }

  @Override
  public List<EngineResult> analyzeBatch(List<EngineRequest> requests) throws InterruptedException {
    List<TargetFile> targets = targetsOf(requests);
    Map<TargetFile, EngineResult> results = new HashMap<>();
    Map<Tool.RunContext, List<TargetFile>> byContext = new LinkedHashMap<>();
    targets.stream()
        .distinct()
        .collect(Collectors.groupingBy(TargetFile::folder, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (folder, files) -> {
              try {
                if (!needsConfig || tool.configOf(folder).isPresent()) {
                  byContext
                      .computeIfAbsent(tool.contextOf(folder), context -> new ArrayList<>())
                      .addAll(files);
                }
              } catch (EngineException missing) {
                files.forEach(file -> results.put(file, EngineResult.failed(missing.getMessage())));
              }
            });
    for (Map.Entry<Tool.RunContext, List<TargetFile>> group : byContext.entrySet()) {
      for (List<TargetFile> run : runs(group.getValue())) {
        results.putAll(analyze(group.getKey(), run));
      }
    }
    return targets.stream()
        .map(target -> results.getOrDefault(target, EngineResult.empty()))
        .toList();
  }

  private List<TargetFile> targetsOf(List<EngineRequest> requests) {
    return requests.stream().map(request -> TargetFile.of(request, tool.root())).toList();
  }

  private List<List<TargetFile>> runs(List<TargetFile> targets) {
    int limit =
        !tool.definition().takesManyFiles()
            ? 0
            : meta.scope() == Scope.PROJECT ? PROJECT_ARGUMENT_BYTES : ARGUMENT_BYTES;
    List<List<TargetFile>> runs = new ArrayList<>();
    Set<Path> inRun = new HashSet<>();
    int bytes = 0;
    for (TargetFile target : targets) {
      int size = target.file().toString().getBytes(UTF_8).length + Long.BYTES;
      if (runs.isEmpty() || bytes + size > limit || inRun.contains(target.file())) {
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
        .map(inclusions -> runs.stream().flatMap(run -> inclusions.separate(run).stream()).toList())
        .orElse(runs);
  }

  /** Leaves out the files that the tool ignores. */
  private Map<TargetFile, EngineResult> analyze(Tool.RunContext context, List<TargetFile> targets)
      throws InterruptedException {
    Map<TargetFile, EngineResult> results = new HashMap<>();
    Map<TargetFile, List<Finding>> found = new HashMap<>();
    try {
      new ToolRun(tool, context).lint(targets, found);
    } catch (EngineException e) {
      targets.stream()
          .filter(target -> !found.containsKey(target))
          .forEach(target -> results.put(target, EngineResult.failed(e.getMessage())));
    }
    found.forEach(
        (target, findings) -> {
          if (!findings.isEmpty()) {
            results.put(target, result(findings));
          }
        });
    List<TargetFile> silent =
        targets.stream().filter(target -> !results.containsKey(target)).toList();
    try {
      ignored
          .removeIgnored(context, silent)
          .forEach(target -> results.put(target, result(List.of())));
    } catch (EngineException e) {
      silent.forEach(target -> results.put(target, EngineResult.failed(e.getMessage())));
    }
    return results;
  }

  private EngineResult result(List<Finding> findings) {
    return tool.definition().countsAsCheck()
        ? EngineResult.checked(findings)
        : EngineResult.empty().withFindings(findings);
  }
}
