package org.getlazy.tools.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Fixes;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.tools.internal.tool.Tool;
import org.getlazy.tools.internal.tool.ToolOutput;
import org.getlazy.tools.internal.tool.ToolOutput.CrashException;
import org.getlazy.tools.internal.tool.ToolOutput.StoppedElsewhereException;

/** Names files to a tool, in as many runs as it takes to get an answer for each. */
record ToolRun(Tool tool, Tool.RunContext context) {
  private static final int MAX_ATTEMPTS = 20;
  private static final int MAX_CRASHES = 40;
  private static final int QUOTED_LENGTH = 200;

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
      ToolProcess.Rewritten answer = new ToolProcess(tool, context).lint(remaining);
      ToolOutput output = new ToolOutput(tool, context, answer.result());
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
      answer.texts().forEach((target, text) -> addChanges(target, text, findings));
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

  /** A tool that is set up to fix may say nothing of what it mended in the file's copy. */
  private void addChanges(
      TargetFile target, String written, Map<TargetFile, List<Finding>> findings) {
    List<Fix> hunks = Formatting.hunks(target.text(), written.replaceFirst("^\uFEFF", ""));
    if (hunks.isEmpty()) {
      return;
    }
    // The fixes that it printed may be for the changed text.
    List<Finding> all = new ArrayList<>();
    findings.getOrDefault(target, List.of()).forEach(finding -> all.add(Fixes.without(finding)));
    Lines lines = new Lines(target.text());
    for (Fix hunk : hunks) {
      String wanted = Words.quote(hunk.text().strip().replaceAll("\\s+", " "), QUOTED_LENGTH);
      all.add(
          Finding.warning(
                  context.programName()
                      + " would change this"
                      + (wanted.isEmpty() ? "" : " to: " + wanted))
              .withRule("changed")
              .at(lines.lineOf(hunk.from()), 0));
    }
    findings.put(target, all);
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
