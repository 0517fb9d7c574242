package org.getlazy.engines.internal.trace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.tools.internal.tool.ScriptedRun;

/**
 * Reads how a project's scripts and hooks run a tool. No script is run. Whatever is in doubt is not
 * taken over, so the tool then gets every file.
 *
 * @param named knows the files that the tool's own search would miss
 */
record ScriptedRuns(String tool, ScriptOptions options, Path root, ScriptedRun.Finder named)
    implements ScriptedRun.Finder {
  /** Paths in such a file may not start where it lies. */
  private static final Pattern CHANGES_FOLDER =
      Pattern.compile(
          "working[-_]directory|change_?dir|chdir|--directory|(?<![\\w-])(?:cwd|dir) ?[:=]|\\b(?:cd|pushd) (?!.*(?:dirname|rev-parse|ROOT))");

  /** A package manager that runs a command in the packages of its workspace. */
  private static final Pattern IN_PACKAGES =
      Pattern.compile(
          "(?:pnpm|npm|yarn) (?:exec )?(?:-[rFC]|--(?:recursive|filter|dir|cwd|workspaces?))\\b");

  /** Commands around a listing that only hand its output on. */
  private static final Pattern PLUMBING =
      Pattern.compile(
          "(?:(?:if|then|else|do|while|IFS=\\S*) )*(?:(?:set|read|readarray|mapfile|sort|xargs|do|then|else|done|fi|exit|echo|printf|cd|dirname|sudo apt(?:-get)?|\\[\\[?)(?: .*)?"
              + "|\\w+\\+?=(?:\\$OUTPUT)?|\\$\\{?\\w+}?|/?\\.\\.)",
          Pattern.DOTALL);

  private static final Pattern VARIABLE = Pattern.compile("\\$\\{?(\\w+)}?");

  private static final Pattern CHOICE = Pattern.compile("(?:[+@]|(\\?)|(?<=\\.))\\(([\\w.|]++)\\)");

  /** One of some letters, as in {@code *.[jt]s}. */
  private static final Pattern LETTERS = Pattern.compile("(?<=\\*\\.)\\[([a-z]{2,4})]");

  /**
   * One call of the tool.
   *
   * @param understood false if it has options that lazy does not pass on
   */
  private record Call(ScriptedRun run, boolean understood) {}

  /** Calls of one kind with the same options become one run. Those of hooks come first. */
  @Override
  public List<ScriptedRun> runsIn(Path folder) {
    List<Call> calls = calls(folder);
    return options.each() ? calls.stream().map(Call::run).toList() : joined(calls);
  }

  @Override
  public Predicate<TargetFile> namedIn(Path folder) {
    return named.namedIn(folder);
  }

  @Override
  public Predicate<String> typedByHooks() {
    List<HookFiles> typed =
        Traces.hooks(root, tool).stream()
            .flatMap(trace -> trace.hook().stream())
            .filter(hook -> hook.passesFiles() && hook.files().hasLanguage())
            .map(Hook::files)
            .toList();
    return path -> typed.stream().anyMatch(files -> files.include(root, path));
  }

  private static List<ScriptedRun> joined(List<Call> calls) {
    return List.copyOf(
        calls.stream()
            .map(Call::run)
            .collect(
                Collectors.toMap(
                    run -> List.of(run.kind(), run.options()),
                    run -> run,
                    ScriptedRuns::join,
                    LinkedHashMap::new))
            .values());
  }

  private static ScriptedRun join(ScriptedRun one, ScriptedRun other) {
    boolean plain = !one.paths().isEmpty() && !other.paths().isEmpty();
    return new ScriptedRun(
        one.source(),
        one.options(),
        one.files().flatMap(files -> other.files().map(files::or)),
        plain
            ? Stream.concat(one.paths().stream(), other.paths().stream()).distinct().toList()
            : List.of(),
        one.kind());
  }

  /**
   * Returns a script whose options lazy does not give to all the files that they are for.
   *
   * @param repeatsRuns whether the engine gives a file to the tool once for each set of options
   */
  Optional<String> notFollowedIn(Path folder, BooleanSupplier repeatsRuns) {
    List<Call> calls = calls(folder);
    List<ScriptedRun> runs = options.each() ? List.of() : joined(calls);
    Stream<ScriptedRun> unknown = calls.stream().filter(call -> !call.understood()).map(Call::run);
    Stream<ScriptedRun> hidden =
        runs.stream()
            .filter(
                run ->
                    runs.stream()
                        .filter(
                            other ->
                                !other.options().equals(run.options()) && mayShareFiles(run, other))
                        .anyMatch(
                            other ->
                                run.kind() == ScriptedRun.Kind.UNCLEAR
                                    || (runs.indexOf(other) < runs.indexOf(run)
                                        && !repeatsRuns.getAsBoolean())));
    Stream<Path> below =
        BuildCalls.of(tool, root).stream().flatMap(builds -> builds.calledFrom(folder));
    return Stream.concat(unknown, hidden)
        .map(ScriptedRun::source)
        .findFirst()
        .or(() -> below.flatMap(build -> notFollowedIn(build, repeatsRuns).stream()).findFirst());
  }

  private static boolean mayShareFiles(ScriptedRun one, ScriptedRun other) {
    return one.paths().isEmpty()
        || other.paths().isEmpty()
        || names(one, other)
        || names(other, one);
  }

  private static boolean names(ScriptedRun one, ScriptedRun other) {
    return one.paths().stream().map(ProjectFolder::normalize).anyMatch(other.files().orElseThrow());
  }

  private List<Call> calls(Path folder) {
    Stream<Call> hooks =
        FileNames.real(folder).equals(FileNames.real(root))
            ? Traces.hooks(root, tool).stream()
                .flatMap(trace -> trace.calls().stream().map(call -> read(call, trace)))
            : Stream.empty();
    Stream<Call> commands =
        BuildCalls.of(tool, root)
            .map(builds -> builds.in(folder).stream().map(found -> read(found, folder)))
            .orElseGet(() -> commandsWrittenIn(folder));
    return Stream.concat(hooks, commands).toList();
  }

  private Stream<Call> commandsWrittenIn(Path folder) {
    return Traces.commands(tool, root, folder).stream()
        .flatMap(
            trace -> {
              String text = ReferencedFiles.textOf(folder.resolve(trace.source()));
              return trace.calls().stream()
                  .filter(call -> !call.incidental() || !hasConfig(folder))
                  .map(call -> read(call, trace.source(), text, folder));
            });
  }

  /** With no config, an incidental call is all that the project uses the tool for. */
  private boolean hasConfig(Path folder) {
    String path = FileNames.relative(FileNames.real(root), FileNames.real(folder));
    return Traces.foldersAbove(path.isEmpty() ? "" : path + "/")
        .flatMap(above -> Traces.in(root, above).stream())
        .anyMatch(trace -> trace.kind() == Trace.Kind.CONFIG && trace.tool().id().equals(tool));
  }

  private Call read(BuildCalls.Found found, Path folder) {
    String text = ReferencedFiles.textOf(found.script());
    Call call =
        found.certain()
            ? read(found.call(), found.source(), text, folder, false)
            : read(found.call(), found.source(), text, folder);
    ScriptedRun run = call.run();
    List<String> all = Stream.concat(found.choice().stream(), run.options().stream()).toList();
    return new Call(
        new ScriptedRun(run.source(), all, run.files(), run.paths(), run.kind()),
        call.understood());
  }

  /** No shell reads a hook's arguments, and the files that pre-commit adds are known. */
  private Call read(ToolCall call, Trace trace) {
    Hook hook = trace.hook().orElseThrow();
    if (!hook.passesFiles() || !call.script().isEmpty()) {
      return read(call, trace.source(), hook.entry(), root);
    }
    ScriptOptions.Arguments arguments = options.read(call.arguments(), any -> false);
    List<String> paths = arguments.operands().stream().filter(path -> isIn(root, path)).toList();
    Predicate<String> files =
        paths.stream()
            .map(path -> FileListing.pathOrBelow(path, false))
            .reduce(path -> hook.files().include(root, path), Predicate::or);
    return new Call(
        new ScriptedRun(
            trace.source(),
            arguments.options(),
            Optional.of(files),
            List.of(),
            ScriptedRun.Kind.HOOK),
        arguments.understood() && paths.size() == arguments.operands().size());
  }

  private Call read(ToolCall call, String source, String text, Path folder) {
    // Each script of a package starts in the package's folder, and each step of a workflow in the
    // root.
    String context =
        source.endsWith("package.json")
                || (source.startsWith(".github/workflows/") && !text.contains("working-directory"))
            ? call.script().stream()
                .map(command -> String.join(" ", command))
                .collect(Collectors.joining("\n"))
            : text;
    boolean elsewhere =
        CHANGES_FOLDER.matcher(context).find()
            || call.script().stream()
                .anyMatch(command -> IN_PACKAGES.matcher(String.join(" ", command)).lookingAt());
    return read(call, source, text, folder, elsewhere);
  }

  private Call read(ToolCall call, String source, String text, Path folder, boolean elsewhere) {
    ScriptOptions.Arguments arguments =
        options.read(
            call.arguments().stream()
                .takeWhile(word -> !word.matches("(?s)\\d*[<>].*"))
                .flatMap(word -> expand(word, text))
                .toList(),
            option ->
                option.contains("$")
                    || (elsewhere && option.matches("-c .*|.*(?:file|path|config)s?[= ].*")));
    List<String> kept = arguments.options();
    List<String> paths = new ArrayList<>();
    Predicate<String> excluded = path -> false;
    for (String word : arguments.operands()) {
      if (word.matches("![^(].*")) {
        excluded = excluded.or(FileListing.pathOrBelow(withBraces(word.substring(1)), false));
      } else {
        paths.add(withBraces(word));
      }
    }
    boolean computed =
        paths.removeIf(path -> path.contains("$") || path.matches("\\{}|\\+|\\\\;"))
            || hasCommand(call, "xargs");
    if (arguments.understood() && !elsewhere && !computed && List.of("./...").containsAll(paths)) {
      return new Call(new ScriptedRun(source, kept, Optional.empty(), List.of()), true);
    }
    Optional<Predicate<String>> listed = computed ? listed(call) : Optional.of(path -> false);
    if (!arguments.understood()
        || elsewhere
        || listed.isEmpty()
        || !paths.stream().allMatch(path -> isIn(folder, path))) {
      return new Call(
          new ScriptedRun(source, kept, Optional.empty(), List.of(), ScriptedRun.Kind.UNCLEAR),
          arguments.understood());
    }
    Predicate<String> files =
        paths.stream()
            .map(path -> FileListing.pathOrBelow(path, false))
            .reduce(listed.get(), Predicate::or)
            .and(excluded.negate());
    boolean plain = !computed && paths.stream().noneMatch(ScriptedRuns::isGlob);
    return new Call(
        new ScriptedRun(source, kept, Optional.of(files), plain ? paths : List.of()), true);
  }

  /** Writes the choices {@code +(js|ts)}, {@code [jt]} and {@code ?(x)} with braces. */
  private static String withBraces(String glob) {
    return CHOICE
        .matcher(
            LETTERS
                .matcher(glob)
                .replaceAll(found -> "{" + String.join(",", found.group(1).split("")) + "}"))
        .replaceAll(
            found -> {
              String choices =
                  (found.group(1) == null ? "" : ",") + found.group(2).replace('|', ',');
              return choices.contains(",") ? "{" + choices + "}" : choices;
            });
  }

  private static boolean hasCommand(ToolCall call, String program) {
    return call.script().stream().anyMatch(command -> command.get(0).equals(program));
  }

  /**
   * Fills in a variable that a script or a pipeline sets once, to plain words, and drops tox's
   * place for further arguments.
   */
  private static Stream<String> expand(String word, String text) {
    Matcher variable = VARIABLE.matcher(word);
    if (!variable.matches()) {
      return word.startsWith("{posargs")
          ? Stream.of(word.replaceAll("^\\{posargs:?|}$", "")).filter(rest -> !rest.isEmpty())
          : Stream.of(word);
    }
    List<String> values =
        Pattern.compile(
                "(?m)^[ \\t]*(?:export |local )?"
                    + variable.group(1)
                    + "[ \\t]*(?:[:?]?(\\+?=.*)|: (.*))")
            .matcher(text)
            .results()
            .map(found -> found.group(1) == null ? "=" + found.group(2) : found.group(1))
            .toList();
    return values.size() == 1 && values.get(0).matches("=[\\w \\t\"'./*=,-]+")
        ? Stream.of(values.get(0).substring(1).replaceAll("[\"']", "").strip().split("\\s+", -1))
            .filter(part -> !part.isEmpty())
        : Stream.of(word);
  }

  /** What the script's listings give together, unless files could come from anywhere else in it. */
  private Optional<Predicate<String>> listed(ToolCall call) {
    List<Predicate<String>> listings = new ArrayList<>();
    for (List<String> command : call.script()) {
      if (FileListing.isListing(command)) {
        Optional<Predicate<String>> listing = FileListing.of(command);
        if (listing.isEmpty()) {
          return listing;
        }
        listings.add(listing.get());
      } else if (!PLUMBING.matcher(String.join(" ", command)).matches()
          && !ToolCalls.in(command).contains(call.tool())) {
        return Optional.empty();
      }
    }
    return listings.stream().reduce(Predicate::or);
  }

  private static boolean isGlob(String path) {
    return path.matches(".*(?:[*?]|\\{.*,.*}).*");
  }

  private static boolean isIn(Path folder, String path) {
    return path.matches("[\\w.*?{,}@+-][\\w ./*?{,}@+-]*")
        && !path.contains("..")
        && !path.matches(".*\\{[^}]*\\{.*")
        && (isGlob(path) || Files.exists(folder.resolve(path)));
  }
}
