package org.getlazy.tools.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.EngineSources;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Words;
import org.getlazy.tools.internal.process.ProcessResult;

/**
 * Starts a tool so that it finds the given text in each file, in the project itself or in a view of
 * it.
 */
record ToolProcess(Tool tool, Tool.RunContext context) {
  ProcessResult run(List<TargetFile> targets) throws EngineException, InterruptedException {
    return run(targets, file -> false);
  }

  /** Takes a test for the files that a view of the project can do without. */
  ProcessResult run(List<TargetFile> targets, Predicate<Path> needless)
      throws EngineException, InterruptedException {
    List<Path> files = targets.stream().map(TargetFile::file).toList();
    cache().ifPresent(folder -> folder.prepare(files));
    if (tool.definition().stdin()) {
      return ProcessResult.run(
          tool.command(context, targets, UnaryOperator.identity()), targets.get(0).bytes());
    }
    String before = EngineSources.stamp(files);
    if (targets.stream().allMatch(TargetFile::isSaved) && !tool.mayWrite(context, targets)) {
      ProcessResult result =
          ProcessResult.run(tool.command(context, targets, UnaryOperator.identity()), new byte[0]);
      // If a file was edited during the run, the tool may have read either text.
      if (before.equals(EngineSources.stamp(files))) {
        return result;
      }
    }
    // Saved files are copied too, since some tools skip links.
    try (OverlayFolder overlay =
        OverlayFolder.of(tool.root(), targets, tool.definition().configFiles(), needless)) {
      ProcessResult result =
          ProcessResult.run(tool.command(context, targets, overlay::toOverlayPath), new byte[0]);
      if (!targets.stream()
          .allMatch(target -> target.isCopiedTo(overlay.toOverlayPath(target.file())))) {
        throw new EngineException(
            "%s changed a file instead of reporting on it. Turn its fixing off."
                .formatted(context.programName()));
      }
      return new ProcessResult(
          result.exitCode(),
          overlay.restorePaths(result.stdout()),
          overlay.restorePaths(result.stderr()));
    } catch (IOException e) {
      throw new EngineException(
          "lazy cannot make a temporary copy for %s: %s."
              .formatted(context.programName(), Words.reason(e)),
          e);
    }
  }

  /** The tool's own cache, if its command has one. */
  Optional<ToolCacheFolder> cache() {
    return ToolDefinition.has(context.template(), Tool.CACHE)
        ? Optional.of(new ToolCacheFolder(tool.cacheFolder(context)))
        : Optional.empty();
  }
}
