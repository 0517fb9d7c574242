package org.getlazy.engines.internal.trace;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.json.JsonValues;

/**
 * Tells which files a {@code find} or {@code git ls-files} command would list, without running it.
 */
final class FileListing {
  private final List<String> words;
  private int at;
  private int maxDepth = Integer.MAX_VALUE;
  private boolean hasAction;

  /** A file or folder that {@code find} looks at, and what the expression did with it. */
  private static final class Entry {
    final String path;
    final boolean isFolder;
    boolean listed;
    boolean pruned;

    Entry(String path, boolean isFolder) {
      this.path = path;
      this.isFolder = isFolder;
    }

    boolean list() {
      listed = true;
      return true;
    }

    boolean prune() {
      pruned = true;
      return true;
    }
  }

  private static final class UnknownException extends Exception {
    private static final long serialVersionUID = 1L;
  }

  private FileListing(List<String> words) {
    this.words = words;
  }

  static boolean isListing(List<String> command) {
    return "find".equals(command.get(0))
        || Collections.indexOfSubList(command, List.of("git", "ls-files")) == 0;
  }

  /**
   * Returns a test for paths from the command's folder, or empty if the command has parts that lazy
   * does not know.
   */
  static Optional<Predicate<String>> of(List<String> command) {
    if (command.stream().anyMatch(word -> word.contains("$"))) {
      return Optional.empty();
    }
    List<String> words = command.stream().map(word -> word.replaceAll("\\\\(.)", "$1")).toList();
    try {
      return Optional.of(
          "find".equals(words.get(0))
              ? new FileListing(words).find()
              : lsFiles(words.subList(2, words.size())));
    } catch (UnknownException | PatternSyntaxException e) {
      return Optional.empty();
    }
  }

  private static Predicate<String> lsFiles(List<String> words) throws UnknownException {
    List<String> specs = words.stream().filter(word -> !Set.of("-z", "--").contains(word)).toList();
    if (specs.stream().anyMatch(spec -> spec.startsWith("-") || spec.startsWith(":"))) {
      throw new UnknownException();
    }
    List<Predicate<String>> tests = specs.stream().map(spec -> pathOrBelow(spec, true)).toList();
    return path -> tests.isEmpty() || tests.stream().anyMatch(test -> test.test(path));
  }

  /** A test for the files that a path or a glob names, and for all in the folders that it names. */
  static Predicate<String> pathOrBelow(String glob, boolean starMatchesSlash) {
    String path = ProjectFolder.normalize(glob);
    return path.isEmpty() || ".".equals(path)
        ? any -> true
        : Pattern.compile(regex(path, starMatchesSlash) + "(?:/.*)?", Pattern.DOTALL)
            .asMatchPredicate();
  }

  private static String regex(String glob, boolean starMatchesSlash) {
    return Pattern.compile("\\*\\*/?|\\[!|\\{[^{}]*,[^{}]*}|[^\\w\\[\\]/-]")
        .matcher(glob)
        .replaceAll(
            part ->
                Matcher.quoteReplacement(
                    switch (part.group()) {
                      case "**", "**/" -> ".*";
                      case "*" -> starMatchesSlash ? ".*" : "[^/]*";
                      case "?" -> ".";
                      case "[!" -> "[^";
                      default ->
                          part.group().length() > 2
                              ? Stream.of(
                                      part.group()
                                          .substring(1, part.group().length() - 1)
                                          .split(",", -1))
                                  .map(choice -> regex(choice, starMatchesSlash))
                                  .collect(joining("|", "(?:", ")"))
                              : Pattern.quote(part.group());
                    }));
  }

  private Predicate<String> find() throws UnknownException {
    List<String> starts = new ArrayList<>();
    for (at = 1; at < words.size() && !words.get(at).matches("[-(!].*"); at++) {
      starts.add(words.get(at).replaceFirst("(?<=.)/$", ""));
    }
    Predicate<Entry> expression = at == words.size() ? any -> true : or();
    if (at < words.size()
        || starts.stream().anyMatch(start -> start.matches("/.*|.*(?:[*?]|\\.\\.).*"))) {
      throw new UnknownException();
    }
    List<String> from = starts.isEmpty() ? List.of(".") : starts;
    return path -> from.stream().anyMatch(start -> lists(expression, start, path));
  }

  /** Walks from the start to the file, as {@code find} would. */
  private boolean lists(Predicate<Entry> expression, String start, String file) {
    String prefix = ".".equals(start) ? "" : ProjectFolder.normalize(start) + "/";
    if (!(file + "/").startsWith(prefix)) {
      return false;
    }
    List<String> names =
        prefix.length() > file.length()
            ? List.of()
            : List.of(file.substring(prefix.length()).split("/", -1));
    Entry entry = new Entry(start, !names.isEmpty());
    boolean matched = expression.test(entry);
    for (int depth = 1; depth <= names.size(); depth++) {
      if (entry.pruned || depth > maxDepth) {
        return false;
      }
      entry = new Entry(entry.path + "/" + names.get(depth - 1), depth < names.size());
      matched = expression.test(entry);
    }
    return hasAction ? entry.listed : matched;
  }

  private Predicate<Entry> or() throws UnknownException {
    Predicate<Entry> test = and();
    while (skip("-o") || skip("-or")) {
      test = test.or(and());
    }
    return test;
  }

  private Predicate<Entry> and() throws UnknownException {
    Predicate<Entry> test = term();
    while (at < words.size() && !Set.of("-o", "-or", ")").contains(words.get(at))) {
      test = test.and(term());
    }
    return test;
  }

  private Predicate<Entry> term() throws UnknownException {
    String word = next();
    return switch (word) {
      case "-a", "-and" -> term();
      case "!", "-not" -> term().negate();
      case "(" -> group();
      case "-name" -> matching(next(), 0, true);
      case "-iname" -> matching(next(), Pattern.CASE_INSENSITIVE, true);
      case "-path", "-wholename" -> matching(next(), 0, false);
      case "-type" -> ofType(next());
      case "-maxdepth" -> {
        maxDepth = JsonValues.asNumber(next()).orElseThrow(UnknownException::new).intValue();
        yield entry -> true;
      }
      case "-prune" -> Entry::prune;
      case "-print", "-print0", "-exec" -> action(word);
      default -> throw new UnknownException();
    };
  }

  private Predicate<Entry> group() throws UnknownException {
    Predicate<Entry> inner = or();
    next();
    return inner;
  }

  private static Predicate<Entry> matching(String glob, int flags, boolean byName) {
    Pattern pattern = Pattern.compile(regex(glob, true), Pattern.DOTALL | flags);
    return entry ->
        pattern
            .matcher(byName ? entry.path.substring(entry.path.lastIndexOf('/') + 1) : entry.path)
            .matches();
  }

  private static Predicate<Entry> ofType(String letters) {
    return entry -> letters.contains(entry.isFolder ? "d" : "f");
  }

  private Predicate<Entry> action(String word) throws UnknownException {
    hasAction = true;
    boolean inCommand = "-exec".equals(word);
    while (inCommand) {
      inCommand = !next().matches("[;+]");
    }
    return Entry::list;
  }

  private boolean skip(String word) {
    boolean found = at < words.size() && words.get(at).equals(word);
    at += found ? 1 : 0;
    return found;
  }

  private String next() throws UnknownException {
    if (at == words.size()) {
      throw new UnknownException();
    }
    at++;
    return words.get(at - 1);
  }
}
