package org.getlazy.project.internal.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.core.ResultCache;
import org.getlazy.core.internal.cache.FolderEviction;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.project.ProjectException;

/** Where the user's results are kept, and how much room the whole cache has. */
public record CacheSettings(Path folder, long megabytes) {
  private static final String LIMIT = "LAZY_CACHE_MB";

  static CacheSettings of(Map<String, String> environment) throws ProjectException {
    String limit = environment.getOrDefault(LIMIT, "").strip();
    if (!limit.matches("\\d{0,9}")) {
      throw new ProjectException(
          "%s must be a number of megabytes, such as 512, not '%s'.".formatted(LIMIT, limit));
    }
    return new CacheSettings(
        Folders.cache(environment).resolve("results"),
        limit.isEmpty() ? 512 : Long.parseLong(limit));
  }

  /** Results may take half of the room, so that they never push out all snapshots. */
  public ResultCache open() {
    return ResultCache.in(folder, (megabytes << 20) / 2);
  }

  /** Keeps snapshots and the tools' own caches within the room that the results leave. */
  public FolderEviction eviction() {
    return new FolderEviction(
        List.of(folder.resolveSibling("snapshots"), folder.resolveSibling("tools")),
        folder,
        megabytes << 20);
  }
}
