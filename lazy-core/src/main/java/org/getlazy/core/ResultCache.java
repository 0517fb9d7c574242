package org.getlazy.core;

import java.nio.file.Path;
import org.getlazy.core.internal.cache.AnswerCache;

/**
 * Engines' answers, kept in memory and in a folder, so that a file that did not change is not
 * analysed again. Give it to {@link Lazy.Builder#cache}.
 *
 * <p>Thread-safe. Any number of pipelines and processes may share the folder, and it may be moved
 * or deleted at any time.
 */
public final class ResultCache {
  private static final long DEFAULT_BYTES = 512L << 20;

  private final AnswerCache answers;

  private ResultCache(AnswerCache answers) {
    this.answers = answers;
  }

  /** A cache of up to 512 MB. The folder is made when there is something to keep. */
  public static ResultCache in(Path folder) {
    return in(folder, DEFAULT_BYTES);
  }

  /** A cache that drops the least recently used answers to stay near this size on disk. */
  public static ResultCache in(Path folder, long bytes) {
    return new ResultCache(new AnswerCache(folder, bytes));
  }

  AnswerCache answers() {
    return answers;
  }
}
