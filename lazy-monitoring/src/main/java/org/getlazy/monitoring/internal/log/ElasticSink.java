package org.getlazy.monitoring.internal.log;

import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.getlazy.config.internal.model.ElasticSettings;
import org.getlazy.core.internal.DaemonThreads;
import org.getlazy.core.internal.text.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends entries to one server from a thread of its own. Whoever logs never waits for it. */
final class ElasticSink implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ElasticLog.LOGGER);
  private static final long QUEUE_CHARACTERS = 16 << 20;
  private static final Duration LINGER = Duration.ofMillis(500);
  private static final Duration IDLE = Duration.ofMinutes(1);
  private static final long FIRST_PAUSE_MILLIS = 250;
  private static final long MAX_PAUSE_MILLIS = 30_000;

  private final String indexPrefix;
  private final BulkApi api;
  private final DropCounter drops;
  private final SendQueue queue = new SendQueue(QUEUE_CHARACTERS);
  private final Thread sender = DaemonThreads.thread("lazy-elastic", this::sendUntilClosed);
  private volatile boolean unreachable;

  private ElasticSink(ElasticSettings settings, AtomicLong dropped) {
    this.indexPrefix = settings.indexPrefix();
    this.api = new BulkApi(settings);
    this.drops = new DropCounter(api.address(), dropped);
  }

  static ElasticSink start(ElasticSettings settings, AtomicLong dropped) {
    ElasticSink sink = new ElasticSink(settings, dropped);
    sink.sender.start();
    return sink;
  }

  void offer(LogEntry entry) {
    if (!queue.add(LogDocument.of(entry, indexPrefix))) {
      drops.add(1, "the queue was full. Check the server, or lower config.logger.elastic.level");
    }
  }

  /** Sends what it can within the limit, and drops the rest. */
  void flush(Duration limit) {
    try {
      queue.awaitEmpty(limit);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    reportDropped(queue.clear());
  }

  @Override
  public void close() {
    sender.interrupt();
    reportDropped(queue.close());
  }

  private void reportDropped(int count) {
    drops.add(
        count,
        (unreachable ? "it was away" : "it had not confirmed them")
            + " when lazy stopped sending. Check the server and clientOpts.host");
    drops.report();
  }

  private void sendUntilClosed() {
    long pause = FIRST_PAUSE_MILLIS;
    try {
      while (!Thread.currentThread().isInterrupted()) {
        List<LogDocument> batch = queue.nextBatch(IDLE, LINGER);
        boolean backOff = !batch.isEmpty() && !send(batch);
        drops.reportIfDue();
        if (backOff) {
          // The pause is random, so that the machines that share a server do not retry together.
          queue.pause(Duration.ofMillis(ThreadLocalRandom.current().nextLong(pause / 2, pause)));
        }
        pause = backOff ? Math.min(2 * pause, MAX_PAUSE_MILLIS) : FIRST_PAUSE_MILLIS;
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  /** Sends one batch. Returns false if the sender should back off. */
  private boolean send(List<LogDocument> batch) {
    try {
      List<DeliveryResult> deliveries = api.send(batch);
      if (unreachable) {
        unreachable = false;
        LOG.info("The elastic sink at {} answers again", api.address());
      }
      return applyResults(batch, deliveries);
    } catch (IOException | RuntimeException e) { // NOPMD: this thread must outlive any one request
      // An empty queue means that a flush has dropped the batch and reported that.
      if (!unreachable && !queue.isEmpty()) {
        unreachable = true;
        LOG.warn(
            "Cannot send to the elastic sink at {}: {}. lazy keeps trying; check the server and config.logger.elastic.clientOpts.host.",
            api.address(),
            cause(e));
      }
      queue.failed();
      return false;
    }
  }

  private static String cause(Exception failure) {
    return failure instanceof UnknownHostException
        ? "there is no such host"
        : Words.rootCause(failure);
  }

  private boolean applyResults(List<LogDocument> batch, List<DeliveryResult> deliveries) {
    boolean ready = true;
    // Atomic, so that a flush cannot end after a document is removed but before it is counted.
    synchronized (queue) {
      for (int i = 0; i < batch.size(); i++) {
        DeliveryResult delivery = deliveries.get(i);
        if (delivery instanceof DeliveryResult.Retry retry) {
          queue.replace(retry.document());
          ready &= !retry.afterPause();
        } else if (queue.remove(batch.get(i))
            && delivery instanceof DeliveryResult.Refused refused) {
          drops.add(1, refused.reason());
        }
      }
    }
    return ready;
  }
}
