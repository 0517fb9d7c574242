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
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.engines.internal.node.LinterBatch.Job;
import org.getlazy.engines.internal.node.LinterBatch.NodeProject;
import org.getlazy.tools.internal.discovery.MentionedFileTypes;
import org.getlazy.tools.internal.discovery.ScriptFlag;
import org.getlazy.tools.internal.run.RepeatedRuns;
import org.getlazy.tools.internal.run.StoredEncoding;
import org.getlazy.tools.internal.tool.ScriptedRun;
import org.jspecify.annotations.Nullable;

/** Sorts files by their package, and hands them to that package's warm worker. */
final class LinterEngine extends NodeEngine implements CacheableEngine {
  /** Programs that run ESLint on files that lazy cannot tell. */
  private static final String WRAPPERS =
      "\\b(?:next|ng|nx|expo|vue-cli-service) lint|lintFilePatterns|react-scripts";

  /** An option, a glob, a hook or a wrapper that gives ESLint files such as {@code a.jsx}. */
  private static final Pattern NAMES_FILES =
      Pattern.compile("--ext\\b|eslint.*\\*|\\*.*eslint|lint-staged|id: eslint|" + WRAPPERS);

  private final NodeProject project;
  private final ScriptedRun.Finder scripts;
  private final ScriptFlag strictMode =
      new ScriptFlag(Optional.of(Pattern.compile("max-?[wW]arnings")));

  LinterEngine(
      NodeTool tool,
      EngineDefinition definition,
      Map<String, String> environment,
      boolean onlyWithConfig,
      ScriptedRun.Finder scripts) {
    super(tool, definition, environment);
    this.scripts = scripts;
    this.project =
        new NodeProject(
            tool,
            locator,
            realRoot,
            JsonValues.copyOf(definition.settings().section("config").toMap()),
            onlyWithConfig,
            new ScriptFlag(Optional.of(NAMES_FILES)),
            new ScriptFlag(
                Optional.of(Pattern.compile(WRAPPERS)).filter(any -> "eslint".equals(tool.id()))));
  }

  @Override
  public Predicate<String> otherFiles() {
    MentionedFileTypes mentioned =
        new MentionedFileTypes(
            realRoot,
            folder -> locator.configOf(folder).filter(any -> isInstalledFor(folder)),
            "files");
    return path ->
        mentioned.test(path)
            || (Languages.detect(path.substring(path.lastIndexOf('/') + 1), "")
                    .filter(tool.pluginLanguages()::contains)
                    .isPresent()
                && mentioned.config(path).isPresent());
  }

  @Override
  public List<EngineResult> analyzeBatch(List<EngineRequest> requests) throws InterruptedException {
    LinterBatch batch = newBatch();
    List<EngineResult> results =
        new ArrayList<>(Collections.nCopies(requests.size(), EngineResult.empty()));
    List<TargetFile> targets = requests.stream().map(this::targetOf).toList();
    for (Map<Integer, Job> round : roundsFor(batch, requests, targets, results::set)) {
      lint(batch, round)
          .forEach(
              (index, result) ->
                  results.set(
                      index,
                      results.get(index).equals(EngineResult.empty())
                          ? result
                          : RepeatedRuns.merge(results.get(index), result)));
    }
    return results;
  }

  private Map<Integer, EngineResult> lint(LinterBatch batch, Map<Integer, Job> jobs)
      throws InterruptedException {
    Map<Integer, EngineResult> results = new HashMap<>();
    // Most files of other languages are not covered, and some are large, so their text is not sent
    // on a chance.
    batch
        .ask("reads", jobs, job -> !job.isUsual(), job -> "")
        .forEach(
            (index, answer) -> {
              if (!Objects.equals(answer.get("value"), true)) {
                results.put(
                    index,
                    WorkerAnswers.toResult(
                        tool, answer, requireNonNull(jobs.remove(index)).target()));
              }
            });
    Map<Integer, Map<String, @Nullable Object>> onText =
        batch.ask("lint", jobs, job -> true, job -> textOf(job.target().asUtf8()));
    Map<Integer, Map<String, @Nullable Object>> onBytes =
        batch.ask("lint", jobs, job -> !job.target().isUtf8(), job -> textOf(job.target()));
    Map<Path, Boolean> strict = new HashMap<>();
    jobs.forEach(
        (index, job) -> {
          EngineResult result =
              WorkerAnswers.toResult(tool, requireNonNull(onText.get(index)), job.target());
          if (onBytes.containsKey(index) && result.isChecked()) {
            result =
                StoredEncoding.merge(
                    tool.id(),
                    job.target(),
                    result,
                    WorkerAnswers.toResult(
                        tool,
                        onBytes.get(index),
                        new TargetFile(job.target().file(), textOf(job.target()))));
          }
          // Rules in lazy.yaml have no command of their own to agree with.
          boolean passes =
              result.findings().filter(found -> !found.isEmpty()).isPresent()
                  && job.given().isEmpty()
                  && !strict.computeIfAbsent(job.setup().workingFolder(), folder -> isStrict(job));
          results.put(index, passes ? Notices.withAdvisoryWarnings(result) : result);
        });
    return results;
  }

  private boolean isStrict(Job job) {
    return strictMode.isOn(
        job.setup().workingFolder(), realRoot, job.configFile().stream().toList());
  }

  @Override
  public List<Optional<String>> cacheKeys(List<EngineRequest> requests)
      throws InterruptedException {
    List<Optional<String>> keys =
        new ArrayList<>(Collections.nCopies(requests.size(), Optional.empty()));
    // Do not cache an unsaved buffer. Its text seldom comes twice, and computing its key takes a
    // warm worker almost as long as linting it.
    List<TargetFile> targets = requests.stream().map(this::targetOf).toList();
    if (targets.size() == 1 && !targets.get(0).isSaved()) {
      return keys;
    }
    LinterBatch batch = newBatch();
    List<Map<Integer, Job>> rounds =
        roundsFor(batch, requests, targets, (index, givenByTheRun) -> {});
    Map<Integer, Job> jobs = rounds.get(0);
    // A key covers one set of options.
    rounds.stream().skip(1).forEach(round -> jobs.keySet().removeAll(round.keySet()));
    Map<Path, Boolean> strict = new HashMap<>();
    batch
        .ask("key", jobs, job -> job.isUsual() && !job.hasSentConfig(), job -> "")
        .forEach(
            (index, answer) -> {
              Job job = requireNonNull(jobs.get(index));
              boolean isStrict =
                  strict.computeIfAbsent(job.setup().workingFolder(), folder -> isStrict(job));
              keys.set(
                  index,
                  asText(answer.get("value"))
                      .map(
                          key ->
                              WorkerScripts.VERSION
                                  + key
                                  + isStrict
                                  + job.options()
                                  + job.target().describeBytes()));
            });
    return keys;
  }

  private LinterBatch newBatch() {
    return new LinterBatch(project, newCall(), new ProjectCommands(realRoot, scripts));
  }

  /**
   * Returns the jobs by the positions of their requests, and gives the others their answers. A file
   * is in one round for each set of options that it gets. There is at least one round.
   */
  private List<Map<Integer, Job>> roundsFor(
      LinterBatch batch,
      List<EngineRequest> requests,
      List<TargetFile> targets,
      BiConsumer<Integer, EngineResult> answers)
      throws InterruptedException {
    List<Map<Integer, Job>> rounds = new ArrayList<>();
    rounds.add(new TreeMap<>());
    for (int i = 0; i < requests.size(); i++) {
      int index = i;
      try {
        List<Job> jobs =
            isInstalledFile(targets.get(i))
                ? List.of()
                : batch.jobsFor(
                    requests.get(i), targets.get(i), answer -> answers.accept(index, answer));
        for (int round = 0; round < jobs.size(); round++) {
          if (round == rounds.size()) {
            rounds.add(new TreeMap<>());
          }
          rounds.get(round).put(index, jobs.get(round));
        }
      } catch (EngineException e) {
        answers.accept(index, EngineResult.failed(e.getMessage()));
      }
    }
    return rounds;
  }
}
