package org.getlazy.cli.internal.setup;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.hook.PreCommitHook;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lazy hook install} and {@code lazy hook uninstall}. */
@Command(
    name = "hook",
    description = "Check each commit with a git hook.",
    synopsisSubcommandLabel = "COMMAND")
public final class HookCommand {
  private HookCommand() {}

  public static CommandLine of(Invocation invocation) {
    return new CommandLine(new HookCommand())
        .addSubcommand(new Install(invocation))
        .addSubcommand(new Uninstall(invocation));
  }

  private static PreCommitHook hookOf(Invocation invocation) throws ProjectException {
    return new PreCommitHook(ProjectRoot.of(invocation.workingFolder()), invocation.environment());
  }

  private static String nameOf(PreCommitHook hook) {
    return TerminalText.line(FileNames.text(hook.file()));
  }

  @Command(
      name = "install",
      description = "Run 'lazy check --staged' before each commit. An existing hook runs after it.",
      sortOptions = false)
  static final class Install implements Callable<Integer> {
    private final Invocation invocation;

    @Option(names = "--fix", description = "Fix and format what is staged.")
    boolean fix;

    @Option(
        names = "--since",
        paramLabel = "REF",
        description = "Fail only on what is new since this commit, such as HEAD.")
    @Nullable String since;

    @Option(
        names = "--strict",
        description = "Fail if a check that the project sets up did not run.")
    boolean strict;

    Install(Invocation invocation) {
      this.invocation = invocation;
    }

    @Override
    public Integer call() throws ProjectException, URISyntaxException {
      List<String> options = new ArrayList<>();
      if (fix) {
        options.add("--fix");
      }
      if (since != null) {
        options.add("--since=" + since);
      }
      if (strict) {
        options.add("--strict");
      }
      Path jar =
          Path.of(HookCommand.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      PreCommitHook hook = hookOf(invocation);
      hook.install(jar.resolveSibling("bin/lazy"), options);
      invocation
          .terminal()
          .print(
              "%s now runs '%s' before each commit.\n%s"
                  .formatted(
                      nameOf(hook),
                      TerminalText.line(
                          ("lazy check --staged " + String.join(" ", options)).strip()),
                      hook.isInWorkTree()
                          ? "You may commit that file. Each teammate then runs 'lazy hook install' once.\n"
                          : ""));
      return ExitCode.OK;
    }
  }

  @Command(name = "uninstall", description = "Remove lazy's hook, and restore the one before it.")
  static final class Uninstall implements Callable<Integer> {
    private final Invocation invocation;

    Uninstall(Invocation invocation) {
      this.invocation = invocation;
    }

    @Override
    public Integer call() throws ProjectException {
      PreCommitHook hook = hookOf(invocation);
      invocation
          .terminal()
          .print(
              (hook.uninstall()
                      ? "%s no longer runs lazy here.\n"
                      : "%s does not run lazy here, so nothing was changed.\n")
                  .formatted(nameOf(hook)));
      return ExitCode.OK;
    }
  }
}
