package org.getlazy.tools.internal.run;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.model.Finding;
import org.getlazy.tools.internal.output.ReportedFinding;
import org.getlazy.tools.internal.tool.OutputPaths;
import org.getlazy.tools.internal.tool.ProjectCommand;
import org.getlazy.tools.internal.tool.Tool;
import org.getlazy.tools.internal.tool.ToolOutput;

/**
 * Takes the findings from a tool's project command, for a tool whose answer on one file depends on
 * all that it chose.
 */
record WholeProjectRun(Tool tool, Tool.RunContext context, ProjectCommand project) {
  /**
   * Adds the findings of the given files.
   *
   * @param excluded gets the files that the tool neither chose nor reported on, also if this throws
   * @throws EngineException for the other files that it has not added
   */
  void lint(
      List<TargetFile> targets, Map<TargetFile, List<Finding>> found, Set<TargetFile> excluded)
      throws EngineException, InterruptedException {
    Optional<ProjectCommand.Log> log = firstThatStarts(targets);
    if (log.isEmpty()) {
      // The project cannot be checked as a whole, so its users must name the files too.
      new ToolRun(tool, context).lint(targets, found);
      return;
    }
    OutputPaths paths = new OutputPaths(context.workingFolder(), targets);
    Set<TargetFile> read = paths.among(log.get().checked());
    if (log.get().checked().isEmpty()) {
      excluded.addAll(targets);
      return;
    }
    ToolOutput output = new ToolOutput(tool, context, log.get().rest());
    read.addAll(paths.among(output.parse().stream().map(ReportedFinding::path).toList()));
    targets.stream().filter(target -> !read.contains(target)).forEach(excluded::add);
    if (output.isStop()) {
      // The cause may be no part of this check, as a build's copy of a module is.
      new ToolRun(tool, context).lint(targets.stream().filter(read::contains).toList(), found);
    } else {
      found.putAll(output.findings(targets, true));
    }
  }

  /**
   * The log of the first form of the command with which the tool came as far as choosing its files.
   */
  private Optional<ProjectCommand.Log> firstThatStarts(List<TargetFile> targets)
      throws EngineException, InterruptedException {
    for (Tool.RunContext attempt : project.attempts(tool, context)) {
      Instant began = Instant.now();
      ToolProcess process = new ToolProcess(tool, attempt);
      ProjectCommand.Log log = project.readLog(process.run(targets));
      process
          .cache()
          .ifPresent(
              cache ->
                  cache.add(
                      new OutputPaths(context.workingFolder(), List.of()).resolveAll(log.inputs()),
                      began));
      if (!log.checked().isEmpty() || project.foundNoFiles(log.rest())) {
        return Optional.of(log);
      }
    }
    return Optional.empty();
  }
}
