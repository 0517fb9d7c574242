package org.getlazy.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.getlazy.cli.internal.client.DaemonException;
import org.getlazy.cli.internal.client.DaemonHome;
import org.getlazy.cli.internal.client.DaemonLink;
import org.getlazy.cli.internal.client.DaemonProcess;
import org.getlazy.cli.internal.client.DaemonRequest;
import org.getlazy.cli.internal.client.QuickStart;
import org.getlazy.cli.internal.client.StandardStreams;
import org.getlazy.core.internal.files.ProjectRoot;

/**
 * The command's entry point. Hands a check to the project's daemon, and all else to {@link Main}.
 */
public final class Client {
  private static final int INCOMPLETE = 2;

  private Client() {}

  public static void main(String[] arguments) throws InterruptedException {
    Map<String, String> environment = System.getenv();
    QuickStart.prepare(environment);
    Path workingFolder = Path.of("").toAbsolutePath();
    if (DaemonRequest.isForDaemon(workingFolder, arguments) && DaemonLink.isWanted(environment)) {
      QuickStart.expectSocket();
      DaemonHome home = DaemonHome.of(ProjectRoot.of(workingFolder), environment);
      if (Boolean.getBoolean("lazy.hung")) {
        // relay.pl has done the waiting.
        DaemonProcess.kill(home);
      }
      OptionalInt code = check(new DaemonLink(home, environment), workingFolder, arguments);
      if (code.isPresent()) {
        System.exit(code.getAsInt());
      }
    }
    Main.main(arguments);
  }

  /** The exit code; nothing if the check is still to be done in this process. */
  static OptionalInt check(DaemonLink daemon, Path workingFolder, String... arguments) {
    StandardStreams streams = new StandardStreams(arguments);
    try {
      int code = daemon.call(DaemonRequest.Verb.CHECK, workingFolder, List.of(arguments), streams);
      streams.finish();
      return OptionalInt.of(code);
    } catch (DaemonException e) {
      if (streams.isRepeatable()) {
        streams.say("warning: " + e.getMessage() + " This check runs without it.");
        streams.restoreInput();
        return OptionalInt.empty();
      }
      streams.say(
          "error: " + e.getMessage() + " The report is incomplete, so run the check again.");
    } catch (IOException e) {
      streams.say("error: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return OptionalInt.of(INCOMPLETE);
  }
}
