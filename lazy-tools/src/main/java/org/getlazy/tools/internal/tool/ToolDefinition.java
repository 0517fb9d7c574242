package org.getlazy.tools.internal.tool;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.getlazy.core.internal.language.Languages;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.discovery.MarkerFile;
import org.getlazy.tools.internal.install.PackageSource;
import org.getlazy.tools.internal.output.OutputDefinition;
import org.getlazy.tools.internal.output.Patterns;

/**
 * How to run one linter and read its answer.
 *
 * @param programs the first that is installed is used, unless the project prefers another
 * @param base where a program that is given as a path starts from
 * @param stopCodes exit codes with which the tool says that it left files unread
 * @param install how to get the tool, as a sentence
 * @param languageArguments what {@code {language_args}} stands for, by a file's language
 * @param writesIf matches a config or variable that makes the tool fix the files that it reads
 * @param readsFolder whether it takes a folder in place of files, and skips the links there
 * @param leavesOut matches paths that the tool reads if named, but its project command does not
 * @param strictFlag matches what makes the tool fail for warnings after all
 */
public record ToolDefinition(
    List<ToolProgram> programs,
    Path base,
    boolean stdin,
    Set<Integer> exitCodes,
    Set<Integer> stopCodes,
    List<MarkerFile> configFiles,
    Optional<Canary> canary,
    Optional<ProjectCommand> project,
    Optional<Build> build,
    UnsupportedFiles unsupported,
    Map<String, List<String>> languageArguments,
    FailsOn failsOn,
    Optional<Pattern> strictFlag,
    Optional<Pattern> writesIf,
    Optional<FileList> fileList,
    Optional<Pattern> leavesOut,
    boolean filesAreGlobs,
    boolean readsFolder,
    OutputDefinition output,
    Rewriting rewriting,
    List<String> versionArguments,
    String install,
    Optional<PackageSource> source,
    boolean countsAsCheck,
    Optional<Inclusions> inclusions,
    Cache cache) {
  public static final String FILES = "{files}";
  public static final String FILE = "{file}";
  private static final int LARGE_FILE_BYTES = 16_000;

  /** For a formatter whose errors lazy cannot read, a pattern that never matches. */
  private static final Settings NO_OUTPUT =
      new PlainSettings(Map.of("format", "regex", "pattern", "(?<message>(?!))"), Path.of(""));

  /** Which of its findings make the tool fail. */
  public enum FailsOn {
    WARNING,
    ERROR,
    /** All or none, as the exit code of the run says. */
    EXIT_CODE
  }

  /**
   * Text that the tool always reports. If it reports nothing, it ignores that path.
   *
   * @param ifConfigHas unless empty, the tool ignores nothing without one of these words in a
   *     config file
   * @param sameSizeFrom the least size of a file that the tool may skip as too large
   */
  public record Canary(String text, List<String> ifConfigHas, int sameSizeFrom) {}

  /**
   * When the tool's answers may be kept.
   *
   * @param unless where the command, the tool's variables or a config match it, the tool reads
   *     other files
   * @param asksVersion whether the definition says how to ask for the version
   */
  public record Cache(Optional<Boolean> declared, Optional<Pattern> unless, boolean asksVersion) {}

  /** Reads the engine's section. Returns empty after reporting an error. */
  public static Optional<ToolDefinition> read(Settings settings) {
    List<ToolProgram> programs = ToolProgram.readAll(settings);
    List<List<String>> commands = programs.stream().map(ToolProgram::command).toList();
    boolean stdin = settings.bool("stdin").orElse(false);
    boolean valid = isValid(commands.get(0), stdin, settings, "run");
    if (commands.stream().anyMatch(List::isEmpty) && valid) {
      settings.error(
          "fallbacks", "'fallbacks' is a list of argument lists, such as [[gcc, \"{file}\"]].");
    }
    valid &=
        commands.stream()
            .skip(1)
            .allMatch(command -> isValid(command, stdin, settings, "fallbacks"));
    Rewriting rewriting = Rewriting.read(settings, stdin);
    boolean formats = rewriting.formats().isPresent();
    Settings canary = settings.section("canary");
    List<String> words = canary.strings("if_config_has");
    Set<Integer> exitCodes =
        settings.has("exit_codes")
            ? codes(settings, "exit_codes")
            : formats ? Set.of(0) : Set.of(0, 1);
    Set<Integer> stopCodes = codes(settings, "stop_codes");
    Optional<ProjectCommand> project =
        ProjectCommand.read(settings.section("project"))
            .filter(any -> commands.stream().allMatch(command -> has(command, FILES)));
    if (formats
        && project.filter(given -> given.log().isEmpty() || given.flags().isEmpty()).isPresent()) {
      settings.error(
          "project",
          "A formatter's 'project' needs the 'flags' that make it only list files, and a 'log' for that list.");
    }
    Optional<Build> build = Build.read(settings);
    UnsupportedFiles unsupported = UnsupportedFiles.read(settings.section("cannot_read"));
    Settings byLanguage = settings.section("language_args");
    Map<String, List<String>> languageArguments =
        byLanguage.keys().stream()
            .collect(
                Collectors.toMap(Languages::canonical, byLanguage::strings, (shipped, own) -> own));
    FailsOn failsOn =
        settings
            .choice("fails_on", List.of("warning", "error", "exit_code"))
            .map(name -> FailsOn.valueOf(name.toUpperCase(Locale.ROOT)))
            .orElse(FailsOn.WARNING);
    Optional<Pattern> strictFlag = Patterns.read(settings, "strict_flag");
    Optional<Pattern> writesIf = Patterns.read(settings, "writes_if");
    Optional<Pattern> leavesOut = Patterns.read(settings, "leaves_out");
    Optional<FileList> fileList = FileList.read(settings.section("file_list"));
    boolean readsFolder = settings.bool("reads_folder").orElse(false);
    boolean filesAreGlobs = settings.bool("files_are_globs").orElse(false);
    List<MarkerFile> configFiles = MarkerFile.parseAll(settings.strings("config_files"));
    int sameSizeFrom =
        canary.integer("same_size_from", 0, Integer.MAX_VALUE).orElse(LARGE_FILE_BYTES);
    Optional<Canary> text =
        canary
            .string("text")
            .or(() -> Optional.of("").filter(any -> formats))
            .map(given -> new Canary(given, words, sameSizeFrom));
    List<String> version =
        settings.has("version_args") ? settings.strings("version_args") : List.of("--version");
    boolean countsAsCheck = settings.bool("counts_as_check").orElse(true) && !formats;
    String install = settings.string("install").orElse("Install it, or correct 'run'.");
    Optional<PackageSource> source = PackageSource.read(settings);
    boolean together = settings.bool("give_included").orElse(false);
    Optional<Inclusions> inclusions =
        Patterns.read(settings, "include_pattern")
            .map(statement -> new Inclusions(statement, together));
    Cache cache =
        new Cache(
            // A build reads files that no key covers, and has a cache of its own.
            settings.bool("cache").or(() -> build.map(any -> false)),
            Patterns.read(settings, "cache_unless"),
            settings.has("version_args") && !version.isEmpty());
    Optional<OutputDefinition> output =
        OutputDefinition.read(
            formats && !settings.has("output") ? NO_OUTPUT : settings.section("output"));
    if (!valid || output.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new ToolDefinition(
            programs,
            settings.folder("run"),
            stdin,
            exitCodes,
            stopCodes,
            configFiles,
            text,
            project,
            build,
            unsupported,
            languageArguments,
            failsOn,
            strictFlag,
            writesIf,
            fileList,
            leavesOut,
            filesAreGlobs,
            readsFolder,
            output.get(),
            rewriting,
            version,
            install,
            source,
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

  public static boolean has(List<String> command, String placeholder) {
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

  public boolean isFormatter() {
    return rewriting.formats().isPresent();
  }

  public boolean takesManyFiles() {
    return programs.stream().allMatch(program -> has(program.command(), FILES));
  }
}
