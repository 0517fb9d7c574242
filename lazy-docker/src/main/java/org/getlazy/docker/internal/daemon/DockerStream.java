package org.getlazy.docker.internal.daemon;

import com.github.dockerjava.api.async.ResultCallback;
import com.github.dockerjava.api.model.Frame;
import com.github.dockerjava.api.model.StreamType;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.getlazy.core.internal.log.EngineOutput;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Receives a streamed answer. docker-java's own callback logs errors that lazy reports itself. */
public final class DockerStream<T> implements ResultCallback<T> {
  private static final Logger LOG = LoggerFactory.getLogger(DockerStream.class);

  private final Consumer<T> consumer;
  private final CountDownLatch opened = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile Optional<Throwable> error = Optional.empty();
  private @Nullable Closeable connection;
  private boolean closed;

  /** An exception from the consumer ends the stream, and becomes its {@link #error}. */
  public DockerStream(Consumer<T> consumer) {
    this.consumer = consumer;
  }

  /** Returns a consumer that passes a container's output to the engine's log. */
  public static Consumer<Frame> into(EngineOutput log) {
    return frame -> log.accept(frame.getStreamType() == StreamType.STDERR, frame.getPayload());
  }

  @Override
  public synchronized void onStart(Closeable connection) {
    this.connection = connection;
    opened.countDown();
    if (closed) {
      close();
    }
  }

  @Override
  public void onNext(T item) {
    consumer.accept(item);
  }

  @Override
  public void onError(Throwable thrown) {
    error = error.or(() -> Optional.of(thrown));
    onComplete();
  }

  @Override
  public void onComplete() {
    opened.countDown();
    ended.countDown();
  }

  public boolean awaitOpen(Duration limit) throws InterruptedException {
    return opened.await(limit.toNanos(), TimeUnit.NANOSECONDS);
  }

  /** Whether the stream has ended, well or not. */
  public boolean awaitEnd(Duration limit) throws InterruptedException {
    return ended.await(limit.toNanos(), TimeUnit.NANOSECONDS);
  }

  public Optional<Throwable> error() {
    return error;
  }

  @Override
  public synchronized void close() {
    closed = true;
    try {
      if (connection != null && ended.getCount() > 0) {
        connection.close();
      }
    } catch (IOException | RuntimeException e) {
      LOG.debug("A Docker stream did not close", e);
    }
  }
}
