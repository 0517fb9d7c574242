package org.getlazy.tools.internal.run;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.EngineSources;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.tools.internal.output.Patterns;
import org.getlazy.tools.internal.tool.ProjectCommand;
import org.getlazy.tools.internal.tool.Tool;
import org.getlazy.tools.internal.tool.ToolDefinition;
import org.getlazy.tools.internal.tool.ToolInputs;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Learns which files a tool reads, and remembers that until its config changes. Thread-safe. */
final class FileChoices {
  private static final Logger LOG = LoggerFactory.getLogger(FileChoices.class);
  private static final int MAX_CACHED = 50_000;
  private static final List<String> IGNORE_LISTS =
      List.of(".gitignore", ".eslintignore", ".ignore");

  enum Choice {
    READ,
    /**
     * The tool would report on the file if it were named, but its project command passes over it.
     */
    EXCLUDED,
    /**
     * The tool said nothing of a canary. It ignores the file, or none of the rules that the canary
     * breaks is on.
     */
    SILENT,
    UNKNOWN
  }

  private final Tool tool;

  /** Keyed by the question, the file's path and a hash of the configs above it. */
  private final Map<String, Choice> known = new ConcurrentHashMap<>();

  @FunctionalInterface
  private interface Question {
    Map<TargetFile, Choice> ask(List<TargetFile> targets)
        throws EngineException, InterruptedException;
  }

  FileChoices(Tool tool) {
    this.tool = tool;
  }

  /** What the tool does with each file when it is given the file's name. */
  Map<TargetFile, Choice> whenNamed(Tool.RunContext context, List<TargetFile> targets)
      throws EngineException, InterruptedException {
    if (tool.definition().canary().isEmpty()) {
      return all(targets, target -> Choice.READ);
    }
    return answer(
        "named",
        context,
        targets,
        target -> true,
        unknown -> {
          Set<TargetFile> read = new Canaries(tool, context).readWhenNamed(unknown);
          return all(unknown, target -> read.contains(target) ? Choice.READ : Choice.SILENT);
        });
  }

  /**
   * What the tool's project command does with each file. A folder with a config of its own is still
   * left out if a config above excludes it, as for vendored code.
   */
  Map<TargetFile, Choice> inProject(Tool.RunContext context, List<TargetFile> targets)
      throws EngineException, InterruptedException {
    ProjectCommand project = tool.definition().project().orElse(null);
    if (project == null || (project.log().isEmpty() && tool.definition().canary().isEmpty())) {
      return all(targets, target -> Choice.UNKNOWN);
    }
    Map<TargetFile, Choice> choices = new HashMap<>();
    Optional<Tool.RunContext> outer = tool.outerContext(context);
    if (outer.isPresent()) {
      choices.putAll(inProject(outer.get(), targets));
      choices.values().removeIf(choice -> choice != Choice.EXCLUDED);
    }
    choices.putAll(
        answer(
            "project",
            context,
            targets.stream().filter(target -> !choices.containsKey(target)).toList(),
            target ->
                Patterns.finds(
                    project.usualFiles(),
                    FileNames.relative(context.workingFolder(), target.file())),
            unknown -> askProject(project, context, unknown)));
    return choices;
  }

  private Map<TargetFile, Choice> askProject(
      ProjectCommand project, Tool.RunContext context, List<TargetFile> targets)
      throws EngineException, InterruptedException {
    if (tool.mayWrite(context, targets)) {
      // In its search the tool would come to the view's links, and change the real files.
      return Map.of();
    }
    for (Tool.RunContext attempt : project.attempts(tool, context)) {
      Optional<Set<TargetFile>> read = readBy(project, attempt, targets, true);
      List<TargetFile> asked = targets;
      if (read.isEmpty() && tool.definition().isFormatter()) {
        // With no list, the formatter could change files that the project excludes. So this throws.
        read = Optional.of(new Canaries(tool, attempt).readInProject(project, targets, false));
      }
      if (read.isEmpty()) {
        // The config may load one of the files, or a neighbour, as a plug-in.
        asked = notNamedByConfig(context, targets);
        read = readBy(project, attempt, asked, false);
      }
      if (read.isPresent()) {
        return choices(project, context, asked, read.get());
      }
    }
    return Map.of();
  }

  private Optional<Set<TargetFile>> readBy(
      ProjectCommand project, Tool.RunContext attempt, List<TargetFile> targets, boolean alone)
      throws InterruptedException {
    try {
      return Optional.of(
          targets.isEmpty()
              ? Set.of()
              : new Canaries(tool, attempt).readInProject(project, targets, alone));
    } catch (EngineException e) {
      LOG.debug("The project command of {} failed: {}", tool, e.getMessage());
      return Optional.empty();
    }
  }

  /** A quiet canary shows an exclusion only if the tool complains of it once it is named. */
  private Map<TargetFile, Choice> choices(
      ProjectCommand project, Tool.RunContext context, List<TargetFile> asked, Set<TargetFile> read)
      throws EngineException, InterruptedException {
    List<TargetFile> quiet = asked.stream().filter(target -> !read.contains(target)).toList();
    Set<TargetFile> excluded =
        project.log().isPresent()
            ? Set.copyOf(quiet)
            : new Canaries(tool, project.forNamedFiles(context)).readWhenNamed(quiet);
    return all(
        asked,
        target ->
            read.contains(target)
                ? Choice.READ
                : excluded.contains(target) ? Choice.EXCLUDED : Choice.SILENT);
  }

  private List<TargetFile> notNamedByConfig(Tool.RunContext context, List<TargetFile> targets) {
    String configs =
        ToolInputs.of(tool, context, context.workingFolder()).configs().stream()
            .map(ReferencedFiles::textOf)
            .collect(joining("\n"));
    Set<String> words = Set.copyOf(List.of(configs.split("\\W+", -1)));
    return targets.stream()
        .filter(
            target ->
                !words.contains(
                    String.valueOf(target.file().getFileName()).replaceFirst("\\..*", "")))
        .toList();
  }

  /**
   * Asks about the files whose answer is not known.
   *
   * @param isUsual whether the tool reads a file unless its config says otherwise
   */
  private Map<TargetFile, Choice> answer(
      String name,
      Tool.RunContext context,
      List<TargetFile> targets,
      Predicate<TargetFile> isUsual,
      Question question)
      throws EngineException, InterruptedException {
    Map<Path, Configs> configs = new HashMap<>();
    Map<TargetFile, Choice> answers = new HashMap<>();
    Map<TargetFile, String> unknown = new LinkedHashMap<>();
    Canaries canaries = new Canaries(tool, context);
    for (TargetFile target : targets) {
      Configs governing =
          configs.computeIfAbsent(target.folder(), folder -> configsOf(context, folder));
      if (!governing.mayIgnore() && isUsual.test(target)) {
        answers.put(target, Choice.READ);
      } else if (isConfig(target)) {
        answers.put(target, Choice.UNKNOWN);
      } else {
        String key =
            String.join(
                "\0",
                name,
                governing.hash(),
                target.file().toString(),
                String.valueOf(canaries.textFor(target).hashCode()));
        Optional.ofNullable(known.get(key))
            .ifPresentOrElse(choice -> answers.put(target, choice), () -> unknown.put(target, key));
      }
    }
    Map<TargetFile, Choice> given =
        unknown.isEmpty() ? Map.of() : question.ask(List.copyOf(unknown.keySet()));
    if (known.size() > MAX_CACHED) {
      known.clear();
    }
    unknown.forEach(
        (target, key) -> answers.put(target, given.getOrDefault(target, Choice.UNKNOWN)));
    given.forEach((target, choice) -> known.put(requireNonNull(unknown.get(target)), choice));
    return answers;
  }

  /** The configs that govern a folder, and whether they can make the tool ignore a file. */
  private record Configs(String hash, boolean mayIgnore) {}

  private Configs configsOf(Tool.RunContext context, Path folder) {
    ToolInputs inputs = ToolInputs.of(tool, context, folder);
    List<Path> configs = inputs.configs();
    List<String> words =
        tool.definition().canary().map(ToolDefinition.Canary::ifConfigHas).orElse(List.of());
    List<String> names =
        Stream.concat(
                IGNORE_LISTS.stream(),
                tool.definition().project().stream()
                    .flatMap(project -> project.dependsOn().stream()))
            .toList();
    Stream<Path> lists =
        ProjectFolder.foldersUp(folder, tool.root())
            .flatMap(level -> names.stream().map(level::resolve));
    Stream<Path> read = ReferencedFiles.of(configs, tool.root()).orElse(configs).stream();
    return new Configs(
        context
            + Digests.stamp(context.program())
            + EngineSources.stamp(Stream.concat(read, lists).toList()),
        words.isEmpty()
            || inputs.anyMatch(text -> words.stream().anyMatch(text::contains), configs));
  }

  /** Whether the file is a config of the tool, which would break if a canary replaced it. */
  private boolean isConfig(TargetFile target) {
    return tool.definition().configFiles().stream()
        .anyMatch(marker -> target.file().endsWith(marker.name()));
  }

  private static Map<TargetFile, Choice> all(
      List<TargetFile> targets, Function<TargetFile, Choice> choice) {
    return targets.stream().collect(Collectors.toMap(target -> target, choice));
  }
}
