package org.getlazy.tools.internal.discovery;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.Digests;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.tools.internal.output.Patterns;

/**
 * Looks for a flag in the files where a project writes its lint commands, such as the one that
 * makes a tool fail for warnings. Thread-safe.
 */
public final class ScriptFlag {
  private static final Pattern COMMENT = Pattern.compile("(?m)^[ \\t@]*+(?:#|//).*");

  private static final int MAX_CACHED = 5_000;

  private final Optional<Pattern> flag;

  /** Whether a file has the flag, keyed by its stamp. */
  private final Map<String, Boolean> known = new ConcurrentHashMap<>();

  /** Takes the pattern that matches the flag in a script or a config. */
  public ScriptFlag(Optional<Pattern> flag) {
    this.flag = flag;
  }

  public boolean isIn(String command) {
    return Patterns.finds(flag, command);
  }

  /** Whether the flag is in one of the configs, or in a script of the folder or of one above it. */
  public boolean isOn(Path folder, Path root, List<Path> configs) {
    if (known.size() > MAX_CACHED) {
      known.clear();
    }
    return flag.isPresent()
        && Stream.concat(
                configs.stream(),
                ProjectFolder.foldersUp(folder, ProjectRoot.ofGit(root).orElse(root))
                    .flatMap(ScriptFlag::scriptsIn))
            .filter(file -> file.toFile().isFile())
            .anyMatch(
                file ->
                    known.computeIfAbsent(
                        Digests.stamp(file),
                        stamp -> isIn(COMMENT.matcher(ScriptFormat.textOf(file)).replaceAll(""))));
  }

  private static Stream<Path> scriptsIn(Path folder) {
    return ScriptFormat.filesIn(folder, ScriptFormat.entries(folder)).stream().map(folder::resolve);
  }
}
