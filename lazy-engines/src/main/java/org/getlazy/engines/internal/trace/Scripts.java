package org.getlazy.engines.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;
import static org.getlazy.core.internal.json.JsonValues.asTexts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.json.Json;
import org.jspecify.annotations.Nullable;

/** Finds the tools that the commands in each kind of file run. */
final class Scripts {

  /** The keys under which CI services and task runners keep commands. */
  private static final Set<String> COMMAND_KEYS =
      Set.of("run", "script", "before_script", "command", "commands", "cmd", "cmds", "bash");

  private static final Pattern INI_COMMANDS =
      Pattern.compile("(?m)^commands\\w*+[ \\t]*+=(.*+(?:\\R++[ \\t#].*+)*+)");
  private static final Pattern TOML_TABLE =
      Pattern.compile("(?m)^(?=\\[+[\\w.\"' -]++]+[ \\t]*+(?:#.*)?$)");
  private static final Pattern TASK_TABLE =
      Pattern.compile("\\[+(?:tool\\.(?:hatch\\.envs\\..*|pdm|rye)\\.scripts|(?:.*\\.)?tasks)\\b");
  private static final Pattern TOML_COMMANDS =
      Pattern.compile("(?ms)^commands\\w*+\\s*+=(.*?)(?=^\\w|\\z)");
  private static final Pattern INNER_LIST = Pattern.compile("\\[([^\\[\\]]*+)");
  private static final Pattern NOX_RUN = Pattern.compile("\\.run\\(([^()]*+)");
  private static final Pattern STRING = Pattern.compile("(?s)#[^\\n]*+|(\"\"\"|'''|\"|')(.*?)\\1");

  /** Words in the name of a script that is there to check or to format. */
  private static final Pattern CHECKS =
      Pattern.compile(
          "(?i)lint|format|fmt|prett|beaut|style|tidy|fix|check|test|verify|validate|commit|\\bci\\b");

  private static final Pattern GENERATES = Pattern.compile("(?i)gen(?:erated?)?\\b");

  private Scripts() {}

  /** Only recipes, which are indented. The other lines name targets and variables. */
  static List<ToolCall> inRecipes(String text) {
    return text.replaceAll("\\\\\\r?\\n", " ")
        .lines()
        .filter(line -> line.startsWith("\t") || line.startsWith("  "))
        .flatMap(line -> ToolCalls.calls(line).stream())
        .toList();
  }

  static List<ToolCall> inToxIni(String text) {
    return INI_COMMANDS
        .matcher(text)
        .results()
        // A line may start with the environments that it is for, or a dash to ignore its exit code.
        .map(found -> found.group(1).replaceAll("(?m)^[ \\t]*+(?:[\\w,!{}-]++: |- )", ""))
        .flatMap(commands -> ToolCalls.calls(commands.replace("{envpython}", "python")).stream())
        .toList();
  }

  /** The commands of tox, and the tasks of Hatch, PDM, Poe, Pixi, mise and their like. */
  static List<ToolCall> inToml(String text) {
    List<ToolCall> tools = new ArrayList<>();
    for (String table : TOML_TABLE.split(text, -1)) {
      if (TASK_TABLE.matcher(table).lookingAt()) {
        strings(table.replaceAll("(?m)^(?:help|description|depends\\S*) ?=.*", ""))
            .forEach(task -> tools.addAll(ToolCalls.calls(task)));
      }
      TOML_COMMANDS
          .matcher(table)
          .results()
          .forEach(commands -> tools.addAll(inLists(INNER_LIST, commands.group(1))));
      if (table.contains("legacy_tox_ini")) {
        tools.addAll(inToxIni(text.substring(text.indexOf("legacy_tox_ini")).stripIndent()));
      }
    }
    return tools;
  }

  static List<ToolCall> inNoxfile(String text) {
    return inLists(NOX_RUN, text);
  }

  private static List<ToolCall> inLists(Pattern lists, String text) {
    return lists
        .matcher(text.replaceAll("(?m)^[ \\t]*+#.*", ""))
        .results()
        .flatMap(list -> ToolCalls.calls(strings(list.group(1))).stream())
        .toList();
  }

  private static List<String> strings(String text) {
    return STRING
        .matcher(text)
        .results()
        .map(found -> found.group(2))
        .filter(Objects::nonNull)
        .toList();
  }

  /** The scripts of package.json and composer.json, and the commands of lint-staged. */
  static List<ToolCall> inPackage(String text) {
    Map<String, @Nullable Object> json = json(text);
    return Stream.concat(
            asMap(json.get("scripts")).entrySet().stream()
                .flatMap(
                    script ->
                        inValue(script.getValue()).map(call -> inScript(script.getKey(), call))),
            inLintStaged(asMap(json.get("lint-staged"))).stream())
        .toList();
  }

  private static ToolCall inScript(String name, ToolCall call) {
    boolean incidental =
        call.arguments().stream().anyMatch(Set.of("--write", "-w", "--fix")::contains)
            && (GENERATES.matcher(name).find()
                || !(name.contains(call.tool().id()) || CHECKS.matcher(name).find()));
    return new ToolCall(call.tool(), call.arguments(), call.script(), call.folder(), incidental);
  }

  static List<ToolCall> inLintStaged(String text) {
    return inLintStaged(asMap(LenientYaml.parse(text).orElse(null)));
  }

  /** Each command gets the files that match its key. One with no slash matches in any folder. */
  private static List<ToolCall> inLintStaged(Map<String, @Nullable Object> commands) {
    List<ToolCall> calls = new ArrayList<>();
    commands.forEach(
        (glob, value) ->
            inValue(value)
                .map(
                    call ->
                        new ToolCall(
                            call.tool(),
                            Stream.concat(
                                    call.arguments().stream(),
                                    Stream.of(glob.contains("/") ? glob : "**/" + glob))
                                .toList(),
                            call.script()))
                .forEach(calls::add));
    return calls;
  }

  private static Stream<ToolCall> inValue(@Nullable Object value) {
    return (value instanceof String one ? Stream.of(one) : asTexts(value).stream())
        .flatMap(script -> ToolCalls.calls(script).stream());
  }

  /** Empty if the text is malformed, which the engine for JSON reports. */
  static Map<String, @Nullable Object> json(String text) {
    try {
      return Json.parseObject(text.getBytes(UTF_8));
    } catch (Json.MalformedException malformed) {
      return Map.of();
    }
  }

  static List<ToolCall> inPipeline(String text) {
    List<ToolCall> tools = new ArrayList<>();
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    LenientYaml.parse(text).ifPresent(top -> visit(top, false, CallFolders.START, seen, tools));
    return tools;
  }

  private static void visit(
      @Nullable Object value,
      boolean isCommand,
      String folder,
      Set<Object> seen,
      List<ToolCall> tools) {
    if (value instanceof String script && isCommand) {
      ToolCalls.calls(script).forEach(call -> tools.add(call.startingIn(folder)));
    } else if (value instanceof List<?> items && isFirstVisit(items, isCommand, seen)) {
      items.forEach(item -> visit(item, isCommand, folder, seen, tools));
    } else if (value instanceof Map<?, ?> && seen.add(value)) {
      Map<String, @Nullable Object> step = asMap(value);
      if (!"false".equals(step.get("if"))) {
        asText(step.get("uses")).ifPresent(action -> tools.addAll(ofAction(action, step)));
        String own = CallFolders.setBy(step).orElse(folder);
        step.forEach((key, inner) -> visit(inner, COMMAND_KEYS.contains(key), own, seen, tools));
      }
    }
  }

  /** A list of plain lines may be defined under any key, and be used as a script later. */
  private static boolean isFirstVisit(List<?> items, boolean isCommand, Set<Object> seen) {
    return (isCommand || !items.stream().allMatch(String.class::isInstance)) && seen.add(items);
  }

  /** An action's arguments may choose another verb of its program, as "format" does for Ruff. */
  private static List<ToolCall> ofAction(String uses, Map<String, @Nullable Object> step) {
    String action =
        uses.toLowerCase(Locale.ROOT).replaceFirst("^(?:docker://)?([^/]+/[^/@:]+).*", "$1");
    Map<String, @Nullable Object> inputs = asMap(step.get("with"));
    String arguments = asText(inputs.get("args")).orElse("");
    List<ToolCall> calls = new ArrayList<>();
    for (TracedTool tool : TracedTools.listing("actions", action)) {
      List<ToolCall> called = ToolCalls.calls(tool.id() + " " + arguments);
      if (called.isEmpty() && !"--version".equals(arguments)) {
        called = List.of(new ToolCall(tool, List.of(), List.of()));
      }
      for (ToolCall call : called) {
        List<String> words = new ArrayList<>(call.arguments());
        tool.texts("inputs").forEach(input -> words.addAll(ofInput(input.split("=", 2), inputs)));
        // An action chooses files in a way of its own.
        words.add("$FILES_OF_THE_ACTION");
        calls.add(
            new ToolCall(
                call.tool(),
                words,
                List.of(),
                CallFolders.workingDirectory(inputs).orElse(CallFolders.START)));
      }
    }
    return calls;
  }

  /**
   * The words for an action's input, given its name and, unless it holds options itself, its
   * option.
   */
  private static List<String> ofInput(String[] input, Map<String, @Nullable Object> given) {
    String value = asText(given.get(input[0])).orElse("").strip();
    if (value.isEmpty() || "false".equals(value)) {
      return List.of();
    } else if (input.length == 1) {
      return ShellWords.commands(value).stream().flatMap(List::stream).toList();
    }
    return "true".equals(value) ? List.of(input[1]) : List.of(input[1], value);
  }
}
