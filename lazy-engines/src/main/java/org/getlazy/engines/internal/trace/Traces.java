package org.getlazy.engines.internal.trace;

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
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.engines.internal.text.VendoredFiles;
import org.getlazy.tools.internal.discovery.ScriptFormat;

/**
 * Finds the traces in one folder. It reads the files on every call, so it follows each edit, and
 * parses only a text that it has not seen lately. Thread-safe.
 */
public final class Traces {

  private static final int KEPT_TEXTS = 2_000;

  private static final Map<String, List<Trace>> PARSED = new ConcurrentHashMap<>();

  /** Folders whose configs are someone else's, or are there to be tested or copied. */
  private static final Pattern FOREIGN_FOLDER =
      Pattern.compile(
          "(?i)(?:^|/)(?:vendor(?:ed)?|_vendor|third[-_]?party|3rd[-_]?party|externals?|deps|node_modules"
              + "|META-INF|bower_components|site-packages|\\.?venv|Pods|(?:[\\w-]*[-_])?(?:fixtures?|testdata)_*"
              + "|test[-_](?:data|cases|projects)|__snapshots__|templates?(?:-[\\w-]+)?|[^/]*\\{\\{[^/]*|src/(?:it|\\w+/resources)"
              + "|(?:tests?|__tests__|spec)/(?:data|cases|resources|samples|projects|[^/]+/[^/]+))/");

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

  private Traces() {}

  private static List<Trace> parse(ScriptFormat format, String source, String text) {
    return switch (format) {
      case PRE_COMMIT -> PreCommitHooks.in(source, text);
      case POM -> BuildPlugins.inPom(source, text);
      case GRADLE -> BuildPlugins.inGradle(source, text);
      case PACKAGE -> byTool(source, Scripts.inPackage(text));
      case LINT_STAGED -> byTool(source, Scripts.inLintStaged(text));
      case RECIPES -> byTool(source, Scripts.inRecipes(text));
      case TOX_INI -> byTool(source, Scripts.inToxIni(text));
      case TOML -> byTool(source, Scripts.inToml(text));
      case NOXFILE -> byTool(source, Scripts.inNoxfile(text));
      case PIPELINE -> byTool(source, Scripts.inPipeline(text));
      case SHELL -> byTool(source, inShellScript(text));
      case OTHER -> List.of();
    };
  }

  private static List<Trace> byTool(String source, List<ToolCall> calls) {
    return calls.stream()
        .collect(Collectors.groupingBy(ToolCall::tool, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(own -> Trace.ofCalls(own.getKey(), source, own.getValue()))
        .toList();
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
      return in(root, path, ScriptFormat.entries(root.resolve(path)));
    } catch (InvalidPathException unspellable) {
      return List.of();
    }
  }

  /** Like {@link #in(Path, String)}, for a folder that has been listed. */
  static List<Trace> in(Path root, String path, Set<String> entries) {
    Path folder = root.resolve(path);
    List<Trace> traces = new ArrayList<>(configs(folder, entries));
    traces.addAll(inScripts(folder, path.isEmpty(), entries));
    traces.removeIf(trace -> trace.kind() == Trace.Kind.MANUAL_HOOK);
    List<String> called =
        traces.stream()
            .filter(trace -> trace.kind() != Trace.Kind.CONFIG)
            .map(trace -> trace.tool().id())
            .toList();
    traces.removeIf(
        trace ->
            !called.contains(trace.tool().id())
                && trace.tool().texts("replaced_by").stream().anyMatch(called::contains));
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

  /** The hooks that a built-in stands for. */
  public static List<Trace> hooks(Path root, String engine) {
    return hooks(root).stream().filter(trace -> trace.tool().engine().equals(engine)).toList();
  }

  /** The hook that runs a tool only on request, unless a script or a CI file makes that request. */
  static Optional<Trace> manualHook(Path root, String engine) {
    return read(root, PreCommitHooks.FILE).stream()
        .filter(
            trace -> trace.kind() == Trace.Kind.MANUAL_HOOK && trace.tool().engine().equals(engine))
        .findFirst()
        .filter(
            any ->
                ScriptFormat.filesIn(root, ScriptFormat.entries(root)).stream()
                    .filter(file -> !PreCommitHooks.FILE.equals(file))
                    .noneMatch(
                        file -> ScriptFormat.textOf(root.resolve(file)).contains("--hook-stage")));
  }

  /** The scripts of a folder that call a tool. */
  static List<Trace> commands(String tool, Path root, Path folder) {
    boolean isRoot = folder.equals(root);
    List<Trace> traces =
        inScripts(folder, isRoot, ScriptFormat.entries(folder)).stream()
            .filter(trace -> trace.kind() == Trace.Kind.COMMAND && trace.tool().id().equals(tool))
            .toList();
    return traces.isEmpty() || isRoot || !isForeign(root, FileNames.relative(root, folder) + "/")
        ? traces
        : List.of();
  }

  /** Below the root, a name such as "check.sh" says too little, and pre-commit reads no config. */
  private static List<Trace> inScripts(Path folder, boolean isRoot, Set<String> entries) {
    Stream<String> files =
        isRoot
            ? ScriptFormat.filesIn(folder, entries).stream()
            : entries.stream().filter(BUILD_FILES::contains);
    return files.flatMap(file -> read(folder, file).stream()).toList();
  }

  /** A text that changes when the project's hooks do. */
  public static String describeHooks(Path root) {
    return Digests.content(root.resolve(PreCommitHooks.FILE));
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
    ScriptFormat format = ScriptFormat.of(file).orElseThrow();
    String text = format == ScriptFormat.OTHER ? "" : ScriptFormat.textOf(folder.resolve(file));
    if (text.isEmpty()) {
      return List.of();
    }
    if (PARSED.size() > KEPT_TEXTS) {
      PARSED.clear();
    }
    return PARSED.computeIfAbsent(
        Hashes.sha256(file + "\0" + text), key -> List.copyOf(parse(format, file, text)));
  }
}
