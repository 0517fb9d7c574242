package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.getlazy.cli.testing.Cli;
import org.getlazy.core.AnalysisOptions;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.SourceFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A remote engine that serves one connection at a time, as Python's {@code HTTPServer} does. */
@Tag("slow")
@Timeout(120)
class SingleThreadedEngineIT {
  private static final String BODY = "{\"warnings\": [], \"status\": {\"codeChecked\": true}}";

  /** While the test holds this, the engine is busy. */
  private final Semaphore thread = new Semaphore(1);

  private ServerSocket server;

  @BeforeEach
  void startEngine() throws IOException {
    server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    new Thread(this::serve).start();
  }

  @AfterEach
  void stopEngine() throws IOException {
    server.close();
    thread.release();
  }

  private void serve() {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        answerAll(client);
      } catch (IOException ignored) {
        // lazy has given up on this request, or the test is over.
      }
    }
  }

  private void answerAll(Socket client) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
    long length = 0;
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (line.startsWith("Content-Length:")) {
        length = Long.parseLong(line.replaceAll("\\D", ""));
      } else if (line.isEmpty()) {
        length -= in.skip(length);
        thread.acquireUninterruptibly();
        thread.release();
        String answer = "HTTP/1.1 200 OK\r\nContent-Length: " + BODY.length() + "\r\n\r\n" + BODY;
        client.getOutputStream().write(answer.getBytes(ISO_8859_1));
      }
    }
  }

  @Test
  void aConnectionThatIsKeptAliveDoesNotShutOutTheOthers(@TempDir Path project) throws IOException {
    Cli cli = new Cli(project);
    cli.write(
        "lazy.yaml",
        "version: 1\nengines: {a: {host: 127.0.0.1, port: %d, timeout: 20}}"
            .formatted(server.getLocalPort()));
    for (int i = 0; i < 30; i++) {
      cli.write(i + ".txt", "text");
    }

    assertThat(cli.run("check").out()).contains("Checked 31 of 31 files", "No problems found");
  }

  @Test
  void whileItWorksForAnotherClientItIsNeitherHungNorDead() {
    URI address = URI.create("http://127.0.0.1:" + server.getLocalPort());
    try (Lazy lazy = Lazy.builder().remoteEngine("a", address).build()) {
      lazy.start().join();
      thread.acquireUninterruptibly();
      // Three probes go unanswered in this time, and they fill its queue of connections.
      staysReady(lazy, Duration.ofSeconds(15));
      CompletableFuture<Analysis> call =
          lazy.analyzeAsync(SourceFile.of("a.txt", ""), AnalysisOptions.defaults());
      // The call's first attempt to connect runs out in this time.
      staysReady(lazy, Duration.ofSeconds(11));
      thread.release();

      assertThat(call.join().isClean()).isTrue();
      assertThat(lazy.engines().get(0).restarts()).isZero();
    }
  }

  private static void staysReady(Lazy lazy, Duration time) {
    await()
        .during(time)
        .atMost(time.multipliedBy(2))
        .until(() -> lazy.engines().get(0).state() == EngineStatus.State.READY);
  }
}
