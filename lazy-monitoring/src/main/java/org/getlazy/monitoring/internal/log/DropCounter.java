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
  private static final long REPORT_INTERVAL_NANOS = Duration.ofMinutes(1).toNanos();

  /** Limits the lines of a report, since a server may give each document its own reason. */
  private static final int MAX_REASONS = 3;

  private final String address;
  private final AtomicLong total;
  private final Map<String, Long> unreported = new LinkedHashMap<>();
  private final Object reportLock = new Object();
  private long reportedAt = System.nanoTime() - REPORT_INTERVAL_NANOS;

  DropCounter(String address, AtomicLong total) {
    this.address = address;
    this.total = total;
  }

  /** Counts dropped documents. It never logs, so it is safe to call from a log appender. */
  synchronized void add(long count, String reason) {
    if (count > 0) {
      total.addAndGet(count);
      boolean listed = unreported.size() < MAX_REASONS || unreported.containsKey(reason);
      unreported.merge(listed ? reason : "there were further reasons", count, Long::sum);
    }
  }

  /** Logs the counts, at most once a minute. */
  void reportIfDue() {
    if (isDue()) {
      report();
    }
  }

  void report() {
    // Without the lock, the JVM could exit before another thread logs the counts that it took.
    synchronized (reportLock) {
      drain()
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
    return !unreported.isEmpty() && System.nanoTime() - reportedAt >= REPORT_INTERVAL_NANOS;
  }

  private synchronized Map<String, Long> drain() {
    Map<String, Long> taken = new LinkedHashMap<>(unreported);
    unreported.clear();
    reportedAt = System.nanoTime();
    return taken;
  }
}
