package org.getlazy.engines.internal.jvm;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.model.Severity;
import org.getlazy.engines.internal.maven.FileSet;
import org.getlazy.engines.internal.maven.MavenBuild;
import org.getlazy.engines.internal.maven.MavenModule;
import org.getlazy.engines.internal.maven.MavenPlugin;
import org.getlazy.engines.internal.maven.PluginParameters;

/** What {@code mvn checkstyle:check} does with a module. */
final class CheckstyleReader implements BuildReader {
  private static final String CONFIG = "--config=";
  private static final Pattern VALUE =
      Pattern.compile("(?:value|default)\\s*=\\s*[\"'](?:\\$\\{[^}]*}/?)?([^\"'\\n]+)");

  @Override
  public String plugin() {
    return "maven-checkstyle-plugin";
  }

  @Override
  public List<JvmJob> read(MavenBuild build, MavenModule module, MavenPlugin plugin) {
    List<JvmJob> jobs = new ArrayList<>();
    for (PluginParameters given : plugin.runsOf("check")) {
      JvmJob job = BuildReader.jobOf(build, module, plugin, "checkstyle");
      if (job.version.isEmpty()) {
        // With no version, Maven takes the newest release of the plug-in.
        String release =
            "org.apache.maven.plugins:" + plugin() + ":" + plugin.version().orElse("3.6.0");
        // These releases have that default, so nothing needs to be downloaded to learn it.
        job.version = Optional.of("9.3").filter(any -> release.matches(".*:3\\.[2-6]\\..*"));
        job.prerequisite = Optional.of(release + ":pom").filter(any -> job.version.isEmpty());
      }
      addFiles(job, module, given, !plugin.executionsOf("check").isEmpty());
      addConfig(job, module, given);
      addVerdict(job, given);
      if (!given.flag("skip", "checkstyle.skip", false)) {
        jobs.add(job);
      }
    }
    return jobs;
  }

  private static void addFiles(
      JvmJob job, MavenModule module, PluginParameters given, boolean inBuild) {
    for (boolean tests : List.of(false, true)) {
      List<String> named = given.list(tests ? "testSourceDirectories" : "sourceDirectories");
      List<Path> sources =
          named.isEmpty()
              ? (inBuild ? module.sourceFoldersInBuild(tests) : List.of(module.sourceFolder(tests)))
              : named.stream().map(name -> module.folder().resolve(name).normalize()).toList();
      if (!tests || given.flag("includeTestSourceDirectory", "", false)) {
        sources.forEach(
            folder -> job.files.add(fileSet(folder, given, "includes", "excludes", "**/*.java")));
      }
      String resources = tests ? "includeTestResources" : "includeResources";
      if (given.flag(resources, "checkstyle." + resources, true)) {
        module
            .resourceFolders(tests)
            .forEach(
                folder ->
                    job.files.add(
                        fileSet(
                            folder,
                            given,
                            "resourceIncludes",
                            "resourceExcludes",
                            "**/*.properties")));
      }
    }
  }

  private static FileSet fileSet(
      Path folder, PluginParameters given, String includes, String excludes, String usual) {
    return FileSet.of(
        folder,
        List.of(given.text(includes, "checkstyle." + includes).orElse(usual)),
        given.text(excludes, "checkstyle." + excludes).stream().toList());
  }

  private void addConfig(JvmJob job, MavenModule module, PluginParameters given) {
    List<Path> folders = BuildReader.searchPath(job, module);
    UnaryOperator<String> locate = name -> job.find(name, folders).map(Path::toString).orElse(name);
    job.arguments.add(
        CONFIG
            + given
                .child("checkstyleRules")
                .flatMap(rules -> rules.child("module"))
                .map(
                    rules ->
                        rules
                            .xml()
                            .replaceFirst(
                                "\\?>",
                                "?><!DOCTYPE module PUBLIC \"-//Puppy Crawl//DTD Check Configuration 1.3//EN\" \"configuration_1_3.dtd\">"))
                .orElseGet(
                    () ->
                        locate.apply(
                            given
                                .text("configLocation", "checkstyle.config.location")
                                .orElse("sun_checks.xml"))));
    given
        .text("propertiesLocation", "checkstyle.properties.location")
        .ifPresent(name -> job.arguments.add("--properties=" + locate.apply(name)));
    given.text("propertyExpansion", "").ifPresent(lines -> job.arguments.add("--define=" + lines));
    job.arguments.add(
        "--define=checkstyle.header.file="
            + locate.apply(
                given.text("headerLocation", "checkstyle.header.file").orElse("LICENSE.txt")));
    job.arguments.add("--define=checkstyle.cache.file=unused");
    given
        .text("suppressionsLocation", "checkstyle.suppressions.location")
        .map(locate)
        .ifPresent(
            file -> {
              String name =
                  given
                      .text("suppressionsFileExpression", "checkstyle.suppression.expression")
                      .orElse("checkstyle.suppressions.file");
              job.arguments.addAll(
                  List.of("--suppressions=" + file, "--define=" + name + "=" + file));
            });
    given
        .text("inputEncoding", "encoding")
        .or(() -> module.property("project.build.sourceEncoding"))
        .ifPresent(name -> job.arguments.add("--charset=" + name));
    job.arguments.add(
        "--ignored-modules=" + (given.flag("omitIgnoredModules", "", false) ? "OMIT" : "EXECUTE"));
    complete(job);
  }

  private static void addVerdict(JvmJob job, PluginParameters given) {
    String from = given.text("violationSeverity", "checkstyle.violationSeverity").orElse("error");
    job.failsFrom =
        Stream.of(Severity.values())
            .filter(severity -> severity.name().toLowerCase(Locale.ROOT).equals(from))
            .filter(any -> given.flag("failOnViolation", "checkstyle.failOnViolation", true))
            .findFirst()
            .or(
                () ->
                    Optional.of(Severity.ERROR)
                        .filter(any -> given.flag("failsOnError", "", false)));
    given.text("violationIgnore", "checkstyle.violation.ignore").stream()
        .flatMap(names -> Stream.of(names.split(",")))
        .forEach(name -> job.arguments.add("--ignore=" + name.strip()));
  }

  /** Finds the files that the config reads, for the cache's key. */
  @Override
  public void complete(JvmJob job) {
    String config =
        job.arguments.stream()
            .filter(word -> word.startsWith(CONFIG))
            .map(word -> word.substring(CONFIG.length()))
            .findFirst()
            .orElse("");
    Optional<Path> file = job.find(config, List.of(job.folder));
    String text = file.map(ReferencedFiles::textOf).orElse(config);
    List<Path> folders = new ArrayList<>(List.of(job.folder, job.module()));
    file.map(Path::getParent).ifPresent(folders::add);
    // A property may be a file, or the folder that a config puts before a file's name.
    List<String> values =
        Stream.concat(
                job.arguments.stream().filter(word -> !word.startsWith(CONFIG)),
                job.inputs.stream()
                    .filter(input -> input.toString().endsWith(".properties"))
                    .map(ReferencedFiles::textOf))
            .flatMap(String::lines)
            .map(line -> line.replaceFirst(".*=", "").strip())
            .toList();
    values.stream()
        .map(
            value -> value.startsWith("/") ? new File(value) : new File(job.folder.toFile(), value))
        .filter(File::isDirectory)
        .map(File::toPath)
        .forEach(folders::add);
    Stream.concat(values.stream(), VALUE.matcher(text).results().map(value -> value.group(1)))
        .forEach(name -> folders.forEach(folder -> job.find(name, List.of(folder))));
    boolean known =
        text.contains("<module")
            && values.stream().noneMatch(value -> value.startsWith("http"))
            && !text.matches("(?s).*value\\s*=\\s*[\"']https?:.*");
    // These checks look at a file's neighbours too.
    boolean readsFolder = text.contains("JavadocPackage");
    job.cacheable =
        source ->
            known
                && source.toString().endsWith(".java")
                && (!readsFolder
                    || (Files.exists(source.resolveSibling("package-info.java"))
                        && !Files.exists(source.resolveSibling("package.html"))));
  }
}
