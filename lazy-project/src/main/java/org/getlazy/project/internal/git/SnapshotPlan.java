package org.getlazy.project.internal.git;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * All that a snapshot is to have, by the absolute path that each entry has outside it. The first
 * entry for a path wins. Nothing lies below a link, so no write can leave the snapshot.
 */
final class SnapshotPlan {
  private final Map<Path, SnapshotEntry> entries = new LinkedHashMap<>();

  /** The entries, each after its folder. */
  Map<Path, SnapshotEntry> entries() {
    return entries;
  }

  /** Adds the entry and the folders above it, unless something else is in the way. */
  void add(Path path, SnapshotEntry entry) {
    Path parent = path.getParent();
    if (parent != null && !entries.containsKey(parent)) {
      addFolder(parent);
    }
    if (parent == null || isFolder(parent)) {
      entries.putIfAbsent(path, entry);
    }
  }

  void addFolder(Path path) {
    add(path, SnapshotEntry.FOLDER);
  }

  boolean has(Path path) {
    return entries.containsKey(path);
  }

  boolean isFolder(Path path) {
    SnapshotEntry entry = entries.get(path);
    return entry != null && entry.isFolder();
  }

  /** Removes a file or a link, and returns it. */
  Optional<SnapshotEntry> remove(Path path) {
    return isFolder(path) ? Optional.empty() : Optional.ofNullable(entries.remove(path));
  }
}
