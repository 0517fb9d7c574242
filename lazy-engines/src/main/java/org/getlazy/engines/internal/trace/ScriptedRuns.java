package org.getlazy.engines.internal.trace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.tools.internal.run.ScriptedRun;

/**
 * Reads how a project's scripts run a tool that has no default set of files. No script is run.
 * Whatever is in doubt is not taken over, so the tool then gets every file.
 *
 * @param options matches an option that lazy passes on, with its value after a blank if that is a
 *     word of its own
 * @param ignored matches one that affects only the output or the speed
 * @param each whether the engine follows every call by itself, so that none are joined
 */
record ScriptedRuns(String tool, Pattern options, Pattern ignored, boolean each, Path root)
    implements ScriptedRun.Finder {
  /** Paths in such a file may not start where it lies. */
  private static final Pattern CHANGES_FOLDER =
      Pattern.compile(
          "working[-_]directory|change_?dir|chdir|--directory|(?<![\\w-])(?:cwd|dir) ?[:=]|\\b(?:cd|pushd) (?!.*(?:dirname|rev-parse|ROOT))");

  /** Commands around a listing that only hand its output on. */
  private static final Pattern PLUMBING =
      Pattern.compile(
          "(?:(?:if|then|else|do|while|IFS=\\S*) )*(?:(?:set|read|readarray|mapfile|sort|xargs|do|then|else|done|fi|exit|echo|printf|cd|dirname|sudo apt(?:-get)?|\\[\\[?)(?: .*)?"
              + "|\\w+\\+?=(?:\\$OUTPUT)?|\\$\\{?\\w+}?|/?\\.\\.)",
          Pattern.DOTALL);

  private static final Pattern VARIABLE = Pattern.compile("\\$\\{?(\\w+)}?");

  private static final Pattern CHOICE = Pattern.compile("[+@]\\(([\\w.]++\\|[\\w.|]++)\\)");

  /**
   * One call of the tool.
   *
   * @param understood false if it has options that lazy does not pass on
   */
  private record Call(ScriptedRun run, boolean understood) {}

  /** Calls with the same options become one run. */
  @Override
  public List<ScriptedRun> runsIn(Path folder) {
    if (each) {
      return calls(folder).stream().map(Call::run).toList();
    }
    return List.copyOf(
        calls(folder).stream()
            .map(Call::run)
            .collect(
                Collectors.toMap(
                    ScriptedRun::options, run -> run, ScriptedRuns::join, LinkedHashMap::new))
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
            : List.of());
  }

  /** Returns a script whose options lazy does not give to all the files that they are for. */
  Optional<String> notFollowedIn(Path folder) {
    Optional<String> unknown =
        calls(folder).stream()
            .filter(call -> !call.understood())
            .map(call -> call.run().source())
            .findFirst();
    List<ScriptedRun> runs = each ? List.of() : runsIn(folder);
    return unknown.or(
        () ->
            runs.stream()
                .filter(
                    run ->
                        runs.stream()
                            .anyMatch(
                                other ->
                                    !other.options().equals(run.options())
                                        && mayShareFiles(run, other)))
                .map(ScriptedRun::source)
                .findFirst());
  }

  private static boolean mayShareFiles(ScriptedRun one, ScriptedRun other) {
    return one.paths().isEmpty()
        || other.paths().isEmpty()
        || one.paths().stream().map(ProjectFolder::normalize).anyMatch(other.files().orElseThrow());
  }

  private List<Call> calls(Path folder) {
    return Traces.of(tool, root, folder, Trace.Kind.COMMAND).stream()
        .flatMap(
            trace -> {
              String text = ReferencedFiles.textOf(folder.resolve(trace.source()));
              return trace.calls().stream().map(call -> read(call, trace.source(), text, folder));
            })
        .toList();
  }

  private Call read(ToolCall call, String source, String text, Path folder) {
    // Each script of a package starts in the package's folder.
    String context =
        source.endsWith("package.json")
            ? call.script().stream()
                .map(command -> String.join(" ", command))
                .collect(Collectors.joining("\n"))
            : text;
    boolean elsewhere = CHANGES_FOLDER.matcher(context).find();
    Deque<String> words =
        call.arguments().stream()
            .takeWhile(word -> !word.matches("(?s)\\d*[<>].*"))
            .flatMap(word -> expand(word, text))
            .collect(Collectors.toCollection(ArrayDeque::new));
    List<String> kept = new ArrayList<>();
    List<String> paths = new ArrayList<>();
    Predicate<String> excluded = path -> false;
    while (!words.isEmpty()) {
      String word = words.remove();
      if (word.matches("![^(].*")) {
        excluded = excluded.or(FileListing.pathOrBelow(withBraces(word.substring(1)), false));
        continue;
      }
      if (!word.startsWith("-")) {
        paths.add(withBraces(word));
        continue;
      }
      boolean alone =
          options.matcher(word).matches() || ignored.matcher(word).matches() || "--".equals(word);
      List<String> option =
          alone || words.isEmpty() ? List.of(word) : List.of(word, words.remove());
      String written = String.join(" ", option);
      if (ignored.matcher(written).matches() || "--".equals(word)) {
        continue;
      }
      if (written.contains("$")
          || !options.matcher(written).matches()
          || (elsewhere && written.matches(".*(?:file|path)s?[= ].*"))) {
        return new Call(new ScriptedRun(source, List.of(), Optional.empty(), List.of()), false);
      }
      kept.addAll(option);
    }
    boolean computed =
        paths.removeIf(path -> path.contains("$") || path.matches("\\{}|\\+|\\\\;"))
            || paths.isEmpty()
            || hasCommand(call, "xargs");
    Optional<Predicate<String>> listed = computed ? listed(call) : Optional.of(path -> false);
    if (elsewhere || listed.isEmpty() || !paths.stream().allMatch(path -> isIn(folder, path))) {
      return new Call(new ScriptedRun(source, kept, Optional.empty(), List.of()), true);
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

  /** Writes the choice {@code +(js|ts)} as {@code {js,ts}}. */
  private static String withBraces(String glob) {
    return CHOICE.matcher(glob).replaceAll(found -> "{" + found.group(1).replace('|', ',') + "}");
  }

  private static boolean hasCommand(ToolCall call, String program) {
    return call.script().stream().anyMatch(command -> command.get(0).equals(program));
  }

  /**
   * Fills in a variable that the file sets once, to plain words, and drops tox's place for further
   * arguments.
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
                "(?m)^[ \\t]*(?:export |local )?" + variable.group(1) + "[ \\t]*[:?]?(\\+?=.*)")
            .matcher(text)
            .results()
            .map(found -> found.group(1))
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
        && (isGlob(path) || Files.exists(folder.resolve(path)));
  }
}
