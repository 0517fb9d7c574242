package org.getlazy.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.internal.json.Json;

/** {@code lazy serve} on a free port, ready for requests. */
record Server(Process process, URI address, Path log) {
  private static final Pattern LISTENING = Pattern.compile("Listening on (\\S+)");
  private static final int PATIENCE_MILLIS = 120_000;

  static Server start(Bench bench, Path project, String... options)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile(requireNonNull(project.getParent()), "serve", ".log");
    String[] command =
        Stream.concat(Stream.of(bench.lazy(), "serve", "--port", "0"), Stream.of(options))
            .toArray(String[]::new);
    Process process = bench.start(bench.command(project, command).redirectOutput(log.toFile()));
    for (int waited = 0; !Files.readString(log).contains("Ready, with"); waited += 100) {
      if (!process.isAlive() || waited > PATIENCE_MILLIS) {
        throw new IOException("lazy serve did not start: " + Files.readString(log));
      }
      Thread.sleep(100);
    }
    String address =
        LISTENING.matcher(Files.readString(log)).results().findFirst().orElseThrow().group(1);
    return new Server(process, URI.create(address), log);
  }

  static byte[] request(String path, String content) {
    return Json.bytes(Map.of("hostPath", path, "content", content));
  }

  byte[] post(byte[] request) throws IOException {
    return post(address, request);
  }

  /** To the route /file, on a connection that is kept alive. Gives the body of an error too. */
  static byte[] post(URI base, byte[] request) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) base.resolve("/file").toURL().openConnection();
    connection.setDoOutput(true);
    connection.setReadTimeout(PATIENCE_MILLIS);
    connection.setRequestProperty("Content-Type", "application/json");
    try (OutputStream out = connection.getOutputStream()) {
      out.write(request);
    }
    try (InputStream in =
        connection.getResponseCode() < 400
            ? connection.getInputStream()
            : connection.getErrorStream()) {
      return in.readAllBytes();
    }
  }
}
