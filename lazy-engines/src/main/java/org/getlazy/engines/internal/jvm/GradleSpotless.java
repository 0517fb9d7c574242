package org.getlazy.engines.internal.jvm;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.getlazy.engines.internal.jvm.worker.SpotlessMain;
import org.getlazy.engines.internal.maven.FileSet;

/**
 * What {@code gradle spotlessCheck} does with a module. Spotless's two plug-ins make the same
 * steps, so each call becomes the element that a POM would have. Anything else blocks its section.
 */
final class GradleSpotless {
  private static final String KTLINT = "ktlint";
  private static final String HEAD = GradleCode.head("spotless");
  private static final Pattern NESTED =
      Pattern.compile(HEAD + "(?:\\s*\\{|\\.\\w+\\s*[{(])|\\(SpotlessExtension");
  private static final Pattern CALL = Pattern.compile("(?s)(\\w+)\\s*(.*)");
  private static final Pattern FORMATTER =
      Pattern.compile("\\b(googleJavaFormat|palantirJavaFormat|ktfmt|ktlint)\\s*\\(");

  /** One call of a chain. Its arguments may have calls with none, as {@code libs.a.get()} has. */
  private static final Pattern LINK =
      Pattern.compile("\\G\\s*\\.?(\\w+)\\(((?:[^()]|\\(\\))*+)\\)");

  private static final Map<String, List<String>> USUAL_TARGETS =
      Map.of(
          "java", List.of("src/*/java/**/*.java"),
          "kotlin", List.of("src/*/kotlin/**/*.kt", "src/*/kotlin/**/*.kts", "src/*/java/**/*.kt"),
          "kotlinGradle", List.of("*.gradle.kts"));

  /** The Maven plug-ins that have the same library as the Gradle ones before 8. */
  private static final Map<String, String> OLDER_RELEASES =
      Map.ofEntries(
          Map.entry("7.2.1", "2.46.1"),
          Map.entry("7.2.0", "2.46.0"),
          Map.entry("7.1.0", "2.45.0"),
          Map.entry("7.0.4", "2.44.5"),
          Map.entry("7.0.3", "2.44.4"),
          Map.entry("7.0.2", "2.44.2"),
          Map.entry("7.0.1", "2.44.1"),
          Map.entry("7.0.0", "2.44.0"),
          Map.entry("6.25.0", "2.43.0"));

  private final GradleBuild build;
  private final SpotlessReader reader;
  private final JvmJob job;
  private final String section;
  private final List<Xpp3Dom> steps = new ArrayList<>();
  private final Map<String, List<String>> targets = new LinkedHashMap<>();

  private GradleSpotless(GradleBuild build, SpotlessReader reader, String section) {
    this.build = build;
    this.reader = reader;
    this.job = build.emptyJob();
    this.section = section;
  }

  /** A job for each section that belongs to the reader's engine. */
  static List<JvmJob> read(GradleBuild build, SpotlessReader reader) {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    Optional<String> doubt = Optional.empty();
    for (String outer : build.statements()) {
      Optional<String> block = GradleCode.body(outer, HEAD);
      if (block.isEmpty() && NESTED.matcher(outer).find()) {
        doubt = Optional.of("lazy cannot tell when the build's block 'spotless' applies");
      }
      for (String inner : GradleCode.statements(block.orElse(""))) {
        // Groovy gives the name and the block as two arguments.
        String statement = inner.replaceFirst("(?s)^(format\\(.*?),\\s*(\\{.*})\\s*\\)$", "$1)$2");
        Optional<String> body = GradleCode.body(statement, "\\w+|format\\W+[\\w-]+\\W+");
        if (body.isPresent()) {
          sections
              .computeIfAbsent(
                  statement.substring(0, statement.indexOf('{')).replaceAll("\\W", ""),
                  any -> new ArrayList<>())
              .addAll(GradleCode.statements(body.get()));
        } else if (!statement.matches("(?s)(?:val|def|(?:isE|e)nforceCheck)\\b.*")) {
          doubt = Optional.of(GradleBuild.unclear(firstWord(statement), "spotless"));
        }
      }
    }
    if (doubt.isPresent()) {
      JvmJob whole = build.emptyJob();
      whole.block(doubt.get() + ". Run it with Gradle");
      return List.of(JvmJobs.withAllSources(whole));
    }
    List<JvmJob> jobs = new ArrayList<>();
    sections.forEach(
        (name, statements) -> {
          if (reader.step().equals(ownerOf(statements))) {
            jobs.add(new GradleSpotless(build, reader, name).jobOf(statements));
          } else if (reader.step().isEmpty()) {
            // Another engine has the section, so this job has no files.
            JvmJob other = build.emptyJob();
            if (KTLINT.equals(ownerOf(statements))) {
              other.omission =
                  statements.stream()
                      .map(GradleSpotless::firstWord)
                      .filter(word -> !word.matches("ktlint|target(?:Exclude)?"))
                      .findFirst()
                      .map("lazy does not run Spotless's step %s. Run it with Gradle"::formatted);
            }
            jobs.add(other);
          }
        });
    return jobs;
  }

  private static String firstWord(String statement) {
    return statement.split("\\W", 2)[0];
  }

  private static String ownerOf(List<String> statements) {
    Matcher formatter = FORMATTER.matcher(String.join("\n", statements));
    return formatter.find() ? formatter.group(1) : "";
  }

  private JvmJob jobOf(List<String> statements) {
    for (String statement : statements) {
      if (!add(statement)) {
        block(GradleBuild.unclear(firstWord(statement), "spotless"));
      }
    }
    if (!targets.containsKey("target")
        && (!USUAL_TARGETS.containsKey(section) || build.mentions("[sS]rcDir"))) {
      block("lazy cannot tell the files of Spotless's section " + section);
    }
    List<String> excludes = new ArrayList<>(targets.getOrDefault("targetExclude", List.of()));
    excludes.addAll(List.of("build/**", "*/build/**", "**/.gradle/**"));
    job.files.add(
        FileSet.of(
            job.module(),
            targets.getOrDefault("target", USUAL_TARGETS.getOrDefault(section, List.of())),
            excludes));
    if (job.obstacle.isPresent() && !targets.containsKey("target")) {
      JvmJobs.withAllSources(job);
    }
    Optional<String> release = build.pluginVersion("com.diffplug.spotless").flatMap(this::inMaven);
    if (release.isEmpty()) {
      block("lazy cannot tell the version of Spotless, or it is older than 6.25");
    } else if (job.obstacle.isEmpty()) {
      reader.addVersions(
          job,
          release.get(),
          steps.stream()
              .filter(step -> step.getName().equals(reader.step()))
              .flatMap(step -> Optional.ofNullable(step.getChild("version")).stream())
              .map(Xpp3Dom::getValue)
              .findFirst(),
          steps.stream().anyMatch(step -> "removeUnusedImports".equals(step.getName())));
    }
    if (KTLINT.equals(reader.step())) {
      // Its own command line gives the findings too, and not just the text.
      return job;
    }
    job.main = Optional.of(SpotlessMain.class.getName());
    job.arguments.add("--section=" + section.replace("Gradle", ""));
    job.arguments.add("--module=" + job.module());
    job.arguments.add("--encoding=UTF-8");
    job.arguments.add("--line-endings=GIT_ATTRIBUTES");
    steps.forEach(step -> job.arguments.add("--step=" + step));
    return job;
  }

  private Optional<String> inMaven(String release) {
    return release.matches("8\\.\\d+\\.\\d+")
        ? Optional.of("3" + release.substring(1))
        : Optional.ofNullable(OLDER_RELEASES.get(release));
  }

  private void block(String reason) {
    job.block(reason + ". Run it with Gradle");
  }

  /** Returns false if the statement is not a plain one. */
  private boolean add(String statement) {
    Matcher call = CALL.matcher(statement);
    if (!call.matches()) {
      return false;
    }
    String name = call.group(1);
    String given = call.group(2);
    List<String> texts = GradleCode.literals(given);
    boolean onlyTexts =
        !given.matches("(?s).*[$\\\\].*")
            && GradleCode.LITERAL.matcher(given).replaceAll("").matches("[\\s,()]*");
    boolean isJava = "java".equals(section);
    switch (name) {
      case "target", "targetExclude" -> {
        if (onlyTexts) {
          targets.put(name, texts);
        }
        return onlyTexts;
      }
      case "trimTrailingWhitespace", "endWithNewline", "toggleOffOn" -> {
        step(name);
        // ktlint's command line would read what the toggle hides.
        return "()".equals(given) && !("toggleOffOn".equals(name) && KTLINT.equals(reader.step()));
      }
      case "removeUnusedImports", "formatAnnotations" -> {
        step(name);
        return isJava && "()".equals(given);
      }
      case "importOrder" -> {
        set(step(name), "order", String.join(",", texts));
        return isJava && onlyTexts && !texts.equals(List.of(""));
      }
      case "leadingTabsToSpaces", "indentWithSpaces", "leadingSpacesToTabs", "indentWithTabs" -> {
        Xpp3Dom indent = step("indent");
        set(indent, name.endsWith("Spaces") ? "spaces" : "tabs", "true");
        set(indent, "spacesPerTab", given.replaceAll("\\D", ""));
        return given.matches("\\(?\\d{0,2}\\)?");
      }
      case "licenseHeaderFile" -> {
        build.pathOf(job, given).ifPresent(job.inputs::add);
        job.inputs.forEach(file -> set(step("licenseHeader"), "file", file.toString()));
        return (isJava || "kotlin".equals(section))
            && job.inputs.size() == 1
            && !given.matches("(?s).*\\)\\s*\\..*");
      }
      default -> {
        return name.equals(reader.step()) && addFormatter(statement);
      }
    }
  }

  private boolean addFormatter(String chain) {
    Xpp3Dom step = step(reader.step());
    Matcher link = LINK.matcher(chain);
    int end = 0;
    while (link.find()) {
      String name = requireNonNull(link.group(1));
      String given = link.group(2).strip();
      if (end == 0 && !given.isEmpty()) {
        Optional<String> version = build.versionOf(given);
        if (version.isEmpty()) {
          return false;
        }
        set(step, "version", version.get());
      } else if (name.matches("aosp|[a-z]+Style")) {
        set(step, "style", name.replace("Style", "").toUpperCase(Locale.ROOT));
      } else if ("style".equals(name) && given.matches("[\"']\\w+[\"']")) {
        set(step, name, GradleCode.literals(given).get(0));
      } else if ("skipJavadocFormatting".equals(name)) {
        set(step, "formatJavadoc", "false");
      } else if (name.matches("reflowLongStrings|reorderImports|formatJavadoc")
          && given.matches("|true|false")) {
        set(step, name, given.isEmpty() ? "true" : given);
      } else if (end > 0) {
        return false;
      }
      end = link.end();
    }
    return end == chain.length() && section.matches("java|kotlin(?:Gradle)?");
  }

  private Xpp3Dom step(String name) {
    Xpp3Dom step = new Xpp3Dom(name);
    steps.add(step);
    return step;
  }

  private static void set(Xpp3Dom step, String name, String value) {
    Xpp3Dom parameter = new Xpp3Dom(name);
    parameter.setValue(value);
    step.addChild(parameter);
  }
}
