package org.getlazy.engines.internal.pmd;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.EngineSources;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.engines.internal.maven.Artifacts;
import org.getlazy.engines.internal.maven.MavenBuild;
import org.getlazy.engines.internal.maven.MavenModule;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What one Maven build says about PMD. Thread-safe. */
final class PmdBuild {
  private static final Logger LOG = LoggerFactory.getLogger(PmdBuild.class);

  private final Path root;
  private final PmdSettings settings;
  private final MavenBuild build;
  private final List<PmdPlugin> plugins;
  private final boolean usesPmd;
  private final List<Path> exclusionsFiles;
  private final String exclusionsStamp;
  private final Map<PmdPlugin, Run> runs = new HashMap<>();
  private final Map<PmdSetup, Boolean> loadable = new HashMap<>();
  private final Map<List<Path>, String> triedStamps = new ConcurrentHashMap<>();
  private final Set<String> warnings = new HashSet<>();
  private @Nullable List<Path> classes;

  /** The answer for one file: how to run PMD on it, or why not to. */
  sealed interface Choice {}

  record Run(PmdSetup setup, FailureRules failureRules) implements Choice {}

  record LeaveOut(String reason) implements Choice {}

  PmdBuild(Path pom, PmdSettings settings) {
    this.root = settings.root();
    this.settings = settings;
    this.build = MavenBuild.read(pom, PmdPlugin.ARTIFACT_ID);
    this.plugins = PmdPlugin.of(build, settings);
    this.usesPmd =
        !plugins.isEmpty()
            || build.unreadable().keySet().stream()
                .anyMatch(file -> ReferencedFiles.textOf(file).contains(PmdPlugin.ARTIFACT_ID));
    this.exclusionsFiles =
        plugins.stream().flatMap(plugin -> plugin.exclusionsFile().stream()).distinct().toList();
    this.exclusionsStamp = EngineSources.stamp(exclusionsFiles);
  }

  boolean usesPmd() {
    return usesPmd;
  }

  boolean hasModule(Path pom) {
    return build.modules().stream().map(MavenModule::pom).anyMatch(pom::equals);
  }

  boolean isOutdated() {
    return build.isOutdated()
        || plugins.stream().anyMatch(PmdPlugin::isOutdated)
        || triedStamps.entrySet().stream()
            .anyMatch(tried -> !EngineSources.stamp(tried.getKey()).equals(tried.getValue()))
        || !exclusionsStamp.equals(EngineSources.stamp(exclusionsFiles));
  }

  /** The modules that PMD runs on. */
  List<PmdPlugin> active() {
    return plugins.stream().filter(PmdPlugin::hasSources).toList();
  }

  /** Why lazy cannot run this module's rules, with the remedy. */
  synchronized Optional<String> obstacle(PmdPlugin plugin) {
    return plugin
        .obstacle()
        .or(
            () ->
                plugin
                    .olderPmd()
                    .filter(any -> !loads(plugin))
                    .map(
                        "the rules are for PMD %s, and lazy's PMD 7 cannot load them; run 'mvn pmd:check'"
                            ::formatted));
  }

  /** PMD 7 has dropped many rules, so a ruleset that it rejects may be right for the build. */
  private boolean loads(PmdPlugin plugin) {
    PmdSetup setup;
    try {
      setup = plugin.setup(List.of());
    } catch (EngineException reportedByTheRun) {
      return true;
    }
    return loadable.computeIfAbsent(
        setup,
        any -> {
          triedStamps.computeIfAbsent(
              setup.rulesets().stream().map(Path::of).toList(), EngineSources::stamp);
          try (PmdSessions trial = new PmdSessions(settings)) {
            trial.acquire(setup).close();
            return true;
          } catch (EngineException rejected) {
            return false;
          }
        });
  }

  synchronized Run run(PmdPlugin plugin) throws EngineException {
    Run run = runs.get(plugin);
    if (run == null) {
      run =
          new Run(
              plugin.setup(plugin.resolvesTypes() ? classes() : List.of()), plugin.failureRules());
      runs.put(plugin, run);
      plugin.differences().forEach(this::warn);
    }
    return run;
  }

  /** One class path serves all modules, since PMD holds each one's types in memory. */
  private List<Path> classes() {
    if (classes == null) {
      List<Artifacts> all = active().stream().map(PmdPlugin::classPath).toList();
      classes = all.stream().flatMap(one -> one.found().stream()).distinct().toList();
      all.stream()
          .flatMap(one -> one.missing().stream())
          .findFirst()
          .ifPresent(
              name ->
                  warn(
                      "Maven has not downloaded all dependencies, such as %s, so rules that need their types may be wrong. Run 'mvn test-compile'."
                          .formatted(name)));
    }
    return classes;
  }

  private void warn(String message) {
    if (warnings.add(message)) {
      LOG.warn("pmd-java: {}", message);
    }
  }

  Choice choose(Path file) throws EngineException {
    Optional<String> reason = Optional.empty();
    for (PmdPlugin plugin : plugins) {
      if (plugin.isInSourceFolder(file)) {
        reason = plugin.whyLeftOut(file).or(() -> obstacle(plugin));
        if (reason.isEmpty()) {
          return run(plugin);
        }
      }
    }
    if (reason.isEmpty()) {
      for (Map.Entry<Path, String> pom : build.unreadable().entrySet()) {
        if (file.startsWith(requireNonNull(pom.getKey().getParent()))) {
          throw new EngineException(
              "PMD's settings cannot be read from %s: %s. Correct it, or name the rulesets in lazy.yaml."
                  .formatted(FileNames.relative(root, pom.getKey()), pom.getValue()));
        }
      }
    }
    return new LeaveOut(reason.orElse("it is not among the sources that the POM gives to PMD"));
  }
}
