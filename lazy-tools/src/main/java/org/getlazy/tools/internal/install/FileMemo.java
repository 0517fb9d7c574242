package org.getlazy.tools.internal.install;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.getlazy.core.internal.files.Digests;

/** Remembers what was read from a file, until that file changes. Thread-safe. */
final class FileMemo<T> {
  private static final int MAX_ANSWERS = 2_000;

  private final Map<String, T> answers = new ConcurrentHashMap<>();

  T get(Path file, String question, Supplier<T> read) {
    if (answers.size() > MAX_ANSWERS) {
      answers.clear();
    }
    return answers.computeIfAbsent(Digests.stamp(file) + "\0" + question, key -> read.get());
  }
}
