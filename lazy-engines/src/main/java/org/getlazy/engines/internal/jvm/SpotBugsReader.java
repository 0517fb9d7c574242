package org.getlazy.engines.internal.jvm;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.model.Severity;
import org.getlazy.engines.internal.jvm.worker.SpotBugsMain;
import org.getlazy.engines.internal.maven.Artifacts;
import org.getlazy.engines.internal.maven.FileSet;
import org.getlazy.engines.internal.maven.MavenBuild;
import org.getlazy.engines.internal.maven.MavenModule;
import org.getlazy.engines.internal.maven.MavenPlugin;
import org.getlazy.engines.internal.maven.PluginParameters;

/** What {@code mvn compile spotbugs:check} does with a module. */
final class SpotBugsReader implements BuildReader {
  private static final Pattern GRADLE_DEPENDENCY =
      Pattern.compile("\\b(?:implementation|api|compileOnly|annotationProcessor)\\b");
  private static final Pattern PROCESSOR = Pattern.compile("<artifactId>(?!error_prone|nullaway)");

  @Override
  public String plugin() {
    return "spotbugs-maven-plugin";
  }

  @Override
  public List<JvmJob> read(MavenBuild build, MavenModule module, MavenPlugin plugin) {
    PluginParameters check = plugin.runsOf("check").get(0);
    // The check forks the analysis under this id, and so without its own execution's parameters.
    PluginParameters given = plugin.parameters("spotbugs");
    if (check.flag("skip", "spotbugs.skip", false) || given.flag("skip", "spotbugs.skip", false)) {
      return List.of();
    }
    JvmJob job = BuildReader.jobOf(build, module, plugin, "spotbugs");
    // The plug-in's version starts with that of its SpotBugs.
    job.version =
        job.version.or(
            () ->
                plugin.version().map(own -> own.replaceFirst("^(\\d+\\.\\d+\\.\\d+)\\..*", "$1")));
    job.failsFrom =
        Optional.of(
                switch (check.text("failThreshold", "spotbugs.failThreshold").orElse("")) {
                  case "High" -> Severity.ERROR;
                  case "Medium" -> Severity.WARNING;
                  default -> Severity.INFO;
                })
            .filter(any -> check.flag("failOnError", "spotbugs.failOnError", true));
    addOptions(job, given);
    addFilters(job, module, given);
    if (!module.hasPomPackaging()) {
      addClasses(job, build, module, given.flag("includeTests", "spotbugs.includeTests", false));
    }
    return List.of(job);
  }

  private static void addOptions(JvmJob job, PluginParameters given) {
    Function<String, Optional<String>> text = name -> given.text(name, "spotbugs." + name);
    job.arguments.add(
        switch (text.apply("effort").orElse("")) {
          case "Max" -> "-effort:max";
          case "Min" -> "-effort:min";
          default -> "-effort:default";
        });
    job.arguments.add(
        switch (text.apply("threshold").orElse("")) {
          case "High", "high" -> "-high";
          case "Low" -> "-low";
          case "Exp" -> "-experimental";
          default -> "-medium";
        });
    for (String name :
        List.of("visitors", "omitVisitors", "chooseVisitors", "onlyAnalyze", "maxRank")) {
      text.apply(name)
          .filter(value -> !"0".equals(value))
          .ifPresent(value -> job.arguments.add("-" + name + "=" + value));
    }
    if (given.flag("relaxed", "spotbugs.relaxed", false)) {
      job.arguments.add("-relaxed");
    }
    List<String> plugins =
        given.child("plugins").stream()
            .flatMap(list -> list.children().stream())
            .map(
                one ->
                    Stream.of("groupId", "artifactId", "version")
                        .map(part -> one.text(part, "").orElse(""))
                        .collect(Collectors.joining(":")))
            .toList();
    job.extras.addAll(plugins);
    if (!plugins.isEmpty()) {
      job.arguments.add(
          "-pluginList="
              + plugins.stream()
                  .map(JvmLauncher::jarOf)
                  .collect(Collectors.joining(File.pathSeparator)));
      // SpotBugs refuses to load a plug-in twice.
      job.keepsJvm = false;
    }
    if (text.apply("pluginList").isPresent()
        || text.apply("onlyAnalyze").orElse("").contains("file:")) {
      job.block(
          "lazy does not read the POM's pluginList, or a file in onlyAnalyze. Run 'mvn compile spotbugs:check'");
    }
  }

  private static void addFilters(JvmJob job, MavenModule module, PluginParameters given) {
    new TreeMap<>(
            Map.of(
                "includeFilterFile",
                "-include",
                "excludeFilterFile",
                "-exclude",
                "excludeBugsFile",
                "-excludeBugs",
                "userPrefs",
                "-userPrefs"))
        .forEach(
            (parameter, option) ->
                Stream.concat(
                        given.text(parameter, "spotbugs." + parameter).stream()
                            .flatMap(names -> Stream.of(names.split(","))),
                        given.list(parameter + "s").stream())
                    .map(String::strip)
                    .forEach(
                        name ->
                            job.arguments.add(
                                option
                                    + "="
                                    + job.find(name, BuildReader.searchPath(job, module))
                                        .map(Path::toString)
                                        .orElse(SpotBugsMain.RESOURCE + name))));
  }

  private static void addClasses(JvmJob job, MavenBuild build, MavenModule module, boolean tests) {
    Map<Path, Path> outputs = new LinkedHashMap<>();
    for (boolean test : tests ? List.of(false, true) : List.of(false)) {
      module
          .sourceFoldersInBuild(test)
          .forEach(folder -> outputs.put(folder, module.outputFolder(test)));
    }
    String remedy = tests ? "run 'mvn test-compile'" : "run 'mvn compile'";
    Artifacts classPath = build.classPath(module, tests);
    List<Path> others =
        classPath.found().stream().filter(entry -> !outputs.containsValue(entry)).toList();
    Stream.concat(
            classPath.missing().stream(),
            others.stream()
                .filter(Files::notExists)
                .map(folder -> FileNames.relative(build.folder(), folder)))
        .findFirst()
        .ifPresent(
            name ->
                job.block(
                    "it needs %s, which Maven has not downloaded or built; %s"
                        .formatted(name, remedy)));
    if (!others.isEmpty()) {
      job.arguments.add(
          "-auxclasspath="
              + others.stream()
                  .map(Path::toString)
                  .collect(Collectors.joining(File.pathSeparator)));
      others.forEach(entry -> job.inputs.addAll(filesIn(entry, "")));
    }
    Optional<PluginParameters> compiler =
        module.plugin("maven-compiler-plugin").map(plugin -> plugin.parameters("default-compile"));
    Function<String, Optional<String>> setting =
        name ->
            compiler
                .flatMap(given -> given.text(name, ""))
                .or(() -> module.property("maven.compiler." + name));
    setting
        .apply("release")
        .map(release -> List.of("--release", release))
        .orElseGet(
            () ->
                List.of(
                    "-source",
                    setting.apply("source").orElse("8"),
                    "-target",
                    setting.apply("target").orElse("8")))
        .forEach(option -> job.arguments.add("--javac=" + option));
    setting
        .apply("encoding")
        .or(() -> module.property("project.build.sourceEncoding"))
        .ifPresent(name -> job.arguments.addAll(List.of("--javac=-encoding", "--javac=" + name)));
    boolean processes =
        compiler
                .flatMap(given -> given.child("annotationProcessorPaths"))
                .filter(paths -> PROCESSOR.matcher(paths.xml()).find())
                .isPresent()
            || Stream.of(
                    "kotlin-maven-plugin",
                    "scala-maven-plugin",
                    "aspectj-maven-plugin",
                    "gmavenplus-plugin")
                .anyMatch(name -> module.plugin(name).isPresent())
            || others.stream().anyMatch(SpotBugsReader::hasProcessor);
    filesIn(module.buildFolder().resolve("generated-sources"), ".java")
        .forEach(file -> job.arguments.add("--source=" + file));
    addSources(job, outputs, processes, remedy);
  }

  /** The build's classes are read if all are up to date. Otherwise the worker compiles a copy. */
  private static void addSources(
      JvmJob job, Map<Path, Path> outputs, boolean onlyBuildCompiles, String remedy) {
    List<Path> sources = new ArrayList<>();
    boolean current = true;
    for (Map.Entry<Path, Path> output : outputs.entrySet()) {
      Path folder = output.getKey();
      job.files.add(
          FileSet.of(
              folder,
              List.of("**/*.java"),
              List.of("**/package-info.java", "**/module-info.java")));
      job.arguments.add("--sources=" + folder);
      for (Path source : filesIn(folder, ".java")) {
        sources.add(source);
        File compiled =
            output
                .getValue()
                .resolve(folder.relativize(source).toString().replaceFirst("\\.java$", ".class"))
                .toFile();
        current &=
            !job.reads(source)
                || (compiled.exists() && compiled.lastModified() >= source.toFile().lastModified());
      }
    }
    job.inputs.addAll(sources);
    sources.forEach(source -> job.arguments.add("--source=" + source));
    if (current) {
      for (Path classes : new LinkedHashSet<>(outputs.values())) {
        job.inputs.addAll(filesIn(classes, ".class"));
        Optional.of(classes)
            .filter(Files::exists)
            .ifPresent(any -> job.arguments.add("--classes=" + classes));
      }
    }
    if (onlyBuildCompiles) {
      job.needsSavedText = Optional.of("it reads compiled classes; save the file and " + remedy);
      if (!current) {
        job.block(
            "its classes are missing or older than their sources, and only the build can compile them; "
                + remedy);
      }
    }
  }

  private static boolean hasProcessor(Path entry) {
    String service = "META-INF/services/javax.annotation.processing.Processor";
    try (ZipFile jar = new ZipFile(entry.toFile())) {
      return jar.getEntry(service) != null;
    } catch (IOException noJar) {
      return Files.exists(entry.resolve(service));
    }
  }

  static List<Path> filesIn(Path folder, String ending) {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(ending) && Files.isRegularFile(file))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException none) {
      return List.of();
    }
  }

  @Override
  public void complete(JvmJob job) {
    if (job.buildFile.isEmpty()) {
      job.block("no POM or Gradle build says where its classes are. Run it yourself");
    } else if (GRADLE_DEPENDENCY.matcher(ReferencedFiles.textOf(job.buildFile.get())).find()) {
      job.block(
          "it needs the module's class path, which only Gradle knows. Run 'gradle spotbugsMain'");
    }
    job.files.clear();
    Map<Path, Path> outputs =
        Map.of(
            job.module().resolve("src/main/java"), job.module().resolve("build/classes/java/main"));
    addSources(job, outputs, true, "run 'gradle classes'");
  }
}
