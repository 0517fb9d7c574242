package org.getlazy.engines.internal.jvm;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.codehaus.plexus.util.FileUtils;
import org.getlazy.engines.internal.jvm.worker.SpotlessMain;
import org.getlazy.engines.internal.maven.Downloads;
import org.getlazy.engines.internal.maven.FileSet;
import org.getlazy.engines.internal.maven.MavenBuild;
import org.getlazy.engines.internal.maven.MavenModule;
import org.getlazy.engines.internal.maven.MavenPlugin;
import org.getlazy.engines.internal.maven.PluginParameters;

/**
 * What {@code mvn spotless:check} does with a module. Each of the POM's sections belongs to the
 * engine of its formatter, which runs all of its steps. The engine {@code spotless} has the rest.
 *
 * @param step the element of this engine's formatter; empty for that last engine
 */
record SpotlessReader(String step) implements BuildReader {
  private static final String PLUGIN = "com.diffplug.spotless:spotless-maven-plugin:";
  private static final String GOOGLE = "googleJavaFormat";
  private static final String KTLINT = "ktlint";

  /** The steps that have an engine, each with the class that knows its default version. */
  private static final Map<String, String> FORMATTERS =
      Map.of(
          GOOGLE,
          "java/GoogleJavaFormatStep",
          "palantirJavaFormat",
          "java/PalantirJavaFormatStep",
          "ktfmt",
          "kotlin/KtfmtStep",
          KTLINT,
          "kotlin/KtLintStep");

  /** The other steps that download nothing and start no program. */
  private static final Set<String> PLAIN_STEPS =
      Set.of(
          "trimTrailingWhitespace",
          "endWithNewline",
          "indent",
          "replace",
          "replaceRegex",
          "licenseHeader",
          "toggleOffOn",
          "importOrder",
          "formatAnnotations",
          "removeUnusedImports");

  private static final Set<String> SETTINGS =
      Set.of("includes", "excludes", "encoding", "lineEndings", "ratchetFrom");
  private static final Set<String> NO_SECTIONS =
      Set.of("licenseHeader", "upToDateChecking", "lintSuppressions");

  @Override
  public String plugin() {
    return "spotless-maven-plugin";
  }

  @Override
  public boolean isSetUp(MavenModule module) {
    return module.plugin(plugin()).stream()
        .flatMap(plugin -> runsOf(plugin).stream())
        .anyMatch(all -> all.xml().contains("<" + step));
  }

  private static List<PluginParameters> runsOf(MavenPlugin plugin) {
    return plugin.runsOf(plugin.executionsOf("check").isEmpty() ? "apply" : "check");
  }

  @Override
  public void complete(JvmJob job) {
    if (step.isEmpty()) {
      job.block("no build here sets it up. Run it yourself");
    }
  }

  @Override
  public List<JvmJob> read(MavenBuild build, MavenModule module, MavenPlugin plugin) {
    List<JvmJob> jobs = new ArrayList<>();
    for (PluginParameters all : runsOf(plugin)) {
      if (all.flag("skip", "spotless.skip", false)
          || all.flag("checkSkip", "spotless.check.skip", false)) {
        continue;
      }
      for (PluginParameters section : sections(all)) {
        List<PluginParameters> steps = stepsOf(section, all);
        String owner =
            steps.stream()
                .map(PluginParameters::name)
                .filter(FORMATTERS::containsKey)
                .findFirst()
                .orElse("");
        if (step.equals(owner) || step.isEmpty()) {
          JvmJob job = new JvmJob(Optional.of(module.pom()), build.folder());
          job.modules.addAll(build.modulesOf(plugin));
          job.extras.addAll(build.librariesOf(plugin));
          List<PluginParameters> run = chooseSteps(job, steps, owner);
          if (step.equals(owner)) {
            addFiles(job, module, section);
            addVersions(job, plugin, run);
            addArguments(job, module, all, section, run);
          } else {
            // Another engine runs it, and this one only names what that leaves out.
            job.obstacle = Optional.empty();
            job.version = plugin.version();
          }
          jobs.add(job);
        }
      }
    }
    return jobs;
  }

  private static List<PluginParameters> sections(PluginParameters all) {
    return all.children().stream()
        .flatMap(
            child -> "formats".equals(child.name()) ? child.children().stream() : Stream.of(child))
        .filter(child -> !child.children().isEmpty() && !NO_SECTIONS.contains(child.name()))
        .toList();
  }

  private static List<PluginParameters> stepsOf(PluginParameters section, PluginParameters all) {
    return Stream.concat(
            all
                .child("licenseHeader")
                .filter(header -> section.child(header.name()).isEmpty())
                .stream(),
            section.children().stream().filter(child -> !SETTINGS.contains(child.name())))
        .toList();
  }

  /** Returns the steps that lazy runs. One that it lacks may undo the work of those before it. */
  private List<PluginParameters> chooseSteps(
      JvmJob job, List<PluginParameters> steps, String owner) {
    List<PluginParameters> run = new ArrayList<>();
    for (PluginParameters one : steps) {
      boolean plain =
          PLAIN_STEPS.contains(one.name())
              && !KTLINT.equals(owner)
              && one.text("engine", "").orElse("google-java-format").startsWith("google");
      if (plain || one.name().equals(owner)) {
        run.add(one);
        continue;
      }
      String reason =
          "lazy does not run Spotless's step %s. Run 'mvn spotless:check'".formatted(one.name());
      job.omission = job.omission.or(() -> Optional.of(reason).filter(any -> step.isEmpty()));
      boolean follows =
          owner.isEmpty() || run.stream().anyMatch(earlier -> earlier.name().equals(owner));
      if (follows && !KTLINT.equals(owner) && !one.name().startsWith("forbid")) {
        job.block(reason);
      }
    }
    return run;
  }

  private static void addFiles(JvmJob job, MavenModule module, PluginParameters section) {
    List<String> includes = section.list("includes");
    if (includes.isEmpty() && "java".equals(section.name())) {
      includes =
          Stream.of(false, true)
              .map(
                  tests ->
                      module
                          .folder()
                          .relativize(module.sourceFolder(tests))
                          .resolve("**/*.java")
                          .toString())
              .toList();
    } else if (includes.isEmpty() && "kotlin".equals(section.name())) {
      includes = List.of("src/main/kotlin/**/*.kt", "src/test/kotlin/**/*.kt");
    }
    List<String> excludes = new ArrayList<>(section.list("excludes"));
    excludes.addAll(FileUtils.getDefaultExcludesAsList());
    job.files.add(FileSet.of(module.folder(), includes, excludes));
  }

  private void addVersions(JvmJob job, MavenPlugin plugin, List<PluginParameters> steps) {
    if (plugin.version().isEmpty()) {
      job.block("the POM gives Spotless no version. Give it one");
      return;
    }
    addVersions(
        job,
        plugin.version().get(),
        steps.stream()
            .filter(one -> step.equals(one.name()))
            .findFirst()
            .flatMap(one -> one.text("version", "")),
        steps.stream().anyMatch(one -> "removeUnusedImports".equals(one.name())));
  }

  /** Takes the release of the Maven plug-in, and the version that the build gives the formatter. */
  void addVersions(JvmJob job, String release, Optional<String> named, boolean removesImports) {
    String spotless = PLUGIN + release;
    if (!step.isEmpty()) {
      job.extras.add(spotless);
    }
    job.version =
        step.isEmpty() ? Optional.of(release) : named.or(() -> defaultVersion(job, spotless, step));
    if (!GOOGLE.equals(step) && removesImports) {
      defaultVersion(job, spotless, GOOGLE)
          .ifPresent(
              version ->
                  job.extras.add("com.google.googlejavaformat:google-java-format:" + version));
    }
  }

  private static Optional<String> defaultVersion(JvmJob job, String spotless, String formatter) {
    Optional<List<Path>> jars = Downloads.classPath(job.folder, spotless);
    job.prerequisite = Optional.of(spotless).filter(any -> jars.isEmpty());
    Optional<String> version =
        jars.flatMap(
            all -> SpotlessDefaults.versionIn(all, requireNonNull(FORMATTERS.get(formatter))));
    if (jars.isPresent() && version.isEmpty()) {
      job.block(
          "lazy cannot tell the default version of Spotless's step %s. Name one in the build"
              .formatted(formatter));
    }
    return version;
  }

  private void addArguments(
      JvmJob job,
      MavenModule module,
      PluginParameters all,
      PluginParameters section,
      List<PluginParameters> steps) {
    Function<String, Optional<String>> setting =
        name -> section.text(name, "").or(() -> all.text(name, ""));
    if (setting.apply("ratchetFrom").filter(from -> !"NONE".equals(from)).isPresent()) {
      job.block("lazy does not follow Spotless's ratchetFrom. Run 'mvn spotless:check'");
    }
    List<Path> folders = BuildReader.searchPath(job, module);
    if (KTLINT.equals(step)) {
      // Its own command line gives the findings too, and not just the text.
      PluginParameters given = steps.get(0);
      given
          .text("editorConfigPath", "")
          .flatMap(name -> job.find(name, folders))
          .ifPresent(file -> job.arguments.add("--editorconfig=" + file));
      if (given.child("editorConfigOverride").or(() -> given.child("customRuleSets")).isPresent()) {
        job.block(
            "lazy does not read editorConfigOverride or customRuleSets. Run 'mvn spotless:check'");
      }
      return;
    }
    job.main = Optional.of(SpotlessMain.class.getName());
    job.arguments.add("--section=" + section.name());
    job.arguments.add("--module=" + module.folder());
    job.arguments.add("--encoding=" + setting.apply("encoding").orElse("UTF-8"));
    job.arguments.add("--line-endings=" + setting.apply("lineEndings").orElse("GIT_ATTRIBUTES"));
    for (PluginParameters one : steps) {
      job.arguments.add("--step=" + one.xml());
      one.text("file", "").ifPresent(name -> job.find(name, folders));
      if (one.child("groupArtifact").isPresent()) {
        job.block(
            "lazy does not run the groupArtifact that the POM names. Run 'mvn spotless:check'");
      }
    }
  }
}
