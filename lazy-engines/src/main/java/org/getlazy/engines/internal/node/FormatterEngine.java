package org.getlazy.engines.internal.node;

import static java.util.Objects.requireNonNull;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.model.Finding;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.tools.internal.tool.ScriptedRun;
import org.jspecify.annotations.Nullable;

/** Formats each file in the worker of the folder whose command would come to it. */
final class FormatterEngine extends NodeEngine implements CacheableEngine {
  private final ScriptedRun.Finder scripts;

  /**
   * A file that a worker is to see.
   *
   * @param isUsual whether it is in one of the formatter's own languages
   */
  private record Job(
      TargetFile target, boolean isUsual, WorkerSetup setup, Optional<ScriptedRun> run) {
    /** Its shape is {@code File} in {@code prettier.mjs}. */
    Map<String, Object> toJson(String text) {
      Map<String, Object> json = new HashMap<>();
      json.put("path", FileNames.text(target.file()));
      json.put("text", text);
      run.ifPresent(given -> json.put("options", given.options()));
      String path = FileNames.relative(setup.workingFolder(), target.file());
      json.put("isNamed", run.filter(given -> given.lists(path)).isPresent());
      return json;
    }
  }

  FormatterEngine(
      NodeTool tool,
      EngineDefinition definition,
      Map<String, String> environment,
      ScriptedRun.Finder scripts) {
    super(tool, definition, environment);
    this.scripts = scripts;
  }

  /** Only the formatter knows the types of its plug-ins and overrides. */
  @Override
  public Predicate<String> otherFiles() {
    return path -> true;
  }

  @Override
  public List<EngineResult> analyzeBatch(List<EngineRequest> requests) throws InterruptedException {
    WorkerCall call = newCall();
    List<EngineResult> results =
        new ArrayList<>(Collections.nCopies(requests.size(), EngineResult.empty()));
    Map<Integer, Job> jobs = jobsFor(requests, results::set);
    // Most files of other languages are not covered, and some are large, so their text is not sent
    // on a chance. If the config is broken, the usual files say so.
    ask(call, "reads", jobs, job -> !job.isUsual(), job -> "")
        .forEach(
            (index, answer) -> {
              if (!Objects.equals(answer.get("value"), true)) {
                jobs.remove(index);
              }
            });
    ask(call, "lint", jobs, job -> true, job -> textOf(job.target().asUtf8()))
        .forEach(
            (index, answer) -> {
              TargetFile target = requireNonNull(jobs.get(index)).target();
              results.set(
                  index,
                  target.isWide() && answer.containsKey("formatted")
                      ? unreadable(target)
                      : WorkerAnswers.toResult(tool, answer, target.asUtf8()));
            });
    return results;
  }

  /** The formatter's command reads every file as UTF-8, and so finds a syntax error. */
  private EngineResult unreadable(TargetFile target) {
    String message =
        "%s cannot read this file as it is stored, in %s. Save it as UTF-8."
            .formatted(tool.id(), target.charset().name());
    return EngineResult.empty()
        .withFindings(List.of(Finding.error(message).withRule("syntax").at(1, 1)));
  }

  @Override
  public List<Optional<String>> cacheKeys(List<EngineRequest> requests)
      throws InterruptedException {
    List<Optional<String>> keys =
        new ArrayList<>(Collections.nCopies(requests.size(), Optional.empty()));
    // Formatting one file takes a warm worker little longer than computing its key twice.
    if (requests.size() > 1) {
      Map<Integer, Job> jobs = jobsFor(requests, (index, givenByTheRun) -> {});
      ask(newCall(), "key", jobs, Job::isUsual, job -> "")
          .forEach(
              (index, answer) -> {
                String bytes = requireNonNull(jobs.get(index)).target().describeBytes();
                keys.set(
                    index,
                    asText(answer.get("value")).map(key -> WorkerScripts.VERSION + key + bytes));
              });
    }
    return keys;
  }

  /** Returns the jobs by the positions of their requests, and gives the others their answers. */
  private Map<Integer, Job> jobsFor(
      List<EngineRequest> requests, BiConsumer<Integer, EngineResult> answers) {
    ProjectCommands commands = new ProjectCommands(realRoot, scripts);
    Map<List<Path>, WorkerSetup> setups = new HashMap<>();
    Map<Integer, Job> jobs = new TreeMap<>();
    for (int i = 0; i < requests.size(); i++) {
      EngineRequest request = requests.get(i);
      TargetFile target = targetOf(request);
      if (isInstalledFile(target)) {
        continue;
      }
      Path folder = target.folder();
      boolean isUsual =
          new FileLanguage(request.language(), request.detectedLanguage())
              .isAnyOf(meta().languages());
      List<Path> scripted = commands.foldersAbove(folder);
      Optional<Path> start =
          scripted.stream()
              .filter(level -> runFor(commands, level, target).isPresent())
              .findFirst();
      EngineResult refusal = null;
      if (start.isEmpty() && !scripted.isEmpty()) {
        refusal = commands.leftOut(folder);
      } else if (start.isEmpty() && commands.isLeftToPackages(folder)) {
        refusal = EngineResult.unchecked("no package's script gives it to the tool");
      } else {
        try {
          List<Path> where = List.of(start.orElse(folder), folder);
          if (!setups.containsKey(where)) {
            setups.put(
                where,
                start.isPresent()
                    ? locator.setupIn(start.get(), start.get())
                    : locator.setupOf(folder, locator.configOf(folder)));
          }
          Optional<ScriptedRun> run = start.flatMap(level -> runFor(commands, level, target));
          jobs.put(i, new Job(target, isUsual, requireNonNull(setups.get(where)), run));
        } catch (MissingToolException missing) {
          refusal = EngineResult.failed(missing.getMessage());
        }
      }
      if (refusal != null && isUsual) {
        answers.accept(i, refusal);
      }
    }
    return jobs;
  }

  /**
   * The run that names the file. One whose files are unknown counts only if no other says which
   * files the project formats.
   */
  private static Optional<ScriptedRun> runFor(
      ProjectCommands commands, Path folder, TargetFile target) {
    String path = FileNames.relative(folder, target.file());
    List<ScriptedRun> runs = commands.runsIn(folder);
    boolean noneIsKnown = runs.stream().allMatch(run -> run.files().isEmpty());
    return runs.stream()
        .filter(run -> run.files().map(names -> names.test(path)).orElse(noneIsKnown))
        .findFirst();
  }

  private static Map<Integer, Map<String, @Nullable Object>> ask(
      WorkerCall call,
      String action,
      Map<Integer, Job> jobs,
      Predicate<Job> wanted,
      Function<Job, String> text)
      throws InterruptedException {
    return call.ask(action, jobs, wanted, Job::setup, job -> job.toJson(text.apply(job)));
  }
}
