package org.getlazy.core.internal;

/** Limits that shrink with a small heap. */
public final class Memory {
  /** A text is copied several times during an analysis, so it gets only part of the heap. */
  private static final int HEAP_SHARE = 16;

  private Memory() {}

  /** Returns the usual limit in megabytes, or less if the heap is small. */
  public static int megabytesUpTo(int usual) {
    return (int)
        Math.max(1, Math.min(usual, (Runtime.getRuntime().maxMemory() / HEAP_SHARE) >> 20));
  }
}
