package org.getlazy.tools.internal.build;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.tools.internal.copy.BuildCopy;
import org.getlazy.tools.internal.output.OutputDefinition;
import org.getlazy.tools.internal.output.ReportedFinding;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;
import org.getlazy.tools.internal.tool.OutputPaths;
import org.getlazy.tools.internal.tool.Tool;
import org.getlazy.tools.internal.tool.ToolDefinition;
import org.getlazy.tools.internal.tool.ToolOutput;

/**
 * Starts a tool and its toolchain, in the project or in a copy of it. The paths in what they print
 * are always the project's.
 *
 * @param variables set on top of the tool's own
 */
record BuildProcess(
    Tool tool, Tool.RunContext context, Optional<BuildCopy> copy, Map<String, String> variables) {
  BuildProcess(Tool tool, Tool.RunContext context, Optional<BuildCopy> copy) {
    this(tool, context, copy, Map.of());
  }

  /**
   * A run of the tool.
   *
   * @param stopped whether its exit code says that the build failed
   */
  record Answer(ProcessResult result, List<ReportedFinding> reports, boolean stopped) {
    /** For a build that has nothing to run the tool on. */
    static final Answer NOT_RUN = new Answer(new ProcessResult(0, "", ""), List.of(), false);

    Answer with(List<ReportedFinding> other) {
      return new Answer(result, other, stopped);
    }
  }

  /** What the project's command gives the tool to analyse. */
  List<String> operands() {
    return context
        .scriptedPaths()
        .filter(paths -> !paths.isEmpty())
        .orElse(tool.definition().build().orElseThrow().arguments());
  }

  BuildProcess withTemplate(List<String> template) {
    return new BuildProcess(tool, context.withTemplate(template), copy, variables);
  }

  BuildProcess withVariables(Map<String, String> others) {
    return new BuildProcess(tool, context, copy, others);
  }

  /** The same in the work tree itself, for questions that change nothing. */
  BuildProcess outsideCopy() {
    return new BuildProcess(tool, inWorkTree(), Optional.empty());
  }

  /** Runs the tool, with these arguments in the place of its files. */
  Answer lint(List<String> operands) throws EngineException, InterruptedException {
    ProcessResult result =
        run(
            context.template().stream()
                .flatMap(
                    word -> ToolDefinition.FILES.equals(word) ? operands.stream() : Stream.of(word))
                .toList());
    ToolOutput output = new ToolOutput(tool, context, result);
    return new Answer(result, output.parse(), output.isStop());
  }

  /** Runs a program of the toolchain, in the tool's folder and with its variables. */
  ProcessResult ask(String program, List<String> arguments)
      throws EngineException, InterruptedException {
    String path = tool.programBeside(context, program).toString();
    return run(Stream.concat(Stream.of(path), arguments.stream()).toList());
  }

  private ProcessResult run(List<String> template) throws EngineException, InterruptedException {
    UnaryOperator<Path> place = path -> copy.map(used -> used.place(path)).orElse(path);
    Command command = tool.command(inWorkTree().withTemplate(template), List.of(), place);
    Map<String, String> environment = new HashMap<>(command.environment());
    environment.putAll(variables);
    ProcessResult result =
        ProcessResult.run(
            new Command(command.arguments(), command.folder(), environment, command.cache()),
            new byte[0]);
    return new ProcessResult(
        result.exitCode(), restorePaths(result.stdout()), restorePaths(result.stderr()));
  }

  /** What {@code {cache}} stands for. The work tree's folder names it, so snapshots share it. */
  Path cacheFolder() {
    return tool.cacheFolder(inWorkTree());
  }

  private Tool.RunContext inWorkTree() {
    Path folder = context.workingFolder();
    return new Tool.RunContext(
        copy.map(used -> used.inWorkTree(folder)).orElse(folder),
        context.template(),
        context.config(),
        context.scriptedPaths(),
        context.scriptedOptions());
  }

  /** The text that the tool finds for a file of the project. */
  String textOf(Path file) {
    return ReferencedFiles.textOf(copy.map(used -> used.place(file)).orElse(file));
  }

  String restorePaths(String text) {
    return copy.map(used -> used.restorePaths(text)).orElse(text);
  }

  /** The file that the tool means by a path; empty if the text is no path. */
  Optional<Path> resolve(String path) {
    return new OutputPaths(context.workingFolder(), List.of())
        .resolveAll(path.isEmpty() ? List.of() : List.of(path)).stream().findFirst();
  }

  boolean isFatal(ReportedFinding report) {
    OutputDefinition output = tool.definition().output();
    return Notices.endsAnalysis(
        output.finding(report, output.textOf(new TargetFile(tool.root(), ""))));
  }
}
