package org.getlazy.engines.internal.git;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.text.Secrets;

/**
 * Reads what engines may know of a file's git repository. It runs no git, which a repository can
 * make run code.
 */
public final class Repository {
  private static final String BRANCH = "ref: refs/heads/";

  private Repository() {}

  /** The protocol's {@code repositoryInformation}; nothing outside a repository. */
  public static Optional<Map<String, Object>> describe(Path file) {
    return ProjectRoot.ofGit(requireNonNull(file.getParent()))
        .map(top -> read(top, "", FileNames.relative(top, file)));
  }

  /**
   * Like {@link #describe(Path)}, but the root chooses the repository, and the path is only copied.
   */
  public static Optional<Map<String, Object>> describe(Path root, String path) {
    return ProjectRoot.ofGit(root).map(top -> read(top, FileNames.relative(top, root), path));
  }

  private static Map<String, Object> read(Path top, String folder, String path) {
    // In a worktree or a submodule, .git is a file that names the folder.
    Path own = follow(top.resolve(".git"), top).orElse(top.resolve(".git"));
    Config config = configIn(follow(own.resolve("commondir"), own).orElse(own));
    String head = ReferencedFiles.textOf(own.resolve("HEAD")).strip();
    Map<String, Object> status = new LinkedHashMap<>();
    if (head.startsWith(BRANCH)) {
      String branch = head.substring(BRANCH.length());
      String remote = config.getString("branch", branch, "remote");
      String merge = config.getString("branch", branch, "merge");
      status.put("current", branch);
      if (remote != null && merge != null) {
        status.put("tracking", remote + "/" + merge.replaceFirst("^refs/heads/", ""));
      }
    }
    List<?> remotes =
        config.getSubsections("remote").stream().map(name -> remote(config, name)).toList();
    String relative = folder.isEmpty() ? path : folder + "/" + path;
    Map<String, String> file = Map.of("baseDir", FileNames.text(top), "relativePath", relative);
    return Map.of("remotes", remotes, "status", status, "fileInfo", file);
  }

  private static Optional<Path> follow(Path pointer, Path base) {
    return ReferencedFiles.textOf(pointer)
        .lines()
        .findFirst()
        .map(line -> base.resolve(line.replaceFirst("^gitdir:", "").strip()));
  }

  private static Config configIn(Path folder) {
    Config config = new Config();
    try {
      config.fromText(ReferencedFiles.textOf(folder.resolve("config")));
      return config;
    } catch (ConfigInvalidException gitSaysSoToo) {
      return new Config();
    }
  }

  private static Map<String, Object> remote(Config config, String name) {
    String fetch = requireNonNullElse(config.getString("remote", name, "url"), "");
    String push = requireNonNullElse(config.getString("remote", name, "pushurl"), fetch);
    return Map.of(
        "name",
        name,
        "refs",
        Map.of(
            "fetch", Secrets.withoutCredentials(fetch), "push", Secrets.withoutCredentials(push)));
  }
}
