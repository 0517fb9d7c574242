package org.getlazy.cli.internal.setup;

import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.engines.internal.github.Credentials;
import org.getlazy.engines.internal.github.DeviceFlow;
import org.getlazy.engines.internal.github.GitHubHost;
import org.getlazy.engines.internal.github.TokenStore;
import org.getlazy.project.ProjectException;
import picocli.CommandLine.Command;

/** {@code lazy github}. */
@Command(
    name = "github",
    description = "Sign in to GitHub, for review comments, or out.",
    synopsisSubcommandLabel = "COMMAND")
public final class GitHubCommand {
  private final Invocation invocation;

  public GitHubCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Command(
      name = "login",
      description = "Sign in to github.com, or GH_HOST, with a code in a browser.")
  int login() throws ProjectException {
    try {
      GitHubHost host = GitHubHost.of(invocation.environment());
      new DeviceFlow(invocation.environment())
          .signIn(
              prompt ->
                  invocation
                      .terminal()
                      .printError(
                          TerminalText.line(
                              "Open %s and enter the code %s"
                                  .formatted(prompt.url(), prompt.code()))));
      return report("Signed in to " + host + ".", host);
    } catch (EngineException e) {
      throw new ProjectException(e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return ExitCode.INTERRUPTED;
    }
  }

  @Command(name = "logout", description = "Delete the token that lazy has stored.")
  int logout() throws ProjectException {
    try {
      GitHubHost host = GitHubHost.of(invocation.environment());
      return report(
          TokenStore.of(invocation.environment()).delete(host)
              ? "Deleted the token for %s. Revoke it at %s/settings/applications."
                  .formatted(host, host.web())
              : "lazy has no token for " + host + ".",
          host);
    } catch (EngineException e) {
      throw new ProjectException(e.getMessage(), e);
    }
  }

  private int report(String outcome, GitHubHost host) throws ProjectException, EngineException {
    String override =
        new Credentials(invocation.environment())
            .variableFor(host)
            .map(name -> " While " + name + " is set, lazy uses that.")
            .orElse("");
    invocation.terminal().print(outcome + override + "\n");
    return ExitCode.OK;
  }
}
