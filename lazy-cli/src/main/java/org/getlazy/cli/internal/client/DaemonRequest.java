package org.getlazy.cli.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.getlazy.core.internal.files.ProjectRoot;

/**
 * A command for the daemon, with what it would have got from the client's process.
 *
 * @param terminals which of the client's streams are terminals, as the launcher says it
 */
public record DaemonRequest(
    Verb verb,
    Path workingFolder,
    String terminals,
    List<String> arguments,
    Map<String, String> environment) {
  /** What the daemon is asked to do. */
  public enum Verb {
    CHECK,
    /** Analyse an editor's buffer. */
    ANALYZE,
    START,
    STATUS
  }

  /** Words that each end in NUL, which no argument or variable can hold. */
  byte[] encode() {
    StringBuilder words = new StringBuilder();
    words
        .append(verb.name())
        .append('\0')
        .append(workingFolder)
        .append('\0')
        .append(terminals)
        .append('\0')
        .append(arguments.size())
        .append('\0');
    for (String argument : arguments) {
      words.append(argument).append('\0');
    }
    for (Map.Entry<String, String> variable : environment.entrySet()) {
      words.append(variable.getKey()).append('\0').append(variable.getValue()).append('\0');
    }
    return words.toString().getBytes(UTF_8);
  }

  public static DaemonRequest decode(byte[] bytes) {
    List<String> words = List.of(new String(bytes, UTF_8).split("\0", -1));
    int variables = 4 + Integer.parseInt(words.get(3));
    Map<String, String> environment = new HashMap<>();
    for (int i = variables; i + 1 < words.size(); i += 2) {
      environment.put(words.get(i), words.get(i + 1));
    }
    return new DaemonRequest(
        Verb.valueOf(words.get(0)),
        Path.of(words.get(1)),
        words.get(2),
        words.subList(4, variables),
        environment);
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return verb + " in " + workingFolder;
  }

  /**
   * Whether the Java client would have sent this request to this process, had relay.pl not done so.
   */
  public boolean wouldBeSent(String classes, DaemonHome home) {
    return classes.equals(System.getProperty("lazy.classes"))
        && "UTF-8".equals(System.getProperty("sun.jnu.encoding"))
        && isForDaemon(workingFolder, arguments.toArray(new String[0]))
        && ProjectRoot.of(workingFolder).equals(home.root());
  }

  /** Whether a command line is one that the daemon runs. */
  public static boolean isForDaemon(Path workingFolder, String... arguments) {
    for (String argument : arguments) {
      // Names such as /dev/stdout mean something else in another process.
      if ("--no-daemon".equals(argument)
          || argument.startsWith("--server")
          || "--help".equals(argument)
          || "-h".equals(argument)
          || isDevice(argument.substring(argument.lastIndexOf('=') + 1), workingFolder)) {
        return false;
      }
    }
    return arguments.length > 0 && List.of("check", "fmt", "baseline").contains(arguments[0]);
  }

  /** Images often link a log or report file to {@code /dev/stdout}. */
  private static boolean isDevice(String path, Path workingFolder) {
    String target = path;
    try {
      Path file = workingFolder.resolve(path);
      if (Files.isSymbolicLink(file)) {
        target = Files.readSymbolicLink(file).toString();
      }
    } catch (IOException | InvalidPathException ignored) {
      // The argument is no link.
    }
    return isUnderDevices(path) || isUnderDevices(target);
  }

  private static boolean isUnderDevices(String path) {
    return path.startsWith("/dev/") || path.startsWith("/proc/");
  }
}
