package org.getlazy.engines.internal.trace;

import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Follows a script's changes of folder. Each folder is a path from where the script starts. */
final class CallFolders {
  static final String START = ".";

  /** Like every path with a variable in it, this is a folder that lazy cannot tell. */
  static final String UNKNOWN = "$FOLDER";

  private static final Pattern IN_SUBSHELL = Pattern.compile("\\(\\s*+(?:cd|pushd)\\s");

  private CallFolders() {}

  /** The folder in which each of the script's commands runs. */
  static List<String> of(String script, List<List<String>> commands) {
    // The commands do not show where a subshell ends, and with it a change of folder.
    long inSubshells = IN_SUBSHELL.matcher(script).results().count();
    boolean allInSubshells = inSubshells == commands.stream().filter(CallFolders::moves).count();
    List<String> folders = new ArrayList<>();
    String folder = START;
    for (List<String> words : commands) {
      folders.add(folder);
      if (!moves(words)) {
        folder = inSubshells == 0 || START.equals(folder) ? folder : UNKNOWN;
      } else if (words.size() != 2
          || !words.get(0).matches("[@-]?(?:cd|pushd)")
          || words.get(1).matches("[-~].*")) {
        folder = UNKNOWN;
      } else {
        String from = inSubshells == 0 ? folder : allInSubshells ? START : UNKNOWN;
        folder = join(from, words.get(1));
      }
    }
    return folders;
  }

  private static boolean moves(List<String> words) {
    return words.stream().limit(2).anyMatch(word -> word.matches("[@-]?(?:cd|pushd|popd)"));
  }

  /** The folder that a workflow, a job or a step of GitHub Actions sets for its commands. */
  static Optional<String> setBy(Map<String, @Nullable Object> part) {
    return workingDirectory(part)
        .or(() -> workingDirectory(asMap(asMap(part.get("defaults")).get("run"))));
  }

  static Optional<String> workingDirectory(Map<String, @Nullable Object> keys) {
    return asText(keys.get("working-directory"));
  }

  static String join(String folder, String path) {
    return START.equals(folder) || path.startsWith("/") ? path : folder + "/" + path;
  }
}
