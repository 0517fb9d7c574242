package org.getlazy.engines.internal.git;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.Config;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.GitFolders;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.internal.text.Secrets;

/**
 * Reads what engines may know of a file's git repository. It reads files where it can, since a
 * repository can make most git commands run code.
 */
public final class Repository {
  private static final String BRANCH = "ref: refs/heads/";

  /** A repository that keeps its refs in reftables has only this dummy in the file HEAD. */
  private static final String REFTABLE_HEAD = BRANCH + ".invalid";

  private Repository() {}

  /** The protocol's {@code repositoryInformation}; nothing outside a repository. */
  public static Optional<Map<String, Object>> describe(Path file) {
    return ProjectRoot.ofGit(requireNonNull(file.getParent()))
        .map(top -> read(top, "", FileNames.relative(top, file), System.getenv()));
  }

  /**
   * Like {@link #describe(Path)}, but the root chooses the repository, and the path is only copied.
   */
  public static Optional<Map<String, Object>> describe(
      Path root, String path, Map<String, String> environment) {
    return ProjectRoot.ofGit(root)
        .map(top -> read(top, FileNames.relative(top, root), path, environment));
  }

  private static Map<String, Object> read(
      Path top, String folder, String path, Map<String, String> environment) {
    GitFolders folders = GitFolders.of(top);
    Config config = folders.config();
    String head = ReferencedFiles.textOf(folders.own().resolve("HEAD")).strip();
    if (REFTABLE_HEAD.equals(head)) {
      head = ReftableHead.read(folders.own(), environment).map(ref -> "ref: " + ref).orElse("");
    }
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
