package org.getlazy.engines.internal.node;

import static java.util.Objects.requireNonNull;
import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.model.Finding;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.tools.internal.discovery.MarkerFile;
import org.getlazy.tools.internal.tool.ScriptedRun;
import org.jspecify.annotations.Nullable;

/**
 * Runs the commands of each package that has one of the files, and merges what they say of them.
 * Packages with the same compiler share a worker, which bounds the programs that stay in memory.
 */
final class CompilerEngine extends NodeEngine {
  /** Errors that have no place in a source file are reported in the config. */
  private static final Pattern CONFIG = Pattern.compile("(?:^|/)[tj]sconfig[^/]*\\.json$");

  private final ScriptedRun.Finder scripts;

  CompilerEngine(
      NodeTool tool,
      EngineDefinition definition,
      Map<String, String> environment,
      ScriptedRun.Finder scripts) {
    super(tool, definition, environment);
    this.scripts = scripts;
  }

  /** A second call would start a second worker, which would build every program again. */
  @Override
  public int concurrency() {
    return 1;
  }

  @Override
  public Predicate<String> otherFiles() {
    return CONFIG.asPredicate();
  }

  @Override
  public Path locate(Path folder) throws MissingToolException {
    Path installation = super.locate(folder);
    if (!locator.isInSample(underRealRoot(folder))) {
      locator.requireDependencies(underRealRoot(folder));
    }
    return installation;
  }

  @Override
  public List<EngineResult> analyzeBatch(List<EngineRequest> requests) throws InterruptedException {
    WorkerCall call = newCall();
    ProjectCommands commands = new ProjectCommands(realRoot, scripts);
    List<TargetFile> targets = requests.stream().map(this::targetOf).toList();
    Map<String, TargetFile> byPath = new LinkedHashMap<>();
    targets.stream()
        .filter(target -> !isInstalledFile(target))
        .forEach(target -> byPath.put(pathOf(target), target));
    Map<Path, List<String>> byFolder = byWorkingFolder(commands, byPath.values());
    // A package may import another's file, so each must see all that is not saved.
    List<String> unsaved =
        byPath.values().stream()
            .filter(target -> byFolder.size() > 1 && !target.isSaved())
            .map(CompilerEngine::pathOf)
            .toList();
    Set<String> governed =
        byFolder.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    Set<String> covered = new HashSet<>();
    Map<String, EngineResult> results = new HashMap<>();
    for (Map.Entry<Path, List<String>> group : byFolder.entrySet()) {
      Set<String> wanted = new LinkedHashSet<>(group.getValue());
      wanted.removeAll(covered);
      Map<String, String> texts = new HashMap<>();
      Stream.concat(group.getValue().stream(), unsaved.stream())
          .forEach(path -> texts.put(path, requireNonNull(byPath.get(path)).text()));
      List<List<String>> arguments = argumentsIn(commands, group.getKey());
      check(call, group.getKey(), arguments, wanted, texts)
          .forEach(
              (path, answer) -> {
                TargetFile target = byPath.get(path);
                // A config that no script runs may only be the base of those below it.
                if (target != null
                    && (!arguments.isEmpty()
                        || wanted.contains(path)
                        || !governed.contains(path))) {
                  EngineResult result = WorkerAnswers.toResult(tool, asMap(answer), target);
                  results.put(path, merge(results.getOrDefault(path, result), result));
                  if (wanted.contains(path)) {
                    covered.add(path);
                  }
                }
              });
    }
    return targets.stream()
        .map(CompilerEngine::pathOf)
        .map(path -> results.getOrDefault(path, notCompiled(path)))
        .toList();
  }

  /** The deepest folder comes first, since a file that it checks need not wait for those above. */
  private Map<Path, List<String>> byWorkingFolder(
      ProjectCommands commands, Collection<TargetFile> targets) {
    Map<Path, List<String>> byFolder =
        new TreeMap<>(
            Comparator.comparing(Path::getNameCount)
                .reversed()
                .thenComparing(Comparator.naturalOrder()));
    Map<Path, List<Path>> known = new HashMap<>();
    for (TargetFile target : targets) {
      for (Path folder :
          known.computeIfAbsent(target.folder(), start -> workingFolders(commands, start))) {
        byFolder.computeIfAbsent(folder, any -> new ArrayList<>()).add(pathOf(target));
      }
    }
    return byFolder;
  }

  private static EngineResult notCompiled(String path) {
    return CONFIG.matcher(path).find()
        ? EngineResult.empty()
        : EngineResult.unchecked("none of the project's commands compiles it");
  }

  private static String pathOf(TargetFile target) {
    return FileNames.text(target.file());
  }

  /** Where scripts run the compiler. If none does, each config stands for a command. */
  private List<Path> workingFolders(ProjectCommands commands, Path folder) {
    List<Path> scripted =
        commands.foldersAbove(folder).stream()
            .filter(level -> !argumentsIn(commands, level).isEmpty())
            .toList();
    if (!scripted.isEmpty() || commands.isLeftToPackages(folder)) {
      return scripted;
    }
    return ProjectFolder.foldersUp(folder, realRoot)
        .filter(level -> MarkerFile.in(level, tool.rootMarkers()).isPresent())
        .filter(level -> locator.nearest(level, tool.yieldsTo()).isEmpty())
        .toList();
  }

  /** Leaves out a command that names no config and may run in another folder. */
  private List<List<String>> argumentsIn(ProjectCommands commands, Path folder) {
    List<List<String>> arguments = new ArrayList<>();
    for (ScriptedRun run : commands.runsIn(folder)) {
      List<String> words = Stream.concat(run.options().stream(), run.paths().stream()).toList();
      if (!run.paths().isEmpty()
          || words.contains("-p")
          || words.contains("--project")
          || ProjectCommands.OWN_RUN.equals(run.source())
          || (run.kind() != ScriptedRun.Kind.UNCLEAR
              && MarkerFile.in(folder, tool.rootMarkers()).isPresent())) {
        arguments.add(words);
      }
    }
    return arguments;
  }

  /** Returns an {@code Answer} by path, for each file that the folder's commands come to. */
  private Map<String, @Nullable Object> check(
      WorkerCall call,
      Path folder,
      List<List<String>> arguments,
      Set<String> wanted,
      Map<String, String> texts)
      throws InterruptedException {
    if (wanted.isEmpty()) {
      return Map.of();
    }
    Map<String, @Nullable Object> answer = new HashMap<>();
    try {
      locator.requireDependencies(folder);
      // Its shape is Request in tsc.mjs.
      Map<String, Object> request =
          Map.of(
              "path",
              FileNames.text(folder),
              "commands",
              arguments,
              "wanted",
              List.copyOf(wanted),
              "texts",
              texts);
      answer.putAll(
          call.answers("check", locator.setupIn(folder, realRoot), List.of(request)).get(0));
    } catch (MissingToolException missing) {
      if (folder.equals(realRoot)) {
        answer.putAll(WorkerAnswers.failure(missing));
      } else {
        // Examples and templates have packages of their own, which nobody installs.
        answer.put("unchecked", missing.getMessage().replaceFirst("\\.$", ""));
      }
    }
    if (answer.containsKey("value")) {
      return asMap(answer.get("value"));
    }
    Map<String, @Nullable Object> forAll = new HashMap<>();
    for (String path : wanted) {
      forAll.put(path, answer);
    }
    return forAll;
  }

  /** A file that is in several programs has the findings of all, each once. */
  private static EngineResult merge(EngineResult one, EngineResult other) {
    List<Finding> findings =
        Stream.of(one, other)
            .flatMap(result -> result.findings().orElse(List.of()).stream())
            .distinct()
            .toList();
    EngineResult merged = (other.isChecked() ? other : one).withFindings(findings);
    return one.failure().or(other::failure).map(merged::withFailure).orElse(merged);
  }
}
