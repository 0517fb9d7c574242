package org.getlazy.engines.internal.trace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.tools.internal.run.ScriptedRun;

/**
 * Reads how a project's scripts run a tool that has no default set of files. No script is run.
 * Whatever is in doubt is not taken over, so the tool then gets every file.
 *
 * @param options matches an option that lazy passes on, with its value after a blank if that is a
 *     word of its own
 * @param ignored matches one that affects only the output or the speed
 */
public record ScriptedRuns(String tool, Pattern options, Pattern ignored, Path root)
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

  /** One call's options, and its files if they are known. */
  private record Call(
      List<String> options, Optional<Predicate<String>> files, List<String> plainPaths) {}

  @Override
  public Optional<ScriptedRun> in(Path folder) {
    List<Call> calls = new ArrayList<>();
    Set<String> sources = new LinkedHashSet<>();
    for (Trace trace :
        Traces.in(root, folder.equals(root) ? "" : FileNames.relative(root, folder) + "/")) {
      if (trace.tool().id().equals(tool) && !trace.calls().isEmpty()) {
        String text = ReferencedFiles.textOf(folder.resolve(trace.source()));
        trace.calls().forEach(call -> calls.add(read(call, text, folder)));
        sources.add(trace.source());
      }
    }
    if (calls.isEmpty()) {
      return Optional.empty();
    }
    boolean agree = calls.stream().map(Call::options).distinct().count() == 1;
    boolean known = calls.stream().allMatch(call -> call.files().isPresent());
    boolean plain = known && calls.stream().noneMatch(call -> call.plainPaths().isEmpty());
    return Optional.of(
        new ScriptedRun(
            String.join(", ", sources),
            agree ? calls.get(0).options() : List.of(),
            known
                ? calls.stream().map(call -> call.files().orElseThrow()).reduce(Predicate::or)
                : Optional.empty(),
            plain
                ? calls.stream().flatMap(call -> call.plainPaths().stream()).distinct().toList()
                : List.of()));
  }

  private Call read(ToolCall call, String text, Path folder) {
    Call unknown = new Call(List.of(), Optional.empty(), List.of());
    if (CHANGES_FOLDER.matcher(text).find()) {
      return unknown;
    }
    Deque<String> words =
        call.arguments().stream()
            .takeWhile(word -> !word.matches("(?s)\\d*[<>].*"))
            .flatMap(word -> expand(word, text))
            .collect(Collectors.toCollection(ArrayDeque::new));
    List<String> kept = new ArrayList<>();
    List<String> paths = new ArrayList<>();
    while (!words.isEmpty()) {
      String word = words.remove();
      if (!word.startsWith("-")) {
        paths.add(word);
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
      if (written.contains("$") || !options.matcher(written).matches()) {
        return unknown;
      }
      kept.addAll(option);
    }
    boolean computed =
        paths.removeIf(path -> path.contains("$") || path.matches("\\{}|\\+|\\\\;"))
            || paths.isEmpty()
            || hasCommand(call, "xargs");
    Optional<Predicate<String>> listed = computed ? listed(call) : Optional.of(path -> false);
    if (listed.isEmpty() || !paths.stream().allMatch(path -> isIn(folder, path))) {
      return new Call(kept, Optional.empty(), List.of());
    }
    return new Call(
        kept,
        Optional.of(
            paths.stream()
                .map(path -> FileListing.pathOrBelow(path, false))
                .reduce(listed.get(), Predicate::or)),
        computed || paths.stream().anyMatch(ScriptedRuns::isGlob) ? List.of() : paths);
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
