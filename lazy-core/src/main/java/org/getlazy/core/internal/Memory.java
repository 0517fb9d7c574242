package org.getlazy.core.internal;

/** Limits that shrink with a small heap. */
public final class Memory {
  /** On its way through lazy, a text takes several times its size. */
  private static final int HEAP_SHARE = 16;

  private Memory() {}

  /** How many megabytes of text to take at most. */
  public static int megabytesUpTo(int usual) {
    return (int)
        Math.max(1, Math.min(usual, (Runtime.getRuntime().maxMemory() / HEAP_SHARE) >> 20));
  }
}
