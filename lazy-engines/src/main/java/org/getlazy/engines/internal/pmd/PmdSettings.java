package org.getlazy.engines.internal.pmd;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.runtime.Settings;

/**
 * What {@code pmd-java} is asked to do.
 *
 * @param rulesets files, or rulesets and rules that ship with PMD; empty for the POM's, or the
 *     default
 * @param classPath jars and folders of classes; a last segment {@code *} stands for all jars there
 * @param javaVersion the language level; when absent, the newest that PMD knows
 */
public record PmdSettings(
    Path root, List<String> rulesets, List<Path> classPath, Optional<String> javaVersion) {
  static final String QUICKSTART = "rulesets/java/quickstart.xml";

  private static final List<String> USUAL_RULESETS =
      List.of("pmd.xml", "pmd-ruleset.xml", "config/pmd/ruleset.xml", "config/pmd/pmd.xml");
  private static final Pattern GRADLE_RULESETS =
      Pattern.compile(
          "(?m)^[ \\t]*(?:pmd[ {.]+)?ruleSet(?:s|Files|Config)\\b[^(\\[\\n]*[(\\[][^)\\]]*");
  private static final Pattern GRADLE_PATH =
      Pattern.compile("[\"'](?:\\$\\{?[\\w.]+}?/)?([\\w./-]+\\.xml)[\"']");

  public static PmdSettings defaults(Path root) {
    return new PmdSettings(root, List.of(), List.of(), Optional.empty());
  }

  /** For a project that is not trusted, since a ruleset can name classes and URLs. */
  public static PmdSettings quickstart(Path root) {
    return new PmdSettings(root, List.of(QUICKSTART), List.of(), Optional.empty());
  }

  /** Reads an engine's {@code config}. */
  public static PmdSettings read(Path root, Settings config) {
    List<String> rulesets = new ArrayList<>();
    for (String name : config.strings("rulesets")) {
      Path file = config.folder("rulesets").resolve(name).normalize();
      if (Files.isRegularFile(file)) {
        rulesets.add(file.toString());
      } else if (name.startsWith("category/java/") || name.startsWith("rulesets/java/")) {
        rulesets.add(name);
      } else {
        config.error(
            "rulesets",
            "There is no ruleset file '%s'. Give a path relative to this config, or one of PMD's own, such as %s."
                .formatted(name, QUICKSTART));
      }
    }
    List<Path> classPath = new ArrayList<>();
    for (String name : config.strings("classpath")) {
      Path entry = config.folder("classpath").resolve(name).normalize();
      if (!Files.exists(ClassPath.isWildcard(entry) ? entry.resolveSibling(".") : entry)) {
        config.warn(
            "classpath",
            "'%s' does not exist, so PMD cannot resolve its types. Build the project, or correct the path."
                .formatted(name));
      }
      classPath.add(entry);
    }
    return new PmdSettings(root, rulesets, classPath, config.string("java_version"));
  }

  /**
   * The configured rulesets, else those of a Gradle script or in a usual place, else PMD's
   * quickstart.
   */
  List<String> effectiveRulesets() {
    if (!rulesets.isEmpty()) {
      return rulesets;
    }
    List<String> named = namedByGradle();
    if (!named.isEmpty()) {
      return named;
    }
    return List.of(
        USUAL_RULESETS.stream()
            .map(root::resolve)
            .filter(PmdSettings::isRuleset)
            .map(Path::toString)
            .findFirst()
            .orElse(QUICKSTART));
  }

  /** The rulesets that the top Gradle script names in plain words. */
  private List<String> namedByGradle() {
    return Stream.of("build.gradle.kts", "build.gradle")
        .map(name -> ReferencedFiles.textOf(root.resolve(name)))
        .flatMap(script -> GRADLE_RULESETS.matcher(script).results())
        .flatMap(setting -> GRADLE_PATH.matcher(setting.group()).results())
        .map(path -> path.group(1))
        .flatMap(
            name ->
                name.startsWith("category/java/")
                    ? Stream.of(name)
                    : Stream.of(root.resolve(name))
                        .filter(PmdSettings::isRuleset)
                        .map(Path::toString))
        .toList();
  }

  /** PMD's reports are called pmd.xml too. */
  private static boolean isRuleset(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    // An unreadable file counts as a ruleset, so that the start fails and no other rules run.
    return !Files.isReadable(file)
        || (ProjectFile.read(file, DecodedText.DEFAULT_FALLBACK) instanceof ProjectFile.Text text
            && text.decoded().text().contains("<ruleset"));
  }
}
