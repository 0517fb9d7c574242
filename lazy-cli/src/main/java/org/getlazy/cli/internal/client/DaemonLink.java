package org.getlazy.cli.internal.client;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.core.internal.files.Folders;
import org.jspecify.annotations.Nullable;

/** Gets a command to a project's daemon, whatever state that is in. Thread-safe. */
public final class DaemonLink {
  private static final int ATTEMPTS = 3;
  private static final int POLL_MILLIS = 15;

  /** How many polls pass between two attempts to start a daemon. */
  private static final int BETWEEN_STARTS = 500 / POLL_MILLIS;

  private static final int UNTIL_HUNG = DaemonConnection.SILENT_SECONDS * 1000 / POLL_MILLIS;

  private final DaemonHome home;
  private final Map<String, String> environment;
  private @Nullable Process started;

  public DaemonLink(DaemonHome home, Map<String, String> environment) {
    this.home = home;
    this.environment = environment;
  }

  /**
   * Whether to use a daemon. CI does not, since no second run would gain from it. Where it has no
   * place for its socket, {@link Folders#warning} says so.
   */
  public static boolean isWanted(Map<String, String> environment) {
    String ci = environment.getOrDefault("CI", "");
    return !"true".equalsIgnoreCase(ci)
        && !"1".equals(ci)
        && !"off".equalsIgnoreCase(environment.get("LAZY_DAEMON"))
        && Folders.canKeepState(environment);
  }

  /** Like {@link #call}, but starts no daemon and ends none. */
  public int ask(
      DaemonRequest.Verb verb, Path workingFolder, List<String> arguments, ResponseHandler receiver)
      throws DaemonException, IOException, InterruptedException {
    DaemonRequest request =
        new DaemonRequest(
            verb, workingFolder, System.getProperty("lazy.terminals", ""), arguments, environment);
    try (DaemonConnection connection = new DaemonConnection(home)) {
      return connection.call(home.build(environment), request, receiver);
    }
  }

  /**
   * Runs the command and returns its exit code. Starts a daemon where there is none, and replaces
   * one that is outdated, dead or hung.
   *
   * @throws IOException if the handler throws it
   */
  public int call(
      DaemonRequest.Verb verb, Path workingFolder, List<String> arguments, ResponseHandler receiver)
      throws DaemonException, IOException, InterruptedException {
    int failures = 0;
    int polls = 0;
    while (true) {
      try {
        return ask(verb, workingFolder, arguments, receiver);
      } catch (DaemonException e) {
        if (e.kind() == DaemonException.Kind.HUNG) {
          DaemonProcess.kill(home);
        }
        if (e.kind() == DaemonException.Kind.NOT_RUNNING) {
          awaitStart(polls);
          polls++;
        } else {
          failures++;
          polls = 0;
        }
        if (e.kind() == DaemonException.Kind.UNUSABLE
            || failures == ATTEMPTS
            || !receiver.isRepeatable()) {
          throw e;
        }
      }
    }
  }

  /** Clients may race: each starts a daemon, and all but the one that gets the lock exit. */
  private void awaitStart(int polls) throws DaemonException, InterruptedException {
    synchronized (this) {
      Process last = started;
      boolean ended = last != null && !last.isAlive();
      if (polls > 3 * UNTIL_HUNG
          || (polls > 0 && last != null && ended && DaemonProcess.couldNotStart(last))) {
        throw new DaemonException(
            DaemonException.Kind.UNUSABLE,
            "The daemon does not start; 'lazy logs' may say why.",
            null);
      }
      if (polls == UNTIL_HUNG && ended) {
        // One holds the lock, and has not listened in all this time.
        DaemonProcess.kill(home);
      }
      if (last == null || (ended && polls % BETWEEN_STARTS == 0)) {
        started = DaemonProcess.start(home, environment);
      }
    }
    Thread.sleep(POLL_MILLIS);
  }
}
