package org.getlazy.tools.internal.discovery;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.ReferencedFiles;

/** The kinds of file in which a project writes its checks' commands, and where those files are. */
public enum ScriptFormat {
  PRE_COMMIT("\\.pre-commit-config\\.yaml"),
  POM("pom\\.xml"),
  GRADLE(".*\\.gradle(?:\\.kts)?"),
  PACKAGE("(?:package|composer)\\.json"),
  LINT_STAGED("\\.lintstagedrc(?:\\.json|\\.ya?ml)?"),
  RECIPES("(?:GNUm|[Mm])akefile|\\.?[Jj]ustfile|.*\\.mk"),
  TOX_INI("tox\\.ini"),
  TOML("(?:pyproject|tox|pixi|\\.?mise)\\.toml"),
  NOXFILE("noxfile\\.py"),
  PIPELINE(
      "(?:\\..+/.+|\\.(?:gitlab-ci|travis|drone|woodpecker|cirrus)|(?:azure|bitbucket)-pipelines"
          + "|\\.?lefthook|[Tt]askfile)\\.ya?ml"),
  SHELL(
      "(?:\\.husky|\\.githooks|\\.?ci|\\.github/scripts)/[\\w-]+(?:\\.sh)?|(?:.*/)?(?:[\\w-]*(?:lint|check|format|fmt|style|verify"
          + "|validate|pre-?commit)[\\w-]*|ci|cibuild|test)(?:\\.(?:ba)?sh)?"),
  /** lazy cannot find the commands in these, but it can find a flag. */
  OTHER(
      "(?:project|angular|turbo)\\.json|(?:lint-staged\\.config|\\.lintstagedrc)\\.[cm]?js|Jenkinsfile|scripts?/.+");

  /** An installed program may have a script's name, as bin/golangci-lint does. */
  private static final int MAX_BYTES = 2 << 20;

  /** The folders that hold pipelines, scripts, hooks and shared build logic. */
  private static final List<String> FOLDERS =
      List.of(
          ".github/workflows",
          ".github/scripts",
          ".gitlab/ci",
          ".circleci",
          ".buildkite",
          ".woodpecker",
          ".husky",
          ".githooks",
          ".ci",
          "ci",
          "scripts",
          "script",
          "bin",
          "tools",
          "hack",
          "gradle",
          "buildSrc/src/main/groovy",
          "buildSrc/src/main/kotlin",
          "build-logic/src/main/kotlin");

  private final Pattern paths;

  ScriptFormat(String paths) {
    this.paths = Pattern.compile(paths);
  }

  /** The format of a file, by its path from the folder whose checks it runs. */
  public static Optional<ScriptFormat> of(String path) {
    for (ScriptFormat format : values()) {
      if (format.paths.matcher(path).matches()) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** The paths of a folder's scripts, given the names in it. */
  public static List<String> filesIn(Path folder, Set<String> entries) {
    List<String> files = new ArrayList<>(entries);
    for (String inner : FOLDERS) {
      if (entries.contains(inner.split("/", 2)[0])) {
        entries(folder.resolve(inner)).forEach(name -> files.add(inner + "/" + name));
      }
    }
    return files.stream().filter(file -> of(file).isPresent()).toList();
  }

  /** The names in a folder, without those that Java may be unable to turn into a path again. */
  public static Set<String> entries(Path folder) {
    return Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(name -> name.chars().allMatch(c -> c < 0x80))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** A script's text. It is empty for a file that is missing, binary or too large to be one. */
  public static String textOf(Path file) {
    return file.toFile().length() > MAX_BYTES ? "" : ReferencedFiles.textOf(file);
  }
}
