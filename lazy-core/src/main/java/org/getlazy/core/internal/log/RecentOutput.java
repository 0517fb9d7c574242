package org.getlazy.core.internal.log;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The last lines of this process's engines, by id, through their restarts. Thread-safe. */
public final class RecentOutput {
  private static final int MAX_LINES = 40;
  private static final Map<String, Deque<String>> BY_ENGINE = new HashMap<>();

  private RecentOutput() {}

  static synchronized void add(String engineId, String line) {
    Deque<String> lines = BY_ENGINE.computeIfAbsent(engineId, any -> new ArrayDeque<>());
    lines.add(line);
    if (lines.size() > MAX_LINES) {
      lines.remove();
    }
  }

  /** Returns the engine's last lines. The caller must mask the config's secrets in them. */
  public static synchronized List<String> of(String engineId) {
    return List.copyOf(BY_ENGINE.getOrDefault(engineId, new ArrayDeque<>()));
  }
}
