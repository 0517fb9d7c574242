package org.getlazy.tools.internal.build;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.EngineSources;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.tools.internal.output.ReportedFinding;
import org.getlazy.tools.internal.tool.Build;
import org.getlazy.tools.internal.tool.OutputPaths;
import org.getlazy.tools.internal.tool.Tool;
import org.getlazy.tools.internal.tool.ToolDefinition;
import org.getlazy.tools.internal.tool.ToolInputs;

/**
 * Learns which files a build's tool reports on, and remembers that until the file or a config
 * changes. The canary is added to each file's own text, so that the build still compiles.
 * Thread-safe.
 */
public final class BuildCanaries {
  private static final int MAX_CACHED = 50_000;

  private final Tool tool;
  private final Map<String, Boolean> known = new ConcurrentHashMap<>();

  public BuildCanaries(Tool tool) {
    this.tool = tool;
  }

  /** Whether the tool may pass over one of these files in silence. */
  boolean areNeeded(Tool.RunContext context, List<TargetFile> targets) {
    List<String> words =
        tool.definition().canary().map(ToolDefinition.Canary::ifConfigHas).orElse(null);
    return words != null
        && (words.isEmpty()
            || inputs(context, targets).values().stream()
                .anyMatch(
                    inputs ->
                        inputs.anyMatch(
                            text -> words.stream().anyMatch(text::contains), inputs.configs())));
  }

  private Map<Path, ToolInputs> inputs(Tool.RunContext context, List<TargetFile> targets) {
    return targets.stream()
        .map(TargetFile::folder)
        .distinct()
        .collect(
            Collectors.toMap(folder -> folder, folder -> ToolInputs.of(tool, context, folder)));
  }

  /**
   * Returns those of the asked files that the tool reports on.
   *
   * @param all the files whose text may differ from the stored one
   */
  Set<TargetFile> read(Tool.RunContext context, List<TargetFile> asked, List<TargetFile> all)
      throws EngineException, InterruptedException {
    Map<Path, String> configs = new HashMap<>();
    inputs(context, asked)
        .forEach((folder, inputs) -> configs.put(folder, EngineSources.stamp(inputs.configs())));
    Set<TargetFile> read = new HashSet<>();
    Map<TargetFile, String> unknown = new HashMap<>();
    for (TargetFile target : asked) {
      String key =
          Hashes.sha256(
              context + configs.get(target.folder()) + target.file() + "\0" + target.text());
      Boolean answer = known.get(key);
      if (answer == null) {
        unknown.put(target, key);
      } else if (answer) {
        read.add(target);
      }
    }
    if (!unknown.isEmpty()) {
      Set<TargetFile> reported = ask(context, unknown.keySet(), all);
      if (known.size() > MAX_CACHED) {
        known.clear();
      }
      unknown.forEach((target, key) -> known.put(key, reported.contains(target)));
      read.addAll(reported);
    }
    return read;
  }

  private Set<TargetFile> ask(Tool.RunContext context, Set<TargetFile> asked, List<TargetFile> all)
      throws EngineException, InterruptedException {
    Build build = tool.definition().build().orElseThrow();
    List<String> template = new ArrayList<>(context.template());
    template.addAll(template.indexOf(ToolDefinition.FILES), build.canaryFlags());
    Toolchain.Outcome outcome =
        new BuildRun(tool, context.withTemplate(template))
            .inCopy(
                all.stream().map(each -> asked.contains(each) ? withCanary(each) : each).toList(),
                List.copyOf(asked));
    if (!outcome.errors().isEmpty()) {
      throw new EngineException(
          "lazy cannot tell whether %s reads this file, since the canary does not compile: %s"
              .formatted(context.programName(), outcome.errors().get(0).finding().message()));
    }
    return new OutputPaths(context.workingFolder(), List.copyOf(asked))
        .among(outcome.answer().reports().stream().map(ReportedFinding::path).toList());
  }

  /** A name in the canary may have to be unique in its package. */
  private TargetFile withCanary(TargetFile target) {
    String id = Hashes.md5(FileNames.relative(tool.root(), target.file()));
    String canary = tool.definition().canary().orElseThrow().text().replace("{id}", id);
    return new TargetFile(
        target.file(),
        target.text() + (target.text().endsWith("\n") ? "" : "\n") + canary,
        target.charset(),
        target.marked());
  }
}
