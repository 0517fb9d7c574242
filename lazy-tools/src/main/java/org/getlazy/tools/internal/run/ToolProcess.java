package org.getlazy.tools.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.EngineSources;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Words;
import org.getlazy.tools.internal.copy.OverlayFolder;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;
import org.getlazy.tools.internal.tool.Rewriting;
import org.getlazy.tools.internal.tool.Tool;
import org.getlazy.tools.internal.tool.ToolDefinition;

/**
 * Starts a tool so that it finds the given text in each file, in the project itself or in a view of
 * it.
 */
record ToolProcess(Tool tool, Tool.RunContext context) {
  /** A run, and the text that it left in each file, with its byte-order mark. */
  record Rewritten(ProcessResult result, Map<TargetFile, String> texts) {}

  /** Lets the tool change copies of the files. */
  Rewritten rewrite(List<TargetFile> targets) throws EngineException, InterruptedException {
    cache().ifPresent(folder -> folder.prepare(targets.stream().map(TargetFile::file).toList()));
    try (OverlayFolder overlay =
        OverlayFolder.of(tool.root(), targets, tool.definition().configFiles(), file -> false)) {
      ProcessResult result = runIn(overlay, targets);
      Map<TargetFile, String> texts = new LinkedHashMap<>();
      for (TargetFile target : targets) {
        byte[] written = Files.readAllBytes(overlay.toOverlayPath(target.file()));
        texts.put(target, new String(written, target.charset()));
      }
      return new Rewritten(result, texts);
    } catch (IOException e) {
      throw cannotCopy(e);
    }
  }

  /** Runs a linter on the named files. If it is set up to fix them, it gets copies. */
  Rewritten lint(List<TargetFile> targets) throws EngineException, InterruptedException {
    return !tool.definition().stdin() && tool.mayWrite(context, targets)
        ? rewrite(targets)
        : new Rewritten(run(targets), Map.of());
  }

  /** Not for a linter that is {@linkplain Tool#mayWrite set up to fix}. */
  ProcessResult run(List<TargetFile> targets) throws EngineException, InterruptedException {
    return run(targets, file -> false);
  }

  /** Takes a test for the files that a view of the project can do without. */
  ProcessResult run(List<TargetFile> targets, Predicate<Path> needless)
      throws EngineException, InterruptedException {
    List<Path> files = targets.stream().map(TargetFile::file).toList();
    cache().ifPresent(folder -> folder.prepare(files));
    if (tool.definition().stdin()) {
      return start(
          tool.command(context, targets, UnaryOperator.identity()),
          targets.get(0).bytes(),
          targets);
    }
    String before = EngineSources.stamp(files);
    if (targets.stream().allMatch(TargetFile::isSaved)
        && !tool.definition().readsFolder()
        && !tool.definition().isFormatter()) {
      ProcessResult result =
          start(tool.command(context, targets, UnaryOperator.identity()), new byte[0], targets);
      // If a file was edited during the run, the tool may have read either text.
      if (before.equals(EngineSources.stamp(files))) {
        return result;
      }
    }
    // Saved files are copied too, since some tools skip links.
    try (OverlayFolder overlay =
        OverlayFolder.of(tool.root(), targets, tool.definition().configFiles(), needless)) {
      ProcessResult result = runIn(overlay, targets);
      if (!targets.stream()
          .allMatch(target -> target.isCopiedTo(overlay.toOverlayPath(target.file())))) {
        throw new EngineException(
            "%s changed a file instead of reporting on it. Turn its fixing off."
                .formatted(context.programName()));
      }
      return result;
    } catch (IOException e) {
      throw cannotCopy(e);
    }
  }

  private ProcessResult runIn(OverlayFolder overlay, List<TargetFile> targets)
      throws EngineException, InterruptedException {
    ProcessResult result =
        start(tool.command(context, targets, overlay::toOverlayPath), new byte[0], targets);
    return new ProcessResult(
        result.exitCode(),
        printsText() ? result.stdout() : overlay.restorePaths(result.stdout()),
        overlay.restorePaths(result.stderr()));
  }

  private boolean printsText() {
    return tool.definition().rewriting().formats().equals(Optional.of(Rewriting.Answer.STDOUT));
  }

  /** A formatter prints a file in that file's encoding. */
  private ProcessResult start(Command command, byte[] input, List<TargetFile> targets)
      throws EngineException, InterruptedException {
    Charset charset = printsText() ? targets.get(0).charset() : UTF_8;
    ProcessResult result = start(command, input, charset);
    Optional<List<String>> retry = tool.definition().output().retry(command.arguments(), result);
    return retry.isEmpty()
        ? result
        : start(
            new Command(retry.get(), command.folder(), command.environment(), command.cache()),
            input,
            charset);
  }

  private ProcessResult start(Command command, byte[] input, Charset charset)
      throws EngineException, InterruptedException {
    return tool.launcher().isPresent()
        ? tool.launcher().get().run(command, input, charset)
        : ProcessResult.run(command, input, charset);
  }

  private EngineException cannotCopy(IOException cause) {
    return new EngineException(
        "lazy cannot make a temporary copy for %s: %s."
            .formatted(context.programName(), Words.reason(cause)),
        cause);
  }

  /** The tool's own cache, if its command has one. */
  Optional<ToolCacheFolder> cache() {
    return ToolDefinition.has(context.template(), Tool.CACHE)
        ? Optional.of(new ToolCacheFolder(tool.cacheFolder(context)))
        : Optional.empty();
  }
}
