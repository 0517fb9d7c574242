package org.getlazy.engines.internal.node;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.tools.internal.discovery.ScriptFlag;
import org.jspecify.annotations.Nullable;

/**
 * One call's files. Finds the worker for each, and leaves out those that the linter's project
 * command would.
 */
final class LinterBatch {
  private final NodeProject project;
  private final WorkerCall call;
  private final ProjectCommands commands;
  private final Map<Path, Optional<Path>> configs = new HashMap<>();
  private final Map<Path, Path> homes = new HashMap<>();
  private final Map<Path, WorkerSetup> setups = new HashMap<>();
  private final Map<Path, Boolean> ignoredConfigs = new HashMap<>();
  private final Map<Path, Boolean> wrapped = new HashMap<>();
  private final Map<Path, Boolean> named = new HashMap<>();

  /**
   * What an engine knows of its project.
   *
   * @param root with links resolved, since Node matches patterns against the real working folder
   * @param config the rules in lazy.yaml
   * @param namesFiles finds a script that gives the linter more types of files than its defaults
   * @param wrappers finds a script that runs the linter through another program
   * @param onlyWithConfig whether a file with no config stays unchecked, instead of failing
   */
  record NodeProject(
      NodeTool tool,
      ToolLocator locator,
      Path root,
      Map<String, @Nullable Object> config,
      boolean onlyWithConfig,
      ScriptFlag namesFiles,
      ScriptFlag wrappers) {}

  /**
   * A file that a worker is to see.
   *
   * @param given the config from lazy.yaml and the client
   * @param isUsual whether it is in one of the linter's own languages
   * @param options those of the script that gives it to the linter
   * @param isListed whether that script names it or has a glob for it, and not only its folder
   */
  record Job(
      TargetFile target,
      String language,
      boolean isUsual,
      boolean isNamed,
      WorkerSetup setup,
      Optional<Path> configFile,
      Map<String, @Nullable Object> given,
      boolean hasSentConfig,
      List<String> options,
      boolean isListed) {
    Map<String, Object> toJson(String text) {
      return Map.of(
          "path",
          FileNames.text(target.file()),
          "text",
          text,
          "language",
          language,
          "isUsual",
          isUsual,
          "isNamed",
          isNamed,
          "hasConfig",
          configFile.isPresent(),
          "hasSentConfig",
          hasSentConfig,
          "given",
          given,
          "options",
          options,
          "isListed",
          isListed);
    }
  }

  LinterBatch(NodeProject project, WorkerCall call, ProjectCommands commands) {
    this.commands = commands;
    this.project = project;
    this.call = call;
  }

  /**
   * Returns a job for each set of options that the file gets.
   *
   * @param leftOut takes the answer for a file that the project's scripts keep from the linter
   */
  List<Job> jobsFor(EngineRequest request, TargetFile target, Consumer<EngineResult> leftOut)
      throws EngineException, InterruptedException {
    Path folder = target.folder();
    NodeTool tool = project.tool();
    ToolLocator locator = project.locator();
    Map<String, @Nullable Object> sent =
        ClientLinterConfig.of(tool, request.context(), name -> locator.hasFile(folder, name));
    Map<String, @Nullable Object> given = ConfigMerger.merge(sent, project.config());
    Optional<Path> configFile = configs.computeIfAbsent(folder, locator::configOf);
    boolean isUsual =
        new FileLanguage(request.language(), request.detectedLanguage())
            .isAnyOf(tool.meta().languages());
    Path home = homes.computeIfAbsent(folder, any -> locator.workingFolderOf(folder, configFile));
    // Rules in lazy.yaml have no command of their own to agree with.
    List<LinterCall> calls =
        given.isEmpty()
            ? LinterCall.allFor(target, home, commands)
            : List.of(LinterCall.usual(home));
    if (calls.isEmpty()
        && wrapped.computeIfAbsent(
            home, any -> project.wrappers().isOn(home, project.root(), List.of()))) {
      calls = List.of(LinterCall.usual(home));
    } else if (calls.isEmpty() && isUsual) {
      leftOut.accept(commands.leftOut(folder));
    }
    List<Job> jobs = new ArrayList<>();
    for (LinterCall each : calls) {
      if (!each.namesConfig() && !isCovered(configFile, given)) {
        continue;
      }
      if (!setups.containsKey(folder)) {
        setups.put(folder, locator.setupOf(folder, configFile));
      }
      WorkerSetup setup = requireNonNull(setups.get(folder)).startingIn(each.folder());
      boolean isNamed =
          !given.isEmpty()
              || setup.flatConfig().isPresent()
              || named.computeIfAbsent(
                  setup.workingFolder(),
                  start -> project.namesFiles().isOn(start, project.root(), List.of()));
      jobs.add(
          new Job(
              target,
              request.detectedLanguage(),
              isUsual,
              isNamed,
              setup,
              configFile,
              given,
              !sent.isEmpty(),
              each.options(),
              each.listsFile()));
    }
    return jobs;
  }

  private boolean isCovered(Optional<Path> configFile, Map<String, @Nullable Object> given)
      throws EngineException, InterruptedException {
    if (configFile.isEmpty() && given.isEmpty() && !project.onlyWithConfig()) {
      throw new EngineException(
          "%1$s has no config for this file. Add %1$s.config.mjs, or give rules under the engine's 'config' in lazy.yaml."
              .formatted(project.tool().id()));
    }
    return configFile.isEmpty() ? !given.isEmpty() : !isIgnoredFromAbove(configFile.get());
  }

  /**
   * Whether a config further up ignores this one's folder, as for examples. If that cannot be
   * learnt, it does not.
   */
  private boolean isIgnoredFromAbove(Path config) throws InterruptedException {
    if (!ignoredConfigs.containsKey(config)) {
      boolean ignored = false;
      for (Path outer : project.locator().configsAbove(config)) {
        ignored = ignored || ignoresFolder(outer, config);
      }
      ignoredConfigs.put(config, ignored);
    }
    return requireNonNull(ignoredConfigs.get(config));
  }

  private boolean ignoresFolder(Path outer, Path config) throws InterruptedException {
    try {
      WorkerSetup setup =
          project.locator().setupOf(requireNonNull(outer.getParent()), Optional.of(outer));
      Job probe =
          new Job(
              new TargetFile(config, ""),
              "",
              true,
              true,
              setup,
              Optional.of(outer),
              Map.of(),
              false,
              List.of(),
              false);
      return Objects.equals(
          call.answers("ignoresFolder", setup, List.of(probe.toJson(""))).get(0).get("value"),
          true);
    } catch (MissingToolException onlyInstalledBelow) {
      return false;
    }
  }

  /** Calls a method of {@code Linter} in {@code worker.mjs} for each wanted job. */
  Map<Integer, Map<String, @Nullable Object>> ask(
      String action, Map<Integer, Job> jobs, Predicate<Job> wanted, Function<Job, String> text)
      throws InterruptedException {
    return call.ask(action, jobs, wanted, Job::setup, job -> job.toJson(text.apply(job)));
  }
}
