package org.getlazy.config.internal.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.getlazy.config.internal.tree.ConfigLimits;
import org.getlazy.config.internal.tree.ConfigSource;
import org.getlazy.core.internal.http.CappedBody;
import org.getlazy.core.internal.http.HttpClients;
import org.getlazy.core.internal.http.HttpUrls;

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

  /**
   * The credentials in {@code start} are sent only to its own server, never to another that it
   * redirects to.
   */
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

  private HttpResponse<byte[]> send(HttpRequest request) throws UnreadableException {
    Duration timeLeft = Duration.ofNanos(deadline - System.nanoTime());
    try {
      return HttpClients.send(client, request, ConfigLimits.FILE_BYTES, timeLeft);
    } catch (TimeoutException late) {
      throw new UnreadableException(
          "the %s s allowed for downloads ran out. Check the server, or include a local copy."
              .formatted(timeLimit.toSeconds()),
          late);
    } catch (IOException failed) {
      throw new UnreadableException(explain(failed), failed);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new UnreadableException("the download was interrupted. Try again.", interrupted);
    }
  }

  private static String explain(IOException failure) {
    if (failure instanceof CappedBody.TooLargeException) {
      return SourceText.TOO_LARGE;
    }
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
}
