package org.getlazy.core.internal.supervision;

import java.util.ArrayList;
import java.util.List;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.EngineRequest;

/**
 * Divides the requests for one engine into calls: enough to fit its batches, and to use its
 * concurrency.
 */
final class Batches {
  /** For fewer files, a second start of a tool costs more than it saves. */
  private static final int MIN_FILES = 16;

  /** Fewer files are still worth a call with this much text, if each call starts a program. */
  private static final int MIN_CHARACTERS = 32 << 10;

  private Batches() {}

  static List<List<EngineRequest>> of(
      List<EngineRequest> requests, BatchEngine engine, int concurrency) {
    long characters = requests.stream().mapToLong(Batches::weight).sum();
    long worthwhile =
        Math.max(
            requests.size() / MIN_FILES,
            engine.startsProgramPerCall() ? characters / MIN_CHARACTERS : 0);
    int size = Math.max(1, engine.batchSize());
    long count = Math.max((requests.size() - 1) / size + 1, Math.min(concurrency, worthwhile));
    List<List<EngineRequest>> batches = new ArrayList<>();
    int from = 0;
    long remaining = characters;
    while (from < requests.size()) {
      // Batches with equal amounts of text finish at about the same time.
      long share = remaining / Math.max(1, count - batches.size());
      int to = from;
      long taken = 0;
      while (to < requests.size()
          && to - from < size
          && (to == from || taken + weight(requests.get(to)) / 2 < share)) {
        taken += weight(requests.get(to));
        to++;
      }
      batches.add(requests.subList(from, to));
      from = to;
      remaining -= taken;
    }
    return batches;
  }

  /** Estimates a file's cost: its length, plus a fixed overhead. */
  private static long weight(EngineRequest request) {
    return request.file().text().length() + 200L;
  }
}
