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
  private static final long LONGEST_PAUSE_MILLIS = 30_000;

  private final String indexPrefix;
  private final BulkApi api;
  private final DropCounter losses;
  private final SendQueue outbox = new SendQueue(QUEUE_CHARACTERS);
  private final Thread sender = DaemonThreads.thread("lazy-elastic", this::sendUntilClosed);
  private volatile boolean away;

  private ElasticSink(ElasticSettings settings, AtomicLong dropped) {
    this.indexPrefix = settings.indexPrefix();
    this.api = new BulkApi(settings);
    this.losses = new DropCounter(api.address(), dropped);
  }

  static ElasticSink start(ElasticSettings settings, AtomicLong dropped) {
    ElasticSink sink = new ElasticSink(settings, dropped);
    sink.sender.start();
    return sink;
  }

  void offer(LogEntry entry) {
    if (!outbox.add(LogDocument.of(entry, indexPrefix))) {
      losses.add(1, "the queue was full. Check the server, or lower config.logger.elastic.level");
    }
  }

  /** Sends what it can within the limit, and drops the rest. */
  void flush(Duration limit) {
    try {
      outbox.awaitEmpty(limit);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    giveUp(outbox.clear());
  }

  @Override
  public void close() {
    sender.interrupt();
    giveUp(outbox.close());
  }

  private void giveUp(int count) {
    losses.add(
        count,
        (away ? "it was away" : "it had not confirmed them")
            + " when lazy stopped sending. Check the server and clientOpts.host");
    losses.report();
  }

  private void sendUntilClosed() {
    long pause = FIRST_PAUSE_MILLIS;
    try {
      while (!Thread.currentThread().isInterrupted()) {
        List<LogDocument> batch = outbox.nextBatch(IDLE, LINGER);
        boolean backOff = !batch.isEmpty() && !send(batch);
        losses.reportIfDue();
        if (backOff) {
          // Many machines share a server, and should not all return at once.
          outbox.pause(Duration.ofMillis(ThreadLocalRandom.current().nextLong(pause / 2, pause)));
        }
        pause = backOff ? Math.min(2 * pause, LONGEST_PAUSE_MILLIS) : FIRST_PAUSE_MILLIS;
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  /** False if the server needs a pause. */
  private boolean send(List<LogDocument> batch) {
    try {
      List<DeliveryResult> deliveries = api.send(batch);
      if (away) {
        away = false;
        LOG.info("The elastic sink at {} answers again", api.address());
      }
      return settle(batch, deliveries);
    } catch (IOException | RuntimeException e) { // NOPMD: this thread must outlive any one request
      // If a flush has given the batch up, it has said so.
      if (!away && !outbox.isEmpty()) {
        away = true;
        LOG.warn(
            "Cannot send to the elastic sink at {}: {}. lazy keeps trying; check the server and config.logger.elastic.clientOpts.host.",
            api.address(),
            cause(e));
      }
      outbox.failed();
      return false;
    }
  }

  private static String cause(Exception failure) {
    return failure instanceof UnknownHostException
        ? "there is no such host"
        : Words.rootCause(failure);
  }

  private boolean settle(List<LogDocument> batch, List<DeliveryResult> deliveries) {
    boolean ready = true;
    // As one step, so that a flush never ends between a document's removal and its count.
    synchronized (outbox) {
      for (int i = 0; i < batch.size(); i++) {
        DeliveryResult delivery = deliveries.get(i);
        if (delivery instanceof DeliveryResult.Again again) {
          outbox.replace(again.document());
          ready &= !again.afterPause();
        } else if (outbox.remove(batch.get(i))
            && delivery instanceof DeliveryResult.Refused refused) {
          losses.add(1, refused.reason());
        }
      }
    }
    return ready;
  }
}
