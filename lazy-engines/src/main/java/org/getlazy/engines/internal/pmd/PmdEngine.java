package org.getlazy.engines.internal.pmd;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import net.sourceforge.pmd.PMDVersion;
import org.getlazy.core.engine.CacheableEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Installation;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.TargetFile;
import org.jspecify.annotations.Nullable;

/**
 * PMD's Java rules, in process. Rules and resolved types stay in memory between files, and the
 * types are read again when the project is recompiled. No PMD class is loaded before {@link
 * #start()}.
 */
public final class PmdEngine implements CacheableEngine {
  /** A syntax tree takes hundreds of times its text's memory, and PMD cannot be interrupted. */
  private static final long MAX_CHARACTERS = Runtime.getRuntime().maxMemory() / 512;

  private final PmdSettings settings;
  private final PmdSessions sessions;
  private final Map<Path, PmdBuild> builds = new ConcurrentHashMap<>();
  private volatile @Nullable PmdSetup usual;

  public PmdEngine(PmdSettings settings) {
    this.settings = settings;
    this.sessions = new PmdSessions(settings);
  }

  /** The rulesets are absolute paths, or the names of those that ship with PMD. */
  @Override
  public Optional<Installation> inspect(Path folder) {
    List<String> rulesets =
        buildFor(folder)
            .map(
                build ->
                    build.active().stream()
                        .filter(plugin -> build.obstacle(plugin).isEmpty())
                        .flatMap(plugin -> plugin.rulesets().stream())
                        .distinct()
                        .toList())
            .orElseGet(settings::effectiveRulesets);
    return Optional.of(
        new Installation(
            Optional.empty(), PMDVersion.VERSION, rulesets.stream().map(Path::of).toList()));
  }

  /** Whether the folder gets the quickstart rules because nothing names any. */
  public boolean fallsBack(Path folder) {
    return buildFor(folder).isEmpty()
        && settings.rulesets().isEmpty()
        && settings.effectiveRulesets().equals(List.of(PmdSettings.QUICKSTART));
  }

  /** Why the rules that the POM for this folder sets up cannot be run, with the remedy. */
  public Optional<String> obstacle(Path folder) {
    return buildFor(folder).stream()
        .flatMap(build -> build.active().stream().map(build::obstacle))
        .flatMap(Optional::stream)
        .findFirst();
  }

  @Override
  public EngineMeta meta() {
    return EngineMeta.linter("Java");
  }

  @Override
  public void start() throws EngineException {
    Optional<PmdBuild> build = buildFor(settings.root());
    if (build.isEmpty()) {
      sessions.acquire(usual()).close();
    } else if (!build.get().active().isEmpty() && obstacle(settings.root()).isEmpty()) {
      // Modules mostly share their rules. Those of the others are loaded when a file needs them.
      sessions.acquire(build.get().run(build.get().active().get(0)).setup()).close();
    }
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException {
    PmdBuild.Choice choice = choose(request);
    if (choice instanceof PmdBuild.LeaveOut left) {
      return EngineResult.unchecked(left.reason());
    }
    if (request.file().text().length() > MAX_CHARACTERS) {
      throw new EngineException(
          "The file is larger than the %d KB that PMD has memory for. Exclude it in lazy.yaml, or give lazy more with LAZY_JAVA_OPTS=-Xmx8g."
              .formatted(MAX_CHARACTERS >> 10));
    }
    PmdBuild.Run run = (PmdBuild.Run) choice;
    try (PmdSession session = sessions.acquire(run.setup())) {
      return session.analyze(request.file(), run.failureRules());
    }
  }

  @Override
  public List<Optional<String>> cacheKeys(List<EngineRequest> requests) {
    return requests.stream().map(this::cacheKey).toList();
  }

  private Optional<String> cacheKey(EngineRequest request) {
    try {
      if (choose(request) instanceof PmdBuild.Run run) {
        try (PmdSession session = sessions.acquire(run.setup())) {
          return session.cacheKey(request.file()).map(key -> key + " " + run.failureRules());
        }
      }
      return Optional.empty();
    } catch (EngineException reportedByAnalyze) {
      return Optional.empty();
    }
  }

  private PmdBuild.Choice choose(EngineRequest request) throws EngineException {
    if (settings.rulesets().isEmpty()) {
      Path file = locate(request);
      Optional<PmdBuild> build = buildFor(requireNonNull(file.getParent()));
      if (build.isPresent()) {
        return build.get().choose(file);
      }
    }
    return new PmdBuild.Run(usual(), FailureRules.ALL);
  }

  /** The file is never opened, so a name that this locale cannot spell may be approximated. */
  private Path locate(EngineRequest request) {
    try {
      return TargetFile.place(request, settings.root());
    } catch (InvalidPathException unspellable) {
      String path =
          ProjectFolder.relativize(settings.root(), request.file().path(), request.context());
      return settings.root().resolve(path.replaceAll("[^ -~]", "_"));
    }
  }

  /** The outermost Maven build around the folder that sets PMD up. Rulesets in lazy.yaml win. */
  private Optional<PmdBuild> buildFor(Path folder) {
    if (!settings.rulesets().isEmpty()) {
      return Optional.empty();
    }
    List<Path> folders = ProjectFolder.foldersUp(folder, settings.root()).toList();
    List<PmdBuild> around = new ArrayList<>();
    for (int i = folders.size() - 1; i >= 0; i--) {
      Path pom = folders.get(i).resolve("pom.xml");
      if (Files.isRegularFile(pom) && around.stream().noneMatch(outer -> outer.hasModule(pom))) {
        PmdBuild build = builds.computeIfAbsent(pom, any -> new PmdBuild(pom, settings));
        if (build.usesPmd()) {
          return Optional.of(build);
        }
        around.add(build);
      }
    }
    return Optional.empty();
  }

  private PmdSetup usual() {
    PmdSetup setup = usual;
    if (setup == null) {
      setup = PmdSetup.of(settings);
      usual = setup;
    }
    return setup;
  }

  @Override
  public boolean isOutdated() {
    PmdSetup setup = usual;
    return (setup != null && !setup.equals(PmdSetup.of(settings)))
        || sessions.isOutdated()
        || builds.values().stream().anyMatch(PmdBuild::isOutdated);
  }

  @Override
  public void recheck() {
    sessions.recheck();
  }

  @Override
  public void close() {
    sessions.close();
  }
}
