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
import org.getlazy.tools.internal.run.StoredEncoding;
import org.jspecify.annotations.Nullable;

/** Sorts files by their package, and hands them to that package's warm worker. */
final class LinterEngine extends NodeEngine implements CacheableEngine {
  /** An option, a glob, a hook or a wrapper that gives ESLint files such as {@code a.jsx}. */
  private static final Pattern NAMES_FILES =
      Pattern.compile(
          "--ext\\b|eslint.*\\*|\\*.*eslint|lint-staged|id: eslint|\\b(?:next|ng|nx|expo|vue-cli-service) lint|lintFilePatterns|react-scripts");

  private final NodeProject project;
  private final ScriptFlag strictMode =
      new ScriptFlag(Optional.of(Pattern.compile("max-?[wW]arnings")));

  LinterEngine(
      NodeTool tool,
      EngineDefinition definition,
      Map<String, String> environment,
      boolean onlyWithConfig) {
    super(tool, definition, environment);
    this.project =
        new NodeProject(
            tool,
            locator,
            realRoot,
            JsonValues.copyOf(definition.settings().section("config").toMap()),
            onlyWithConfig,
            new ScriptFlag(Optional.of(NAMES_FILES)));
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
    Map<Integer, Job> jobs =
        jobsFor(
            batch,
            requests,
            requests.stream().map(this::targetOf).toList(),
            (index, problem) -> results.set(index, EngineResult.failed(problem.getMessage())));
    // Most files of other languages are not covered, and some are large, so their text is not sent
    // on a chance.
    batch
        .ask("reads", jobs, job -> !job.isUsual(), job -> "")
        .forEach(
            (index, answer) -> {
              if (!Objects.equals(answer.get("value"), true)) {
                results.set(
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
          results.set(index, passes ? Notices.withAdvisoryWarnings(result) : result);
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
    Map<Integer, Job> jobs = jobsFor(batch, requests, targets, (index, reportedByTheRun) -> {});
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
                                  + job.target().describeBytes()));
            });
    return keys;
  }

  private LinterBatch newBatch() {
    return new LinterBatch(project, newCall());
  }

  /** Returns the jobs by the positions of their requests. */
  private Map<Integer, Job> jobsFor(
      LinterBatch batch,
      List<EngineRequest> requests,
      List<TargetFile> targets,
      BiConsumer<Integer, EngineException> problems)
      throws InterruptedException {
    Map<Integer, Job> jobs = new TreeMap<>();
    for (int i = 0; i < requests.size(); i++) {
      int index = i;
      try {
        if (!isInstalledFile(targets.get(i))) {
          batch.jobFor(requests.get(i), targets.get(i)).ifPresent(job -> jobs.put(index, job));
        }
      } catch (EngineException e) {
        problems.accept(index, e);
      }
    }
    return jobs;
  }
}
