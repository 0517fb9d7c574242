package org.getlazy.engines.internal.pmd;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.text.Words;
import org.getlazy.engines.internal.maven.Artifacts;
import org.getlazy.engines.internal.maven.FileSet;
import org.getlazy.engines.internal.maven.MavenBuild;
import org.getlazy.engines.internal.maven.MavenModule;
import org.getlazy.engines.internal.maven.MavenPlugin;
import org.getlazy.engines.internal.maven.PluginParameters;
import org.jspecify.annotations.Nullable;

/** What {@code mvn pmd:check} does with one module's sources. Thread-safe. */
final class PmdPlugin {
  static final String ARTIFACT_ID = "maven-pmd-plugin";

  private static final String DEFAULT_RULESET = "rulesets/java/maven-pmd-plugin-default.xml";
  private static final Pattern URL = Pattern.compile("(?i)(?:https?|file):.*");

  /** A POM names these only to choose PMD's version, and lazy has its own. */
  private static final List<String> PMD_GROUPS = List.of("net.sourceforge.pmd", "org.ow2.asm");

  private final PmdSettings settings;
  private final MavenBuild build;
  private final MavenModule module;
  private final MavenModule owner;
  private final MavenPlugin plugin;
  private final PluginParameters analysis;
  private final PluginParameters check;
  private final List<Path> sourceFolders;
  private final Map<String, Optional<String>> located = new ConcurrentHashMap<>();
  private @Nullable Artifacts ruleClassPath;

  /** The owner has the settings. It is the module itself, unless the top one aggregates. */
  private PmdPlugin(
      PmdSettings settings,
      MavenBuild build,
      MavenModule module,
      MavenModule owner,
      MavenPlugin plugin) {
    this.settings = settings;
    this.build = build;
    this.module = module;
    this.owner = owner;
    this.plugin = plugin;
    // The check forks the analysis under this id, and so without its own execution's parameters.
    this.analysis =
        plugin.parameters(
            plugin.executionsOf("aggregate-check").isEmpty() ? "pmd" : "aggregate-pmd");
    this.check = plugin.parameters(checks(plugin).stream().findFirst().orElse("default-cli"));
    this.sourceFolders = findSourceFolders();
  }

  /** One for each module that the plug-in is set up for. */
  static List<PmdPlugin> of(MavenBuild build, PmdSettings settings) {
    Optional<MavenModule> aggregator =
        build.modules().stream()
            .limit(1)
            .filter(top -> top.plugin(ARTIFACT_ID).filter(PmdPlugin::aggregates).isPresent())
            .findFirst();
    List<PmdPlugin> plugins = new ArrayList<>();
    for (MavenModule module : build.modules()) {
      MavenModule owner = aggregator.orElse(module);
      owner
          .plugin(ARTIFACT_ID)
          .ifPresent(plugin -> plugins.add(new PmdPlugin(settings, build, module, owner, plugin)));
    }
    return plugins;
  }

  private static boolean aggregates(MavenPlugin plugin) {
    return !plugin.executionsOf("aggregate-check").isEmpty()
        || plugin.parameters("pmd").flag("aggregate", "aggregate", false);
  }

  private static List<String> checks(MavenPlugin plugin) {
    return Stream.of("check", "aggregate-check")
        .flatMap(goal -> plugin.executionsOf(goal).stream())
        .toList();
  }

  private boolean includesTests() {
    return analysis.flag("includeTests", "", false);
  }

  private List<Path> findSourceFolders() {
    if (module.hasPomPackaging() && !aggregates(plugin)) {
      return List.of();
    }
    List<Path> folders = new ArrayList<>(sourceFolders("compileSourceRoots", false));
    if (includesTests()) {
      folders.addAll(sourceFolders("testSourceRoots", true));
    }
    return folders;
  }

  private List<Path> sourceFolders(String parameter, boolean tests) {
    if (!analysis.list(parameter).isEmpty()) {
      return paths(build.folder(), analysis.list(parameter));
    }
    // The helper adds its folders in a build, but not for a goal on the command line.
    return checks(plugin).isEmpty()
        ? List.of(module.sourceFolder(tests))
        : module.sourceFoldersInBuild(tests);
  }

  private static List<Path> paths(Path base, List<String> names) {
    return names.stream().map(name -> base.resolve(name).normalize()).toList();
  }

  /** Whether there are sources at all, which a parent POM has not. */
  boolean hasSources() {
    return !sourceFolders.isEmpty() && !isSkipped();
  }

  boolean isInSourceFolder(Path file) {
    return sourceFolders.stream().anyMatch(file::startsWith);
  }

  private boolean isSkipped() {
    return analysis.flag("skip", "pmd.skip", false)
        || check.flag("skip", "pmd.skip", false)
        || !"java".equals(analysis.text("language", "").orElse("java"));
  }

  /** Why the plug-in would not read this file of its source folders. */
  Optional<String> whyLeftOut(Path file) {
    if (isSkipped()) {
      return Optional.of(pom() + " skips PMD");
    }
    List<Path> excludedRoots = paths(owner.folder(), analysis.list("excludeRoots"));
    List<String> includes = analysis.list("includes");
    boolean isRead =
        sourceFolders.stream()
            .filter(folder -> excludedRoots.stream().noneMatch(folder::startsWith))
            .map(
                folder ->
                    FileSet.of(
                        folder,
                        includes.isEmpty() ? List.of("**/*.java") : includes,
                        analysis.list("excludes")))
            .anyMatch(files -> files.contains(file));
    return isRead ? Optional.empty() : Optional.of(pom() + " excludes it from PMD");
  }

  /** Why lazy cannot tell the rules, which is always something that Maven has yet to download. */
  Optional<String> obstacle() {
    boolean lacksRuleset = !unfoundRulesets().isEmpty();
    return owner
        .missingParent()
        .filter(any -> lacksRuleset || analysis.list("rulesets").isEmpty())
        .map(
            "the rules depend on the parent POM %s, which Maven has not downloaded; run 'mvn validate'"
                ::formatted)
        .or(
            () ->
                ruleClassPath().missing().stream()
                    .filter(any -> lacksRuleset)
                    .findFirst()
                    .map(
                        "the rules may be in %s, which Maven has not downloaded; run 'mvn pmd:check' once"
                            ::formatted));
  }

  /** The build's version of PMD, if that is older than 7. */
  Optional<String> olderPmd() {
    return build
        .versionOf("pmd-java", plugin)
        // The plug-in has PMD 7 from 3.22 on.
        .or(
            () ->
                plugin
                    .version()
                    .filter(own -> own.matches("3\\.(?:1?\\d|2[01])\\b.*"))
                    .map(own -> "6 or older"))
        .filter(version -> version.matches("[1-6]\\b.*"));
  }

  private List<String> unfoundRulesets() {
    return analysis.list("rulesets").stream().filter(name -> locate(name).isEmpty()).toList();
  }

  private synchronized Artifacts ruleClassPath() {
    if (ruleClassPath == null) {
      ruleClassPath = build.classPath(plugin, group -> !PMD_GROUPS.contains(group));
    }
    return ruleClassPath;
  }

  /** The rulesets as far as they can be found, and the others as the POM names them. */
  List<String> rulesets() {
    List<String> named = analysis.list("rulesets");
    return named.isEmpty()
        ? List.of(DEFAULT_RULESET)
        : named.stream().map(name -> locate(name).orElse(name)).distinct().toList();
  }

  /** Whether a ruleset that was missing has appeared, or one that was found has gone. */
  boolean isOutdated() {
    return located.entrySet().stream()
        .anyMatch(known -> !known.getValue().equals(search(known.getKey())));
  }

  private Optional<String> locate(String name) {
    return located.computeIfAbsent(name, this::search);
  }

  private Optional<String> search(String name) {
    if (URL.matcher(name).matches()) {
      return Optional.of(name.replaceFirst("^file:(?://)?(?=/)", ""));
    }
    // Given one rule of a ruleset, the plug-in runs them all.
    String file = name.replaceFirst("(?<=\\.xml)/\\w+$", "");
    String resource = file.replaceFirst("^/", "");
    // Where lazy's root is one module, Maven may be run from any folder above it.
    Stream<Path> above =
        ProjectFolder.foldersUp(
            build.folder(), ProjectRoot.ofGit(build.folder()).orElse(build.folder()));
    return Stream.concat(
            Stream.concat(Stream.of(owner.folder()), above).map(folder -> folder.resolve(file)),
            ruleClassPath().found().stream().map(folder -> folder.resolve(resource)))
        .filter(Files::isRegularFile)
        .map(found -> found.normalize().toString())
        .findFirst()
        .or(() -> Optional.of(resource).filter(this::isOnClassPath));
  }

  private boolean isOnClassPath(String resource) {
    try (URLClassLoader loader = Rulesets.classLoader(ruleClassPath().found())) {
      return loader.getResource(resource) != null;
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** The file of violations that are excused. The plug-in resolves it where Maven is run. */
  Optional<Path> exclusionsFile() {
    return analysis
        .text("excludeFromFailureFile", "pmd.excludeFromFailureFile")
        .or(() -> check.text("excludeFromFailureFile", "pmd.excludeFromFailureFile"))
        .map(build.folder()::resolve);
  }

  PmdSetup setup(List<Path> classes) throws EngineException {
    if (!unfoundRulesets().isEmpty()) {
      throw new EngineException(
          "%s names the PMD ruleset '%s', which lazy cannot find. Correct it, or name the rulesets in lazy.yaml."
              .formatted(pom(), unfoundRulesets().get(0)));
    }
    return new PmdSetup(
        build.folder(),
        rulesets(),
        ruleClassPath().found(),
        Optional.of(classes),
        settings
            .javaVersion()
            .or(() -> analysis.text("targetJdk", "targetJdk"))
            .or(() -> analysis.text("", "maven.compiler.source")),
        analysis.text("suppressMarker", "pmd.suppressMarker"),
        priority(analysis, "minimumPriority", "minimumPriority"),
        build.versionOf("pmd-java", plugin));
  }

  FailureRules failureRules() throws EngineException {
    boolean fails = check.flag("failOnViolation", "pmd.failOnViolation", true);
    return new FailureRules(
        fails ? priority(check, "failurePriority", "pmd.failurePriority") : 0, exclusions());
  }

  boolean resolvesTypes() {
    return analysis.flag("typeResolution", "pmd.typeResolution", true);
  }

  Artifacts classPath() {
    return build.classPath(module, includesTests());
  }

  private int priority(PluginParameters parameters, String name, String property)
      throws EngineException {
    String value = parameters.text(name, property).orElse("5");
    if (!value.matches("\\d{1,9}")) {
      throw new EngineException(
          "%s gives PMD the %s '%s'. Make it a number from 1 to 5.".formatted(pom(), name, value));
    }
    return Math.min(Integer.parseInt(value), PmdSetup.LOWEST_PRIORITY);
  }

  private Map<String, List<String>> exclusions() throws EngineException {
    Optional<Path> file = exclusionsFile().filter(Files::exists);
    try {
      return file.isEmpty()
          ? Map.of()
          : FailureRules.parseExclusions(Files.readString(file.get(), StandardCharsets.ISO_8859_1));
    } catch (IOException | IllegalArgumentException e) {
      throw new EngineException(
          "The excludeFromFailureFile of %s cannot be read: %s. Correct it."
              .formatted(pom(), Words.reason(e)),
          e);
    }
  }

  /** Where the result may not be what a reader of the POM expects. */
  List<String> differences() {
    List<String> differences = new ArrayList<>();
    owner
        .missingParent()
        .map(
            "Maven has not downloaded the parent POM %s, so its settings for PMD are not applied. Run 'mvn validate'."
                ::formatted)
        .ifPresent(differences::add);
    olderPmd()
        .map("The build has PMD %s and lazy has PMD 7, so their findings may differ."::formatted)
        .ifPresent(differences::add);
    if (!check.list("rulesets").equals(analysis.list("rulesets"))) {
      differences.add(
          "The POM names rulesets inside an <execution>, where Maven's check ignores them, and so does lazy. Move them up to the plug-in's <configuration>.");
    }
    if (!"0".equals(check.text("maxAllowedViolations", "pmd.maxAllowedViolations").orElse("0"))) {
      differences.add(
          "lazy reports every violation, whatever the POM's maxAllowedViolations allows. 'lazy baseline' hides the known ones.");
    }
    return differences;
  }

  private String pom() {
    return FileNames.relative(settings.root(), owner.pom());
  }
}
