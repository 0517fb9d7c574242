package org.getlazy.docker.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.PathPatterns;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.YAMLException;

/**
 * The files that a project's own ignore file and configs keep from the tool inside an image. It
 * errs towards leaving a file out, which only makes that file count as unchecked.
 */
final class ToolExclusions {
  private static final Pattern DATA_FILE = Pattern.compile(".*\\.(?:ya?ml|json|\\w+rc)");
  private static final Pattern INHERITS = Pattern.compile("extends|inherit_from");
  private static final Pattern FILE_NAME = Pattern.compile("[\\w./-]++");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");

  /** After a key in source code: a list of nothing but strings. */
  private static final Pattern LITERAL_LIST =
      Pattern.compile("[\"']?\\s*:\\s*\\[((?:[\\s,]|\"[^\"]*\"|'[^']*')*+)]\\s*[,}]");

  /** Glob and template syntax that gitignore lacks. */
  private static final Pattern FOREIGN_SYNTAX = Pattern.compile("[{(<\\\\]|\\.\\./");

  private final ProjectMirror mirror;
  private final KnownImage known;
  private final List<Rule> rules = new ArrayList<>();

  /** Applies to the files in a folder, which is empty or ends in a slash. */
  private record Rule(String folder, Predicate<String> matches, String reason) {}

  /** Reads the files in the folder that the image gets as its sources. */
  ToolExclusions(
      KnownImage known, Map<String, @Nullable Object> section, ProjectMirror mirror, String base)
      throws IOException {
    this.mirror = mirror;
    this.known = known;
    String ignoreFile =
        known
            .setting("ignore_file_key", section)
            .map(String::valueOf)
            .orElse("." + known.name() + "ignore");
    if (!known.name().isEmpty() && mirror.has(locate(base, ignoreFile))) {
      String path = locate(base, ignoreFile);
      exclude(path, List.of(base, folderOf(path)), read(path).lines().toList());
    }
    PathPatterns configs = PathPatterns.of(known.list("config_files"));
    for (String path : mirror.files().stream().sorted().toList()) {
      if (path.startsWith(base) && configs.selects(path.substring(base.length()))) {
        readConfig(path, List.of(folderOf(path)));
      }
    }
    for (String name : strings(section.get("config")).toList()) {
      String path = locate(base, name);
      if (mirror.has(path)) {
        readConfig(path, List.of(base, folderOf(path)));
      }
    }
  }

  /** Returns why the tool may have left the file out, or empty if nothing says so. */
  Optional<String> reason(String path) {
    return rules.stream()
        .filter(rule -> path.startsWith(rule.folder()))
        .filter(rule -> rule.matches().test(path.substring(rule.folder().length())))
        .map(Rule::reason)
        .findFirst();
  }

  private static Stream<String> strings(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.values().stream().flatMap(ToolExclusions::strings);
    }
    return value instanceof String text
        ? Stream.of(text.split(",", -1))
        : JsonValues.asList(value).stream().flatMap(ToolExclusions::strings);
  }

  private static String locate(String folder, String name) {
    return ProjectFolder.normalize(folder + name.strip().replaceFirst("^/code/", ""));
  }

  private static String folderOf(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  private String read(String path) throws IOException {
    String text = new String(Files.readAllBytes(mirror.sources().resolve(path)), UTF_8);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Reads a config, and the project's files that it may inherit from. */
  private void readConfig(String first, List<String> folders) throws IOException {
    Set<String> seen = new HashSet<>(Set.of(first));
    Deque<String> waiting = new ArrayDeque<>(seen);
    while (!waiting.isEmpty()) {
      String path = waiting.remove();
      String text = read(path);
      readKeys(path, text, folders);
      if (INHERITS.matcher(text).find()) {
        FILE_NAME
            .matcher(text)
            .results()
            .map(word -> locate(folderOf(path), word.group()))
            .flatMap(name -> Stream.of(name, name + ".js", name + ".json"))
            .filter(name -> mirror.has(name) && seen.add(name))
            .forEach(waiting::add);
      }
    }
  }

  private void readKeys(String path, String text, List<String> folders) {
    List<String> doubtful = mentioned("doubt_keys", text);
    List<String> excluding = mentioned("exclude_keys", text);
    if (doubtful.isEmpty() && excluding.isEmpty()) {
      return;
    }
    Optional<Object> data = parse(path, text);
    boolean certain =
        doubtful.stream()
            .allMatch(key -> data.isPresent() && KnownImage.at(data.get(), key) == null);
    for (String key : excluding) {
      Optional<List<String>> patterns =
          data.isPresent() ? listed(KnownImage.at(data.get(), key)) : literals(lastPart(key), text);
      if (patterns.filter(all -> all.stream().noneMatch(FOREIGN_SYNTAX.asPredicate())).isEmpty()) {
        certain = false;
      } else {
        exclude(
            path,
            Stream.concat(folders.stream(), Stream.of(folderOf(path))).toList(),
            patterns.orElseThrow().stream().map(glob -> glob.replaceFirst("^\\./", "/")).toList());
      }
    }
    if (!certain) {
      String reason = "lazy cannot tell which files " + path + " leaves out" + FileCoverage.REMEDY;
      folders.forEach(folder -> rules.add(new Rule(folder, any -> true, reason)));
    }
  }

  private List<String> mentioned(String kind, String text) {
    return known.list(kind).stream().filter(key -> text.contains(lastPart(key))).toList();
  }

  private static String lastPart(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }

  /** Returns empty for source code, XML and whatever else is not plain JSON or YAML. */
  private static Optional<Object> parse(String path, String text) {
    if (!DATA_FILE.matcher(path).matches()) {
      return Optional.empty();
    }
    try {
      // JSON with comments may also be YAML, with another meaning.
      String start = text.stripLeading();
      return start.startsWith("{") || start.startsWith("/")
          ? Optional.of(Json.parseObject(text.getBytes(UTF_8)))
          : Optional.ofNullable(KnownImage.parseYaml(text));
    } catch (Json.MalformedException
        | YAMLException
        | IllegalArgumentException
        | ClassCastException e) {
      return Optional.empty();
    }
  }

  private static Optional<List<String>> listed(@Nullable Object value) {
    List<?> items = value instanceof List<?> list ? list : Stream.ofNullable(value).toList();
    return Optional.of(JsonValues.asTexts(items)).filter(texts -> texts.size() == items.size());
  }

  /** Returns the patterns of a key in source code, unless some are computed. */
  private static Optional<List<String>> literals(String key, String text) {
    List<String> patterns = new ArrayList<>();
    for (int at = text.indexOf(key); at >= 0; at = text.indexOf(key, at + 1)) {
      Matcher list = LITERAL_LIST.matcher(text).region(at + key.length(), text.length());
      if (!list.lookingAt()) {
        return Optional.empty();
      }
      QUOTED
          .matcher(list.group(1))
          .results()
          .map(MatchResult::group)
          .forEach(quoted -> patterns.add(quoted.substring(1, quoted.length() - 1)));
    }
    return Optional.of(patterns);
  }

  /** Letter case is disregarded, as ESLint and stylelint disregard it. */
  private void exclude(String source, List<String> folders, List<String> lines) {
    PathPatterns patterns =
        PathPatterns.ofGitIgnore(lines.stream().map(ToolExclusions::lower).toList());
    for (String folder : Set.copyOf(folders)) {
      rules.add(
          new Rule(folder, path -> patterns.excludes(lower(path)), source + " leaves it out"));
    }
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
