package org.getlazy.core.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;

/**
 * Where git keeps the data of a work tree. This is read from files, without running git.
 *
 * @param own has what belongs to this work tree alone, such as HEAD
 * @param common has what linked worktrees share, such as the config
 */
public record GitFolders(Path own, Path common) {
  /** The folders of the work tree that starts at {@code top}. */
  public static GitFolders of(Path top) {
    // In a linked worktree or a submodule, .git is a file that names the folder.
    Path own = follow(top.resolve(".git"), top).orElse(top.resolve(".git"));
    return new GitFolders(own, follow(own.resolve("commondir"), own).orElse(own));
  }

  private static Optional<Path> follow(Path pointer, Path base) {
    return ReferencedFiles.textOf(pointer)
        .lines()
        .findFirst()
        .flatMap(line -> resolve(base, line.replaceFirst("^gitdir:", "").strip()));
  }

  /** The repository's own settings, with the files that they include. The user's are left out. */
  public Config config() {
    Config config =
        new Config() {
          @Override
          protected byte[] readIncludedConfig(String path) {
            return resolve(common, path).map(ReferencedFiles::textOf).orElse("").getBytes(UTF_8);
          }
        };
    try {
      config.fromText(configText());
      return config;
    } catch (ConfigInvalidException gitSaysSoToo) {
      return new Config();
    }
  }

  /** Whether the work tree may lack tracked files on purpose. */
  public boolean isSparse() {
    return Files.exists(own.resolve("info/sparse-checkout"));
  }

  private String configText() {
    return ReferencedFiles.textOf(common.resolve("config"))
        + "\n"
        + ReferencedFiles.textOf(own.resolve("config.worktree"));
  }

  /** The file that the repository's own {@code core.excludesFile} names. */
  Optional<Path> excludesFile(Path top) {
    // Few repositories have the setting, and every walk would load the parser to learn that.
    String text = configText().toLowerCase(Locale.ROOT);
    if (!text.contains("excludesfile") && !text.contains("[include]")) {
      return Optional.empty();
    }
    return Optional.ofNullable(config().getString("core", null, "excludesFile"))
        .flatMap(path -> resolve(top, path));
  }

  private static Optional<Path> resolve(Path base, String path) {
    try {
      String home = System.getenv().getOrDefault("HOME", "/");
      return Optional.of(base.resolve(path.startsWith("~/") ? home + path.substring(1) : path));
    } catch (InvalidPathException noPath) {
      return Optional.empty();
    }
  }
}
