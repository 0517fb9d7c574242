package org.getlazy.engines.internal.node;

import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.model.Finding;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.tools.internal.run.MarkerFile;
import org.getlazy.tools.internal.run.ScriptedRun;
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
    locator.requireDependencies(underRealRoot(folder));
    return installation;
  }

  @Override
  public List<EngineResult> analyzeBatch(List<EngineRequest> requests) throws InterruptedException {
    WorkerCall call = newCall();
    ProjectCommands commands = new ProjectCommands(realRoot, scripts);
    List<TargetFile> targets = requests.stream().map(this::targetOf).toList();
    Map<String, TargetFile> byPath = new LinkedHashMap<>();
    // The deepest folder comes first, since a file that it checks need not wait for those above.
    Map<Path, List<String>> byFolder =
        new TreeMap<>(
            Comparator.comparing(Path::getNameCount)
                .reversed()
                .thenComparing(Comparator.naturalOrder()));
    Map<Path, List<Path>> folders = new HashMap<>();
    for (TargetFile target : targets) {
      if (!isInstalledFile(target) && byPath.put(pathOf(target), target) == null) {
        folders
            .computeIfAbsent(target.folder(), folder -> workingFolders(commands, folder))
            .forEach(
                folder ->
                    byFolder.computeIfAbsent(folder, any -> new ArrayList<>()).add(pathOf(target)));
      }
    }
    // A package may import another's file, so each must see all that is not saved.
    List<String> unsaved =
        byFolder.size() < 2
            ? List.of()
            : targets.stream()
                .filter(target -> !target.isSaved())
                .map(CompilerEngine::pathOf)
                .toList();
    Map<String, EngineResult> results = new HashMap<>();
    Set<String> covered = new HashSet<>();
    for (Map.Entry<Path, List<String>> group : byFolder.entrySet()) {
      List<String> wanted =
          group.getValue().stream().filter(path -> !covered.contains(path)).toList();
      if (wanted.isEmpty()) {
        continue;
      }
      Map<String, String> texts = new HashMap<>();
      Stream.concat(group.getValue().stream(), unsaved.stream())
          .flatMap(path -> Stream.ofNullable(byPath.get(path)))
          .forEach(target -> texts.put(pathOf(target), target.text()));
      Map<String, @Nullable Object> answers = check(call, commands, group.getKey(), wanted, texts);
      for (Map.Entry<String, @Nullable Object> answer : answers.entrySet()) {
        TargetFile target = byPath.get(answer.getKey());
        if (target != null) {
          EngineResult result = WorkerAnswers.toResult(tool, asMap(answer.getValue()), target);
          results.put(
              answer.getKey(), merge(results.getOrDefault(answer.getKey(), result), result));
          if (result.findings().isPresent() && target.file().startsWith(group.getKey())) {
            covered.add(answer.getKey());
          }
        }
      }
    }
    EngineResult outside =
        EngineResult.unchecked(
            "none of the project's %s commands compiles it".formatted(tool.id()));
    return targets.stream()
        .map(CompilerEngine::pathOf)
        .map(
            path ->
                results.getOrDefault(
                    path, CONFIG.matcher(path).find() ? EngineResult.empty() : outside))
        .toList();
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

  /** A command that names no config, in a folder that has none, must have changed its folder. */
  private List<List<String>> argumentsIn(ProjectCommands commands, Path folder) {
    return commands.runsIn(folder).stream()
        .map(run -> Stream.concat(run.options().stream(), run.paths().stream()).toList())
        .filter(
            words ->
                words.stream().anyMatch(word -> !word.matches("-.*|true|false"))
                    || MarkerFile.in(folder, tool.rootMarkers()).isPresent())
        .toList();
  }

  /** Returns an {@code Answer} by path, for each file that the folder's commands come to. */
  private Map<String, @Nullable Object> check(
      WorkerCall call,
      ProjectCommands commands,
      Path folder,
      List<String> wanted,
      Map<String, String> texts)
      throws InterruptedException {
    Map<String, @Nullable Object> answer;
    try {
      locator.requireDependencies(folder);
      Map<String, Object> request =
          Map.of(
              "path",
              FileNames.text(folder),
              "commands",
              argumentsIn(commands, folder),
              "wanted",
              wanted,
              "texts",
              texts);
      answer = call.answers("check", locator.setupIn(folder, realRoot), List.of(request)).get(0);
    } catch (MissingToolException missing) {
      // Examples and templates have packages of their own, which nobody installs.
      answer =
          Map.of(
              folder.equals(realRoot) ? "failure" : "unchecked",
              missing.getMessage().replaceFirst("\\.$", folder.equals(realRoot) ? "." : ""));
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
