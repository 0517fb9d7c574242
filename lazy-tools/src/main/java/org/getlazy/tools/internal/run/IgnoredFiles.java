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
 * Tells a clean file from one that the tool passed over in silence. The tool is shown the canary
 * under the file's name, so its own rules decide, however they are written. Thread-safe.
 */
final class IgnoredFiles {
  private static final int REMEMBERED = 50_000;

  private static final int LARGE = 16_000;
  private static final int MOST_BROKEN_RUNS = 40;

  private final Tool tool;

  /** By the file's path and a hash of the configs above it. */
  private final Map<String, Boolean> isRead = new ConcurrentHashMap<>();

  IgnoredFiles(Tool tool) {
    this.tool = tool;
  }

  /** Of files with no findings, those that the tool really reads. */
  List<TargetFile> without(Tool.Site site, List<TargetFile> silent)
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
              .computeIfAbsent(target.folder(), folder -> ignoringConfigs(site, folder, canary))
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
    show(new ToolRun(tool, site), List.copyOf(unknown.keySet()), found, new AtomicInteger());
    if (isRead.size() > REMEMBERED) {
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
  private Optional<String> ignoringConfigs(
      Tool.Site site, Path folder, ToolDefinition.Canary canary) {

    ToolInputs inputs = ToolInputs.of(tool, site, folder);
    List<Path> configs = inputs.configs();
    boolean mayIgnore =
        canary.ifConfigHas().isEmpty()
            || inputs.mention(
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
        Digests.stamp(site.program())
            + EngineSources.stamp(Stream.concat(read, ignoreLists).toList()));
  }

  /** The canary in its place would break the tool, so whether the tool reads it stays unknown. */
  private boolean isConfig(TargetFile target) {
    return tool.definition().configFiles().stream()
        .anyMatch(marker -> target.file().endsWith(marker.name()));
  }

  /** A file that a config includes breaks the tool too. Halving the run finds it. */
  private static void show(
      ToolRun run,
      List<TargetFile> canaries,
      Map<TargetFile, List<Finding>> found,
      AtomicInteger broken)
      throws EngineException, InterruptedException {
    try {
      run.lint(canaries, found);
    } catch (EngineException e) {
      if (broken.incrementAndGet() > MOST_BROKEN_RUNS) {
        throw e;
      }
      if (canaries.size() > 1) {
        show(run, canaries.subList(0, canaries.size() / 2), found, broken);
        show(run, canaries.subList(canaries.size() / 2, canaries.size()), found, broken);
      }
    }
  }

  /** Some tools pass over a file for its size, so a large one's canary is as large. */
  private static int padding(TargetFile target) {
    int bytes = target.text().getBytes(UTF_8).length;
    return bytes < LARGE ? 0 : bytes;
  }
}
