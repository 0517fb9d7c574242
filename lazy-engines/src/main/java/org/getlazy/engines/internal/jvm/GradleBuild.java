package org.getlazy.engines.internal.jvm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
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

  private static final Pattern STRING_OR_COMMENT =
      Pattern.compile("(\"[^\"\\n]*+\"|'[^'\\n]*+')|//[^\\n]*+|(?s:/\\*.*?\\*/)");
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(?s)(?:is(?=[A-Z]))?(\\w+)(?:\\.(?:set|setFrom|from|value)\\b)?\\s*=?\\s*(.*)");
  private static final Pattern LITERAL = Pattern.compile("\"([^\"]*)\"|'([^']*)'");
  private static final Pattern FOLDER = Pattern.compile("^\\$\\{?([\\w.]*(?:[dD]ir|Directory))}?/");

  private final Path file;
  private final Path top;

  /** The scripts that may set the module up, with its own last. */
  private final String code;

  /** The parents' scripts, also those that are only about themselves. */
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
                    .ifPresent(script -> above.add(0, codeOf(script))));
    this.parents = String.join("\n", above);
    Stream<String> shared =
        SHARED_SCRIPTS.stream()
            .flatMap(
                name ->
                    Stream.ofNullable(top.resolve(name).toFile().listFiles()).flatMap(Stream::of))
            .map(File::toPath)
            .filter(script -> script.toString().matches(".*\\.gradle(?:\\.kts)?"))
            .sorted()
            .map(GradleBuild::codeOf);
    this.code =
        Stream.of(
                shared,
                above.stream().filter(text -> text.matches("(?s).*\\b(?:sub|all)projects\\b.*")),
                Stream.of(codeOf(file)))
            .flatMap(texts -> texts)
            .collect(Collectors.joining("\n"));
  }

  private static String codeOf(Path script) {
    return STRING_OR_COMMENT.matcher(ReferencedFiles.textOf(script)).replaceAll("$1");
  }

  /** The script of the module that a folder belongs to. */
  static Optional<Path> scriptFor(Path folder, Path root) {
    return ProjectFolder.foldersUp(folder, root)
        .flatMap(above -> MarkerFile.in(above, BUILD_FILES).stream())
        .findFirst();
  }

  boolean mentions(String pattern) {
    return Pattern.compile(pattern).matcher(code).find();
  }

  boolean parentsMention(String name) {
    return parents.contains(name);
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
            job.block(
                "lazy cannot tell what '%s' in the build's block '%s' comes to. Run it with Gradle"
                    .formatted(name, block));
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
    List<String> statements = new ArrayList<>();
    Matcher start =
        Pattern.compile("(?i)(?:(?<![\\w.])" + block + "|<[\\w.]*" + block + "Extension>)\\s*\\{")
            .matcher(code);
    while (start.find()) {
      StringBuilder statement = new StringBuilder();
      int depth = 0;
      for (int at = start.end(); at < code.length() && depth >= 0; at++) {
        char next = code.charAt(at);
        depth += "{([".indexOf(next) >= 0 ? 1 : "})]".indexOf(next) >= 0 ? -1 : 0;
        if (depth < 0 || (depth == 0 && (next == '\n' || next == ';'))) {
          statements.add(statement.toString().strip());
          statement.setLength(0);
        } else {
          statement.append(next);
        }
      }
    }
    statements.removeIf(String::isEmpty);
    return statements;
  }

  private static List<String> literals(String expression) {
    return LITERAL
        .matcher(expression)
        .results()
        .map(text -> requireNonNullElse(text.group(1), text.group(2)))
        .toList();
  }

  /** One quoted path, from the module or from a folder that the expression names. */
  private Optional<Path> pathOf(JvmJob job, String expression) {
    List<String> texts = literals(expression);
    if (texts.size() != 1) {
      return Optional.empty();
    }
    Matcher folder = FOLDER.matcher(texts.get(0));
    String name = folder.replaceFirst("");
    boolean fromTop =
        (folder.reset().find() ? folder.group(1) : LITERAL.matcher(expression).replaceAll(""))
            .contains("root");
    // An expression in a parent's script may mean that script's folder.
    return Stream.of(fromTop ? top : job.module(), top)
        .map(base -> new File(name.startsWith("/") ? null : base.toFile(), name))
        .filter(File::exists)
        .map(found -> found.toPath().normalize())
        .findFirst();
  }

  /** A quoted version, one from the version catalog, or a property. */
  private Optional<String> versionOf(String expression) {
    String text =
        literals(expression).stream()
            .findFirst()
            .orElse(expression)
            .replaceAll("[${}()\\s]|\\.get\\b", "");
    if (text.matches("\\d[\\w.-]*")) {
      return Optional.of(text);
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

  private Optional<String> pluginVersion(String id) {
    String quoted = "[\"']" + Pattern.quote(id);
    String catalog = ReferencedFiles.textOf(top.resolve("gradle/libs.versions.toml"));
    return first(quoted + "[\"']\\)?\\s*\\.?version\\s*\\(?([^\\s)]+)", code + "\n" + parents)
        .or(() -> first(quoted + "(?::|\",\\s*version\\s*=\\s*\")([^\"]+)", catalog))
        .or(
            () ->
                first(quoted + "\",\\s*version\\.ref\\s*=\\s*\"([^\"]+)", catalog)
                    .map(name -> "libs.versions." + name))
        .flatMap(this::versionOf);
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
            literals(statement).stream().reduce((first, second) -> second).orElse("").split(":", 3);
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
