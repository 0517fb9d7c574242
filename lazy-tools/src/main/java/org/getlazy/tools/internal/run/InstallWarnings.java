package org.getlazy.tools.internal.run;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.model.Finding;
import org.getlazy.tools.internal.install.PackageChoice;
import org.getlazy.tools.internal.install.PackageSource;
import org.getlazy.tools.internal.install.ToolStore;
import org.getlazy.tools.internal.tool.Tool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells the user, once for each check, why a tool's verdict may not be the project's. The tool runs
 * all the same. Thread-safe.
 */
final class InstallWarnings {
  private static final Logger LOG = LoggerFactory.getLogger(InstallWarnings.class);

  private final Tool tool;
  private final Set<Object> seen = ConcurrentHashMap.newKeySet();
  private final Map<String, String> versions = new ConcurrentHashMap<>();

  InstallWarnings(Tool tool) {
    this.tool = tool;
  }

  void forget() {
    seen.clear();
    // A version manager's shim stays the same when its program changes.
    versions.keySet().removeIf(stamp -> stamp.contains("/shims/"));
  }

  /** Warns if the project pins one version, and a program from the PATH has another. */
  void checkVersions(List<TargetFile> targets, RunContexts contexts) throws InterruptedException {
    if (tool.definition().source().isEmpty()) {
      return;
    }
    for (TargetFile target : targets) {
      try {
        Tool.RunContext context = contexts.of(target);
        if (seen.add(List.of(context.program(), context.workingFolder()))) {
          mismatch(context).filter(seen::add).ifPresent(this::warn);
        }
      } catch (EngineException reportedByTheRun) {
        LOG.trace("{} has no version", tool, reportedByTheRun);
      }
    }
  }

  Optional<String> mismatch(Tool.RunContext context) throws EngineException, InterruptedException {
    Path program = context.program();
    if (new ToolStore(tool.environment()).holds(program)) {
      return PackageSource.lockProblem(tool.root(), tool.environment());
    } else if (Programs.isOwn(program, tool.root(), tool.environment())) {
      return Optional.empty();
    }
    Optional<PackageChoice> choice =
        tool.choiceIn(context.workingFolder()).filter(PackageChoice::mayMismatch);
    if (choice.isEmpty()) {
      return Optional.empty();
    }
    String stamp = Digests.stamp(program);
    String version = versions.get(stamp);
    if (version == null) {
      version = tool.versionOf(context);
      versions.put(stamp, version);
    }
    return choice.get().mismatch(program, version);
  }

  /** Explains the import errors of a tool that cannot see the project's dependencies. */
  void checkImports(Tool.RunContext context, Collection<EngineResult> results) {
    Optional<PackageSource> source = tool.definition().source();
    List<String> rules = source.map(PackageSource::importRules).orElse(List.of());
    Path folder = context.workingFolder();
    if (rules.isEmpty()
        || results.stream()
            .flatMap(result -> result.findings().stream().flatMap(List::stream))
            .map(Finding::ruleId)
            .noneMatch(rule -> rule != null && rules.contains(rule))) {
      return;
    }
    source
        .orElseThrow()
        .explainImports(
            folder,
            tool.root(),
            tool.environment(),
            Programs.isOwn(context.program(), tool.root(), tool.environment()))
        .filter(seen::add)
        .ifPresent(this::warn);
  }

  private void warn(String sentence) {
    LOG.warn("{}: {}", tool.id(), sentence);
  }
}
