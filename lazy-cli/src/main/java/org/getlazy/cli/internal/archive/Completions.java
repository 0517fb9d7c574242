package org.getlazy.cli.internal.archive;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Shell completions, from the commands' own descriptions. picocli writes only those for bash. */
public record Completions(CommandLine lazy) {
  public String bash() {
    return AutoComplete.bash("lazy", lazy);
  }

  public String zsh() {
    return "#compdef lazy\n\n" + zsh(lazy.getCommandSpec()) + "_lazy \"$@\"\n";
  }

  private static String zsh(CommandSpec command) {
    String function = "_" + command.qualifiedName("_");
    List<String> specs = new ArrayList<>();
    for (OptionSpec option : shown(command)) {
      String help = help(option.description()).replace("[", "\\[").replace("]", "\\]");
      String value =
          !takesValue(option)
              ? ""
              : ":value:"
                  + (choices(option).isEmpty()
                      ? takesFile(option) ? "_files" : " "
                      : "(" + choices(option) + ")");
      Stream.of(option.names())
          .map(name -> (option.isMultiValue() ? "*" : "") + name + "[" + help + "]" + value)
          .forEach(specs::add);
    }
    String dispatch = "";
    if (!command.subcommands().isEmpty()) {
      specs.add(
          children(command)
              .map(
                  child -> child.name() + "\\:\"" + help(child.usageMessage().description()) + "\"")
              .collect(joining(" ", "1:command:((", "))")));
      specs.add("*::argument:->command");
      dispatch =
          "  [[ $state == command ]] && (( $+functions[%1$s_$words[1]] )) && %1$s_$words[1]\n"
              .formatted(function);
    } else if (command.positionalParameters().stream().anyMatch(Completions::takesFile)) {
      specs.add("*:path:_files");
    }
    return "%s() {\n  local context state state_descr line\n  typeset -A opt_args\n  _arguments \\\n    %s && return\n%s}\n\n"
            .formatted(
                function,
                specs.stream().map(Completions::quoted).collect(joining(" \\\n    ")),
                dispatch)
        + children(command).map(Completions::zsh).collect(joining());
  }

  public String fish() {
    return """
        # Whether the words so far, without options, start with these; with -x, whether they are just these.
        function __lazy_in
            argparse x -- $argv
            set -l typed lazy (commandline -opc)[2..-1]
            set typed (string match -v -- '-*' $typed)
            set -q _flag_x; or set typed $typed[1..(count $argv)]
            test "$typed" = "$argv"
        end

        complete -c lazy -f
        """
        + fish(lazy.getCommandSpec());
  }

  private static String fish(CommandSpec command) {
    String start =
        "complete -c lazy -n '__lazy_in %s%s'"
            .formatted(command.subcommands().isEmpty() ? "" : "-x ", command.qualifiedName());
    List<String> lines = new ArrayList<>();
    for (OptionSpec option : shown(command)) {
      String names =
          Stream.of(option.names())
              .map(
                  name ->
                      name.startsWith("--")
                          ? " -l " + name.substring(2)
                          : " -s " + name.substring(1))
              .collect(joining());
      String value =
          !takesValue(option) ? "" : takesFile(option) ? " -rF" : " -xa " + quoted(choices(option));
      lines.add(start + names + value + " -d " + quoted(help(option.description())));
    }
    children(command)
        .forEach(
            child ->
                lines.add(
                    start
                        + " -a "
                        + child.name()
                        + " -d "
                        + quoted(help(child.usageMessage().description()))));
    if (command.positionalParameters().stream().anyMatch(Completions::takesFile)) {
      lines.add(start + " -F");
    }
    return String.join("\n", lines)
        + "\n"
        + children(command).map(Completions::fish).collect(joining());
  }

  private static Stream<CommandSpec> children(CommandSpec command) {
    return command.subcommands().values().stream().map(CommandLine::getCommandSpec);
  }

  private static List<OptionSpec> shown(CommandSpec command) {
    return command.options().stream().filter(option -> !option.hidden()).toList();
  }

  private static boolean takesValue(OptionSpec option) {
    return option.arity().max() > 0;
  }

  private static boolean takesFile(ArgSpec argument) {
    return Path.class.equals(argument.auxiliaryTypes()[0]);
  }

  private static String choices(OptionSpec option) {
    return option.completionCandidates() == null
        ? ""
        : String.join(" ", option.completionCandidates());
  }

  private static String help(String... description) {
    return description.length == 0 ? "" : description[0].replaceFirst("\\.( .*)?$", "");
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
