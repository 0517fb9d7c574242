package org.getlazy.tools.internal.run;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.getlazy.tools.internal.output.OutputDefinition;
import org.getlazy.tools.internal.output.ReportedFinding;
import org.getlazy.tools.internal.output.ToolText;
import org.getlazy.tools.internal.process.ProcessResult;

/** Runs a tool on files that share a context, and checks that its output can be trusted. */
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
        lintUntilDone(part, found);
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
      ProcessResult result = new ToolProcess(tool, context).run(remaining);
      boolean stopped = isStop(result);
      Map<TargetFile, List<Finding>> findings;
      try {
        findings = read(result, remaining, false);
      } catch (StoppedElsewhereException e) {
        if (remaining.size() == 1) {
          throw e;
        }
        lintEach(remaining, found);
        return;
      }
      found.putAll(findings);
      remaining =
          stopped
              ? remaining.stream().filter(target -> !findings.containsKey(target)).toList()
              : List.of();
      if (!remaining.isEmpty()) {
        requireStopInText(findings);
      }
      if (!remaining.isEmpty() && attempt == MAX_ATTEMPTS) {
        throw new EngineException(
            "%s stopped at errors in other files %d times. Fix those first."
                .formatted(name(), attempt));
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
                    name(),
                    FileNames.relative(tool.root(), file.getKey().file()),
                    first.message().lines().findFirst().orElse("")));
      }
    }
  }

  private static final class CrashException extends EngineException {
    private static final long serialVersionUID = 1L;

    CrashException(String message) {
      super(message);
    }
  }

  /** The tool gave up in a file that one of these includes. */
  private static final class StoppedElsewhereException extends EngineException {
    private static final long serialVersionUID = 1L;

    StoppedElsewhereException(String message) {
      super(message);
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

  private String name() {
    return context.programName();
  }

  /**
   * Runs the tool's project command, and adds the findings of the given files. A file that the tool
   * did not choose has no entry, unless it was reached from another and has findings.
   *
   * @param excluded gets the files that the tool did not choose, also if this throws
   * @throws EngineException for the other files that it has not added
   */
  void lintProject(
      ProjectCommand project,
      List<TargetFile> targets,
      Map<TargetFile, List<Finding>> found,
      Set<TargetFile> excluded)
      throws EngineException, InterruptedException {
    OutputPaths paths = new OutputPaths(context.workingFolder(), targets);
    for (Tool.RunContext attempt : project.attempts(tool, context)) {
      Instant began = Instant.now();
      ToolProcess process = new ToolProcess(tool, attempt);
      ProjectCommand.Log log = project.readLog(process.run(targets));
      process.cache().ifPresent(cache -> cache.add(paths.resolveAll(log.inputs()), began));
      if (log.checked().isEmpty()) {
        if (project.foundNoFiles(log.rest())) {
          excluded.addAll(targets);
          return;
        }
        continue;
      }
      Set<TargetFile> chosen = paths.among(log.checked());
      if (isStop(log.rest())) {
        // What stopped it may be a file that is no part of this check, such as a build's copy of a
        // module.
        chosen.addAll(paths.among(parse(log.rest()).stream().map(ReportedFinding::path).toList()));
        targets.stream().filter(target -> !chosen.contains(target)).forEach(excluded::add);
        lint(targets.stream().filter(chosen::contains).toList(), found);
      } else {
        found.putAll(read(log.rest(), targets, true));
        targets.stream()
            .filter(target -> !chosen.contains(target) && !found.containsKey(target))
            .forEach(excluded::add);
      }
      return;
    }
    // The project cannot be checked as a whole, so its users must name the files too.
    lint(targets, found);
  }

  /** Returns the given files that a run reported on, whatever it said of others. */
  Set<TargetFile> reportedOn(ProcessResult result, List<TargetFile> targets)
      throws EngineException {
    List<String> paths = parse(result).stream().map(ReportedFinding::path).toList();
    if (result.exitCode() != 0 && paths.isEmpty()) {
      throw unexplained(result, targets);
    }
    return new OutputPaths(context.workingFolder(), targets).among(paths);
  }

  private boolean isStop(ProcessResult result) {
    return tool.definition().stopCodes().contains(result.exitCode());
  }

  private List<ReportedFinding> parse(ProcessResult result) throws EngineException {
    int code = result.exitCode();
    if (!isStop(result) && !tool.definition().exitCodes().contains(code)) {
      throw new EngineException(
          "%s exited with code %d.%s".formatted(name(), code, result.outputExcerpt()));
    }
    if (tool.definition().output().showsCrash(result)) {
      throw new CrashException(
          "%s crashed with code %d.%s".formatted(name(), code, result.outputExcerpt()));
    }
    try {
      return tool.definition().output().parse(result);
    } catch (Json.MalformedException e) {
      throw new EngineException(
          "%s exited with code %d, and its output %s.%s"
              .formatted(name(), code, e.getMessage(), result.outputExcerpt()),
          e);
    }
  }

  /**
   * Takes whether the tool ran on the whole project, so that findings on other files are to be
   * expected.
   */
  private Map<TargetFile, List<Finding>> read(
      ProcessResult result, List<TargetFile> targets, boolean wholeProject) throws EngineException {
    int code = result.exitCode();
    boolean stopped = isStop(result);
    OutputDefinition output = tool.definition().output();
    boolean passed = code == 0 && tool.definition().failsOn() == ToolDefinition.FailsOn.EXIT_CODE;
    boolean dropsOthers = wholeProject || output.dropsOtherFiles();
    OutputPaths paths = new OutputPaths(context.workingFolder(), targets);
    Map<TargetFile, List<Finding>> findings = new LinkedHashMap<>();
    Map<TargetFile, ToolText> texts = new HashMap<>();
    boolean explained = false;
    for (ReportedFinding report : parse(result)) {
      Optional<TargetFile> match = paths.of(report.path());
      explained |= !stopped && (dropsOthers || output.drops(report));
      if (output.drops(report)) {
        continue;
      }
      if (match.isPresent()) {
        Finding finding =
            output.finding(report, texts.computeIfAbsent(match.get(), output::textOf));
        findings
            .computeIfAbsent(match.get(), target -> new ArrayList<>())
            .add(
                stopped
                    ? Notices.asFatal(finding)
                    : passed ? Notices.asAdvisory(finding) : finding);
      } else if (!dropsOthers && !paths.isAnotherFile(report.path())) {
        // Dropping the finding could make the file that it belongs to look clean.
        throw new EngineException(
            "%s reported on '%s', which lazy did not give it: %s"
                .formatted(name(), report.path(), report.finding().message()));
      } else if (!wholeProject
          && stopsTheTool(
              output.finding(report, output.textOf(new TargetFile(tool.root(), ""))),
              code,
              targets)) {
        throw new StoppedElsewhereException(
            "%s stopped at an error in %s, which it read for this file: %s"
                .formatted(name(), report.path(), report.finding().message()));
      }
    }
    if ((code != 0 || stopped) && !explained && findings.isEmpty()) {
      throw unexplained(result, targets);
    }
    return findings;
  }

  private EngineException unexplained(ProcessResult result, List<TargetFile> targets) {
    return new EngineException(
        "%s exited with code %d, but reported nothing on %s.%s"
            .formatted(
                name(),
                result.exitCode(),
                targets.size() == 1 ? "this file" : "these files",
                result.outputExcerpt()));
  }

  /**
   * Whether a finding in another file ended the run, as an error in a header does for a compiler.
   */
  private boolean stopsTheTool(Finding finding, int code, List<TargetFile> targets) {
    return Objects.equals(finding.extra().get("fatal"), true)
        || (code != 0
            && targets.size() == 1
            && finding.severity() == Severity.ERROR
            && !tool.definition().output().dropsOtherFiles());
  }
}
