package org.getlazy.monitoring.internal.metrics;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.getlazy.core.Observer;
import org.getlazy.core.internal.DaemonThreads;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Analysis;
import org.getlazy.monitoring.internal.log.ConsoleLog;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores a project's analyses and metrics in the background. No fault of the store reaches an
 * analysis. Thread-safe.
 */
public final class MetricStore implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ConsoleLog.PROCESS);
  private static final int QUEUE_CAPACITY = 20_000;
  private static final int BATCH_SIZE = 2_000;

  /** A transaction for each analysis would cost a request more than its pipeline does. */
  private static final long WRITE_INTERVAL_MILLIS = 250;

  private static final Duration FLUSH_TIMEOUT = Duration.ofSeconds(5);

  private final Path root;
  private final Path file;
  private final BlockingQueue<AnalysisRecord> queue = new LinkedBlockingQueue<>(QUEUE_CAPACITY);
  private final CountDownLatch closing = new CountDownLatch(1);
  private final AtomicLong dropped = new AtomicLong();
  private final Thread writer = DaemonThreads.thread("lazy-metrics", this::write);
  private volatile Duration retention;

  private @Nullable MetricDatabase database;
  private String lastProblem = "";

  /** Opens the file in the background. */
  public MetricStore(Path root, Path file, Duration retention) {
    this.root = root;
    this.file = file;
    this.retention = retention;
    writer.start();
  }

  public static Path fileOf(Path root, Map<String, String> environment) {
    return Folders.writableState(environment)
        .resolve("metrics")
        .resolve(Hashes.sha256(FileNames.text(root)).substring(0, 16) + ".db");
  }

  /** Stores what a pipeline does, under that pipeline's settings. */
  public Observer observer(Duration kept, Secrets secrets) {
    retention = kept;
    return new Observer() {
      @Override
      public void analyzed(Analysis analysis) {
        if (!queue.offer(AnalysisRecord.of(analysis, root, secrets))) {
          dropped.incrementAndGet();
        }
      }
    };
  }

  /** How many analyses could not be stored. */
  public long dropped() {
    return dropped.get();
  }

  /** Returns the dashboard's history, or only a {@code problem} if the file cannot be read. */
  public Map<String, @Nullable Object> history(Duration span) {
    try {
      return database().history(System.currentTimeMillis() - span.toMillis());
    } catch (SQLException | IOException e) {
      return Json.object("problem", describe(e));
    }
  }

  private void write() {
    List<AnalysisRecord> batch = new ArrayList<>();
    store(batch);
    try {
      boolean last = false;
      while (!last) {
        try {
          last = closing.await(WRITE_INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
          while (queue.drainTo(batch, BATCH_SIZE) > 0) {
            store(batch);
            batch.clear();
          }
        } catch (OutOfMemoryError e) {
          // An engine may use up the heap for a moment, and this thread must survive that.
          dropped.addAndGet(batch.size());
          batch.clear();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    disconnect();
  }

  private void store(List<AnalysisRecord> batch) {
    try {
      MetricDatabase open = database();
      open.add(batch);
      open.dropBefore(System.currentTimeMillis() - retention.toMillis());
    } catch (SQLException | IOException e) {
      dropped.addAndGet(batch.size());
      disconnect();
      if (MetricDatabase.isCorruption(e)) {
        moveCorruptFile();
      } else if (!describe(e).equals(lastProblem)) {
        lastProblem = describe(e);
        LOG.warn("{}", lastProblem);
      }
    }
  }

  private String describe(Exception e) {
    return "Metrics are not stored in %s: %s. Repair that, or set 'config: {metrics: {store: false}}'."
        .formatted(file, Words.reason(e));
  }

  private void moveCorruptFile() {
    Path aside = file.resolveSibling(file.getFileName() + ".damaged-" + System.currentTimeMillis());
    try {
      Files.move(file, aside);
      LOG.warn("The stored metrics are damaged. They are kept as {}, and lazy starts anew.", aside);
    } catch (IOException e) {
      LOG.debug("{} is not moved", file, e);
    }
  }

  private synchronized MetricDatabase database() throws SQLException, IOException {
    if (database == null) {
      Folders.createPrivate(requireNonNull(file.getParent()));
      SqliteLibrary.load();
      database = new MetricDatabase(file);
    }
    return database;
  }

  private synchronized void disconnect() {
    try {
      if (database != null) {
        database.close();
      }
    } catch (SQLException e) {
      LOG.debug("{} did not close", file, e);
    } finally {
      database = null;
    }
  }

  /** Waits a few seconds for the queued analyses to be written. */
  @Override
  public void close() {
    closing.countDown();
    try {
      writer.join(FLUSH_TIMEOUT.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
