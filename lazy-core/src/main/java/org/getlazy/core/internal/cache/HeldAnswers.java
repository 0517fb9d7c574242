package org.getlazy.core.internal.cache;

import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Keeps answers from the disk until their file is known to have no secret, which a message or a fix
 * could quote. It serves one run. Thread-safe.
 */
public final class HeldAnswers {
  private final Map<String, Queue<Runnable>> writes = new ConcurrentHashMap<>();

  void add(String path, Runnable write) {
    writes.computeIfAbsent(path, any -> new ConcurrentLinkedQueue<>()).add(write);
  }

  /** Writes the file's answers if {@code store} says so, and forgets them. */
  public void release(String path, boolean store) {
    Queue<Runnable> waiting = writes.remove(path);
    if (store && waiting != null) {
      waiting.forEach(Runnable::run);
    }
  }
}
