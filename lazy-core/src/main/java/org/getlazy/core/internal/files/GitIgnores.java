package org.getlazy.core.internal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.getlazy.core.internal.text.DecodedText;
import org.jspecify.annotations.Nullable;

/** The {@code .gitignore} files in force in one folder: its own, then those above it. */
public final class GitIgnores {
  private static final GitIgnores NONE = new GitIgnores(null, "", PathPatterns.of(List.of()));

  private final @Nullable GitIgnores outer;
  private final String folderPrefix;
  private final PathPatterns patterns;

  private GitIgnores(@Nullable GitIgnores outer, String folderPrefix, PathPatterns patterns) {
    this.outer = outer;
    this.folderPrefix = folderPrefix;
    this.patterns = patterns;
  }

  /**
   * The rules that a folder inherits, from its git root or, with no repository, the project's root.
   */
  public static GitIgnores above(Path folder, Path projectRoot) {
    Path top =
        ProjectRoot.ofGit(folder).orElse(folder.startsWith(projectRoot) ? projectRoot : folder);
    GitIgnores rules = NONE;
    List<Path> between = new ArrayList<>();
    for (Path parent = folder.getParent();
        parent != null && parent.startsWith(top);
        parent = parent.getParent()) {
      between.add(0, parent);
    }
    for (Path parent : between) {
      // The user named a folder inside an ignored one, so rules such as `*` must not apply.
      rules = rules.ignores(FileNames.text(parent), true) ? NONE : rules;
      rules = rules.entering(parent);
    }
    return rules.ignores(FileNames.text(folder), true) ? NONE : rules;
  }

  /** Adds a subfolder's rules. A nested repository inherits none from outside. */
  public GitIgnores entering(Path folder) {
    GitIgnores inherited = Files.exists(folder.resolve(".git")) ? ofRepository(folder) : this;
    return inherited.with(folder, folder.resolve(".gitignore"));
  }

  private static GitIgnores ofRepository(Path top) {
    GitFolders git = GitFolders.of(top);
    return git.excludesFile(top)
        .map(file -> NONE.with(top, file))
        .orElse(NONE)
        .with(top, git.common().resolve("info/exclude"));
  }

  private GitIgnores with(Path folder, Path file) {
    // An unreadable .gitignore ignores nothing, and is reported like any other unreadable file.
    if (Files.isRegularFile(file)
        && ProjectFile.read(file, DecodedText.DEFAULT_FALLBACK) instanceof ProjectFile.Text text) {
      return new GitIgnores(
          this,
          FileNames.text(folder).replaceFirst("/?$", "/"),
          PathPatterns.ofGitIgnore(text.decoded().text().lines().toList()));
    }
    return this;
  }

  /** Takes a path as {@link FileNames#text} gives it. */
  public boolean ignores(String path, boolean folder) {
    for (GitIgnores level = this; level.outer != null; level = level.outer) {
      Optional<Boolean> decision =
          path.startsWith(level.folderPrefix)
              ? level.patterns.decide(path.substring(level.folderPrefix.length()), folder)
              : Optional.empty();
      if (decision.isPresent()) {
        return decision.get();
      }
    }
    return false;
  }
}
