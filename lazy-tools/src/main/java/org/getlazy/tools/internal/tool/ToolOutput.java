package org.getlazy.tools.internal.tool;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.getlazy.tools.internal.output.OutputDefinition;
import org.getlazy.tools.internal.output.ReportedFinding;
import org.getlazy.tools.internal.output.ToolText;
import org.getlazy.tools.internal.process.ProcessResult;

/** Reads what one run of a tool printed, and checks that it can be trusted. */
public record ToolOutput(Tool tool, Tool.RunContext context, ProcessResult result) {
  /** The tool broke off, so its findings may be only the first few. */
  public static final class CrashException extends EngineException {
    private static final long serialVersionUID = 1L;

    public CrashException(String message) {
      super(message);
    }
  }

  /** The tool gave up in a file that one of these includes. */
  public static final class StoppedElsewhereException extends EngineException {
    private static final long serialVersionUID = 1L;

    StoppedElsewhereException(String message) {
      super(message);
    }
  }

  public boolean isStop() {
    return tool.definition().stopCodes().contains(result.exitCode());
  }

  public List<ReportedFinding> parse() throws EngineException {
    int code = result.exitCode();
    if (!isStop() && !tool.definition().exitCodes().contains(code)) {
      throw new EngineException(
          "%s exited with code %d.%s"
              .formatted(context.programName(), code, result.outputExcerpt()));
    }
    if (tool.definition().output().showsCrash(result)) {
      throw new CrashException(
          "%s crashed with code %d.%s"
              .formatted(context.programName(), code, result.outputExcerpt()));
    }
    try {
      return tool.definition().output().parse(result);
    } catch (Json.MalformedException e) {
      throw new EngineException(
          "%s exited with code %d, and its output %s.%s"
              .formatted(context.programName(), code, e.getMessage(), result.outputExcerpt()),
          e);
    }
  }

  /**
   * Returns the findings of each given file that has some.
   *
   * @param wholeProject whether the tool chose its files, so that findings on others are to be
   *     expected
   */
  public Map<TargetFile, List<Finding>> findings(List<TargetFile> targets, boolean wholeProject)
      throws EngineException {
    int code = result.exitCode();
    boolean stopped = isStop();
    OutputDefinition output = tool.definition().output();
    boolean passed = code == 0 && tool.definition().failsOn() == ToolDefinition.FailsOn.EXIT_CODE;
    boolean dropsOthers = wholeProject || output.dropsOtherFiles();
    OutputPaths paths = new OutputPaths(context.workingFolder(), targets);
    Map<TargetFile, List<Finding>> findings = new LinkedHashMap<>();
    Map<TargetFile, ToolText> texts = new HashMap<>();
    boolean explained = false;
    for (ReportedFinding report : parse()) {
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
                .formatted(context.programName(), report.path(), report.finding().message()));
      } else if (!wholeProject
          && stopsTheTool(
              output.finding(report, output.textOf(new TargetFile(tool.root(), ""))),
              code,
              targets)) {
        throw new StoppedElsewhereException(
            "%s stopped at an error in %s, which it read for this file: %s"
                .formatted(context.programName(), report.path(), report.finding().message()));
      }
    }
    if ((code != 0 || stopped) && !explained && findings.isEmpty()) {
      throw unexplained(targets);
    }
    return findings;
  }

  /** Returns the given files that a run reported on, whatever it said of others. */
  public Set<TargetFile> reportedOn(List<TargetFile> targets) throws EngineException {
    List<String> paths = parse().stream().map(ReportedFinding::path).toList();
    if (result.exitCode() != 0 && paths.isEmpty()) {
      throw unexplained(targets);
    }
    return new OutputPaths(context.workingFolder(), targets).among(paths);
  }

  private EngineException unexplained(List<TargetFile> targets) {
    return new EngineException(
        "%s exited with code %d, but reported nothing on %s.%s"
            .formatted(
                context.programName(),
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
