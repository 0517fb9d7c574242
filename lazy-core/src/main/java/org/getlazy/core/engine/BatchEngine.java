package org.getlazy.core.engine;

import java.util.List;

/** An engine for which many files at once are cheaper than one at a time. */
public interface BatchEngine extends Engine {

  /**
   * Analyses several files, returning one result for each, in order. Use {@link
   * EngineResult#failed} to fail one file; throwing fails them all. The time limit is for the whole
   * call.
   */
  List<EngineResult> analyzeBatch(List<EngineRequest> requests) throws Exception;

  /** The most files that one call gets. It does not apply under {@link Scope#PROJECT}. */
  default int batchSize() {
    return 256;
  }

  /**
   * Whether each call starts a program and keeps nothing warm. lazy then spreads even a few large
   * files over several calls, to use more cores.
   */
  default boolean startsProgramPerCall() {
    return false;
  }

  @Override
  default EngineResult analyze(EngineRequest request) throws Exception {
    return analyzeBatch(List.of(request)).get(0);
  }
}
