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
  private static final int LEAST_FILES = 16;

  /** Unless they have this much text, and the engine has nothing to keep warm. */
  private static final int LEAST_CHARACTERS = 32 << 10;

  private Batches() {}

  static List<List<EngineRequest>> of(
      List<EngineRequest> requests, BatchEngine engine, int concurrency) {
    long characters = requests.stream().mapToLong(Batches::weight).sum();
    long worthwhile =
        Math.max(
            requests.size() / LEAST_FILES,
            engine.startsProgramPerCall() ? characters / LEAST_CHARACTERS : 0);
    int size = Math.max(1, engine.batchSize());
    long count = Math.max((requests.size() - 1) / size + 1, Math.min(concurrency, worthwhile));
    List<List<EngineRequest>> batches = new ArrayList<>();
    int from = 0;
    long left = characters;
    while (from < requests.size()) {
      // Batches with as much text finish together.
      long share = left / Math.max(1, count - batches.size());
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
      left -= taken;
    }
    return batches;
  }

  /** An empty file takes some time too. */
  private static long weight(EngineRequest request) {
    return request.file().text().length() + 200L;
  }
}
