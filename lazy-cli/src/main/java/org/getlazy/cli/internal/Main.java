package org.getlazy.cli.internal;

import java.io.PrintWriter;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.getlazy.cli.internal.check.BaselineCommand;
import org.getlazy.cli.internal.check.CheckCommand;
import org.getlazy.cli.internal.check.FmtCommand;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.Terminal;
import org.getlazy.cli.internal.daemon.DaemonControl;
import org.getlazy.cli.internal.engine.EngineCommand;
import org.getlazy.cli.internal.engine.EngineTestCommand;
import org.getlazy.cli.internal.lsp.LspCommand;
import org.getlazy.cli.internal.serve.ServeCommand;
import org.getlazy.cli.internal.serve.UiCommand;
import org.getlazy.cli.internal.setup.CacheCommand;
import org.getlazy.cli.internal.setup.ConfigCommand;
import org.getlazy.cli.internal.setup.DoctorCommand;
import org.getlazy.cli.internal.setup.EnginesCommand;
import org.getlazy.cli.internal.setup.GitHubCommand;
import org.getlazy.cli.internal.setup.HookCommand;
import org.getlazy.cli.internal.setup.InitCommand;
import org.getlazy.cli.internal.setup.InstallCommand;
import org.getlazy.cli.internal.setup.TrustCommand;
import org.getlazy.core.internal.Version;
import org.getlazy.core.internal.text.Suggestions;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.project.ProjectException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the command line, and turns every way of ending into an exit code. */
@Command(
    name = "lazy",
    description = "One place to run all of a project's code analysis.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {"", "Exit codes: 0 nothing found, 1 findings, 2 lazy could not do the whole job."})
public final class Main {
  private static final Logger LOG = LoggerFactory.getLogger(Main.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show lazy's version.")
  boolean version;

  private Main() {}

  public static void main(String[] arguments) {
    Invocation invocation = Invocation.ofThisProcess();
    int code;
    try {
      code = run(invocation, arguments);
    } catch (Throwable thrown) { // NOPMD: the JVM would exit with 1, which means "findings"
      code = report(invocation, thrown);
    }
    System.exit(code);
  }

  public static int run(Invocation invocation, String... arguments) {
    Terminal terminal = invocation.terminal();
    // Reading a command's annotations takes longer than a warm check.
    CommandLine command =
        switch (arguments.length == 0 ? "" : arguments[0]) {
          case "check" -> only(new CheckCommand(invocation));
          case "fmt" -> only(new FmtCommand(invocation));
          default -> allCommands(invocation);
        };
    command
        // A file may be named @scope.
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(terminal.out()))
        .setColorScheme(
            CommandLine.Help.defaultColorScheme(
                terminal.isColoured() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
        .setParameterExceptionHandler((mistake, given) -> reportUsage(terminal, mistake))
        .setExecutionExceptionHandler((thrown, failed, parsed) -> report(invocation, thrown));
    command.getCommandSpec().version("lazy " + Version.NUMBER);
    return command.execute(arguments);
  }

  private static CommandLine only(Callable<Integer> command) {
    return new CommandLine(new Main()).addSubcommand(command);
  }

  public static CommandLine allCommands(Invocation invocation) {
    DaemonControl daemon = new DaemonControl(invocation);
    return only(new CheckCommand(invocation))
        .addSubcommand(new FmtCommand(invocation))
        .addSubcommand(new BaselineCommand(invocation))
        .addSubcommand(new ServeCommand(invocation))
        .addSubcommand(new UiCommand(invocation))
        .addSubcommand(new LspCommand(invocation))
        .addSubcommand(new TrustCommand(invocation))
        .addSubcommand(daemon.new Start())
        .addSubcommand(daemon.new Stop())
        .addSubcommand(daemon.new Status())
        .addSubcommand(daemon.new Logs())
        .addSubcommand(new GitHubCommand(invocation))
        .addSubcommand(new InitCommand(invocation))
        .addSubcommand(new InstallCommand(invocation))
        .addSubcommand(HookCommand.of(invocation))
        .addSubcommand(new CacheCommand(invocation))
        .addSubcommand(new DoctorCommand(invocation))
        .addSubcommand(new EnginesCommand(invocation))
        .addSubcommand(
            new CommandLine(new EngineCommand(invocation))
                .addSubcommand(new EngineTestCommand(invocation)))
        .addSubcommand(new ConfigCommand(invocation));
  }

  private static int reportUsage(Terminal terminal, ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    String message = String.valueOf(mistake.getMessage());
    if (mistake instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      Set<String> known =
          unmatched.isUnknownOption()
              ? command.getCommandSpec().optionsMap().keySet()
              : command.getSubcommands().keySet();
      String kind =
          unmatched.isUnknownOption() ? "option" : known.isEmpty() ? "argument" : "command";
      message =
          "Unknown %s '%s'.%s"
              .formatted(kind, word, Suggestions.didYouMean(word, known).orElse(""));
    } else if (!command.getSubcommands().isEmpty()
        && message.startsWith("Missing required subcommand")) {
      terminal.printError(command.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
      return ExitCode.INCOMPLETE;
    }
    terminal.printError("error: " + TerminalText.paragraph(message));
    terminal.printError("Run '" + command.getCommandSpec().qualifiedName() + " --help' for usage.");
    return ExitCode.INCOMPLETE;
  }

  static int report(Invocation invocation, Throwable thrown) {
    if (thrown instanceof ProjectException expected) {
      expected.lines().forEach(invocation.terminal()::printError);
    } else if (thrown instanceof CancellationException) {
      return ExitCode.INTERRUPTED;
    } else if (thrown instanceof OutOfMemoryError) {
      invocation
          .terminal()
          .printError(
              "error: lazy ran out of memory. Exclude very large files, or give it more with LAZY_JAVA_OPTS=-Xmx4g.");
    } else {
      LOG.error(
          "lazy has a bug: {}. Run again with --verbose for the details to report.",
          thrown.toString(),
          thrown);
    }
    return ExitCode.INCOMPLETE;
  }
}
