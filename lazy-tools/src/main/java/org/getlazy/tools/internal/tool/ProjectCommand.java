package org.getlazy.tools.internal.tool;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.output.InterruptibleText;
import org.getlazy.tools.internal.output.Patterns;
import org.getlazy.tools.internal.process.ProcessResult;

/**
 * How a tool's users run it on a whole project. Most tools apply their exclusions only while they
 * look for files, so that is the only way to learn which files are theirs.
 *
 * @param arguments what stands for the files, unless the config names them
 * @param namesFiles matches a config that may name the files, so that the tool needs no argument
 * @param flags added to the command
 * @param without removed from it
 * @param log matches the lines in which the tool says what it reads. Without one, canaries show
 *     that.
 * @param noFiles matches the output of a tool that found nothing to read
 * @param analyzes whether the findings come from this command too
 * @param usualFiles matches paths that the tool reads whether or not they are named
 * @param dependsOn files whose presence in a folder affects the choice
 * @param fileTypesKey the config's key for files of other types than the usual
 */
public record ProjectCommand(
    List<String> arguments,
    Optional<Pattern> namesFiles,
    List<String> flags,
    List<String> without,
    Optional<Pattern> log,
    Optional<Pattern> noFiles,
    boolean analyzes,
    Optional<Pattern> usualFiles,
    List<String> dependsOn,
    Optional<String> fileTypesKey) {

  /**
   * What a run's log says.
   *
   * @param checked the files that the tool chose
   * @param inputs other files that it read
   * @param rest the output without the log
   */
  public record Log(List<String> checked, List<String> inputs, ProcessResult rest) {}

  static Optional<ProjectCommand> read(Settings section) {
    ProjectCommand command =
        new ProjectCommand(
            section.strings("args"),
            Patterns.read(section, "config_names_files"),
            section.strings("flags"),
            section.strings("without"),
            Patterns.read(section, "log"),
            Patterns.read(section, "no_files"),
            section.bool("analyzes").orElse(false),
            Patterns.read(section, "usual_files"),
            section.strings("depends_on"),
            section.string("file_types_key"));
    if (command.log.isPresent()
        ? !command.log.get().pattern().contains("(?<path>")
        : command.analyzes) {
      section.error(
          command.log.isPresent() ? "log" : "analyzes",
          "This needs a 'log' with a group (?<path>.+), for each file that the tool chose.");
      return Optional.empty();
    }
    return Optional.of(command)
        .filter(any -> !any.arguments.isEmpty() || any.namesFiles.isPresent());
  }

  /** The ways to run the tool on the project, to be tried in order. */
  public List<Tool.RunContext> attempts(Tool tool, Tool.RunContext context) {
    Optional<List<String>> scripted =
        context.scriptedPaths().filter(paths -> analyzes || paths.isEmpty());
    if (scripted.isPresent()) {
      return scripted.get().isEmpty()
          ? List.of()
          : List.of(replaceFiles(context, files -> scripted.get(), without));
    }
    List<Tool.RunContext> attempts = new ArrayList<>();
    if (namesFiles.isPresent()) {
      ToolInputs inputs = ToolInputs.of(tool, context, context.workingFolder());
      if (inputs.anyMatch(text -> Patterns.finds(namesFiles, text), inputs.configs())) {
        attempts.add(replaceFiles(context, files -> List.of(), without));
      }
    }
    if (!arguments.isEmpty()) {
      attempts.add(replaceFiles(context, files -> arguments, without));
    }
    return attempts;
  }

  /** The command with the same flags, but for named files. */
  public Tool.RunContext forNamedFiles(Tool.RunContext context) {
    return replaceFiles(context, List::of, List.of());
  }

  private Tool.RunContext replaceFiles(
      Tool.RunContext context, Function<String, List<String>> replacement, List<String> removed) {
    List<String> template = new ArrayList<>();
    for (String argument : context.template()) {
      if (argument.contains(ToolDefinition.FILES)) {
        template.addAll(template.contains("--") ? template.indexOf("--") : template.size(), flags);
        template.addAll(replacement.apply(argument));
      } else if (!removed.contains(argument)) {
        template.add(argument);
      }
    }
    return context.withTemplate(template);
  }

  public Log readLog(ProcessResult result) {
    List<String> checked = new ArrayList<>();
    List<String> inputs = new ArrayList<>();
    Pattern pattern = log.orElseThrow();
    boolean namesInputs = pattern.pattern().contains("(?<input>");
    Predicate<String> isLogged =
        line -> {
          Matcher match = pattern.matcher(new InterruptibleText(line));
          if (!match.find()) {
            return false;
          }
          Optional.ofNullable(match.group("path")).ifPresent(checked::add);
          Optional.ofNullable(namesInputs ? match.group("input") : null).ifPresent(inputs::add);
          return true;
        };
    UnaryOperator<String> strip =
        text -> text.lines().filter(isLogged.negate()).collect(joining("\n"));
    return new Log(
        checked,
        inputs,
        new ProcessResult(
            result.exitCode(), strip.apply(result.stdout()), strip.apply(result.stderr())));
  }

  public boolean foundNoFiles(ProcessResult result) {
    return Patterns.finds(noFiles, result.stdout() + "\n" + result.stderr());
  }
}
