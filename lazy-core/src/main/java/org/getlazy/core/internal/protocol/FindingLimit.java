package org.getlazy.core.internal.protocol;

import java.util.List;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineResult;

/**
 * How many findings one engine may have for one file. A generated file can have millions, which
 * would fill the memory.
 */
public final class FindingLimit {
  /** A finding takes a few kilobytes on its way through filters, metrics and JSON. */
  private static final long MAX_FINDINGS =
      Math.min(100_000, Runtime.getRuntime().maxMemory() >> 13);

  private FindingLimit() {}

  /** Throws if the count is over the limit, so that an engine can stop early. */
  public static void check(int findings) throws EngineException {
    if (findings > MAX_FINDINGS) {
      throw new EngineException(message());
    }
  }

  public static EngineResult apply(EngineResult result) {
    return result.findings().orElse(List.of()).size() > MAX_FINDINGS
        ? EngineResult.failed(message())
        : result;
  }

  private static String message() {
    return "The file has more than %d findings. If it is generated or minified, exclude it in lazy.yaml."
        .formatted(MAX_FINDINGS);
  }
}
