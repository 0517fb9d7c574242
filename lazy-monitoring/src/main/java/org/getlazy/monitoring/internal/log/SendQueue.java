package org.getlazy.monitoring.internal.log;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * The documents that are not yet stored, oldest first. One that is being sent stays here, so the
 * bound and a flush count it. Thread-safe; no lock is held during a request.
 */
final class SendQueue {
  private static final int BATCH_DOCUMENTS = 1_000;
  private static final int BATCH_CHARACTERS = 1 << 19;

  private final long capacity;
  private final Map<String, LogDocument> documents = new LinkedHashMap<>();
  private long characters;
  private int flushes;
  private long attempts;
  private long lastFailedAttempt;
  private boolean closed;

  /** The capacity counts the characters of the documents' JSON. */
  SendQueue(long capacity) {
    this.capacity = capacity;
  }

  /** Returns false if the queue is full or closed. */
  synchronized boolean add(LogDocument document) {
    if (closed || characters + document.source().length() > capacity) {
      return false;
    }
    documents.put(document.id(), document);
    characters += document.source().length();
    if (documents.size() == 1 || documents.size() == BATCH_DOCUMENTS) {
      notifyAll();
    }
    return true;
  }

  /** Waits for a document, then briefly for more. Empty if none came or all were dropped. */
  synchronized List<LogDocument> nextBatch(Duration idle, Duration linger)
      throws InterruptedException {
    await(idle, () -> !documents.isEmpty());
    await(
        linger,
        () ->
            flushes > 0
                || documents.isEmpty()
                || documents.size() >= BATCH_DOCUMENTS
                || characters >= BATCH_CHARACTERS);
    List<LogDocument> batch = new ArrayList<>();
    long size = 0;
    for (LogDocument document : documents.values()) {
      if (batch.size() == BATCH_DOCUMENTS || size >= BATCH_CHARACTERS) {
        break;
      }
      batch.add(document);
      size += document.source().length();
    }
    attempts++;
    return batch;
  }

  synchronized boolean isEmpty() {
    return documents.isEmpty();
  }

  /** Replaces the document that has the same id, at its position in the queue. */
  synchronized void replace(LogDocument document) {
    LogDocument old = documents.replace(document.id(), document);
    if (old != null) {
      characters += document.source().length() - old.source().length();
    }
  }

  /** Returns false if a flush has already dropped the document. */
  synchronized boolean remove(LogDocument document) {
    LogDocument old = documents.remove(document.id());
    if (old != null) {
      characters -= old.source().length();
    }
    if (documents.isEmpty()) {
      notifyAll();
    }
    return old != null;
  }

  /** Records that the last batch did not reach the server. */
  synchronized void failed() {
    lastFailedAttempt = attempts;
    notifyAll();
  }

  /** Waits before the next attempt. A flush that begins meanwhile cuts it short. */
  synchronized void pause(Duration pause) throws InterruptedException {
    int before = flushes;
    await(pause, () -> flushes > before);
  }

  /** Waits until all is stored, a new attempt finds the server away, or the time is up. */
  synchronized void awaitEmpty(Duration limit) throws InterruptedException {
    long before = attempts;
    flushes++;
    notifyAll();
    try {
      await(limit, () -> documents.isEmpty() || lastFailedAttempt > before);
    } finally {
      flushes--;
    }
  }

  /** Drops the queued documents, and returns their number. */
  synchronized int clear() {
    int left = documents.size();
    documents.clear();
    characters = 0;
    notifyAll();
    return left;
  }

  /** Like {@link #clear}, and takes no more. */
  synchronized int close() {
    closed = true;
    return clear();
  }

  private void await(Duration limit, BooleanSupplier done) throws InterruptedException {
    long deadline = System.nanoTime() + limit.toNanos();
    while (!done.getAsBoolean() && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
  }
}
