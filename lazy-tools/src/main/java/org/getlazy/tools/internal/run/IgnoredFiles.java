package org.getlazy.tools.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.EngineSources;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.model.Finding;

/**
 * Tells a clean file from one that the tool silently ignored. The tool is run on a canary, a text
 * that it always reports, under the file's name, so its own ignore rules decide. Thread-safe.
 */
final class IgnoredFiles {
  private static final int MAX_CACHED = 50_000;

  private static final int LARGE_FILE_BYTES = 16_000;
  private static final int MAX_FAILED_RUNS = 40;

  private final Tool tool;

  /** Whether the tool reads a file, keyed by its path and a hash of the configs above it. */
  private final Map<String, Boolean> isRead = new ConcurrentHashMap<>();

  IgnoredFiles(Tool tool) {
    this.tool = tool;
  }

  /** Takes files with no findings, and returns those that the tool really reads. */
  List<TargetFile> removeIgnored(Tool.RunContext context, List<TargetFile> silent)
      throws EngineException, InterruptedException {
    if (tool.definition().canary().isEmpty()) {
      return silent;
    }
    ToolDefinition.Canary canary = tool.definition().canary().get();
    Map<Path, Optional<String>> configs = new HashMap<>();
    Map<Path, Boolean> answers = new HashMap<>();
    Map<TargetFile, String> unknown = new LinkedHashMap<>();
    for (TargetFile target : silent) {
      Optional<String> key =
          configs
              .computeIfAbsent(target.folder(), folder -> ignoreConfigHash(context, folder, canary))
              .map(hash -> hash + target.file() + " " + padding(target));
      Boolean known = key.isPresent() ? isRead.get(key.get()) : Boolean.TRUE;
      if (known == null && isConfig(target)) {
        answers.put(target.file(), false);
      } else if (known == null) {
        unknown.put(
            new TargetFile(target.file(), canary.text() + " ".repeat(padding(target))),
            key.orElseThrow());
      } else {
        answers.put(target.file(), known);
      }
    }
    Map<TargetFile, List<Finding>> found = new HashMap<>();
    lintCanaries(
        new ToolRun(tool, context), List.copyOf(unknown.keySet()), found, new AtomicInteger());
    if (isRead.size() > MAX_CACHED) {
      isRead.clear();
    }
    unknown.forEach(
        (target, key) -> {
          boolean read = !found.getOrDefault(target, List.of()).isEmpty();
          answers.put(target.file(), read);
          isRead.put(key, read);
        });
    return silent.stream().filter(target -> answers.getOrDefault(target.file(), false)).toList();
  }

  /** A hash of the configs that govern the folder; nothing if they cannot ignore any file. */
  private Optional<String> ignoreConfigHash(
      Tool.RunContext context, Path folder, ToolDefinition.Canary canary) {

    ToolInputs inputs = ToolInputs.of(tool, context, folder);
    List<Path> configs = inputs.configs();
    boolean mayIgnore =
        canary.ifConfigHas().isEmpty()
            || inputs.anyMatch(
                text -> canary.ifConfigHas().stream().anyMatch(text::contains), configs);
    if (!mayIgnore) {
      return Optional.empty();
    }
    Stream<Path> ignoreLists =
        ProjectFolder.foldersUp(folder, tool.root())
            .flatMap(
                level -> Stream.of(".gitignore", ".eslintignore", ".ignore").map(level::resolve));
    Stream<Path> read = ReferencedFiles.of(configs, tool.root()).orElse(configs).stream();
    return Optional.of(
        Digests.stamp(context.program())
            + EngineSources.stamp(Stream.concat(read, ignoreLists).toList()));
  }

  /** Whether the file is a config of the tool, which would break if a canary replaced it. */
  private boolean isConfig(TargetFile target) {
    return tool.definition().configFiles().stream()
        .anyMatch(marker -> target.file().endsWith(marker.name()));
  }

  /**
   * Lints the canaries. One that replaces a file included by a config breaks the run, so a failed
   * run is split in two until that file is isolated.
   */
  private static void lintCanaries(
      ToolRun run,
      List<TargetFile> canaries,
      Map<TargetFile, List<Finding>> found,
      AtomicInteger failedRuns)
      throws EngineException, InterruptedException {
    try {
      run.lint(canaries, found);
    } catch (EngineException e) {
      if (failedRuns.incrementAndGet() > MAX_FAILED_RUNS) {
        throw e;
      }
      if (canaries.size() > 1) {
        lintCanaries(run, canaries.subList(0, canaries.size() / 2), found, failedRuns);
        lintCanaries(
            run, canaries.subList(canaries.size() / 2, canaries.size()), found, failedRuns);
      }
    }
  }

  /** Pads a large file's canary to the same size, since some tools skip files by size. */
  private static int padding(TargetFile target) {
    int bytes = target.text().getBytes(UTF_8).length;
    return bytes < LARGE_FILE_BYTES ? 0 : bytes;
  }
}
