package org.getlazy.project.internal.git;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.project.ProjectException;

/**
 * The files that the user's settings converted on their way into the work tree, by {@code
 * core.autocrlf} or a filter. A commit that is compared with the work tree gets the same, or all
 * that the conversion causes would be new.
 *
 * @param settings a digest of the settings
 * @param paths from the top of the repository
 */
record LocalConversions(String settings, Set<String> paths) {
  static final LocalConversions NONE = new LocalConversions("", Set.of());

  static LocalConversions of(Git git, List<TreeEntry> entries, Changes changes)
      throws ProjectException {
    String settings =
        git.ask(
                "config",
                "--get-regexp",
                "^(core\\.(autocrlf|eol)|filter\\..*\\.(smudge|process))$")
            .orElse("");
    Set<String> paths = new HashSet<>();
    if (settings
        .lines()
        .anyMatch(line -> line.matches("core\\.\\w+(?! (input|false|lf)$)( .*)?"))) {
      // A file that an editor created has LF whatever the setting.
      for (String line : git.fields("ls-files", "--eol", "-z")) {
        int tab = line.indexOf('\t');
        if (line.substring(0, tab).contains("w/crlf")) {
          Path file = git.resolve(line.substring(tab + 1));
          paths.add(FileNames.relative(git.top(), changes.renamedFrom().getOrDefault(file, file)));
        }
      }
    }
    if (settings.lines().anyMatch(line -> line.matches("filter\\.(?!lfs\\.).*"))) {
      List<String> all = entries.stream().map(TreeEntry::path).toList();
      // Each answer has three fields: the path, the attribute and its value.
      String[] answers = git.feed(all, "check-attr", "-z", "--stdin", "filter").split("\0", -1);
      for (int i = 0; i + 2 < answers.length; i += 3) {
        if (!Set.of("unspecified", "unset", "lfs").contains(answers[i + 2])) {
          paths.add(answers[i]);
        }
      }
    }
    return new LocalConversions(Hashes.sha256(settings), paths);
  }

  boolean appliesTo(TreeEntry entry) {
    return paths.contains(entry.path());
  }

  String version(TreeEntry entry) {
    return appliesTo(entry) ? settings : "";
  }
}
