package org.getlazy.core.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.Memory;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.protocol.EngineWire;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.runtime.EngineDownException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Speaks the lazy protocol to one engine, over connections that are kept alive. Thread-safe. */
public final class EngineClient {
  private static final Logger LOG = LoggerFactory.getLogger(EngineClient.class);
  private static final int MAX_ANSWER_MEGABYTES = Memory.megabytesUpTo(64);
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
  private static final Duration LOG_WAIT_AFTER = Duration.ofSeconds(2);
  private static final int MAX_POLL_MILLIS = 250;
  private static final int QUOTED_LENGTH = 300;

  private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(2);

  private final Endpoint endpoint;
  private final BootSettings settings;
  private final ConnectionPool pool;
  private final boolean isReplica;
  private volatile boolean fileRouteOptional;

  public EngineClient(Endpoint endpoint, BootSettings settings) {
    this(endpoint, settings, false);
  }

  /**
   * A host that is gone takes no connection, and nor does a busy engine whose queue is full. A
   * replica is then taken for dead, since another can answer. Any other engine is waited for.
   */
  EngineClient(Endpoint endpoint, BootSettings settings, boolean isReplica) {
    this.isReplica = isReplica;
    this.endpoint = endpoint;
    this.settings = settings;
    this.pool =
        new ConnectionPool(
            endpoint.base().resolve("file"), endpoint.authorization(), CONNECT_TIMEOUT);
  }

  /** Loaded on first use, since setting up TLS takes longer than checking a small project. */
  private static final class ClientHolder {
    static final HttpClient CLIENT =
        HttpClients.builder(CONNECT_TIMEOUT)
            // The handlers only copy bytes, which is not worth a hop to another thread.
            .executor(Runnable::run)
            .build();
  }

  /** Ends the wait for a booting engine early, if it has died. */
  @FunctionalInterface
  public interface Liveness {
    /** Throws if the engine can no longer become ready. */
    void check() throws EngineException, InterruptedException;
  }

  public Endpoint endpoint() {
    return endpoint;
  }

  /** Waits for {@code /status} and reads {@code /meta}, as far as the settings ask for them. */
  public EngineMeta boot(Liveness liveness) throws EngineException, InterruptedException {
    if (settings.waitForStatus()) {
      awaitReady(settings.timeout(), liveness);
    }
    EngineMeta meta =
        settings.meta().isPresent() ? settings.meta().get() : fetchMeta(settings.timeout());
    fileRouteOptional = meta.languages().isEmpty();
    return meta;
  }

  /** Returns false if the engine does not answer, since the next call will report that. */
  boolean metaDiffersFrom(EngineMeta known) {
    try {
      return !fetchMeta(PROBE_TIMEOUT).equals(known);
    } catch (EngineException noAnswer) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private EngineMeta fetchMeta(Duration timeout) throws EngineException, InterruptedException {
    HttpReply response = get("meta", timeout);
    return response.statusCode() == 404
        ? EngineMeta.allLanguages()
        : EngineWire.readMeta(objectOf(response));
  }

  /** Whether {@code /status} says "ready". Always true if {@code boot_wait} is off. */
  public boolean probe() throws EngineDownException, InterruptedException {
    try {
      return !settings.waitForStatus() || get("status", PROBE_TIMEOUT).isSuccess();
    } catch (EngineDownException dead) {
      throw dead;
    } catch (EngineException noAnswer) {
      if (isReplica) {
        requireReachable();
      }
      return false;
    }
  }

  /** Tells a dead engine from a busy one, whose host still accepts connections. */
  private void requireReachable() throws EngineDownException {
    URI base = endpoint.base();
    // A host behind a proxy may not be reachable directly.
    if (ConnectionPool.goesThroughProxy(base)) {
      return;
    }
    int port = base.getPort() >= 0 ? base.getPort() : "https".equals(base.getScheme()) ? 443 : 80;
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(base.getHost(), port), (int) PROBE_TIMEOUT.toMillis());
    } catch (IOException e) {
      throw new EngineDownException(
          "%s cannot be reached: %s".formatted(endpoint, Words.rootCause(e)), e);
    }
  }

  private void awaitReady(Duration timeout, Liveness liveness)
      throws EngineException, InterruptedException {
    long startNanos = System.nanoTime();
    boolean announced = false;
    for (int pause = 10; ; pause = Math.min(pause * 3 / 2, MAX_POLL_MILLIS)) {
      Optional<String> problem = statusProblem(timeout.minusNanos(System.nanoTime() - startNanos));
      if (problem.isEmpty()) {
        return;
      }
      liveness.check();
      Duration waited = Duration.ofNanos(System.nanoTime() - startNanos).plusMillis(pause * 2L);
      if (waited.compareTo(timeout) >= 0) {
        throw new EngineException(
            "timed out: not ready after %s (%s). Check that the engine is running, or raise its boot_timeout."
                .formatted(Words.duration(timeout), problem.get()));
      }
      if (!announced && waited.compareTo(LOG_WAIT_AFTER) >= 0) {
        announced = true;
        LOG.info("Waiting up to {} for the engine at {}", Words.duration(timeout), endpoint);
      }
      Thread.sleep(pause);
    }
  }

  /** Returns why the engine is not ready, or empty if it is. */
  private Optional<String> statusProblem(Duration timeout) throws InterruptedException {
    try {
      HttpReply response = get("status", timeout);
      return response.isSuccess() ? Optional.empty() : Optional.of(describe(response));
    } catch (EngineException unreachable) {
      return Optional.of(unreachable.getMessage());
    }
  }

  /** Posts one file. The caller limits the time, by interrupting. */
  public EngineResult analyze(EngineRequest request) throws EngineException, InterruptedException {
    byte[] json = Json.bytes(EngineWire.request(request));
    HttpReply response = send(() -> post(json), false);
    if (fileRouteOptional && response.statusCode() == 404) {
      return EngineResult.empty();
    }
    try {
      return EngineWire.readResult(objectOf(response));
    } catch (Json.MalformedException e) {
      throw badAnswer(response, e);
    }
  }

  private HttpReply get(String path, Duration timeout)
      throws EngineException, InterruptedException {
    return send(
        () ->
            pool.canGet()
                ? pool.get(path, MAX_ANSWER_MEGABYTES << 20, timeout)
                : exchange(request(path).build(), Optional.of(timeout)),
        true);
  }

  private HttpReply post(byte[] json) throws IOException, InterruptedException {
    while (true) {
      try {
        return pool.canPost(json)
            ? pool.post(json, MAX_ANSWER_MEGABYTES << 20)
            : exchange(postRequest(json), Optional.empty());
      } catch (HttpConnectTimeoutException e) {
        if (isReplica) {
          throw e;
        }
        LOG.debug("Still waiting for {} to take a connection", endpoint);
      }
    }
  }

  private HttpRequest postRequest(byte[] json) {
    return request("file")
        .header("Content-Type", "application/json")
        .POST(HttpRequest.BodyPublishers.ofByteArray(json))
        .build();
  }

  private HttpRequest.Builder request(String path) {
    HttpRequest.Builder request = HttpRequest.newBuilder(endpoint.base().resolve(path));
    endpoint.authorization().ifPresent(login -> request.header("Authorization", login));
    return request;
  }

  @FunctionalInterface
  private interface Exchange {
    HttpReply run() throws IOException, InterruptedException;
  }

  private HttpReply send(Exchange exchange, boolean hasTimeLimit)
      throws EngineException, InterruptedException {
    try {
      try {
        return exchange.run();
      } catch (IOException e) {
        if (hasCause(e, ConnectException.class)
            || hasCause(e, HttpTimeoutException.class)
            || hasCause(e, CappedBody.TooLargeException.class)) {
          throw e;
        }
        // An engine may close an idle connection just as it is reused. Asking twice does no harm.
        return exchange.run();
      }
    } catch (IOException e) {
      boolean alive =
          hasCause(e, CappedBody.TooLargeException.class)
              || (hasCause(e, HttpTimeoutException.class) && hasTimeLimit);
      throw alive ? new EngineException(explain(e), e) : new EngineDownException(explain(e), e);
    }
  }

  private static HttpReply exchange(HttpRequest request, Optional<Duration> timeout)
      throws IOException, InterruptedException {
    long maxBytes = (long) MAX_ANSWER_MEGABYTES << 20;
    try {
      HttpResponse<byte[]> response =
          timeout.isEmpty()
              ? ClientHolder.CLIENT.send(request, CappedBody.upTo(maxBytes))
              : HttpClients.send(ClientHolder.CLIENT, request, maxBytes, timeout.get());
      return new HttpReply(response.uri(), response.statusCode(), response.body());
    } catch (TimeoutException e) {
      throw new IOException(new HttpTimeoutException("no answer").initCause(e));
    }
  }

  private String explain(IOException e) {
    if (hasCause(e, CappedBody.TooLargeException.class)) {
      return "%s sent more than %d MB in one answer".formatted(endpoint, MAX_ANSWER_MEGABYTES);
    } else if (hasCause(e, UnresolvedAddressException.class)) {
      return "the host name of %s is unknown".formatted(endpoint);
    } else if (hasCause(e, HttpTimeoutException.class)) {
      return "%s did not answer".formatted(endpoint);
    } else if (hasCause(e, ConnectException.class)) {
      return hasNoRoute(e)
          ? "%s cannot be reached: %s".formatted(endpoint, Words.rootCause(e))
          : "nothing is listening at %s".formatted(endpoint);
    }
    return "the connection to %s broke: %s".formatted(endpoint, Words.rootCause(e));
  }

  /**
   * A host that refuses a connection gives a {@link ConnectException}, and a network that is down
   * another kind.
   */
  private static boolean hasNoRoute(IOException error) {
    return Stream.<Throwable>iterate(error, Objects::nonNull, Throwable::getCause)
        .anyMatch(
            cause -> cause instanceof SocketException && !(cause instanceof ConnectException));
  }

  private static boolean hasCause(Throwable error, Class<?> kind) {
    return Stream.iterate(error, Objects::nonNull, Throwable::getCause).anyMatch(kind::isInstance);
  }

  private static Map<String, @Nullable Object> objectOf(HttpReply response) throws EngineException {
    if (!response.isSuccess()) {
      throw new EngineException(describe(response));
    }
    try {
      return response.statusCode() == 204 ? Map.of() : Json.parseObject(response.body());
    } catch (Json.MalformedException e) {
      throw badAnswer(response, e);
    }
  }

  private static EngineException badAnswer(HttpReply response, Json.MalformedException e) {
    return new EngineException(
        "the answer from %s %s%s".formatted(response.uri(), e.getMessage(), quote(response)), e);
  }

  private static String describe(HttpReply response) {
    return "%s answered %d%s".formatted(response.uri(), response.statusCode(), quote(response));
  }

  private static String quote(HttpReply response) {
    String text =
        errorOf(response.body()).orElseGet(() -> new String(response.body(), UTF_8)).strip();
    return text.isEmpty() ? "" : ": " + Words.quote(text, QUOTED_LENGTH);
  }

  private static Optional<String> errorOf(byte[] body) {
    try {
      return JsonValues.asText(Json.parseObject(body).get("error"));
    } catch (Json.MalformedException notJson) {
      return Optional.empty();
    }
  }
}
