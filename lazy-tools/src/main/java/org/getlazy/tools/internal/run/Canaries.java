package org.getlazy.tools.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.model.Finding;
import org.getlazy.tools.internal.process.ProcessResult;
import org.getlazy.tools.internal.tool.OutputPaths;
import org.getlazy.tools.internal.tool.ProjectCommand;
import org.getlazy.tools.internal.tool.Tool;
import org.getlazy.tools.internal.tool.ToolInputs;
import org.getlazy.tools.internal.tool.ToolOutput;

/**
 * Asks a tool which files it reads. The tool is shown a canary, a text that it always reports,
 * under each file's name, so its own rules decide.
 */
record Canaries(Tool tool, Tool.RunContext context) {

  private static final int MAX_FAILED_RUNS = 40;
  private static final Set<String> KEPT_FOLDERS = Set.of("node_modules", ".git", ".config");

  /** Sizes are rounded up to this, so that the answer for a file outlasts small edits. */
  private static final int SIZE_STEP = 256;

  /** One long blank line takes some tools minutes, and very many empty ones are slow too. */
  private static final String PADDING = " ".repeat(SIZE_STEP - 1) + "\n";

  /** Keeps what tools choose files by: the shebang, and the size of a large file. */
  String textFor(TargetFile target) {
    if (tool.definition().isFormatter()) {
      // It is asked only about files that it complains of, and those are their own canaries.
      return target.text();
    }
    String shebang =
        target.text().startsWith("#!") ? target.text().lines().findFirst().orElse("") + "\n" : "";
    int bytes = target.text().getBytes(UTF_8).length;
    return shebang
        + tool.definition()
            .canary()
            .map(
                canary ->
                    canary.text()
                        + PADDING.repeat(bytes < canary.sameSizeFrom() ? 0 : bytes / SIZE_STEP + 1))
            .orElse("");
  }

  private Map<TargetFile, TargetFile> byCanary(List<TargetFile> targets) {
    Map<TargetFile, TargetFile> byCanary = new LinkedHashMap<>();
    targets.forEach(target -> byCanary.put(new TargetFile(target.file(), textFor(target)), target));
    return byCanary;
  }

  /** Returns the files that the tool reads when it is given their names. */
  Set<TargetFile> readWhenNamed(List<TargetFile> targets)
      throws EngineException, InterruptedException {
    Map<TargetFile, TargetFile> byCanary = byCanary(targets);
    Map<TargetFile, List<Finding>> found = new HashMap<>();
    lint(List.copyOf(byCanary.keySet()), found, new AtomicInteger());
    byCanary.keySet().removeIf(canary -> found.getOrDefault(canary, List.of()).isEmpty());
    return Set.copyOf(byCanary.values());
  }

  /**
   * One canary that replaces a file included by a config breaks the run, so a failed run is split
   * in two until that file is isolated.
   */
  private void lint(
      List<TargetFile> canaries, Map<TargetFile, List<Finding>> found, AtomicInteger failedRuns)
      throws EngineException, InterruptedException {
    try {
      new ToolRun(tool, context).lint(canaries, found);
    } catch (EngineException e) {
      if (failedRuns.incrementAndGet() > MAX_FAILED_RUNS) {
        throw e;
      }
      if (canaries.size() > 1) {
        lint(canaries.subList(0, canaries.size() / 2), found, failedRuns);
        lint(canaries.subList(canaries.size() / 2, canaries.size()), found, failedRuns);
      }
    }
  }

  /**
   * Returns the files that the tool comes to by itself when it runs this project command.
   *
   * @param alone whether to hide what else the tool would take time to lint
   */
  Set<TargetFile> readInProject(ProjectCommand project, List<TargetFile> targets, boolean alone)
      throws EngineException, InterruptedException {
    Map<TargetFile, TargetFile> byCanary = byCanary(targets);
    List<TargetFile> canaries = List.copyOf(byCanary.keySet());
    ProcessResult result =
        new ToolProcess(tool, context)
            .run(canaries, alone ? neighbours(project, targets) : file -> false);
    Set<TargetFile> read;
    if (project.foundNoFiles(result)) {
      read = Set.of();
    } else if (project.log().isEmpty()) {
      read = new ToolOutput(tool, context, result).reportedOn(canaries);
    } else if (tool.definition().isFormatter()) {
      read = listedByFormatter(project, result, canaries);
    } else if (result.exitCode() == 0) {
      read =
          new OutputPaths(context.workingFolder(), canaries)
              .among(project.readLog(result).checked());
    } else {
      throw new EngineException(
          "%s cannot list its files.%s".formatted(context.programName(), result.outputExcerpt()));
    }
    byCanary.keySet().retainAll(read);
    return Set.copyOf(byCanary.values());
  }

  private Set<TargetFile> listedByFormatter(
      ProjectCommand project, ProcessResult result, List<TargetFile> canaries)
      throws EngineException {
    List<String> paths = new ArrayList<>(project.readLog(result).checked());
    FormatterRun.reports(tool, result).forEach(error -> paths.add(error.path()));
    if (paths.isEmpty() && result.exitCode() != 0) {
      throw new EngineException(
          "%s cannot list its files.%s".formatted(context.programName(), result.outputExcerpt()));
    }
    return new OutputPaths(context.workingFolder(), canaries).among(paths);
  }

  /** Tests for folders and for files of the same types, unless a config may need them. */
  private Predicate<Path> neighbours(ProjectCommand project, List<TargetFile> targets) {
    Set<String> types =
        targets.stream()
            .map(target -> extension(target.file()))
            .filter(type -> !type.isEmpty())
            .collect(Collectors.toSet());
    List<Path> configs = ToolInputs.of(tool, context, context.workingFolder()).configs();
    List<Path> needed = ReferencedFiles.of(configs, tool.root()).orElse(configs);
    return file -> {
      String name = String.valueOf(file.getFileName());
      return file.startsWith(tool.root())
          && (Files.isDirectory(file)
              ? !KEPT_FOLDERS.contains(name)
              : types.contains(extension(file)) && !project.dependsOn().contains(name))
          && needed.stream().noneMatch(config -> config.startsWith(file));
    };
  }

  private static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.lastIndexOf('.') <= 0 ? "" : name.substring(name.lastIndexOf('.') + 1);
  }
}
