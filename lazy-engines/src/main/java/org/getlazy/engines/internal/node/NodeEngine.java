package org.getlazy.engines.internal.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Installation;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.engines.internal.node.NodeBatch.Job;
import org.getlazy.engines.internal.node.NodeBatch.NodeProject;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.run.LocalTool;
import org.getlazy.tools.internal.run.MentionedFileTypes;
import org.getlazy.tools.internal.run.ScriptFlag;
import org.getlazy.tools.internal.run.StoredEncoding;
import org.jspecify.annotations.Nullable;

/** Sorts files by their package, and hands them to that package's warm worker. */
final class NodeEngine implements LocalTool, BatchEngine, CacheableEngine {
  /** A worker takes 100 MB or more. */
  private static final int MAX_BUSY_WORKERS = 4;

  private static final int MAX_WORKERS = 6;

  /** An option, a glob, a hook or a wrapper that gives ESLint files such as {@code a.jsx}. */
  private static final Pattern NAMES_FILES =
      Pattern.compile(
          "--ext\\b|eslint.*\\*|\\*.*eslint|lint-staged|id: eslint|\\b(?:next|ng|nx|expo|vue-cli-service) lint|lintFilePatterns|react-scripts");

  private final NodeLinter linter;
  private final Path root;

  /** The root with links resolved, since Node matches patterns against the real working folder. */
  private final Path realRoot;

  private final NodeProject project;
  private final Optional<Duration> timeLimit;
  private final ScriptFlag strictMode =
      new ScriptFlag(Optional.of(Pattern.compile("max-?[wW]arnings")));
  private final LinterLocator locator;
  private final WorkerPool pool;

  NodeEngine(
      NodeLinter linter,
      EngineDefinition definition,
      Map<String, String> environment,
      boolean onlyWithConfig) {
    Map<String, String> variables = Command.environment(environment, definition.environment());
    String id = definition.id();
    Path real = FileNames.real(definition.root());
    this.linter = linter;
    this.root = definition.root();
    this.realRoot = real;

    this.timeLimit = definition.settings().seconds("timeout");

    this.locator = new LinterLocator(linter, real, variables);
    this.project =
        new NodeProject(
            linter,
            locator,
            real,
            JsonValues.copyOf(definition.settings().section("config").toMap()),
            onlyWithConfig,
            new ScriptFlag(Optional.of(NAMES_FILES)));
    this.pool =
        new WorkerPool(MAX_WORKERS, setup -> NodeWorker.start(linter, id, setup, real, variables));
  }

  @Override
  public EngineMeta meta() {
    return EngineMeta.linter(linter.languages().toArray(String[]::new));
  }

  @Override
  public int concurrency() {
    return Math.min(MAX_BUSY_WORKERS, Runtime.getRuntime().availableProcessors());
  }

  @Override
  public Path locate(Path folder) throws MissingToolException {
    return locator.setupOf(underRealRoot(folder), Optional.empty()).installation();
  }

  @Override
  public Optional<Installation> inspect(Path folder) throws EngineException {
    Path installation = locate(folder);
    Path manifest = installation.resolve("package.json");
    try {
      String version =
          asText(Json.parseObject(Files.readAllBytes(manifest)).get("version")).orElse("");
      if (version.matches("\\d{1,3}\\..*")
          && Integer.parseInt(version.substring(0, version.indexOf('.'))) < linter.oldestVersion) {
        throw new EngineException(
            "lazy needs %s %d or later, and this is %s. Upgrade it."
                .formatted(linter.id(), linter.oldestVersion, version));
      }
      return Optional.of(
          new Installation(
              Optional.of(installation),
              version,
              locator.configOf(underRealRoot(folder)).stream().toList()));
    } catch (IOException | Json.MalformedException e) {
      throw new EngineException("%s cannot be read. Run 'npm install'.".formatted(manifest), e);
    }
  }

  private Path underRealRoot(Path path) {
    return path.startsWith(root) ? realRoot.resolve(root.relativize(path)) : path;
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
                    .filter(linter.pluginLanguages::contains)
                    .isPresent()
                && mentioned.config(path).isPresent());
  }

  @Override
  public List<EngineResult> analyzeBatch(List<EngineRequest> requests) throws InterruptedException {
    NodeBatch batch = newBatch();
    List<EngineResult> results =
        new ArrayList<>(Collections.nCopies(requests.size(), EngineResult.empty()));
    Map<Integer, Job> jobs =
        jobsFor(
            batch,
            requests,
            (index, problem) -> results.set(index, EngineResult.failed(problem.getMessage())));
    // Most files of other languages are not covered, and some are large, so their text is not sent
    // on a chance.
    ask(batch, "reads", jobs, job -> !job.isUsual(), job -> "")
        .forEach(
            (index, answer) -> {
              if (!Objects.equals(answer.get("value"), true)) {
                jobs.remove(index);
                results.set(index, WorkerAnswers.toResult(linter, answer, ""));
              }
            });
    Map<Integer, Map<String, @Nullable Object>> onText =
        ask(batch, "lint", jobs, job -> true, job -> textOf(job.target().asUtf8()));
    Map<Integer, Map<String, @Nullable Object>> onBytes =
        ask(batch, "lint", jobs, job -> !job.target().isUtf8(), job -> textOf(job.target()));
    Map<Path, Boolean> strict = new HashMap<>();
    jobs.forEach(
        (index, job) -> {
          EngineResult result =
              WorkerAnswers.toResult(
                  linter, requireNonNull(onText.get(index)), job.target().text());
          if (onBytes.containsKey(index) && result.isChecked()) {
            result =
                StoredEncoding.merge(
                    linter.id(),
                    job.target(),
                    result,
                    WorkerAnswers.toResult(linter, onBytes.get(index), textOf(job.target())));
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

  /** Both linters read every file as UTF-8. */
  private static String textOf(TargetFile target) {
    return target.isUtf8()
        ? (target.marked() ? "\uFEFF" : "") + target.text()
        : new String(target.bytes(), UTF_8);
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
    if (requests.size() == 1 && !TargetFile.of(requests.get(0), root).isSaved()) {
      return keys;
    }
    NodeBatch batch = newBatch();
    Map<Integer, Job> jobs = jobsFor(batch, requests, (index, reportedByTheRun) -> {});
    Map<Path, Boolean> strict = new HashMap<>();
    ask(batch, "key", jobs, job -> job.isUsual() && !job.hasSentConfig(), job -> "")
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

  private NodeBatch newBatch() {
    return new NodeBatch(project, pool, timeLimit.orElse(EngineOptions.DEFAULT_TIMEOUT));
  }

  /** Returns the jobs by the positions of their requests. */
  private Map<Integer, Job> jobsFor(
      NodeBatch batch, List<EngineRequest> requests, BiConsumer<Integer, EngineException> problems)
      throws InterruptedException {
    Map<Integer, Job> jobs = new TreeMap<>();
    for (int i = 0; i < requests.size(); i++) {
      int index = i;
      TargetFile target = TargetFile.of(requests.get(i), root);
      try {
        batch
            .jobFor(
                requests.get(i),
                new TargetFile(
                    underRealRoot(target.file()), target.text(), target.charset(), target.marked()))
            .ifPresent(job -> jobs.put(index, job));
      } catch (EngineException e) {
        problems.accept(index, e);
      }
    }
    return jobs;
  }

  private static Map<Integer, Map<String, @Nullable Object>> ask(
      NodeBatch batch,
      String action,
      Map<Integer, Job> jobs,
      Predicate<Job> wanted,
      Function<Job, String> text)
      throws InterruptedException {
    List<Map.Entry<Integer, Job>> asked =
        jobs.entrySet().stream().filter(job -> wanted.test(job.getValue())).toList();
    Iterator<Map<String, @Nullable Object>> given =
        batch.ask(action, asked.stream().map(Map.Entry::getValue).toList(), text).iterator();
    Map<Integer, Map<String, @Nullable Object>> answers = new HashMap<>();
    asked.forEach(job -> answers.put(job.getKey(), given.next()));
    return answers;
  }

  @Override
  public void close() {
    pool.close();
  }
}
