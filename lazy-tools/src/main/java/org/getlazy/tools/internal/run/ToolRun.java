package org.getlazy.tools.internal.run;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.model.Finding;
import org.getlazy.tools.internal.run.ToolOutput.CrashException;
import org.getlazy.tools.internal.run.ToolOutput.StoppedElsewhereException;

/** Names files to a tool, in as many runs as it takes to get an answer for each. */
record ToolRun(Tool tool, Tool.RunContext context) {
  private static final int MAX_ATTEMPTS = 20;
  private static final int MAX_CRASHES = 40;

  /** With no run that worked, the fault is in the tool or its config, and not in a file. */
  private static final int MAX_CRASHES_IN_A_ROW = 7;

  /**
   * Adds each file's findings to {@code found}. A tool that stops at one file is run again on the
   * others.
   *
   * @throws EngineException for the files that it has not added
   */
  void lint(List<TargetFile> targets, Map<TargetFile, List<Finding>> found)
      throws EngineException, InterruptedException {
    // A file that crashes the tool is found by halving, so that it fails alone.
    Queue<List<TargetFile>> parts = new ArrayDeque<>(List.of(targets));
    CrashException failure = null;
    int crashes = 0;
    boolean anyWorked = false;
    while (!parts.isEmpty()) {
      List<TargetFile> part = parts.remove();
      try {
        if (tool.definition().isFormatter()) {
          new FormatterRun(tool, context).format(part, found);
        } else {
          lintUntilDone(part, found);
        }
        part.forEach(target -> found.putIfAbsent(target, List.of()));
        anyWorked = true;
      } catch (CrashException e) {
        crashes++;
        if (crashes == (anyWorked ? MAX_CRASHES : MAX_CRASHES_IN_A_ROW)) {
          throw e;
        }
        if (part.size() == 1) {
          failure = e;
        } else {
          parts.add(part.subList(0, part.size() / 2));
          parts.add(part.subList(part.size() / 2, part.size()));
        }
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  private void lintUntilDone(List<TargetFile> targets, Map<TargetFile, List<Finding>> found)
      throws EngineException, InterruptedException {
    List<TargetFile> remaining = targets;
    for (int attempt = 1; !remaining.isEmpty(); attempt++) {
      ToolOutput output =
          new ToolOutput(tool, context, new ToolProcess(tool, context).run(remaining));
      Map<TargetFile, List<Finding>> findings;
      try {
        findings = output.findings(remaining, false);
      } catch (StoppedElsewhereException e) {
        if (remaining.size() == 1) {
          throw e;
        }
        lintEach(remaining, found);
        return;
      }
      found.putAll(findings);
      remaining =
          output.isStop()
              ? remaining.stream().filter(target -> !findings.containsKey(target)).toList()
              : List.of();
      if (!remaining.isEmpty()) {
        requireStopInText(findings);
      }
      if (!remaining.isEmpty() && attempt == MAX_ATTEMPTS) {
        throw new EngineException(
            "%s stopped at errors in other files %d times. Fix those first."
                .formatted(context.programName(), attempt));
      }
    }
  }

  /**
   * A stop with no line is about the set of files, as when two have one module's name. A run
   * without that file would give a verdict that the tool's users never get.
   */
  private void requireStopInText(Map<TargetFile, List<Finding>> findings) throws EngineException {
    for (Map.Entry<TargetFile, List<Finding>> file : findings.entrySet()) {
      Finding first = file.getValue().get(0);
      if (first.line() == 0) {
        throw new EngineException(
            "%s stopped before it read this file, at %s: %s"
                .formatted(
                    context.programName(),
                    FileNames.relative(tool.root(), file.getKey().file()),
                    first.message().lines().findFirst().orElse("")));
      }
    }
  }

  /** Lints each file alone, so that only those which include the broken file fail. */
  private void lintEach(List<TargetFile> targets, Map<TargetFile, List<Finding>> found)
      throws EngineException, InterruptedException {
    EngineException failure = null;
    for (TargetFile target : targets) {
      try {
        lint(List.of(target), found);
      } catch (EngineException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
