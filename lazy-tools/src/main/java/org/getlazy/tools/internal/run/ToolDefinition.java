package org.getlazy.tools.internal.run;

import static org.getlazy.core.internal.json.JsonValues.asList;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.output.OutputDefinition;
import org.getlazy.tools.internal.process.CommandLines;

/**
 * How to run one linter and read its answer.
 *
 * @param commands the first whose program is installed is used
 * @param base where a program that is given as a path starts from
 * @param stopCodes exit codes with which the tool says that it left files unread
 * @param install how to get the tool, as a sentence
 */
record ToolDefinition(
    List<List<String>> commands,
    Path base,
    boolean stdin,
    Set<Integer> exitCodes,
    Set<Integer> stopCodes,
    List<MarkerFile> rootMarkers,
    List<MarkerFile> configFiles,
    Optional<Canary> canary,
    OutputDefinition output,
    List<String> versionArguments,
    String install,
    boolean countsAsCheck,
    Optional<Inclusions> inclusions,
    Cache cache) {
  static final String FILES = "{files}";
  private static final String FILE = "{file}";

  /**
   * Text that the tool always reports. If it reports nothing, it ignores that path.
   *
   * @param ifConfigHas unless empty, the tool ignores nothing without one of these words in a
   *     config file
   */
  record Canary(String text, List<String> ifConfigHas) {}

  /**
   * When the tool's answers may be kept.
   *
   * @param unless where the command, the tool's variables or a config match it, the tool reads
   *     other files
   * @param asksVersion whether the definition says how to ask for the version
   */
  record Cache(Optional<Boolean> declared, Optional<Pattern> unless, boolean asksVersion) {}

  /** Reads the engine's section. Returns empty after reporting an error. */
  static Optional<ToolDefinition> read(Settings settings) {
    List<List<String>> commands = new ArrayList<>(List.of(CommandLines.read(settings, "run")));
    boolean stdin = settings.bool("stdin").orElse(false);
    for (Object fallback : asList(settings.value("fallbacks").orElse(null))) {
      commands.add(JsonValues.asTexts(fallback));
    }
    boolean valid = isValid(commands.get(0), stdin, settings, "run");
    if (commands.stream().anyMatch(List::isEmpty) && valid) {
      settings.error(
          "fallbacks", "'fallbacks' is a list of argument lists, such as [[gcc, \"{file}\"]].");
    }
    valid &=
        commands.stream()
            .skip(1)
            .allMatch(command -> isValid(command, stdin, settings, "fallbacks"));
    Settings canary = settings.section("canary");
    List<String> words = canary.strings("if_config_has");
    Set<Integer> exitCodes =
        settings.has("exit_codes") ? codes(settings, "exit_codes") : Set.of(0, 1);
    Set<Integer> stopCodes = codes(settings, "stop_codes");
    List<MarkerFile> rootMarkers = MarkerFile.parseAll(settings.strings("root_markers"));
    List<MarkerFile> configFiles = MarkerFile.parseAll(settings.strings("config_files"));
    Optional<Canary> text = canary.string("text").map(given -> new Canary(given, words));
    List<String> version =
        settings.has("version_args") ? settings.strings("version_args") : List.of("--version");
    boolean countsAsCheck = settings.bool("counts_as_check").orElse(true);
    String install = settings.string("install").orElse("Install it, or correct 'run'.");
    Optional<Inclusions> inclusions = pattern(settings, "include_pattern").map(Inclusions::new);
    Cache cache =
        new Cache(
            settings.bool("cache"),
            pattern(settings, "cache_unless"),
            settings.has("version_args") && !version.isEmpty());
    Optional<OutputDefinition> output = OutputDefinition.read(settings.section("output"));
    if (!valid || output.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new ToolDefinition(
            List.copyOf(commands),
            settings.folder("run"),
            stdin,
            exitCodes,
            stopCodes,
            rootMarkers,
            configFiles,
            text,
            output.get(),
            version,
            install,
            countsAsCheck,
            inclusions,
            cache));
  }

  private static boolean isValid(
      List<String> command, boolean stdin, Settings settings, String key) {
    boolean many = has(command, FILES);
    // If {files} is used, {file} is left for the tool itself, as in an output template.
    if (!command.isEmpty() && stdin == (many || has(command, FILE))) {
      settings.error(
          key,
          "Give the tool its input in exactly one way: \"{files}\", \"{file}\", or 'stdin: true' with \"{path}\" for the name.");
      return false;
    }
    return !command.isEmpty();
  }

  static boolean has(List<String> command, String placeholder) {
    return command.stream().anyMatch(argument -> argument.contains(placeholder));
  }

  private static Set<Integer> codes(Settings settings, String key) {
    List<String> given = settings.strings(key);
    if (given.stream().allMatch(code -> code.matches("\\d{1,3}(-\\d{1,3})?"))) {
      Set<Integer> codes = new HashSet<>();
      for (String range : given) {
        String[] ends = range.split("-", -1);
        IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
            .forEach(codes::add);
      }
      return Set.copyOf(codes);
    }
    settings.error(
        key, "'%s' is a list of numbers and ranges, such as [0, 1, 4-7].".formatted(key));
    return Set.of();
  }

  boolean takesManyFiles() {
    return commands.stream().allMatch(command -> has(command, FILES));
  }

  private static Optional<Pattern> pattern(Settings settings, String key) {
    try {
      return settings.string(key).map(written -> Pattern.compile(written, Pattern.MULTILINE));
    } catch (PatternSyntaxException e) {
      settings.error(key, "'%s' is no regular expression: %s.".formatted(key, e.getDescription()));
      return Optional.empty();
    }
  }
}
