package org.getlazy.tools.internal.run;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.TargetFile;

/**
 * Finds how a tool runs for each folder, with what the project's scripts add. It remembers that,
 * and so serves one call.
 */
final class RunContexts {
  private final Tool tool;
  private final ScriptedRun.Finder finder;
  private final Map<Path, Tool.RunContext> byFolder = new HashMap<>();
  private final Map<Path, Optional<ScriptedRun>> scripts = new HashMap<>();

  RunContexts(Tool tool, ScriptedRun.Finder finder) {
    this.tool = tool;
    this.finder = finder;
  }

  Tool.RunContext of(Path folder) throws MissingToolException {
    Tool.RunContext context = byFolder.get(folder);
    if (context == null) {
      Tool.RunContext plain = tool.contextOf(folder);
      context = scriptOf(plain).map(script -> script.applyTo(plain)).orElse(plain);
      byFolder.put(folder, context);
    }
    return context;
  }

  /** The scripts that keep this file from the tool, if any do. */
  Optional<String> leavingOut(TargetFile target) {
    try {
      Tool.RunContext context = of(target.folder());
      return scriptOf(context)
          .filter(script -> script.leavesOut(target, tool, context.workingFolder()))
          .map(ScriptedRun::source);
    } catch (MissingToolException reportedByTheRun) {
      return Optional.empty();
    }
  }

  private Optional<ScriptedRun> scriptOf(Tool.RunContext context) {
    return scripts.computeIfAbsent(context.workingFolder(), finder::in);
  }
}
