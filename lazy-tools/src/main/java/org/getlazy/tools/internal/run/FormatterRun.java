package org.getlazy.tools.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.model.Finding;
import org.getlazy.tools.internal.output.OutputDefinition;
import org.getlazy.tools.internal.output.ReportedFinding;
import org.getlazy.tools.internal.process.ProcessResult;
import org.getlazy.tools.internal.tool.OutputPaths;
import org.getlazy.tools.internal.tool.Rewriting;
import org.getlazy.tools.internal.tool.Tool;
import org.getlazy.tools.internal.tool.ToolOutput;

/** Gets the text that a formatter makes of some files. It only ever sees copies of them. */
record FormatterRun(Tool tool, Tool.RunContext context) {
  /** The heading of a hunk in a unified diff, which may have a colour. */
  private static final Pattern DIFF = Pattern.compile("(?m)^(?:\\e\\[[\\d;]*m)*@@ -\\d");

  /**
   * Adds each file's hunks, or its syntax errors, to {@code found}.
   *
   * @throws EngineException for the files that it has not added
   */
  void format(List<TargetFile> targets, Map<TargetFile, List<Finding>> found)
      throws EngineException, InterruptedException {
    List<TargetFile> remaining = targets;
    while (!remaining.isEmpty()) {
      ToolProcess.Rewritten answer = run(remaining);
      Map<TargetFile, List<Finding>> broken = syntaxErrors(answer.result(), remaining);
      if (broken.isEmpty()) {
        addHunks(answer, found);
        return;
      }
      // A formatter may stop at the first file that it cannot parse.
      found.putAll(broken);
      remaining = remaining.stream().filter(target -> !broken.containsKey(target)).toList();
    }
  }

  private ToolProcess.Rewritten run(List<TargetFile> targets)
      throws EngineException, InterruptedException {
    ToolProcess process = new ToolProcess(tool, context);
    if (tool.definition().rewriting().formats().orElseThrow() == Rewriting.Answer.IN_PLACE) {
      return process.rewrite(targets);
    }
    ProcessResult result = process.run(targets);
    return new ToolProcess.Rewritten(result, Map.of(targets.get(0), result.stdout()));
  }

  private Map<TargetFile, List<Finding>> syntaxErrors(
      ProcessResult result, List<TargetFile> targets) {
    OutputDefinition output = tool.definition().output();
    OutputPaths paths = new OutputPaths(context.workingFolder(), targets);
    Map<TargetFile, List<Finding>> errors = new HashMap<>();
    for (ReportedFinding report :
        result.exitCode() == 0 ? List.<ReportedFinding>of() : reports(tool, result)) {
      paths
          .of(report.path())
          .ifPresent(
              target ->
                  errors
                      .computeIfAbsent(target, any -> new ArrayList<>())
                      .add(asSyntaxError(output.finding(report, output.textOf(target)))));
    }
    return errors;
  }

  /** What the definition's {@code output} finds in a formatter's run, which is only its errors. */
  static List<ReportedFinding> reports(Tool tool, ProcessResult result) {
    try {
      return tool.definition().output().parse(result);
    } catch (Json.MalformedException noErrorsThatLazyKnows) {
      return List.of();
    }
  }

  private static Finding asSyntaxError(Finding reported) {
    return Finding.error(reported.message())
        .withRule("syntax")
        .at(reported.line(), reported.column());
  }

  private void addHunks(ToolProcess.Rewritten answer, Map<TargetFile, List<Finding>> found)
      throws EngineException {
    ProcessResult result = answer.result();
    if (!tool.definition().exitCodes().contains(result.exitCode())
        || tool.definition().output().showsCrash(result)) {
      // The cause may be one file, which is then found by halving.
      throw new ToolOutput.CrashException(
          "%s exited with code %d.%s"
              .formatted(context.programName(), result.exitCode(), result.outputExcerpt()));
    }
    if (tool.definition().rewriting().formats().orElseThrow() == Rewriting.Answer.IN_PLACE
        && DIFF.matcher(result.stdout()).find()
        && answer.texts().entrySet().stream().allMatch(FormatterRun::isUnchanged)) {
      throw new EngineException(
          "%s printed a diff instead of formatting. Turn that off in its config or command."
              .formatted(context.programName()));
    }
    for (Map.Entry<TargetFile, String> file : answer.texts().entrySet()) {
      TargetFile target = file.getKey();
      EngineResult hunks = Formatting.result(target.text(), target.marked(), file.getValue());
      if (hunks.failure().isPresent()) {
        throw new ToolOutput.CrashException(hunks.failure().get());
      }
      found.put(target, hunks.findings().orElseThrow());
    }
  }

  private static boolean isUnchanged(Map.Entry<TargetFile, String> file) {
    return file.getValue().replaceFirst("^\uFEFF", "").equals(file.getKey().text());
  }
}
