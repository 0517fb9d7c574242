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

/** Runs a tool on files that share a site, and decides whether its answer can be believed. */
record ToolRun(Tool tool, Tool.Site site) {
  private static final int MOST_ATTEMPTS = 20;

  /**
   * Adds each file's findings to {@code found}. A tool that stops at one file is run again on the
   * others.
   *
   * @throws EngineException for the files that it has not added
   */
  void lint(List<TargetFile> targets, Map<TargetFile, List<Finding>> found)
      throws EngineException, InterruptedException {
    List<TargetFile> left = targets;
    for (int attempt = 1; !left.isEmpty(); attempt++) {
      ProcessResult finished = run(left);
      boolean stopped = tool.definition().stopCodes().contains(finished.exitCode());
      Map<TargetFile, List<Finding>> findings;
      try {
        findings = read(finished, left, stopped);
      } catch (StoppedElsewhereException e) {
        if (left.size() == 1) {
          throw e;
        }
        lintEach(left, found);
        return;
      }
      found.putAll(findings);
      left =
          stopped
              ? left.stream().filter(target -> !findings.containsKey(target)).toList()
              : List.of();
      if (!left.isEmpty() && attempt == MOST_ATTEMPTS) {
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

  /** So that only the files which include the broken one fail. */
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
    return String.valueOf(site.program().getFileName());
  }

  private ProcessResult run(List<TargetFile> targets) throws EngineException, InterruptedException {
    if (tool.definition().stdin()) {
      return ProcessResult.run(
          tool.command(site, targets, UnaryOperator.identity()),
          targets.get(0).text().getBytes(UTF_8));
    }
    List<Path> files = targets.stream().map(TargetFile::file).toList();
    String before = EngineSources.stamp(files);
    if (targets.stream().allMatch(TargetFile::isSaved)) {
      ProcessResult finished =
          ProcessResult.run(tool.command(site, targets, UnaryOperator.identity()), new byte[0]);
      // After an edit meanwhile, nobody knows which text the tool has read.
      if (before.equals(EngineSources.stamp(files))) {
        return finished;
      }
    }
    // The saved ones too, since some tools pass over links.
    try (OverlayFolder shadow =
        OverlayFolder.of(tool.root(), targets, tool.definition().configFiles())) {
      ProcessResult finished =
          ProcessResult.run(tool.command(site, targets, shadow::place), new byte[0]);
      if (!targets.stream()
          .allMatch(
              target -> new TargetFile(shadow.place(target.file()), target.text()).isSaved())) {
        throw new EngineException(
            "%s changed a file instead of reporting on it. Turn its fixing off.".formatted(name()));
      }
      return new ProcessResult(
          finished.exitCode(), shadow.reveal(finished.stdout()), shadow.reveal(finished.stderr()));
    } catch (IOException e) {
      throw new EngineException(
          "lazy cannot make a temporary copy for %s: %s.".formatted(name(), Words.reason(e)), e);
    }
  }

  private Map<TargetFile, List<Finding>> read(
      ProcessResult finished, List<TargetFile> targets, boolean stopped) throws EngineException {
    int code = finished.exitCode();
    OutputDefinition output = tool.definition().output();
    if (!stopped && !tool.definition().exitCodes().contains(code)) {
      throw new EngineException(
          "%s exited with code %d.%s".formatted(name(), code, finished.said()));
    }
    List<ReportedFinding> reports;
    try {
      reports = output.parse(finished);
    } catch (Json.MalformedException e) {
      throw new EngineException(
          "%s exited with code %d, and its output %s.%s"
              .formatted(name(), code, e.getMessage(), finished.said()),
          e);
    }
    OutputPaths owners = new OutputPaths(site.workingFolder(), targets);
    Map<TargetFile, List<Finding>> findings = new LinkedHashMap<>();
    Map<TargetFile, Lines> lines = new HashMap<>();
    for (ReportedFinding report : reports) {
      Optional<TargetFile> owner = owners.of(report.path());
      if (owner.isPresent()) {
        TargetFile file = owner.get();
        Lines fileLines = lines.computeIfAbsent(file, target -> new Lines(target.text()));
        findings
            .computeIfAbsent(file, target -> new ArrayList<>())
            .add(output.finding(report, file.text(), fileLines));
      } else if (!output.dropsOtherFiles() && !owners.isAnotherFile(report.path())) {
        // Were it dropped, the file that it is meant for would pass for clean.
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
              .formatted(name(), code, files, finished.said()));
    }
    return findings;
  }

  /**
   * For a finding in another file. A compiler, which takes one file, does not go on past such an
   * error.
   */
  private boolean stopsTheTool(Finding finding, int code, List<TargetFile> targets) {
    return Objects.equals(finding.extra().get("fatal"), true)
        || (code != 0
            && targets.size() == 1
            && finding.severity() == Severity.ERROR
            && !tool.definition().output().dropsOtherFiles());
  }
}
