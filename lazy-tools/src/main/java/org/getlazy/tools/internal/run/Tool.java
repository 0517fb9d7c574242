package org.getlazy.tools.internal.run;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.Installation;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;

/** A linter in one project: finds its program and config, and makes its command lines. */
record Tool(String id, ToolDefinition definition, Path root, Map<String, String> environment) {
  static final String COMPILE_FLAGS = "{compile_flags}";
  private static final String CONFIG = "{config}";
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(file|path|config|cache)\\}");
  private static final Duration VERSION_TIMEOUT = Duration.ofSeconds(20);

  /**
   * How the tool runs for a folder. Files with equal contexts can share one run.
   *
   * @param template the command, with the program's path first and the placeholders unfilled
   * @param config the nearest config file
   */
  record RunContext(Path workingFolder, List<String> template, Optional<Path> config) {
    Path program() {
      return Path.of(template.get(0));
    }
  }

  RunContext contextOf(Path folder) throws MissingToolException {
    Path workingFolder =
        MarkerFile.nearestFolder(folder, root, definition.rootMarkers()).orElse(root);
    for (List<String> command : definition.commands()) {
      Optional<Path> program =
          Programs.find(command.get(0), definition.base(), folder, root, environment);
      if (program.isPresent()) {
        return new RunContext(
            workingFolder,
            Stream.concat(Stream.of(program.get().toString()), command.stream().skip(1)).toList(),
            configOf(folder));
      }
    }
    String name = definition.commands().get(0).get(0);
    throw new MissingToolException(
        (name.contains("/") ? "%s is no executable file. %s" : "%s is not installed. %s")
            .formatted(name, definition.install()));
  }

  Optional<Path> configOf(Path folder) {
    return MarkerFile.nearest(folder, root, definition.configFiles());
  }

  /** Every config file that the tool may read for a folder: in it, above it, and the user's own. */
  List<Path> configsFor(Path folder, Path program) {
    Path home = Path.of(environment.getOrDefault("HOME", "/"));
    Path configHome = Path.of(environment.getOrDefault("XDG_CONFIG_HOME", home + "/.config"));
    Path toolHome = configHome.resolve(shortName(program));
    Stream<Path> candidates =
        Stream.concat(
                Stream.iterate(folder, Objects::nonNull, Path::getParent),
                Stream.of(home, configHome, toolHome))
            .flatMap(
                level -> definition.configFiles().stream().map(file -> level.resolve(file.name())));
    return Stream.concat(candidates, Stream.of(toolHome, toolHome.resolve("config")))
        .distinct()
        .filter(file -> file.toFile().isFile())
        .toList();
  }

  /** Returns the name in the tool's variables and folders: markdownlint for markdownlint-cli2. */
  static String shortName(Path program) {
    return String.valueOf(program.getFileName()).replaceFirst("(?<=.)[-.].*", "");
  }

  /**
   * Builds the command for these files. Arguments that need a config are dropped if there is none.
   *
   * @param toToolPath gives the path under which the tool sees a real one
   */
  Command command(RunContext context, List<TargetFile> targets, UnaryOperator<Path> toToolPath)
      throws EngineException {
    List<String> names =
        targets.stream().map(target -> argument(context.workingFolder(), target.file())).toList();
    boolean many = ToolDefinition.has(context.template(), ToolDefinition.FILES);
    String cacheName =
        id + "-" + Hashes.sha256(context.workingFolder().toString()).substring(0, 16);
    Map<String, String> values =
        Map.of(
            "file",
            many ? "{file}" : names.get(0),
            "path",
            many ? "{path}" : names.get(0),
            "config",
            context.config().map(toToolPath).map(Path::toString).orElse(""),
            "cache",
            Folders.cache(environment).resolve("tools").resolve(cacheName).toString());
    UnaryOperator<String> fill =
        text ->
            PLACEHOLDER
                .matcher(text)
                .replaceAll(
                    found -> Matcher.quoteReplacement(requireNonNull(values.get(found.group(1)))));
    Predicate<String> applies = text -> context.config().isPresent() || !text.contains(CONFIG);
    List<String> arguments = new ArrayList<>();
    for (String argument : context.template()) {
      if (argument.contains(ToolDefinition.FILES)) {
        names.forEach(name -> arguments.add(argument.replace(ToolDefinition.FILES, name)));
      } else if (COMPILE_FLAGS.equals(argument)) {
        arguments.addAll(CompileCommands.flagsFor(targets.get(0).file(), root));
      } else if (applies.test(argument)) {
        arguments.add(fill.apply(argument));
      }
    }
    Map<String, String> variables = new HashMap<>(environment);
    variables.values().removeIf(applies.negate());
    variables.replaceAll(
        (name, value) ->
            value.contains(CONFIG) || value.contains("{cache}") ? fill.apply(value) : value);
    return new Command(arguments, toToolPath.apply(context.workingFolder()), variables)
        .withCacheIfNamed(fill.apply("{cache}"));
  }

  /** A name such as {@code -rf.sh} or {@code @list} must not pass for an option. */
  private static String argument(Path workingFolder, Path file) {
    String relative = workingFolder.relativize(file).toString();
    return relative.matches("(?s)[-+@!#:].*") ? "./" + relative : relative;
  }

  Installation inspect(Path folder) throws EngineException, InterruptedException {
    RunContext context = contextOf(folder);
    String version = "";
    if (!definition.versionArguments().isEmpty()) {
      ProcessResult answer = askVersion(context);
      Matcher number =
          Pattern.compile("\\d+(?:\\.\\d+)+").matcher(answer.stdout() + "\n" + answer.stderr());
      version = answer.exitCode() == 0 && number.find() ? number.group() : "";
    }
    return new Installation(
        Optional.of(context.program()), version, context.config().stream().toList());
  }

  ProcessResult askVersion(RunContext context) throws EngineException, InterruptedException {
    List<String> arguments = new ArrayList<>(definition.versionArguments());
    arguments.add(0, context.template().get(0));
    return ProcessResult.runWithin(
        new Command(arguments, context.workingFolder(), environment), VERSION_TIMEOUT);
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return id;
  }
}
