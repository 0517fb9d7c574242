package org.getlazy.tools.internal.install;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ReferencedFiles;

/**
 * Finds a tool's version in the files of the project's package manager. It searches the text, since
 * programs write these files in a fixed form, and a check cannot afford to parse megabytes.
 */
final class DependencyPins {
  private static final String VERSION = "(v?\\d[\\w.+!-]*)";
  private static final Pattern REQUIREMENTS = Pattern.compile("[\\w./-]+\\.txt");
  private static final FileMemo<Optional<String>> READ = new FileMemo<>();

  private static final List<String> PYTHON_LOCKS =
      List.of("uv.lock", "poetry.lock", "pdm.lock", "pylock.toml", "Pipfile.lock");
  private static final List<String> NODE_FILES =
      List.of(
          "pnpm-lock.yaml", "yarn.lock", "bun.lock", "npm-shrinkwrap.json", "package-lock.json");

  private DependencyPins() {}

  /** The nearest pin, from the folder up to {@code top}. Any lock file wins over a manifest. */
  static Optional<Pin> find(ToolPackage tool, Path folder, Path root, Path top) {
    for (Path level : ProjectFolder.foldersUp(folder, top).toList()) {
      for (Path file : filesIn(level, tool)) {
        Optional<String> version =
            file.toFile().isFile()
                ? READ.get(file, tool.name() + folder, () -> versionIn(file, tool, folder))
                : Optional.empty();
        if (version.isPresent()) {
          return Optional.of(new Pin(version.get(), List.of(), FileNames.relative(root, file)));
        }
      }
    }
    return Optional.empty();
  }

  private static List<Path> filesIn(Path folder, ToolPackage tool) {
    Stream<String> names =
        switch (tool.ecosystem()) {
          case PYPI -> pythonFiles(folder);
          case NPM -> Stream.concat(NODE_FILES.stream(), Stream.of("package.json"));
          case GO -> Stream.of("go.mod", "tools/go.mod");
          case MAVEN -> Stream.empty();
        };
    return names.map(folder::resolve).toList();
  }

  /** Only a listing shows the requirements files, and it also saves asking for each lock file. */
  private static Stream<String> pythonFiles(Path folder) {
    List<String> present = names(folder).toList();
    return Stream.of(
            PYTHON_LOCKS.stream().filter(present::contains),
            requirementFiles(folder, present.stream()),
            Stream.of("pyproject.toml").filter(present::contains))
        .flatMap(some -> some);
  }

  /** The names of a folder's requirements files, and of those in its folder "requirements". */
  static List<String> requirementFiles(Path folder) {
    return requirementFiles(folder, names(folder)).toList();
  }

  private static Stream<String> requirementFiles(Path folder, Stream<String> present) {
    return present
        .filter(name -> name.contains("requirements"))
        .flatMap(
            name ->
                "requirements".equals(name)
                    ? names(folder.resolve(name)).map(inner -> name + "/" + inner)
                    : Stream.of(name))
        .filter(REQUIREMENTS.asMatchPredicate())
        .sorted();
  }

  static Stream<String> names(Path folder) {
    return Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]));
  }

  private static Optional<String> versionIn(Path file, ToolPackage tool, Path folder) {
    String text = ReferencedFiles.textOf(file).replace("\r\n", "\n").replace('\r', '\n');
    String name = Pattern.quote(tool.name());
    String python = pythonName(tool.name());
    // A workspace has one lock file, with a part for each package. The nearest part counts.
    Path top = requireNonNull(file.getParent());
    Stream<String> members =
        ProjectFolder.foldersUp(folder, top).map(level -> FileNames.relative(top, level));
    return switch (String.valueOf(file.getFileName())) {
      case "uv.lock", "poetry.lock", "pdm.lock", "pylock.toml" ->
          highest(
              text,
              "^name = \"%s\"\nversion = \"%s\"$(?!\nsource = \\{ (?!registry))"
                  .formatted(python, VERSION));
      case "Pipfile.lock" ->
          highest(text, "\"%s\": \\{[^{}]*\"version\": \"==%s\"".formatted(python, VERSION));
      case "pyproject.toml" ->
          highest(
              text, "^[^#\n]*[\"']%s(?:\\[[^\\]]*\\])? *== *%s *[\"';]".formatted(python, VERSION));
      case "package-lock.json", "npm-shrinkwrap.json" ->
          members
              .map(member -> member.matches("\\.?") ? "" : Pattern.quote(member + "/"))
              .map(
                  member ->
                      "\"%snode_modules/%s\": *\\{\\s*\"version\": *\"%s\""
                          .formatted(member, name, VERSION))
              .flatMap(pattern -> highest(text, pattern).stream())
              .findFirst();
      case "pnpm-lock.yaml" ->
          members
              .map(member -> importer(text, member.isEmpty() ? "." : member))
              .flatMap(
                  part ->
                      highest(
                          part,
                          "^ +'?%s'?:\n +specifier: .*\n +version: %s".formatted(name, VERSION))
                          .stream())
              .findFirst();
      case "yarn.lock" -> yarnVersion(text, name, folder, top);
      case "bun.lock" -> highest(text, "\"%1$s\": \\[\"%1$s@%2$s\"".formatted(name, VERSION));
      case "package.json" ->
          highest(text, "\"%s\": *\"(\\d+\\.\\d+\\.\\d+(?:-[\\w.-]+)?)\"".formatted(name));
      case "go.mod" -> goVersion(text, tool);
      default ->
          highest(
              text, "^ *%s(?:\\[[^\\]]*\\])? *== *%s(?=[\\s;\\\\]|$)".formatted(python, VERSION));
    };
  }

  /** Matches each spelling of a name on PyPI. */
  static String pythonName(String name) {
    return Stream.of(name.split("[-_.]+", -1))
        .map(Pattern::quote)
        .collect(Collectors.joining("[-_.]+", "(?i:", ")"));
  }

  /** A lock file may have one version for each Python. */
  private static Optional<String> highest(String text, String pattern) {
    return Pattern.compile(pattern, Pattern.MULTILINE)
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .max(ToolPackage.VERSION_ORDER);
  }

  /** One package's part of pnpm's lock file. Outside a workspace, older ones have no parts. */
  private static String importer(String text, String member) {
    return text.contains("\nimporters:")
        ? Pattern.compile(
                "^  '?%s'?:\n(?:(?:    .*)?\n)*+".formatted(Pattern.quote(member)),
                Pattern.MULTILINE)
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.joining())
        : text;
  }

  /** Yarn lists a version for each range that anyone asks for, so the manifest's range decides. */
  private static Optional<String> yarnVersion(String text, String name, Path folder, Path top) {
    Pattern declared = Pattern.compile("\"%s\": *\"([\\d^~<>*][^\"]*|latest)\"".formatted(name));
    String range =
        ProjectFolder.foldersUp(folder, top)
            .map(level -> ReferencedFiles.textOf(level.resolve("package.json")))
            .flatMap(manifest -> declared.matcher(manifest).results())
            .map(found -> Pattern.quote(found.group(1)))
            .findFirst()
            .orElse("[^\",\n]*");
    return highest(
        text,
        "^(?:\\S.*, )?\"?%s@(?:npm:)?%s\"?(?:,.*)?:\n +version:? \"?%s"
            .formatted(name, range, VERSION));
  }

  /** A module that is only a library of the project pins nothing. */
  private static Optional<String> goVersion(String text, ToolPackage tool) {
    return Pattern.compile("^\\s*(?:tool\\s+)?(\\S+)[ \t]*(?://.*)?$", Pattern.MULTILINE)
        .matcher(text)
        .results()
        .map(line -> new ToolPackage(tool.ecosystem(), line.group(1), "", List.of()))
        .filter(tool::isSameTool)
        .flatMap(
            listed ->
                Pattern.compile(
                        "^\\s*(?:require\\s+)?(\\S+)[ \t]+(v\\d\\S*)(?!.*=>)", Pattern.MULTILINE)
                    .matcher(text)
                    .results()
                    .filter(line -> (listed.name() + "/").startsWith(line.group(1) + "/")))
        .max(Comparator.comparingInt(line -> line.group(1).length()))
        .map(line -> line.group(2));
  }
}
