package org.getlazy.docker.internal.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.getlazy.core.internal.json.JsonValues.asText;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.exception.DockerException;
import com.github.dockerjava.api.exception.NotFoundException;
import com.github.dockerjava.api.model.AuthConfig;
import com.github.dockerjava.core.DefaultDockerClientConfig;
import com.github.dockerjava.core.DockerClientConfig;
import com.github.dockerjava.core.DockerClientImpl;
import com.github.dockerjava.core.RemoteApiVersion;
import com.github.dockerjava.httpclient5.ApacheDockerHttpClient;
import com.github.dockerjava.transport.DockerHttpClient;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.DaemonThreads;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes calls to the Docker daemon, each with a timeout and a readable error. Thread-safe. */
public final class DockerDaemon implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DockerDaemon.class);
  private static final Duration CALL_TIMEOUT = Duration.ofSeconds(60);
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
  private static final Duration SLOW_PING_TIMEOUT = Duration.ofSeconds(30);

  private final DockerAddress address;
  private final DockerHttpClient http;
  private final DockerClient client;

  /** Socket reads ignore interruption and time limits, so they happen here and may be abandoned. */
  private final ExecutorService threads =
      Executors.newCachedThreadPool(task -> DaemonThreads.thread("lazy-docker", task));

  /** Does not connect yet. */
  public DockerDaemon(DockerAddress address) throws EngineException {
    this.address = address;
    ApacheDockerHttpClient.Builder transport =
        new ApacheDockerHttpClient.Builder()
            .dockerHost(address.host())
            .connectionTimeout(CONNECT_TIMEOUT);
    if (address.tlsFolder().isPresent()) {
      SSLContext tls = DockerTls.read(address.tlsFolder().get());
      transport.sslConfig(() -> tls);
    }
    // With no version in its paths, each daemon answers in the version it speaks.
    DockerClientConfig config =
        new DefaultDockerClientConfig.Builder()
            .withDockerHost(address.host().toString())
            .withDockerContext("default")
            // lazy has read the CLI's folder itself, so docker-java gets one with nothing in it.
            .withDockerConfig("/nonexistent")
            .withApiVersion(RemoteApiVersion.unknown())
            .build();
    this.http = new FreshConnections(transport.build());
    this.client = DockerClientImpl.getInstance(config, http);
  }

  public DockerAddress address() {
    return address;
  }

  /** Returns the client for streaming commands. Use {@link #call} for all others. */
  public DockerClient client() {
    return client;
  }

  /** Throws unless the daemon answers. A slow one is asked again, and given longer. */
  public void ping() throws EngineException {
    ping(CONNECT_TIMEOUT);
  }

  void ping(Duration firstLimit) throws EngineException {
    Function<DockerClient, Optional<Void>> ping =
        docker -> Optional.ofNullable(docker.pingCmd().exec());
    try {
      call("answer", firstLimit, ping);
    } catch (EngineException e) {
      if (!timedOut(e)) {
        throw e;
      }
      LOG.info("Waiting up to {} for Docker at {}", Words.duration(SLOW_PING_TIMEOUT), address);
      call("answer", SLOW_PING_TIMEOUT, ping);
    }
  }

  private static boolean timedOut(Throwable thrown) {
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .anyMatch(
            cause -> cause instanceof TimeoutException || cause instanceof InterruptedIOException);
  }

  /** Whether the image's registry confirms that it has this image. Any failure means no. */
  public boolean registryHas(String image, AuthConfig login) {
    try {
      // docker-java has no command for this route.
      DockerHttpClient.Request request =
          DockerHttpClient.Request.builder()
              .method(DockerHttpClient.Request.Method.GET)
              .path("/distribution/" + image + "/json")
              .putHeader(
                  "X-Registry-Auth",
                  Base64.getUrlEncoder()
                      .encodeToString(
                          DockerClientConfig.getDefaultObjectMapper().writeValueAsBytes(login)))
              .build();
      return call(
          "look up " + image,
          CONNECT_TIMEOUT,
          docker -> {
            try (DockerHttpClient.Response response = http.execute(request)) {
              return response.getStatusCode() == HttpURLConnection.HTTP_OK;
            }
          });
    } catch (EngineException | IOException e) {
      LOG.debug("No registry confirms {}: {}", image, e.getMessage());
      return false;
    }
  }

  /**
   * Makes a call and waits for it even when interrupted, so that the caller knows what it created.
   *
   * @param what continues "Docker could not"
   */
  public <T> T call(String what, Function<DockerClient, T> call) throws EngineException {
    return call(what, CALL_TIMEOUT, call);
  }

  /** Like {@link #call}, for a call with no result. */
  public void run(String what, Consumer<DockerClient> call) throws EngineException {
    call(
        what,
        docker -> {
          call.accept(docker);
          return true;
        });
  }

  /** Like {@link #call}, but returns empty if Docker answers "not found". */
  public <T> Optional<T> find(String what, Function<DockerClient, T> call) throws EngineException {
    return call(
        what,
        docker -> {
          try {
            return Optional.ofNullable(call.apply(docker));
          } catch (NotFoundException absent) {
            return Optional.empty();
          }
        });
  }

  private <T> T call(String what, Duration limit, Function<DockerClient, T> call)
      throws EngineException {
    try {
      return CompletableFuture.supplyAsync(() -> call.apply(client), threads)
          .orTimeout(limit.toMillis(), TimeUnit.MILLISECONDS)
          .join();
    } catch (CompletionException | RejectedExecutionException e) {
      throw explain(what, e);
    }
  }

  /** Turns a failed call or stream into a message with a remedy. */
  public EngineException explain(String what, Throwable thrown) {
    Optional<String> refusal = refusal(thrown);
    if (refusal.isPresent()) {
      return new EngineException("Docker could not %s: %s".formatted(what, refusal.get()), thrown);
    }
    if (thrown.getCause() instanceof TimeoutException) {
      return new EngineException(
          "no Docker daemon: the one at %s hangs. Restart it.".formatted(address), thrown);
    }
    boolean forbidden =
        address
            .socket()
            .filter(socket -> Files.exists(socket) && !Files.isWritable(socket))
            .isPresent();
    String remedy =
        forbidden
            ? "Add your user to the group that owns the socket."
            : "Start Docker, or set DOCKER_HOST.";
    return new EngineException(
        "no Docker daemon answers at %s: %s. %s"
            .formatted(address, Words.rootCause(thrown), remedy),
        thrown);
  }

  /** Returns the daemon's message, if it answered with an error. */
  public static Optional<String> refusal(Throwable thrown) {
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .filter(DockerException.class::isInstance)
        .findFirst()
        .map(
            error ->
                messageOf(String.valueOf(error.getMessage()).replaceFirst("^Status \\d+: ", "")));
  }

  private static String messageOf(String body) {
    try {
      return asText(Json.parseObject(body.getBytes(UTF_8)).get("message")).orElse(body);
    } catch (Json.MalformedException plainText) {
      return body.strip();
    }
  }

  @Override
  public void close() {
    threads.shutdown();
    try {
      client.close();
    } catch (IOException e) {
      LOG.debug("The Docker client did not close", e);
    }
  }

  /**
   * The transport never checks a pooled connection, so each would fail once after the daemon
   * restarts.
   */
  private record FreshConnections(DockerHttpClient transport) implements DockerHttpClient {
    @Override
    public Response execute(Request request) {
      return transport.execute(
          Request.builder().from(request).putHeader("Connection", "close").build());
    }

    @Override
    public void close() throws IOException {
      transport.close();
    }
  }
}
