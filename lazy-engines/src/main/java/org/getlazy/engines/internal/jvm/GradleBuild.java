package org.getlazy.engines.internal.jvm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.model.Severity;
import org.getlazy.core.runtime.Settings;
import org.getlazy.engines.internal.maven.FileSet;
import org.getlazy.tools.internal.discovery.MarkerFile;

/**
 * What a Gradle module's build files say in plain words. Nothing is run, so a setting that only
 * Gradle could work out becomes an obstacle.
 */
final class GradleBuild {
  private static final List<MarkerFile> BUILD_FILES =
      MarkerFile.parseAll(List.of("build.gradle.kts", "build.gradle"));
  private static final List<MarkerFile> SETTINGS_FILES =
      MarkerFile.parseAll(List.of("settings.gradle.kts", "settings.gradle"));

  /** Where builds keep the scripts that their modules apply. */
  private static final List<String> SHARED_SCRIPTS =
      List.of(
          "gradle",
          "buildSrc/src/main/groovy",
          "buildSrc/src/main/kotlin",
          "build-logic/src/main/groovy",
          "build-logic/src/main/kotlin");

  private static final String FOR_MODULES = "(?:sub|all)projects";
  private static final Pattern MAY_BE_FOR_MODULES =
      Pattern.compile(FOR_MODULES + "|^configure\\s*\\(");
  private static final Pattern NOT_APPLIED =
      Pattern.compile("(?m)(?:^|;)[^;\\n]*\\bapply[ (]*false");
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(?s)(?:is(?=[A-Z]))?(\\w+)(?:\\.(?:set|setFrom|from|value)\\b)?\\s*=?\\s*(.*)");
  private static final Pattern FOLDER = Pattern.compile("^\\$\\{?([\\w.]*(?:[dD]ir|Directory))}?/");

  private final Path file;
  private final Path top;

  /** The scripts that may set the module up, with its own last. */
  private final String code;

  /** Its parents' scripts and its own, also the parts that are about other modules. */
  private final String parents;

  /** Reads the module that has this script. */
  GradleBuild(Path file, Path root) {
    this.file = file;
    List<Path> folders = ProjectFolder.foldersUp(requireNonNull(file.getParent()), root).toList();
    this.top =
        folders.stream()
            .filter(
                folder ->
                    folder.endsWith("buildSrc")
                        || MarkerFile.in(folder, SETTINGS_FILES).isPresent())
            .findFirst()
            .orElse(folders.get(0));
    List<String> above = new ArrayList<>();
    folders
        .subList(1, folders.indexOf(top) + 1)
        .forEach(
            folder ->
                MarkerFile.in(folder, BUILD_FILES)
                    .ifPresent(script -> above.add(0, GradleCode.of(script))));
    String own = GradleCode.of(file);
    this.parents = String.join("\n", above) + "\n" + own;
    List<String> applied = new ArrayList<>();
    above.forEach(script -> applied.addAll(forModules(withSharedScripts(script))));
    applied.add(forItself(own));
    // A shared script, too, may have parts for other modules.
    this.code = forItself(withSharedScripts(String.join("\n", applied)));
  }

  private static String forItself(String script) {
    return GradleCode.statements(script).stream()
        .filter(statement -> GradleCode.body(statement, "subprojects").isEmpty())
        .map(statement -> GradleCode.body(statement, "allprojects").orElse(statement))
        .collect(Collectors.joining("\n"));
  }

  /** The parts of a parent's script that are about this module, or may be. */
  private List<String> forModules(String script) {
    String name = Pattern.quote(String.valueOf(requireNonNull(file.getParent()).getFileName()));
    String head = FOR_MODULES + "|project\\s*\\(.*[:\"']" + name + "[\"']\\)";
    return GradleCode.statements(script).stream()
        .flatMap(
            statement ->
                GradleCode.body(statement, head)
                    .or(() -> Optional.of(statement).filter(MAY_BE_FOR_MODULES.asPredicate()))
                    .stream())
        .toList();
  }

  /** Puts first the shared scripts that the code names, and those that they name. */
  private String withSharedScripts(String applying) {
    List<Path> unnamed = new ArrayList<>(sharedScripts());
    // These may apply a script to any module, or give it another name.
    String everywhere =
        MarkerFile.in(top, SETTINGS_FILES).map(GradleCode::of).orElse("") + catalog();
    String all = applying;
    for (int at = 0; at < unnamed.size(); ) {
      Path script = unnamed.get(at);
      String name = String.valueOf(script.getFileName()).replaceFirst("\\.gradle(?:\\.kts)?$", "");
      // The package is part of a plug-in's id, which sets it apart from Gradle's own, such as base.
      String id =
          first("(?m)^package\\s+([\\w.]+)", GradleCode.of(script))
              .map(inPackage -> inPackage + "." + name)
              .orElse(name);
      if (all.replace("`", "").contains(id)
          || (everywhere.contains(id) && !script.startsWith(top.resolve("gradle")))) {
        all = GradleCode.of(unnamed.remove(at)) + "\n" + all;
        at = 0;
      } else {
        at++;
      }
    }
    return all;
  }

  private List<Path> sharedScripts() {
    return SHARED_SCRIPTS.stream()
        .flatMap(name -> SpotBugsReader.filesIn(top.resolve(name), "").stream())
        .filter(script -> script.toString().matches(".*\\.gradle(?:\\.kts)?"))
        .toList();
  }

  private String catalog() {
    return ReferencedFiles.textOf(top.resolve("gradle/libs.versions.toml"));
  }

  /** The scripts of the modules below a folder. */
  static List<Path> scriptsBelow(Path folder) {
    List<Path> scripts = new ArrayList<>();
    for (File child : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      Path below = child.toPath();
      if (Files.isDirectory(below, LinkOption.NOFOLLOW_LINKS)
          && !child.getName().matches("\\..*|src|build|buildSrc|build-logic|node_modules")) {
        MarkerFile.in(below, BUILD_FILES).ifPresent(scripts::add);
        scripts.addAll(scriptsBelow(below));
      }
    }
    scripts.sort(null);
    return scripts;
  }

  /** The scripts of the module that a folder belongs to and of those around it, innermost first. */
  static List<Path> scriptsAround(Path folder, Path root) {
    return ProjectFolder.foldersUp(folder, root)
        .flatMap(above -> MarkerFile.in(above, BUILD_FILES).stream())
        .toList();
  }

  /** A plug-in that is only declared, with {@code apply false}, does not count. */
  boolean mentions(String pattern) {
    return Pattern.compile(pattern).matcher(NOT_APPLIED.matcher(code).replaceAll("")).find();
  }

  /** Whether its own, a parent's or a shared script has it, if only for another module. */
  boolean buildMentions(String pattern) {
    return Stream.concat(Stream.of(parents), sharedScripts().stream().map(GradleCode::of))
        .anyMatch(Pattern.compile(pattern).asPredicate());
  }

  List<String> statements() {
    return GradleCode.statements(code);
  }

  static String unclear(String name, String block) {
    return "lazy cannot tell what '%s' in the build's block '%s' comes to".formatted(name, block);
  }

  JvmJob emptyJob() {
    return new JvmJob(Optional.of(file), top);
  }

  /** Reads the tool's block, by the table in a definition's {@code jvm.gradle}. */
  JvmJob read(Settings table) {
    JvmJob job = emptyJob();
    job.files.add(
        FileSet.of(job.module(), table.strings("sources"), List.of("build/**", "*/build/**")));
    table
        .string("fails_from")
        .ifPresent(
            word -> job.failsFrom = Optional.of(Severity.valueOf(word.toUpperCase(Locale.ROOT))));
    table.string("version_of").ifPresent(id -> job.version = pluginVersion(id));
    Settings known = table.section("settings");
    String block = table.string("block").orElseThrow();
    Map<String, String> values = new LinkedHashMap<>();
    for (String statement : statementsIn(block)) {
      Matcher parts = STATEMENT.matcher(statement);
      String name =
          parts.matches()
              ? parts.group(1).substring(0, 1).toLowerCase(Locale.ROOT)
                  + parts.group(1).substring(1)
              : statement;
      values.put(name, parts.matches() ? parts.group(2) : "");
    }
    values.keySet().removeAll(table.strings("ignored"));
    values.forEach(
        (name, value) -> {
          if (known.string(name).filter(meaning -> apply(job, meaning, value)).isEmpty()) {
            job.block(unclear(name, block) + ". Run it with Gradle");
          }
        });
    Settings usual = table.section("usual_files");
    for (String option : usual.keys()) {
      if (job.arguments.stream().noneMatch(word -> word.startsWith(option + "="))) {
        String name = usual.string(option).orElseThrow();
        job.find(name, List.of(name.startsWith("config/") ? top : job.module()))
            .ifPresent(found -> job.arguments.add(option + "=" + found));
      }
    }
    table.string("configuration").ifPresent(name -> addDependencies(job, name));
    return job;
  }

  /** Returns false if the value is not a plain one. */
  private boolean apply(JvmJob job, String meaning, String value) {
    String word = value.replaceAll("[()\\s]", "");
    if (meaning.contains("{file}")) {
      Optional<Path> named = pathOf(job, value);
      named.ifPresent(job.inputs::add);
      named.ifPresent(path -> job.arguments.add(meaning.replace("{file}", path.toString())));
      return named.isPresent();
    } else if (meaning.contains("{word}")) {
      String last = word.replaceAll("[\"']|.*(?:\\.|valueOf)", "");
      job.arguments.add(meaning.replace("{word}", last.toLowerCase(Locale.ROOT)));
      return word.matches("[\"']\\w+[\"']|[\\w.]*\\.(?:[A-Z]+|valueOf[\"']\\w+[\"'])");
    } else if ("version".equals(meaning)) {
      job.version = versionOf(value);
      return job.version.isPresent();
    } else if ("max_warnings".equals(meaning)) {
      job.failsFrom = job.failsFrom.map(any -> Severity.WARNING);
      return "0".equals(word);
    } else if ("passes".equals(meaning)) {
      job.failsFrom = job.failsFrom.filter(any -> "false".equals(word));
    } else if (!"false".equals(word)) {
      job.arguments.add(meaning);
    }
    return word.matches("|true|false");
  }

  /** The statements of each block with this name. A block within one counts as a statement. */
  private List<String> statementsIn(String block) {
    return Pattern.compile(GradleCode.head(block) + "\\s*\\{")
        .matcher(code)
        .results()
        .flatMap(start -> GradleCode.statements(code.substring(start.end())).stream())
        .toList();
  }

  /** One quoted path, from the module or from a folder that the expression names. */
  Optional<Path> pathOf(JvmJob job, String expression) {
    List<String> texts = GradleCode.literals(expression);
    if (texts.size() != 1) {
      return Optional.empty();
    }
    Matcher folder = FOLDER.matcher(texts.get(0));
    String name = folder.replaceFirst("");
    boolean fromTop =
        (folder.reset().find()
                ? folder.group(1)
                : GradleCode.LITERAL.matcher(expression).replaceAll(""))
            .contains("root");
    // An expression in a parent's script may mean that script's folder.
    return Stream.of(fromTop ? top : job.module(), top)
        .map(base -> new File(name.startsWith("/") ? null : base.toFile(), name))
        .filter(File::exists)
        .map(found -> found.toPath().normalize())
        .findFirst();
  }

  /** A quoted version, one from the version catalog, or a property. */
  Optional<String> versionOf(String expression) {
    String text =
        GradleCode.literals(expression).stream()
            .findFirst()
            .orElse(expression)
            .replaceAll("[${}()\\s]|\\.get\\b", "");
    if (text.matches("\\d[\\w.-]*")) {
      return Optional.of(text);
    }
    if (text.matches("libs\\.[\\w.]+\\.version")) {
      String alias = text.substring("libs.".length(), text.lastIndexOf('.'));
      return first(
              "(?ms)^\\[libraries].*?^" + alias.replace(".", "[._-]") + "\\s*=([^\\n]+)", catalog())
          .flatMap(this::versionInCatalog);
    }
    String name =
        text.replaceFirst("^libs\\.versions\\.|^(?:rootProject|project)\\.(?:ext\\.)?", "");
    String declared =
        ReferencedFiles.textOf(
            top.resolve(
                text.startsWith("libs.") ? "gradle/libs.versions.toml" : "gradle.properties"));
    return name.matches("[\\w.-]+")
        ? first(
            "(?m)^\\s*(?:val |def |ext\\.)?"
                + name.replace(".", "[._-]")
                + "\\s*=\\s*[\"']?(\\d[\\w.-]*)",
            String.join("\n", declared, code, parents))
        : Optional.empty();
  }

  Optional<String> pluginVersion(String id) {
    String quoted = "[\"']" + Pattern.quote(id);
    return first(quoted + "[\"']\\)?\\s*\\.?version\\s*\\(?([^\\s)]+)", code + "\n" + parents)
        .or(() -> first(quoted + ":[\\w-]+:([^\"']+)", parents))
        .flatMap(this::versionOf)
        .or(
            () ->
                first("(?m)^(.*" + quoted + "[:\"].*)", catalog()).flatMap(this::versionInCatalog));
  }

  /** The version in an entry for a library or a plug-in. */
  private Optional<String> versionInCatalog(String entry) {
    return first("version\\.ref\\s*=\\s*\"([\\w.-]+)", entry)
        .flatMap(name -> versionOf("libs.versions." + name))
        .or(() -> first("(?::|version\\s*=\\s*\")(\\d[\\w.-]*)\"", entry));
  }

  private static Optional<String> first(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .findFirst();
  }

  /** Plug-ins of the tool, which the build lists among its dependencies. */
  private void addDependencies(JvmJob job, String configuration) {
    for (String statement : statementsIn("dependencies")) {
      if (statement.matches("(?s)\"?" + configuration + "\\b.*")) {
        String[] parts =
            GradleCode.literals(statement).stream()
                .reduce((first, second) -> second)
                .orElse("")
                .split(":", 3);
        Optional<String> version = parts.length == 3 ? versionOf(parts[2]) : Optional.empty();
        if (version.isEmpty()) {
          job.block(
              "lazy cannot tell what the dependency '%s' comes to. Run it with Gradle"
                  .formatted(statement));
        } else if (parts[1].equals(configuration)) {
          job.version = version;
        } else {
          job.extras.add(String.join(":", parts[0], parts[1], version.get()));
        }
      }
    }
  }
}
