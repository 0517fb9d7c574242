package org.getlazy.docker.internal.batch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.docker.internal.settings.ImageName;

/** The languages of Code Climate's and Codacy's own images, many of which do not declare them. */
final class KnownImages {
  private static final Pattern OFFICIAL =
      Pattern.compile("(?:.*/)?(?:codeclimate|codacy)-([a-z-]+?)(?:-?python3|-?\\d+)?");

  private static final Map<String, String> LANGUAGES =
      Map.ofEntries(
          Map.entry("rubocop reek flog", "Ruby"),
          Map.entry("eslint jshint standard", "JavaScript"),
          Map.entry("tslint", "TypeScript"),
          Map.entry("csslint stylelint", "CSS"),
          Map.entry("scss-lint sass-lint", "SCSS"),
          Map.entry("pep pycodestyle pylint bandit radon prospector ruff sonar-python", "Python"),
          Map.entry("phpcodesniffer codesniffer phpmd phan sonar-php", "PHP"),
          Map.entry("checkstyle pmd sonar-java", "Java"),
          Map.entry("gofmt golint govet gorevive", "Go"),
          Map.entry("shellcheck", "Shell"),
          Map.entry("cppcheck flawfinder", "C C++"),
          Map.entry("swiftlint", "Swift"),
          Map.entry("markdownlint remark-lint", "Markdown"),
          Map.entry("hadolint", "Dockerfile"));

  private KnownImages() {}

  private static String name(ImageName image) {
    Matcher official = OFFICIAL.matcher(image.repository());
    return official.matches() ? official.group(1) : "?";
  }

  static Optional<List<String>> languages(ImageName image) {
    return LANGUAGES.entrySet().stream()
        .filter(known -> List.of(known.getKey().split(" ", -1)).contains(name(image)))
        .findFirst()
        .map(known -> List.of(known.getValue().split(" ", -1)));
  }

  /** Returns false for fixme, which does not count as checking a file, like the built-in engine. */
  static boolean lints(ImageName image) {
    return !"fixme".equals(name(image));
  }
}
