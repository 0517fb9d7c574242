package org.getlazy.core.internal.http;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** Builds all of lazy's HTTP clients. They speak HTTP/1.1, and follow no redirect. */
public final class HttpClients {
  private HttpClients() {}

  /** A client takes longer to set up than a small check takes, so build one only when needed. */
  public static HttpClient.Builder builder(Duration connectTimeout) {
    return HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .connectTimeout(connectTimeout);
  }

  /** The JDK's older client, which starts at once and accepts underscores in a host's name. */
  public static HttpURLConnection connection(URI url, Duration connectTimeout, Duration readTimeout)
      throws IOException {
    HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
    connection.setConnectTimeout((int) connectTimeout.toMillis());
    connection.setReadTimeout((int) readTimeout.toMillis());
    connection.setInstanceFollowRedirects(false);
    return connection;
  }

  /**
   * Sends a request under a time limit that covers the body too. The client's own limit ends with
   * the headers.
   *
   * @throws CappedBody.TooLargeException if the body has more than {@code maxBytes}
   */
  public static HttpResponse<byte[]> send(
      HttpClient client, HttpRequest request, long maxBytes, Duration limit)
      throws IOException, InterruptedException, TimeoutException {
    Future<HttpResponse<byte[]>> response = client.sendAsync(request, CappedBody.upTo(maxBytes));
    try {
      return response.get(limit.toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException e) {
      throw Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
          .filter(CappedBody.TooLargeException.class::isInstance)
          .map(IOException.class::cast)
          .findFirst()
          .orElse(e.getCause() instanceof IOException failure ? failure : new IOException(e));
    } finally {
      response.cancel(true);
    }
  }
}
