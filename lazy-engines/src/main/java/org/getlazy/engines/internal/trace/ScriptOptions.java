package org.getlazy.engines.internal.trace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.getlazy.core.runtime.Settings;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.getlazy.engines.internal.catalogue.KnownTool;

/**
 * Sorts the arguments that a script or a hook gives to a tool, by its definition's {@code scripts}.
 *
 * @param options matches an option that lazy passes on, with its value after a blank if that is a
 *     word of its own. If it matches "--", that word is passed on too.
 * @param ignored matches one that affects only the output or the speed
 * @param each whether the engine follows every call by itself, so that none are joined
 * @param verbs for a subcommand, the one that lazy runs in place of its usual one, and its options
 */
record ScriptOptions(
    Pattern options, Pattern ignored, boolean each, Map<String, List<String>> verbs) {
  private static final String NOTHING = "(?!)";

  /** For a tool whose definition knows no option. */
  static final ScriptOptions NONE =
      new ScriptOptions(Pattern.compile(NOTHING), Pattern.compile(NOTHING), false, Map.of());

  /** These make some tool write. None is ever passed on, whatever a definition says. */
  private static final Pattern WRITES =
      Pattern.compile(
          "--(?:(?:auto)?fix(?:=.*)?|write(?:-changes)?|in-?place|auto-?correct(?:-all)?|apply(?:-unsafe)?)");

  /** These mean the same to all tools that have them, and change no finding. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "-q|-v+|--(?:check|diff|quiet|verbose|(?:no-)?colou?r(?:=\\w+)?|no-progress|force-exclude)");

  /**
   * A call's arguments.
   *
   * @param understood false if it has options that lazy does not pass on
   */
  record Arguments(List<String> options, List<String> operands, boolean understood) {}

  static ScriptOptions of(KnownTool tool) {
    Function<String, Pattern> pattern =
        key ->
            Pattern.compile(
                tool.scripts().string(key).orElse(NOTHING), Pattern.COMMENTS | Pattern.DOTALL);
    Settings verbs = tool.scripts().section("verbs");
    return new ScriptOptions(
        pattern.apply("options"),
        pattern.apply("ignored"),
        tool.scripts().bool("each").orElse(false),
        verbs.keys().stream().collect(Collectors.toMap(verb -> verb, verbs::strings)));
  }

  /**
   * Takes a test for the options that cannot be passed on from this call, though they are known.
   */
  Arguments read(List<String> arguments, Predicate<String> unusable) {
    Deque<String> words = new ArrayDeque<>(arguments);
    List<String> kept = new ArrayList<>();
    List<String> operands = new ArrayList<>();
    boolean understood = true;
    if (!words.isEmpty() && verbs.containsKey(words.peek())) {
      kept.addAll(verbs.getOrDefault(words.remove(), List.of()));
    }
    while (!words.isEmpty()) {
      String word = words.remove();
      String pair = word + " " + words.peek();
      if (!word.matches("(?s)-.+|\\+\\w.*")) {
        operands.add(word);
      } else if (!WRITES.matcher(word).matches()) {
        List<String> option =
            (!isKnown(word) || pair.matches(".* (?:true|false)"))
                    && !words.isEmpty()
                    && isKnown(pair)
                ? List.of(word, words.remove())
                : List.of(word);
        String written = String.join(" ", option);
        if (!isKnown(written)) {
          understood &= "--".equals(word) || HARMLESS.matcher(word).matches();
        } else if (!ignored.matcher(written).matches()) {
          boolean usable = !unusable.test(written);
          understood &= usable;
          kept.addAll(usable ? option : List.of());
        }
      }
    }
    if (!kept.isEmpty() && "--".equals(kept.get(kept.size() - 1))) {
      kept.remove(kept.size() - 1);
    }
    return new Arguments(kept, operands, understood);
  }

  private boolean isKnown(String option) {
    return options.matcher(option).matches() || ignored.matcher(option).matches();
  }

  /**
   * Whether the tool's engine gets every option of the call that may change a finding.
   *
   * @param byHook a hook's options are few and meant, so any unknown one counts
   */
  boolean follows(ToolCall call, boolean byHook) {
    if (call.tool().texts("rule_options").isEmpty() || !NOTHING.equals(options.pattern())) {
      return !byHook || read(call.arguments(), any -> false).understood();
    }
    List<String> words = call.arguments();
    return IntStream.range(0, words.size())
        .noneMatch(
            i -> {
              String[] option = words.get(i).split("=", 2);
              String value =
                  option.length == 2 ? option[1] : i + 1 < words.size() ? words.get(i + 1) : "";
              return call.tool().texts("rule_options").stream()
                      .anyMatch(listed -> matches(listed, option[0]))
                  && !isFoundAnyway(call.tool(), value);
            });
  }

  private static boolean matches(String known, String option) {
    return known.endsWith("*")
        ? option.startsWith(known.substring(0, known.length() - 1))
        : known.equals(option);
  }

  /** Whether the value is a file that the tool or lazy reads without being told. */
  private static boolean isFoundAnyway(TracedTool tool, String value) {
    String name = value.replaceFirst("^\\./", "");
    return name.endsWith(".gitignore")
        || name.equals("." + tool.id() + "ignore")
        || Catalogue.find(tool.engine()).stream()
            .flatMap(known -> known.configFiles().stream())
            .anyMatch(config -> config.name().equals(name));
  }
}
