package org.getlazy.tools.internal.install;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;

/**
 * Runs an installer's commands for one tool, and words their failures.
 *
 * @param scratch where they run. It is outside the project, so that only the user's own settings
 *     choose a registry for what all projects share.
 */
record InstallerCalls(ToolPackage tool, Path scratch, Map<String, String> environment) {
  private static final Pattern FULL = Pattern.compile("(?i)no space left|ENOSPC|quota exceeded");
  private static final Pattern WRONG_HASH =
      Pattern.compile("(?i)hash mismatch|do not match the hashes|EINTEGRITY|checksum mismatch");
  private static final Pattern REFUSED =
      Pattern.compile(
          "(?i)\\bE40[13]\\b|\\b40[13]\\W+(?:unauthorized|forbidden|error)|status code: 40[137]|User for \\S+:");
  private static final Pattern UNREACHABLE =
      Pattern.compile(
          "(?i)connection (?:refused|reset|broken)|ECONN|ENOTFOUND|EAI_AGAIN|ETIMEDOUT|ENETUNREACH"
              + "|dns error|name resolution|no such host|unknown host|no route|timed out|error sending request|dial tcp"
              + "|unreachable|certificat|offline|ENOTCACHED|GOPROXY=off"
              // npm leaves out an optional package that it could not ask for, and misses it
              // afterwards.
              + "|Missing: \\S+@ from lock file");
  private static final Pattern TOO_OLD =
      Pattern.compile(
          "(?i)requires go >=|requires a different python|does not satisfy python|current python version");
  private static final Pattern UNKNOWN =
      Pattern.compile(
          "(?i)no matching (?:distribution|version)|no solution found|ETARGET|\\bE?404\\b|not found"
              + "|could not find (?:artifact|metadata)|unknown revision|invalid version|no such file");

  Optional<Path> find(String program) {
    return Programs.onPath(program, environment);
  }

  Path require(String program, String remedy) throws InstallException {
    return find(program)
        .orElseThrow(
            () -> new InstallException("%s is not on the PATH. %s".formatted(program, remedy)));
  }

  /** An empty value removes the variable. */
  InstallerCalls with(Map<String, String> variables) {
    Map<String, String> all = new HashMap<>(environment);
    all.putAll(variables);
    variables.keySet().forEach(name -> all.remove(name, ""));
    return new InstallerCalls(tool, scratch, all);
  }

  /** Runs a command whose words are strings, paths, or lists of those. */
  ProcessResult attempt(Object... words) throws InstallException, InterruptedException {
    List<String> arguments =
        Stream.of(words)
            .flatMap(word -> word instanceof List<?> many ? many.stream() : Stream.of(word))
            .map(String::valueOf)
            .toList();
    try {
      return ProcessResult.run(new Command(arguments, scratch, environment), new byte[0]);
    } catch (EngineException e) {
      throw new InstallException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Like {@link #attempt}. Returns the standard output, and throws if the command fails. */
  String run(Object... words) throws InstallException, InterruptedException {
    return outputOf(attempt(words));
  }

  String outputOf(ProcessResult result) throws InstallException {
    if (result.exitCode() == 0) {
      return result.stdout();
    }
    throw failure(result);
  }

  InstallException failure(ProcessResult result) {
    String output = result.stdout() + result.stderr();
    ProcessResult safe =
        new ProcessResult(result.exitCode(), clean(result.stdout()), clean(result.stderr()));
    String details = safe.outputExcerpt().replaceFirst("It printed", "The installer printed");
    if (WRONG_HASH.matcher(output).find()) {
      return InstallException.wrongHash(tool, details);
    }
    return new InstallException(causeAndRemedy(output) + details);
  }

  /** Whether a second try with looser terms could end otherwise. */
  static boolean isUnresolvable(ProcessResult result) {
    return result.exitCode() != 0 && result.stderr().contains("No solution found");
  }

  private static String clean(String output) {
    return Secrets.withoutCredentials(TerminalText.withoutEscapeCodes(output));
  }

  private String causeAndRemedy(String output) {
    if (FULL.matcher(output).find()) {
      return "The disk is full. Make room, as with 'lazy cache --prune', and try again.";
    } else if (REFUSED.matcher(output).find()) {
      return "The registry refused the request. Check the installer's login for it.";
    } else if (UNREACHABLE.matcher(output).find()) {
      return "The registry cannot be reached. Check the network, and the installer's mirror and proxy.";
    } else if (TOO_OLD.matcher(output).find()) {
      return "It needs a newer Python or Go. Upgrade that, or give the engine an older 'version' in lazy.yaml.";
    } else if (UNKNOWN.matcher(output).find()) {
      return "The registry has no such version%s. Correct the pin, or give the engine another 'version' in lazy.yaml."
          .formatted(
              tool.ecosystem() == ToolPackage.Ecosystem.PYPI ? " as a wheel for this system" : "");
    }
    return "The installer failed. Mend what it names, or install the tool yourself.";
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return tool.label();
  }
}
