package org.getlazy.engines.internal.trace;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.Resources;

/** The tools of {@code traces.txt}, and the ways to look them up. */
public final class TracedTools {

  private static final List<String> CONFIG_EXTENSIONS =
      List.of(
          "json", "jsonc", "json5", "yaml", "yml", "toml", "js", "cjs", "mjs", "ts", "cts", "mts");

  private static final Map<String, TracedTool> BY_ID = read();
  private static final Map<String, List<Config>> CONFIGS = configs();
  private static final Map<String, List<Call>> CALLS = calls();

  /**
   * One of a tool's config files.
   *
   * @param test of the text, for a file that several tools share
   */
  record Config(TracedTool tool, String file, Optional<Predicate<String>> test) {}

  /** One way to call a tool: the words that follow its program. */
  private record Call(TracedTool tool, List<String> words) {

    /** The call without its subcommand, which the tool's project command may be the one to name. */
    ToolCall with(List<String> arguments) {
      List<String> rest = new ArrayList<>(arguments);
      words.forEach(rest::remove);
      rest.addAll(0, words.stream().filter(tool.texts("verbs")::contains).toList());
      List<String> usual = List.of(tool.command().split(" ", -1));
      if (words.isEmpty()
          && !rest.isEmpty()
          && rest.get(0).matches("[a-z]+")
          && Collections.indexOfSubList(usual, List.of(tool.id(), rest.get(0))) >= 0) {
        rest.remove(0);
      }
      return new ToolCall(tool, rest, List.of());
    }

    boolean matches(List<String> arguments) {
      if (words.isEmpty()) {
        return true;
      }
      // A subcommand comes first, or "cargo install clippy" would run Clippy.
      Optional<String> first =
          arguments.stream().filter(word -> !word.matches("[-+$].*")).findFirst();
      boolean anywhere = words.get(0).startsWith("-") || words.get(0).contains(":");
      return arguments.containsAll(words) && (anywhere || first.equals(Optional.of(words.get(0))));
    }
  }

  private TracedTools() {}

  public static Collection<TracedTool> all() {
    return BY_ID.values();
  }

  static TracedTool named(String id) {
    return requireNonNull(BY_ID.get(id), id);
  }

  /** The tool that a built-in runs. It need not have a line. */
  public static TracedTool ofEngine(String name) {
    return Optional.ofNullable(BY_ID.get(name))
        .or(() -> listing("engine", name).stream().findFirst())
        .orElseGet(() -> TracedTool.of(name, Map.of()));
  }

  /** The tools that list the name under this key. */
  static List<TracedTool> listing(String key, String name) {
    return all().stream().filter(tool -> tool.texts(key).contains(name)).toList();
  }

  static List<TracedTool> ofHook(String id) {
    return Stream.concat(Stream.ofNullable(BY_ID.get(id)), listing("hooks", id).stream()).toList();
  }

  /** The config files whose path starts with this entry of a folder. */
  static List<Config> configsAt(String entry) {
    return CONFIGS.getOrDefault(entry, List.of());
  }

  /** The tools that a program runs. The longest match wins, so "ruff format" is not "ruff". */
  static List<ToolCall> calledBy(String program, List<String> arguments) {
    List<Call> matches =
        CALLS.getOrDefault(program, List.of()).stream()
            .filter(call -> call.matches(arguments))
            .toList();
    int longest = matches.stream().mapToInt(call -> call.words().size()).max().orElse(0);
    return matches.stream()
        .filter(call -> call.words().size() == longest)
        .map(call -> call.with(arguments))
        .toList();
  }

  private static Map<String, TracedTool> read() {
    Map<String, TracedTool> tools = new LinkedHashMap<>();
    Resources.text(TracedTools.class, "traces.txt")
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(TracedTool::parse)
        .forEach(tool -> tools.put(tool.id(), tool));
    return Collections.unmodifiableMap(tools);
  }

  private static Map<String, List<Config>> configs() {
    List<Config> configs = new ArrayList<>();
    for (TracedTool tool : all()) {
      for (String written : tool.texts("files")) {
        String[] parts = written.split("#", 2);
        List<String> files =
            parts[0].endsWith(".*")
                ? CONFIG_EXTENSIONS.stream().map(end -> parts[0].replace("*", end)).toList()
                : List.of(parts[0]);
        Optional<Predicate<String>> test =
            parts.length == 1
                ? Optional.empty()
                : Optional.of(text -> hasKey(parts[0], text, parts[1]));
        files.forEach(file -> configs.add(new Config(tool, file, test)));
      }
    }
    return configs.stream()
        .collect(Collectors.groupingBy(config -> config.file().split("/", 2)[0]));
  }

  private static boolean hasKey(String file, String text, String key) {
    if (!text.contains(key)) {
      return false;
    } else if ("package.json".equals(file)) {
      // A tool's name is also that of a dependency, one level down.
      return Scripts.json(text).containsKey(key);
    } else if (".editorconfig".equals(file)) {
      return text.lines().anyMatch(line -> line.strip().startsWith(key));
    }
    String start =
        file.contains(".json") ? "\"%s\"\\s*:" : "(?m)^[ \\t]*\\[+[ \\t]*%s[ \\t]*[\\].:]";
    return Pattern.compile(start.formatted(Pattern.quote(key))).matcher(text).find();
  }

  private static Map<String, List<Call>> calls() {
    Map<String, List<Call>> calls = new HashMap<>();
    for (TracedTool tool : all()) {
      for (String command :
          tool.keys().containsKey("commands") ? tool.texts("commands") : List.of(tool.id())) {
        List<String> words = List.of(command.split(" "));
        calls
            .computeIfAbsent(words.get(0), program -> new ArrayList<>())
            .add(new Call(tool, words.subList(1, words.size())));
      }
    }
    return calls;
  }
}
