package org.getlazy.config.internal.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.getlazy.config.internal.tree.ConfigLimits;
import org.getlazy.config.internal.tree.ConfigSource;
import org.getlazy.core.internal.http.HttpClients;
import org.getlazy.core.internal.http.HttpUrls;
import org.jspecify.annotations.Nullable;

/** Fetches the URLs of one config, all within one time limit. */
final class Downloader {
  private static final int OK = 200;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  private final HttpClient client =
      HttpClients.builder(ConfigLimits.DOWNLOAD_TIME.multipliedBy(2)).build();
  private final Duration timeLimit;
  private final long deadline;

  Downloader(Duration timeLimit) {
    this.timeLimit = timeLimit;
    this.deadline = System.nanoTime() + timeLimit.toNanos();
  }

  SourceText download(URI start) throws UnreadableException {
    URI url = start;
    for (int redirects = 0; redirects <= ConfigLimits.REDIRECTS; redirects++) {
      HttpResponse<byte[]> response = send(request(url, start));
      int status = response.statusCode();
      if (status == OK) {
        return SourceText.of(new ConfigSource.Remote(url), response.body());
      }
      if (!REDIRECTS.contains(status)) {
        throw new UnreadableException(
            "the server answered with status " + status + ". Check the URL and its credentials.");
      }
      url = redirected(url, response);
    }
    throw new UnreadableException(
        "it redirects more than " + ConfigLimits.REDIRECTS + " times. Use the final URL.");
  }

  private static URI redirected(URI from, HttpResponse<?> response) throws UnreadableException {
    return response
        .headers()
        .firstValue("Location")
        .flatMap(location -> HttpUrls.resolve(from, location))
        .filter(to -> HttpUrls.isSecure(to) || !HttpUrls.isSecure(from))
        .orElseThrow(
            () ->
                new UnreadableException(
                    "it redirects to something that is not a web URL, or from https to http. Use the final URL."));
  }

  /** The credentials in {@code start} go to its own server, never to one that it redirects to. */
  private static HttpRequest request(URI url, URI start) throws UnreadableException {
    if (url.getHost() == null) {
      throw new UnreadableException(
          "Java cannot connect to a host name of this form. Use another name, or the address.");
    }
    HttpRequest.Builder request = HttpRequest.newBuilder(url);
    String login = start.getUserInfo();
    if (login != null && HttpUrls.origin(url).equalsIgnoreCase(HttpUrls.origin(start))) {
      byte[] pair = (login.contains(":") ? login : login + ":").getBytes(UTF_8);
      request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
    }
    return request.build();
  }

  /** The client's own time limit ends with the headers, so this waits on the whole exchange. */
  private HttpResponse<byte[]> send(HttpRequest request) throws UnreadableException {
    CompletableFuture<HttpResponse<byte[]>> exchange =
        client.sendAsync(request, info -> new BoundedBody());
    try {
      return exchange.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException late) {
      throw new UnreadableException(
          "the "
              + timeLimit.toSeconds()
              + " s allowed for downloads ran out. Check the server, or include a local copy.",
          late);
    } catch (ExecutionException failed) {
      throw new UnreadableException(explain(failed.getCause()), failed);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new UnreadableException("the download was interrupted. Try again.", interrupted);
    } finally {
      exchange.cancel(true);
    }
  }

  private static String explain(@Nullable Throwable failure) {
    if (failure instanceof ConnectException) {
      return "there is no connection to the server. Check the host, the port and the network.";
    }
    if (failure instanceof SSLException) {
      return "TLS failed ("
          + failure.getMessage()
          + "). Check that Java trusts the server's certificate.";
    }
    return "the server broke off, or did not answer in HTTP. Check the URL, or try again.";
  }

  /** Hangs up as soon as the body is too large, and keeps enough of it to show that. */
  private static final class BoundedBody implements HttpResponse.BodySubscriber<byte[]> {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final CompletableFuture<byte[]> body = new CompletableFuture<>();
    private Flow.@Nullable Subscription subscription;

    @Override
    public CompletionStage<byte[]> getBody() {
      return body;
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
      this.subscription = subscription;
      subscription.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
      for (ByteBuffer buffer : buffers) {
        byte[] chunk = new byte[buffer.remaining()];
        buffer.get(chunk);
        bytes.writeBytes(chunk);
      }
      if (bytes.size() > ConfigLimits.FILE_BYTES) {
        onComplete();
        requireNonNull(subscription).cancel();
      }
    }

    @Override
    public void onError(Throwable failure) {
      body.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
      body.complete(bytes.toByteArray());
    }
  }
}
