package org.getlazy.engines.internal.jvm;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Installation;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.model.Finding;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.Settings;
import org.getlazy.engines.internal.jvm.worker.Reports;
import org.getlazy.tools.internal.install.PackageChoice;
import org.getlazy.tools.internal.install.PackageSource;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.run.RunRuntime;
import org.getlazy.tools.internal.tool.LocalTool;
import org.getlazy.tools.internal.tool.ScriptedRun;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The engine for a definition with the key {@code jvm}. It works out the jobs that the project's
 * build gives the tool, and hands each one's files to a {@code run} engine whose commands go to a
 * kept JVM.
 */
public final class JvmEngine implements BatchEngine, CacheableEngine, LocalTool {
  private static final Logger LOG = LoggerFactory.getLogger(JvmEngine.class);
  private static final String NOT_GIVEN = "the build does not give it to the tool";

  /** Tools look for these in each folder above a file. */
  private static final List<String> FOLDER_CONFIGS = List.of(".editorconfig", ".gitattributes");

  private final JvmTool tool;
  private final EngineMeta meta;
  private final Function<JvmLauncher, LocalTool> runEngines;
  private final JvmWorkers workers = new JvmWorkers();
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();

  private JvmEngine(JvmTool tool, EngineMeta meta, Function<JvmLauncher, LocalTool> runEngines) {
    this.tool = tool;
    this.meta = meta;
    this.runEngines = runEngines;
  }

  /**
   * Returns empty after reporting an error in the settings.
   *
   * @param jvm the shipped definition's section of that name
   * @param followsBuilds false if the user has replaced the command
   */
  public static Optional<LocalTool> create(
      EngineDefinition definition,
      Settings jvm,
      boolean followsBuilds,
      Map<String, String> environment,
      boolean needsConfig,
      ScriptedRun.Finder scripts) {
    RunRuntime runtime = new RunRuntime(environment);
    Map<String, String> variables = Command.environment(environment, definition.environment());
    return runtime
        .create(definition, needsConfig, scripts)
        .flatMap(
            plain ->
                PackageSource.read(definition.settings())
                    .map(
                        source ->
                            new JvmTool(
                                definition.id(),
                                jvm,
                                source,
                                definition.root(),
                                variables,
                                followsBuilds))
                    .map(
                        tool ->
                            new JvmEngine(
                                tool,
                                plain.meta(),
                                launcher -> {
                                  // A build has chosen the files and options, so no script does.
                                  boolean alone = launcher.job().buildFile.isEmpty();
                                  return runtime
                                      .create(
                                          definition,
                                          alone && needsConfig,
                                          alone ? scripts : ScriptedRun.Finder.NONE,
                                          Optional.of(launcher))
                                      .orElseThrow();
                                })));
  }

  @Override
  public EngineMeta meta() {
    return meta;
  }

  /** One JVM is quicker than two that must each warm up, unless there are cores to spare. */
  @Override
  public int concurrency() {
    return Runtime.getRuntime().availableProcessors() < 4 ? 1 : JvmWorkers.LIMIT;
  }

  @Override
  public Predicate<String> otherFiles() {
    JvmJobs jobs = new JvmJobs(tool);
    boolean readsOthers = tool.settings().bool("other_files").orElse(false);
    return path -> readsOthers && isGiven(jobs, path);
  }

  private boolean isGiven(JvmJobs jobs, String path) {
    try {
      Path file = tool.root().resolve(path);
      synchronized (jobs) {
        return jobs.around(requireNonNull(file.getParent())).stream()
            .anyMatch(job -> job.buildFile.isPresent() && job.reads(file));
      }
    } catch (InvalidPathException unspellable) {
      return false;
    }
  }

  /** The job that stands for a folder. */
  private Optional<JvmJob> firstJob(Path folder) {
    JvmJobs jobs = new JvmJobs(tool);
    Predicate<JvmJob> runs =
        job -> job.obstacle.isEmpty() && (job.buildFile.isEmpty() || !job.files.isEmpty());
    return jobs.around(folder).stream()
        .filter(runs)
        .findFirst()
        .or(() -> jobs.below(folder).stream().filter(runs).findFirst());
  }

  @Override
  public Path locate(Path folder) throws MissingToolException {
    Optional<JvmJob> job = firstJob(folder);
    return job.isPresent() ? tool.classPath(job.get()).get(0) : tool.java();
  }

  @Override
  public Optional<PackageChoice> choiceFor(Path folder) {
    return firstJob(folder).filter(job -> job.prerequisite.isEmpty()).map(tool::choose);
  }

  @Override
  public Optional<String> prerequisite(Path folder) {
    return firstJob(folder).flatMap(job -> job.prerequisite);
  }

  @Override
  public Optional<String> obstacle(Path folder) {
    return new JvmJobs(tool)
        .below(folder).stream()
            .flatMap(job -> job.obstacle.or(() -> job.omission).stream())
            .findFirst();
  }

  @Override
  public Optional<Installation> inspect(Path folder) throws EngineException {
    Optional<JvmJob> job = firstJob(folder);
    if (job.isEmpty()) {
      return Optional.empty();
    }
    List<Path> configs =
        Stream.concat(
                job.get().buildFile.stream(),
                job.get().inputs.stream()
                    .filter(file -> file.toString().matches(".*\\.(?:xml|ya?ml)")))
            .distinct()
            .toList();
    return Optional.of(
        new Installation(
            Optional.of(tool.classPath(job.get()).get(0)),
            tool.choose(job.get()).wanted().version(),
            configs));
  }

  /** Each job, with the positions of the requests that it reads. */
  private Map<JvmJob, List<Integer>> byJob(List<TargetFile> targets) {
    JvmJobs jobs = new JvmJobs(tool);
    Map<JvmJob, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < targets.size(); i++) {
      for (JvmJob job : jobs.around(targets.get(i).folder())) {
        if (job.reads(targets.get(i).file())) {
          groups.computeIfAbsent(job, any -> new ArrayList<>()).add(i);
        }
      }
    }
    return groups;
  }

  private static Optional<String> whyUnchecked(JvmJob job, TargetFile target) {
    return job.obstacle.or(() -> job.needsSavedText.filter(any -> !target.isSaved()));
  }

  private List<TargetFile> targetsOf(List<EngineRequest> requests) {
    return requests.stream().map(request -> TargetFile.of(request, tool.root())).toList();
  }

  private List<Path> folderConfigs(Path folder) {
    return ProjectFolder.foldersUp(folder, requireNonNull(folder.getRoot()))
        .flatMap(above -> FOLDER_CONFIGS.stream().map(above::resolve))
        .toList();
  }

  private static List<Path> moduleFiles(JvmJob job) {
    return job.modules.stream()
        .flatMap(folder -> SpotBugsReader.filesIn(folder, "").stream())
        .toList();
  }

  @Override
  public List<Optional<String>> cacheKeys(List<EngineRequest> requests) throws Exception {
    List<TargetFile> targets = targetsOf(requests);
    List<Optional<String>> keys =
        new ArrayList<>(Collections.nCopies(targets.size(), Optional.of("")));
    Map<Path, String> byFolder = new HashMap<>();
    for (Map.Entry<JvmJob, List<Integer>> group : byJob(targets).entrySet()) {
      JvmJob job = group.getKey();
      List<Optional<String>> own =
          keysOf(job, group.getValue().stream().map(requests::get).toList());
      for (int i = 0; i < own.size(); i++) {
        int at = group.getValue().get(i);
        TargetFile target = targets.get(at);
        String configs =
            byFolder.computeIfAbsent(
                target.folder(),
                folder ->
                    Digests.contents(
                        folderConfigs(folder).stream().filter(Files::exists).toList(),
                        tool.root()));
        Optional<String> key = whyUnchecked(job, target);
        Optional<String> more =
            key.isPresent()
                ? key
                : own.get(i)
                    .filter(any -> job.cacheable.test(target.file()))
                    .map(text -> text + configs);
        keys.set(at, keys.get(at).flatMap(earlier -> more.map(text -> earlier + text)));
      }
    }
    return keys;
  }

  private List<Optional<String>> keysOf(JvmJob job, List<EngineRequest> requests) throws Exception {
    List<Optional<String>> none = Collections.nCopies(requests.size(), Optional.empty());
    if (job.obstacle.isPresent()) {
      return none;
    }
    try {
      List<Path> classPath = tool.classPath(job);
      // The name of a release tells its content.
      Stream<Path> changing = classPath.stream().filter(jar -> jar.toString().contains("SNAPSHOT"));
      List<Path> read =
          Stream.of(
                  job.inputs.stream(),
                  moduleFiles(job).stream(),
                  changing,
                  Stream.of(FileNames.real(tool.java()).resolveSibling("../release")))
              .flatMap(files -> files)
              .toList();
      String shared =
          Hashes.sha256(
              (job.arguments + " " + job.main + job.failsFrom).replace(tool.root().toString(), "")
                  + classPath.stream().map(Path::getFileName).toList()
                  + Digests.contents(read, tool.root()));
      return ((CacheableEngine) runEngine(job, classPath))
          .cacheKeys(requests).stream().map(key -> key.map(text -> text + shared)).toList();
    } catch (MissingToolException reportedByTheRun) {
      return none;
    }
  }

  /** The settings are read again for each, which is not safe from two threads. */
  private synchronized LocalTool runEngine(JvmJob job, List<Path> classPath) {
    return runEngines.apply(new JvmLauncher(tool, job, classPath, workers));
  }

  @Override
  public List<EngineResult> analyzeBatch(List<EngineRequest> requests) throws Exception {
    List<TargetFile> targets = targetsOf(requests);
    Map<Integer, EngineResult> results = new HashMap<>();
    for (Map.Entry<JvmJob, List<Integer>> group : byJob(targets).entrySet()) {
      JvmJob job = group.getKey();
      List<Integer> ready = new ArrayList<>();
      for (int at : group.getValue()) {
        whyUnchecked(job, targets.get(at))
            .map(EngineResult::unchecked)
            .ifPresentOrElse(
                result -> results.merge(at, result, JvmEngine::merge), () -> ready.add(at));
      }
      if (!ready.isEmpty()) {
        workers.watch(
            ready.stream()
                .map(at -> targets.get(at).folder())
                .distinct()
                .flatMap(folder -> folderConfigs(folder).stream())
                .distinct()
                .toList());
        Iterator<EngineResult> answers =
            run(job, ready.stream().map(requests::get).toList()).iterator();
        ready.forEach(
            at ->
                results.merge(at, judged(job, targets.get(at), answers.next()), JvmEngine::merge));
      }
    }
    return IntStream.range(0, targets.size())
        .mapToObj(at -> results.getOrDefault(at, EngineResult.unchecked(NOT_GIVEN)))
        .toList();
  }

  private List<EngineResult> run(JvmJob job, List<EngineRequest> requests) throws Exception {
    try {
      List<Path> classPath = tool.classPath(job);
      workers.watch(classPath);
      workers.watch(moduleFiles(job));
      // Checkstyle and SpotBugs read these types anew in each call.
      workers.watch(
          job.inputs.stream()
              .filter(file -> !file.toString().matches("(?s).*\\.(?:java|class|jar|xml)"))
              .toList());
      PackageChoice choice = tool.choose(job);
      if (job.buildFile.isPresent()
          && !choice.isPinned()
          && warnings.add(choice.wanted().label())) {
        LOG.warn(
            "{}: The build names no version, so lazy runs {}, which may not be the build's. Name one there.",
            tool,
            choice.wanted().label());
      }
      return ((BatchEngine) runEngine(job, classPath)).analyzeBatch(requests);
    } catch (MissingToolException missing) {
      return Collections.nCopies(requests.size(), EngineResult.failed(missing.getMessage()));
    }
  }

  private static EngineResult judged(JvmJob job, TargetFile target, EngineResult result) {
    for (Finding finding : result.findings().orElse(List.of())) {
      if (Reports.LEFT_OUT.equals(finding.ruleId())) {
        return EngineResult.unchecked(finding.message());
      } else if (Reports.UNCOMPILED.equals(finding.ruleId())) {
        // A text that is being typed seldom compiles.
        return target.isSaved()
            ? EngineResult.failed(
                "Its classes are out of date, and lazy cannot compile them: %s. Correct that, or run 'mvn compile'."
                    .formatted(finding.message()))
            : EngineResult.unchecked("it does not compile: " + finding.message());
      }
    }
    return result
        .findings()
        .map(all -> result.withFindings(all.stream().map(job::judge).toList()))
        .orElse(result);
  }

  /** Several executions of a plug-in may read one file. */
  private static EngineResult merge(EngineResult first, EngineResult second) {
    if (first.failure().isPresent() || second.findings().isEmpty()) {
      return second.failure().isPresent() ? second : first;
    }
    return second.withFindings(
        Stream.concat(first.findings().orElse(List.of()).stream(), second.findings().get().stream())
            .distinct()
            .toList());
  }

  @Override
  public void close() {
    workers.close();
  }
}
