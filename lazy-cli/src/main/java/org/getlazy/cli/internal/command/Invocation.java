package org.getlazy.cli.internal.command;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.project.internal.workspace.Trust;

/** All that a command gets from its process, so that tests can give it another. */
public record Invocation(
    Path workingFolder,
    Map<String, String> environment,
    InputStream in,
    Terminal terminal,
    CommandHost host) {
  public static Invocation ofThisProcess() {
    // Java 17 cannot tell which streams are terminals, so the launcher does.
    Terminal terminal =
        Terminal.of(
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            System.getProperty("lazy.terminals", ""),
            System.getenv());
    return new Invocation(
        Path.of("").toAbsolutePath(),
        System.getenv(),
        System.in,
        terminal,
        CommandHost.OWN_PROCESS);
  }

  /**
   * Trusts the project: a user who runs its engines from a terminal lets an editor run them too.
   */
  public void recordConsent() {
    try {
      for (Trust trust : consents()) {
        trust.grant();
      }
    } catch (IOException ignored) {
      // The command works all the same, and the editor will name 'lazy trust', which says why.
    }
  }

  /** The trust that the working folder needs, from the innermost repository outward. */
  public List<Trust> consents() {
    return Trust.allFor(workingFolder, ProjectRoot.of(workingFolder), environment);
  }
}
