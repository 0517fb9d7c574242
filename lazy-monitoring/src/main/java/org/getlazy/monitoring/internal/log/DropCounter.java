package org.getlazy.monitoring.internal.log;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.getlazy.core.internal.text.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts what a sink drops, and logs it in sums. Thread-safe. */
final class DropCounter {
  private static final Logger LOG = LoggerFactory.getLogger(ElasticLog.LOGGER);
  private static final long QUIET_NANOS = Duration.ofMinutes(1).toNanos();

  /** A server's reasons may name the document, and so all differ. */
  private static final int MOST_REASONS = 3;

  private final String address;
  private final AtomicLong total;
  private final Map<String, Long> unreported = new LinkedHashMap<>();
  private final Object reporting = new Object();
  private long reportedAt = System.nanoTime() - QUIET_NANOS;

  DropCounter(String address, AtomicLong total) {
    this.address = address;
    this.total = total;
  }

  /** The reason gives the cause and the remedy. Logs nothing, so a log call may be the caller. */
  synchronized void add(long count, String reason) {
    if (count > 0) {
      total.addAndGet(count);
      boolean listed = unreported.size() < MOST_REASONS || unreported.containsKey(reason);
      unreported.merge(listed ? reason : "there were further reasons", count, Long::sum);
    }
  }

  /** At most once a minute. */
  void reportIfDue() {
    if (isDue()) {
      report();
    }
  }

  void report() {
    // Or the JVM could end while another thread has taken the sums, but not yet logged them.
    synchronized (reporting) {
      take()
          .forEach(
              (reason, count) ->
                  LOG.warn(
                      "Dropped {} for the elastic sink at {} ({} in all): {}.",
                      Words.count(count, "document"),
                      address,
                      total.get(),
                      reason));
    }
  }

  private synchronized boolean isDue() {
    return !unreported.isEmpty() && System.nanoTime() - reportedAt >= QUIET_NANOS;
  }

  private synchronized Map<String, Long> take() {
    Map<String, Long> taken = new LinkedHashMap<>(unreported);
    unreported.clear();
    reportedAt = System.nanoTime();
    return taken;
  }
}
