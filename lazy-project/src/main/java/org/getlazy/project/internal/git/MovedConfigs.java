package org.getlazy.project.internal.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.project.ProjectException;

/** Plans configs in which the absolute paths of the work tree lead to the snapshot instead. */
final class MovedConfigs {
  /** In these files, a leading slash stands for the file's own folder. */
  private static final Pattern PATTERN_LIST =
      Pattern.compile("\\..*ignore|\\.git.*|\\.editorconfig");

  private static final Pattern FROM_HOME =
      Pattern.compile("(?<![\\w./])(?:~|\\$HOME|\\$\\{HOME})(/[^\\s:\"',;=\\\\\\x00]*)");

  private final SnapshotPlan plan;
  private final Relocation relocation;
  private final String home;

  MovedConfigs(SnapshotPlan plan, Relocation relocation, Map<String, String> environment) {
    this.plan = plan;
    this.relocation = relocation;
    this.home = environment.getOrDefault("HOME", "");
  }

  /** The planned configs that may name paths. */
  List<Path> find(Predicate<Path> isConfig) {
    Path gitFolder = relocation.top().resolve(".git");
    return plan.entries().keySet().stream()
        .filter(file -> !plan.isFolder(file) && !file.startsWith(gitFolder) && isConfig.test(file))
        .filter(file -> !PATTERN_LIST.matcher(Listings.name(file)).matches())
        .filter(file -> !file.toString().contains("/node_modules/") && !file.endsWith("pyvenv.cfg"))
        .toList();
  }

  /** Changes a config's entry, and returns the one that it had. */
  SnapshotEntry move(Path config) {
    SnapshotEntry original = plan.remove(config).orElseThrow();
    if (original.version().equals(SnapshotEntry.link(config).version())) {
      // It is ignored, or lies outside the repository.
      String text = ReferencedFiles.textOf(config);
      String moved = moved(text);
      plan.add(config, moved.equals(text) ? original : SnapshotEntry.text(moved));
    } else {
      plan.add(
          config,
          new SnapshotEntry(
              "moved " + Hashes.sha256(home + original.version()),
              original.announce(),
              place -> write(original, place)));
    }
    return original;
  }

  private void write(SnapshotEntry original, Path place) throws IOException, ProjectException {
    original.writer().write(place);
    String text = Files.isSymbolicLink(place) ? "" : ReferencedFiles.textOf(place);
    String moved = moved(text);
    if (!moved.equals(text)) {
      boolean isProgram = Files.isExecutable(place);
      Files.delete(place);
      (isProgram ? SnapshotEntry.script(moved) : SnapshotEntry.text(moved)).writer().write(place);
    }
  }

  private String moved(String text) {
    String absolute = relocation.text(text, path -> !isPattern(path));
    return FROM_HOME
        .matcher(absolute)
        .replaceAll(found -> Matcher.quoteReplacement(fromHome(found.group(), found.group(1))));
  }

  /** Where the home folder is in the work tree, "~/" is more likely an alias of a bundler. */
  private String fromHome(String written, String rest) {
    String moved = relocation.text(home + rest);
    return home.isEmpty() || Path.of(home).startsWith(relocation.top()) || moved.equals(home + rest)
        ? written
        : moved;
  }

  /** In a work tree at /src that has a folder src, "/src/**" is a pattern for that folder. */
  private boolean isPattern(Path path) {
    String beforeWildcard = path.toString().replaceFirst("(?s)/[^/]*[*?{\\[].*", "");
    return plan.has(Path.of(relocation.top() + beforeWildcard));
  }
}
