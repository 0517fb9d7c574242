package org.getlazy.tools.internal.tool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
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
import org.getlazy.core.internal.files.ProgramSearch;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.tools.internal.discovery.CompileCommands;
import org.getlazy.tools.internal.discovery.MarkerFile;
import org.getlazy.tools.internal.install.PackageChoice;
import org.getlazy.tools.internal.install.ToolPackage;
import org.getlazy.tools.internal.output.Patterns;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;

/** A linter in one project: finds its program and config, and makes its command lines. */
public record Tool(
    String id,
    ToolDefinition definition,
    Path root,
    Map<String, String> environment,
    Optional<ToolLauncher> launcher) {
  public static final String COMPILE_FLAGS = "{compile_flags}";
  public static final String CACHE = "{cache}";
  private static final String CONFIG = "{config}";
  private static final String LANGUAGE_ARGUMENTS = "{language_args}";
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(file|path|config|cache)\\}");
  private static final int LOCAL = 8;
  private static final int PINNED = 4;
  private static final int ASKED_FOR = 2;
  private static final int ON_PATH = 1;
  private static final Duration VERSION_TIMEOUT = Duration.ofSeconds(20);

  /**
   * How the tool runs for a folder. Files with equal contexts can share one run.
   *
   * @param template the command, with the program's path first and the placeholders unfilled
   * @param config the nearest config file
   * @param scriptedPaths what the project's scripts give the tool to search. If they name each
   *     file, there are none.
   * @param scriptedOptions what those scripts added to the template
   */
  public record RunContext(
      Path workingFolder,
      List<String> template,
      Optional<Path> config,
      Optional<List<String>> scriptedPaths,
      List<String> scriptedOptions) {
    public RunContext withTemplate(List<String> other) {
      return new RunContext(
          workingFolder, List.copyOf(other), config, scriptedPaths, scriptedOptions);
    }

    public Path program() {
      return Path.of(template.get(0));
    }

    public String programName() {
      return String.valueOf(program().getFileName());
    }
  }

  /**
   * A program that the project installs wins over the pinned one in lazy's cache, and that over one
   * on the PATH. Then one wins that the project's configs ask for.
   */
  public RunContext contextOf(Path folder) throws MissingToolException {
    return contextOf(folder, new HashMap<>(), new HashMap<>());
  }

  /**
   * Remembers the packages by working folder and the searches by program, for a caller that asks
   * about many folders.
   */
  public RunContext contextOf(
      Path folder, Map<Path, Optional<PackageChoice>> choices, Map<String, ProgramSearch> searches)
      throws MissingToolException {
    RunContext best = null;
    int bestRank = -1;
    for (ToolProgram candidate : definition.programs()) {
      List<String> command = candidate.command();
      Path workingFolder = workingFolder(candidate, folder);
      ProgramSearch search =
          searches.computeIfAbsent(
              command.get(0), name -> new ProgramSearch(name, root, environment));
      Optional<Path> usual =
          launcher
              .map(kept -> kept.program(command.get(0)))
              .or(() -> search.find(definition.base(), folder));
      Optional<PackageChoice> choice =
          command.get(0).contains("/") || usual.filter(search::isOwn).isPresent()
              ? Optional.empty()
              : choices
                  .computeIfAbsent(workingFolder, this::choiceIn)
                  .filter(found -> found.isPinned() || usual.isEmpty());
      Optional<Path> stored = choice.flatMap(found -> found.program(command.get(0)));
      Optional<Path> program = stored.or(() -> usual).filter(any -> candidate.suits(folder, root));
      int source =
          stored.isPresent()
              ? (choice.orElseThrow().isPinned() ? PINNED : 0)
              : usual.filter(this::isLocal).map(any -> LOCAL).orElse(ON_PATH);
      int rank =
          program.isEmpty() ? -1 : source + (candidate.isAskedFor(folder, root) ? ASKED_FOR : 0);
      if (rank > bestRank) {
        bestRank = rank;
        best =
            new RunContext(
                workingFolder,
                Stream.concat(Stream.of(program.orElseThrow().toString()), command.stream().skip(1))
                    .toList(),
                // All the packages of a build share one run, whatever configs they have.
                configOf(definition.build().isPresent() ? workingFolder : folder),
                Optional.empty(),
                List.of());
      }
    }
    if (best != null) {
      return best;
    }
    String name = definition.programs().get(0).command().get(0);
    throw new MissingToolException(
        (name.contains("/") ? "%s is no executable file. %s" : "%s is not installed. %s")
            .formatted(
                name,
                choices
                    .computeIfAbsent(
                        workingFolder(definition.programs().get(0), folder), this::choiceIn)
                    .filter(any -> !name.contains("/"))
                    .map(choice -> choice.howToGet(name))
                    .orElse(definition.install())));
  }

  /** Another program of the tool's package, such as its fixer. */
  public Path programBeside(RunContext context, String name) throws MissingToolException {
    return Optional.of(context.program().resolveSibling(name))
        .filter(Files::isExecutable)
        .or(
            () ->
                Programs.find(name, definition.base(), context.workingFolder(), root, environment))
        .orElseThrow(() -> new MissingToolException(name + " is not installed."));
  }

  private boolean isLocal(Path program) {
    return program.startsWith(root) || program.toString().contains("/node_modules/.bin/");
  }

  private Path workingFolder(ToolProgram candidate, Path folder) {
    return definition
        .build()
        .flatMap(build -> MarkerFile.nearestFolder(folder, root, build.workspaces()))
        .or(() -> MarkerFile.nearestFolder(folder, root, candidate.rootMarkers()))
        .orElse(root);
  }

  /** The package for a folder's files. Pins count from where the tool runs. */
  public Optional<PackageChoice> choiceFor(Path folder) {
    return choiceIn(workingFolder(definition.programs().get(0), folder));
  }

  /** A launcher has chosen its version already, and so has a config that gives a path. */
  public Optional<PackageChoice> choiceIn(Path workingFolder) {
    return definition
        .source()
        .filter(
            any ->
                launcher.isEmpty() && !definition.programs().get(0).command().get(0).contains("/"))
        .map(source -> source.choose(workingFolder, root, environment));
  }

  /** The context with the arguments for a file of this language. */
  public RunContext forLanguage(RunContext context, String language) {
    List<String> own = definition.languageArguments().getOrDefault(language, List.of());
    return context.withTemplate(
        context.template().stream()
            .flatMap(
                argument ->
                    LANGUAGE_ARGUMENTS.equals(argument) ? own.stream() : Stream.of(argument))
            .toList());
  }

  /**
   * How the tool runs in the folder above the context's, if the project has a config for it there
   * too.
   */
  public Optional<RunContext> outerContext(RunContext context) {
    Path parent = context.workingFolder().getParent();
    if (parent == null || !parent.startsWith(root) || configOf(parent).isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(contextOf(parent));
    } catch (MissingToolException onlyInstalledBelow) {
      return Optional.empty();
    }
  }

  /** Whether the tool is set up to change any of these files. */
  public boolean mayWrite(RunContext context, List<TargetFile> targets) {
    return definition.writesIf().isPresent()
        && targets.stream()
            .map(TargetFile::folder)
            .distinct()
            .map(folder -> ToolInputs.of(this, context, folder))
            .anyMatch(
                inputs ->
                    inputs.anyMatch(
                        text -> Patterns.finds(definition.writesIf(), text), inputs.configs()));
  }

  public Path cacheFolder(RunContext context) {
    return cacheFolder(context.workingFolder().toString());
  }

  public Path cacheFolder(String key) {
    return Folders.cache(environment)
        .resolve(definition.build().isPresent() ? "builds" : "tools")
        .resolve(id + "-" + Hashes.sha256(key).substring(0, 16));
  }

  public Optional<Path> configOf(Path folder) {
    return MarkerFile.nearest(folder, root, definition.configFiles());
  }

  /** Every config file that the tool may read for a folder: in it, above it, and the user's own. */
  public List<Path> configsFor(Path folder, Path program) {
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
  public Command command(
      RunContext context, List<TargetFile> targets, UnaryOperator<Path> toToolPath)
      throws EngineException {
    List<String> names =
        targets.stream()
            .map(
                target ->
                    launcher.isPresent()
                        ? toToolPath.apply(target.file()).toString()
                        : argument(context.workingFolder(), target.file()))
            .map(name -> definition.filesAreGlobs() ? name.replaceAll("[*?\\[{}]", "[$0]") : name)
            .toList();
    boolean many =
        names.isEmpty()
            || ToolDefinition.has(context.template(), ToolDefinition.FILES)
            || (definition.takesManyFiles() && !context.template().contains(ToolDefinition.FILE));
    // Finding the cache folder takes a write, which most tools can do without.
    Optional<String> cache =
        Stream.concat(context.template().stream(), environment.values().stream())
            .filter(text -> text.contains(CACHE))
            .findAny()
            .map(any -> cacheFolder(context).toString());
    Map<String, String> values =
        Map.of(
            "file",
            many ? "{file}" : names.get(0),
            "path",
            many ? "{path}" : names.get(0),
            "config",
            context.config().map(toToolPath).map(Path::toString).orElse(""),
            "cache",
            cache.orElse(""));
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
        (definition.readsFolder() ? List.of(".") : names)
            .forEach(name -> arguments.add(argument.replace(ToolDefinition.FILES, name)));
      } else if (COMPILE_FLAGS.equals(argument)) {
        arguments.addAll(CompileCommands.flagsFor(targets.get(0), root));
      } else if (applies.test(argument)) {
        arguments.add(fill.apply(argument));
      }
    }
    Map<String, String> variables = new HashMap<>(environment);
    definition
        .source()
        .ifPresent(
            source -> source.activate(variables, context.program(), context.workingFolder(), root));
    variables.values().removeIf(applies.negate());
    variables.replaceAll(
        (name, value) ->
            value.contains(CONFIG) || value.contains(CACHE) ? fill.apply(value) : value);
    return new Command(
        arguments, toToolPath.apply(context.workingFolder()), variables, cache.map(Path::of));
  }

  /** A name such as {@code -rf.sh} or {@code @list} must not pass for an option. */
  private static String argument(Path workingFolder, Path file) {
    String relative = workingFolder.relativize(file).toString();
    return relative.matches("(?s)[-+@!#:].*") ? "./" + relative : relative;
  }

  public Installation inspect(Path folder) throws EngineException, InterruptedException {
    RunContext context = contextOf(folder);
    return new Installation(
        Optional.of(context.program()), versionOf(context), context.config().stream().toList());
  }

  /** Empty if the tool does not tell it. */
  public String versionOf(RunContext context) throws EngineException, InterruptedException {
    if (definition.versionArguments().isEmpty()) {
      return "";
    }
    ProcessResult answer = askVersion(context);
    Matcher number =
        Pattern.compile("\\d+(?:\\.\\d+)+").matcher(answer.stdout() + "\n" + answer.stderr());
    return answer.exitCode() == 0 && number.find()
        ? number.group()
        : moduleVersion(context.program());
  }

  /**
   * A program from 'go install' lacks the version that its release build sets, but Go records that
   * of its module.
   */
  private String moduleVersion(Path program) {
    if (definition
        .source()
        .filter(source -> source.tested().ecosystem() == ToolPackage.Ecosystem.GO)
        .isEmpty()) {
      return "";
    }
    try {
      Matcher module =
          Pattern.compile("\nmod\t\\S+\tv(\\d+(?:\\.\\d+)+)\t")
              .matcher(Files.readString(program, ISO_8859_1));
      return module.find() ? module.group(1) : "";
    } catch (IOException unreadable) {
      return "";
    }
  }

  public ProcessResult askVersion(RunContext context) throws EngineException, InterruptedException {
    List<String> arguments = new ArrayList<>(definition.versionArguments());
    arguments.add(0, context.template().get(0));
    Map<String, String> variables = new HashMap<>(environment);
    definition.build().ifPresent(build -> variables.putAll(build.offline()));
    return ProcessResult.runWithin(
        new Command(arguments, context.workingFolder(), variables), VERSION_TIMEOUT);
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return id;
  }
}
