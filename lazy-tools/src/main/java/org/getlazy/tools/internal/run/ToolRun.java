package org.getlazy.tools.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.EngineSources;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.getlazy.tools.internal.output.OutputDefinition;
import org.getlazy.tools.internal.output.ReportedFinding;
import org.getlazy.tools.internal.process.ProcessResult;

/** Runs a tool on files that share a context, and checks that its output can be trusted. */
record ToolRun(Tool tool, Tool.RunContext context) {
  private static final int MAX_ATTEMPTS = 20;

  /**
   * Adds each file's findings to {@code found}. A tool that stops at one file is run again on the
   * others.
   *
   * @throws EngineException for the files that it has not added
   */
  void lint(List<TargetFile> targets, Map<TargetFile, List<Finding>> found)
      throws EngineException, InterruptedException {
    List<TargetFile> remaining = targets;
    for (int attempt = 1; !remaining.isEmpty(); attempt++) {
      ProcessResult result = run(remaining);
      boolean stopped = tool.definition().stopCodes().contains(result.exitCode());
      Map<TargetFile, List<Finding>> findings;
      try {
        findings = read(result, remaining, stopped);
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
      if (!remaining.isEmpty() && attempt == MAX_ATTEMPTS) {
        throw new EngineException(
            "%s stopped at errors in other files %d times. Fix those first."
                .formatted(name(), attempt));
      }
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
        found.putIfAbsent(target, List.of());
      } catch (EngineException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  private String name() {
    return String.valueOf(context.program().getFileName());
  }

  private ProcessResult run(List<TargetFile> targets) throws EngineException, InterruptedException {
    if (tool.definition().stdin()) {
      return ProcessResult.run(
          tool.command(context, targets, UnaryOperator.identity()),
          targets.get(0).text().getBytes(UTF_8));
    }
    List<Path> files = targets.stream().map(TargetFile::file).toList();
    String before = EngineSources.stamp(files);
    if (targets.stream().allMatch(TargetFile::isSaved)) {
      ProcessResult result =
          ProcessResult.run(tool.command(context, targets, UnaryOperator.identity()), new byte[0]);
      // If a file was edited during the run, the tool may have read either text.
      if (before.equals(EngineSources.stamp(files))) {
        return result;
      }
    }
    // Saved files are copied too, since some tools skip links.
    try (OverlayFolder overlay =
        OverlayFolder.of(tool.root(), targets, tool.definition().configFiles())) {
      ProcessResult result =
          ProcessResult.run(tool.command(context, targets, overlay::toOverlayPath), new byte[0]);
      if (!targets.stream()
          .allMatch(
              target ->
                  new TargetFile(overlay.toOverlayPath(target.file()), target.text()).isSaved())) {
        throw new EngineException(
            "%s changed a file instead of reporting on it. Turn its fixing off.".formatted(name()));
      }
      return new ProcessResult(
          result.exitCode(),
          overlay.restorePaths(result.stdout()),
          overlay.restorePaths(result.stderr()));
    } catch (IOException e) {
      throw new EngineException(
          "lazy cannot make a temporary copy for %s: %s.".formatted(name(), Words.reason(e)), e);
    }
  }

  private Map<TargetFile, List<Finding>> read(
      ProcessResult result, List<TargetFile> targets, boolean stopped) throws EngineException {
    int code = result.exitCode();
    OutputDefinition output = tool.definition().output();
    if (!stopped && !tool.definition().exitCodes().contains(code)) {
      throw new EngineException(
          "%s exited with code %d.%s".formatted(name(), code, result.outputExcerpt()));
    }
    List<ReportedFinding> reports;
    try {
      reports = output.parse(result);
    } catch (Json.MalformedException e) {
      throw new EngineException(
          "%s exited with code %d, and its output %s.%s"
              .formatted(name(), code, e.getMessage(), result.outputExcerpt()),
          e);
    }
    OutputPaths paths = new OutputPaths(context.workingFolder(), targets);
    Map<TargetFile, List<Finding>> findings = new LinkedHashMap<>();
    Map<TargetFile, Lines> lines = new HashMap<>();
    for (ReportedFinding report : reports) {
      Optional<TargetFile> match = paths.of(report.path());
      if (match.isPresent()) {
        TargetFile file = match.get();
        Lines fileLines = lines.computeIfAbsent(file, target -> new Lines(target.text()));
        findings
            .computeIfAbsent(file, target -> new ArrayList<>())
            .add(output.finding(report, file.text(), fileLines));
      } else if (!output.dropsOtherFiles() && !paths.isAnotherFile(report.path())) {
        // Dropping the finding could make the file that it belongs to look clean.
        throw new EngineException(
            "%s reported on '%s', which lazy did not give it: %s"
                .formatted(name(), report.path(), report.finding().message()));
      } else if (stopsTheTool(output.finding(report, "", new Lines("")), code, targets)) {
        throw new StoppedElsewhereException(
            "%s stopped at an error in %s, which it read for this file: %s"
                .formatted(name(), report.path(), report.finding().message()));
      }
    }
    boolean explained =
        !findings.isEmpty() || (!reports.isEmpty() && output.dropsOtherFiles() && !stopped);
    if ((code != 0 || stopped) && !explained) {
      String files = targets.size() == 1 ? "this file" : "these files";
      throw new EngineException(
          "%s exited with code %d, but reported nothing on %s.%s"
              .formatted(name(), code, files, result.outputExcerpt()));
    }
    return findings;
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
