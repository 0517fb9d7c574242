package org.getlazy.core.internal.http;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Collects a response's body, and gives up when it grows past a limit. */
public final class CappedBody implements HttpResponse.BodySubscriber<byte[]> {
  private final HttpResponse.BodySubscriber<byte[]> collector =
      HttpResponse.BodySubscribers.ofByteArray();
  private Flow.@Nullable Subscription subscription;
  private long remaining;

  private CappedBody(long limit) {
    this.remaining = limit;
  }

  /** A body past the limit fails the request, with {@link TooLargeException} among the causes. */
  public static HttpResponse.BodyHandler<byte[]> upTo(long bytes) {
    return response -> new CappedBody(bytes);
  }

  /** The body was larger than allowed. */
  public static final class TooLargeException extends IOException {
    private static final long serialVersionUID = 1L;
  }

  @Override
  public CompletionStage<byte[]> getBody() {
    return collector.getBody();
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    this.subscription = subscription;
    collector.onSubscribe(subscription);
  }

  @Override
  public void onNext(List<ByteBuffer> buffers) {
    if (remaining < 0) {
      return;
    }
    remaining -= buffers.stream().mapToLong(ByteBuffer::remaining).sum();
    if (remaining >= 0) {
      collector.onNext(buffers);
    } else {
      collector.onError(new TooLargeException());
      requireNonNull(subscription).cancel();
    }
  }

  @Override
  public void onError(Throwable error) {
    collector.onError(error);
  }

  @Override
  public void onComplete() {
    collector.onComplete();
  }
}
