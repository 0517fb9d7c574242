package org.getlazy.tools.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.EngineSources;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Words;
import org.getlazy.tools.internal.copy.BuildCopy;
import org.getlazy.tools.internal.process.ProcessResult;
import org.getlazy.tools.internal.tool.Build;
import org.getlazy.tools.internal.tool.Tool;

/** Runs a build's tool where it finds the given text in each file, and can change none. */
record BuildRun(Tool tool, Tool.RunContext context) {
  Toolchain.Outcome on(List<TargetFile> targets) throws EngineException, InterruptedException {
    Build build = tool.definition().build().orElseThrow();
    List<Path> files = targets.stream().map(TargetFile::file).toList();
    String before = EngineSources.stamp(files);
    BuildProcess process = new BuildProcess(tool, context, Optional.empty());
    if (!build.alwaysCopies()
        && targets.stream().allMatch(TargetFile::isSaved)
        && !tool.mayWrite(context, targets)
        && !Toolchain.of(build).mayWrite(process)) {
      Toolchain.Outcome outcome = run(process, targets);
      // If a file was edited during the run, the tool may have read either text.
      if (before.equals(EngineSources.stamp(files))) {
        return outcome;
      }
    }
    return inCopy(targets, targets);
  }

  /**
   * Runs the tool in the project's copy.
   *
   * @param texts the files that get their text there
   * @param asked the files that the run is for
   */
  Toolchain.Outcome inCopy(List<TargetFile> texts, List<TargetFile> asked)
      throws EngineException, InterruptedException {
    try (BuildCopy copy = BuildCopy.take(tool)) {
      copy.update(texts);
      Toolchain.Outcome outcome = run(new BuildProcess(tool, context, Optional.of(copy)), asked);
      for (TargetFile target : texts) {
        if (!target.isCopiedTo(copy.place(target.file()))
            && outcome.reach().apply(FileNames.realPrefix(target.file())) == Toolchain.Reach.READ) {
          throw new EngineException(
              "%s changed %s instead of reporting on it. Turn its fixing off, or exclude the file if the build makes it."
                  .formatted(
                      context.programName(), FileNames.relative(tool.root(), target.file())));
        }
      }
      return outcome;
    } catch (IOException e) {
      throw new EngineException(
          "lazy cannot copy the project to its cache for %s: %s."
              .formatted(context.programName(), Words.reason(e)),
          e);
    }
  }

  private Toolchain.Outcome run(BuildProcess process, List<TargetFile> targets)
      throws EngineException, InterruptedException {
    Toolchain.Outcome outcome =
        Toolchain.of(tool.definition().build().orElseThrow())
            .run(
                process,
                targets.stream().map(target -> FileNames.realPrefix(target.file())).toList());
    BuildProcess.Answer answer = outcome.answer();
    if (answer.stopped()
        ? outcome.errors().isEmpty()
        : answer.result().exitCode() != 0 && answer.reports().isEmpty()) {
      // The standard output is for machines, and would crowd out the cause.
      ProcessResult result = answer.result();
      ProcessResult shown =
          result.stderr().isBlank() ? result : new ProcessResult(0, "", result.stderr());
      throw new EngineException(
          "%s exited with code %d, and named no error in a file.%s"
              .formatted(context.programName(), result.exitCode(), shown.outputExcerpt()));
    }
    return outcome;
  }
}
