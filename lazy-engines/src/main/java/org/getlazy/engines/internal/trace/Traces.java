package org.getlazy.engines.internal.trace;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.engines.internal.text.VendoredFiles;

/**
 * Finds the traces in one folder. It reads the files on every call, so it follows each edit, and
 * parses only a text that it has not seen lately. Thread-safe.
 */
public final class Traces {

  private static final int KEPT_TEXTS = 2_000;
  private static final int MAX_BYTES = 2 << 20;

  private static final Map<String, List<Trace>> PARSED = new ConcurrentHashMap<>();

  /** Folders whose configs are someone else's, or are there to be tested or copied. */
  private static final Pattern FOREIGN_FOLDER =
      Pattern.compile(
          "(?i)(?:^|/)(?:vendor(?:ed)?|_vendor|third[-_]?party|3rd[-_]?party|externals?|deps|node_modules"
              + "|bower_components|site-packages|\\.?venv|Pods|(?:[\\w-]*[-_])?(?:fixtures?|testdata)_*"
              + "|test[-_](?:data|cases|projects)|__snapshots__|templates?(?:-[\\w-]+)?|[^/]*\\{\\{[^/]*|src/(?:it|\\w+/resources)"
              + "|(?:tests?|__tests__|spec)/(?:data|cases|resources|samples|projects|[^/]+/[^/]+))/");

  /** The folders of the root that hold pipelines, scripts, hooks and shared build logic. */
  private static final List<String> SCRIPT_FOLDERS =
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

  /** The files that may run checks for a folder below the root. */
  private static final Set<String> BUILD_FILES =
      Set.of(
          "pom.xml",
          "build.gradle",
          "build.gradle.kts",
          "package.json",
          "composer.json",
          "Makefile",
          "justfile",
          "tox.ini",
          "tox.toml",
          "pyproject.toml",
          "noxfile.py");

  /** The first whose pattern matches a file's whole path reads it. */
  private static final List<Reader> READERS =
      List.of(
          new Reader(Pattern.compile(Pattern.quote(PreCommitHooks.FILE)), PreCommitHooks::in),
          new Reader(Pattern.compile("pom\\.xml"), BuildPlugins::inPom),
          new Reader(Pattern.compile(".*\\.gradle(?:\\.kts)?"), BuildPlugins::inGradle),
          commands("(?:package|composer)\\.json", Scripts::inPackage),
          commands("\\.lintstagedrc(?:\\.json|\\.ya?ml)?", Scripts::inLintStaged),
          commands("(?:GNUm|[Mm])akefile|\\.?[Jj]ustfile|.*\\.mk", Scripts::inRecipes),
          commands("tox\\.ini", Scripts::inToxIni),
          commands("(?:pyproject|tox|pixi|\\.?mise)\\.toml", Scripts::inToml),
          commands("noxfile\\.py", Scripts::inNoxfile),
          commands(
              "(?:\\..+/.+|\\.(?:gitlab-ci|travis|drone|woodpecker|cirrus)|(?:azure|bitbucket)-pipelines"
                  + "|\\.?lefthook|[Tt]askfile)\\.ya?ml",
              Scripts::inPipeline),
          commands(
              "(?:\\.husky|\\.githooks|\\.?ci|\\.github/scripts)/[\\w-]+(?:\\.sh)?|(?:.*/)?(?:[\\w-]*(?:lint|check|format|fmt|style|verify"
                  + "|validate|pre-?commit)[\\w-]*|ci|cibuild|test)(?:\\.(?:ba)?sh)?",
              Traces::inShellScript));

  private record Reader(Pattern files, BiFunction<String, String, List<Trace>> parser) {}

  private Traces() {}

  private static Reader commands(String files, Function<String, List<ToolCall>> parser) {
    return new Reader(
        Pattern.compile(files),
        (source, text) ->
            parser.apply(text).stream()
                .collect(
                    Collectors.groupingBy(ToolCall::tool, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(calls -> Trace.ofCalls(calls.getKey(), source, calls.getValue()))
                .toList());
  }

  private static List<ToolCall> inShellScript(String text) {
    boolean otherLanguage =
        text.startsWith("#!") && !Languages.detect("", text).equals(Optional.of("Shell"));
    return otherLanguage ? List.of() : ToolCalls.calls(text);
  }

  /**
   * The folder's traces, the most telling first. They are about the files in and below it.
   *
   * @param path from the root: empty, or with a slash at its end. The root also has the CI and the
   *     hooks.
   */
  public static List<Trace> in(Path root, String path) {
    try {
      return in(root, path, entries(root.resolve(path)));
    } catch (InvalidPathException unspellable) {
      return List.of();
    }
  }

  /** Like {@link #in(Path, String)}, for a folder that has been listed. */
  static List<Trace> in(Path root, String path, Set<String> entries) {
    Path folder = root.resolve(path);
    List<Trace> traces = new ArrayList<>(configs(folder, entries));
    List<String> files = new ArrayList<>(entries);
    if (path.isEmpty()) {
      for (String inner : SCRIPT_FOLDERS) {
        if (entries.contains(inner.split("/", 2)[0])) {
          entries(folder.resolve(inner)).forEach(name -> files.add(inner + "/" + name));
        }
      }
    } else {
      // Below the root, a name such as "check.sh" says too little, and pre-commit reads no config.
      files.retainAll(BUILD_FILES);
    }
    files.forEach(file -> traces.addAll(read(folder, file)));
    if (!traces.isEmpty() && isForeign(root, path)) {
      return List.of();
    }
    traces.removeIf(
        trace -> !path.isEmpty() && VendoredFiles.isMarkedVendored(path + trace.source(), root));
    traces.sort(Comparator.comparing(Trace::kind));
    return traces;
  }

  /** A submodule or a nested clone is another project too, with checks of its own. */
  private static boolean isForeign(Path root, String path) {
    return FOREIGN_FOLDER.matcher(path).find()
        || foldersAbove(path).skip(1).anyMatch(above -> Files.exists(root.resolve(above + ".git")));
  }

  /** The root, which is the empty string, and each folder in the path, with its slash. */
  public static Stream<String> foldersAbove(String path) {
    return IntStream.rangeClosed(0, path.length())
        .filter(end -> end == 0 || path.charAt(end - 1) == '/')
        .mapToObj(end -> path.substring(0, end));
  }

  /** The traces of the project's pre-commit hooks, in their order. */
  public static List<Trace> hooks(Path root) {
    return read(root, PreCommitHooks.FILE).stream()
        .filter(trace -> trace.kind() == Trace.Kind.HOOK)
        .toList();
  }

  /** The tool's traces in a folder that are of these kinds. */
  static List<Trace> of(String tool, Path root, Path folder, Trace.Kind... kinds) {
    return in(root, folder.equals(root) ? "" : FileNames.relative(root, folder) + "/").stream()
        .filter(trace -> trace.tool().id().equals(tool) && List.of(kinds).contains(trace.kind()))
        .toList();
  }

  /** Leaves out names that Java cannot turn into a path again. No trace has such a name. */
  private static Set<String> entries(Path folder) {
    return Stream.of(requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(name -> name.chars().allMatch(c -> c < 0x80))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static List<Trace> configs(Path folder, Set<String> entries) {
    List<Trace> traces = new ArrayList<>();
    Map<String, String> texts = new HashMap<>();
    for (String entry : entries) {
      for (TracedTools.Config config : TracedTools.configsAt(entry)) {
        Path file = folder.resolve(config.file());
        Supplier<String> text =
            () -> texts.computeIfAbsent(config.file(), name -> ReferencedFiles.textOf(file));
        if (Files.isRegularFile(file)
            && config.test().map(test -> test.test(text.get())).orElse(true)) {
          traces.add(
              Trace.of(config.tool(), Trace.Kind.CONFIG, config.file(), config.tool().command()));
        }
      }
    }
    return traces;
  }

  private static List<Trace> read(Path folder, String file) {
    Optional<Reader> reader =
        READERS.stream().filter(one -> one.files().matcher(file).matches()).findFirst();
    // An installed program may have a script's name, as bin/golangci-lint does.
    String text =
        reader.isEmpty() || folder.resolve(file).toFile().length() > MAX_BYTES
            ? ""
            : ReferencedFiles.textOf(folder.resolve(file));
    if (text.isEmpty()) {
      return List.of();
    }
    if (PARSED.size() > KEPT_TEXTS) {
      PARSED.clear();
    }
    return PARSED.computeIfAbsent(
        Hashes.sha256(file + "\0" + text),
        key -> List.copyOf(reader.orElseThrow().parser().apply(file, text)));
  }
}
