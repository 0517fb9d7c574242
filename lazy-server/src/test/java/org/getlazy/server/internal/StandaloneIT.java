package org.getlazy.server.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The server's own jar, with no lazy-cli anywhere. */
@Tag("slow")
class StandaloneIT {
  @Test
  @Timeout(120)
  void servesJavaWithNoConfigAndStopsOnSigterm(@TempDir Path project) throws Exception {
    Path log = project.resolve("log");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process server =
        new ProcessBuilder(
                java,
                "-jar",
                Path.of("target/lazy-server.jar").toAbsolutePath().toString(),
                "--port",
                "0")
            .directory(project.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      await().atMost(Duration.ofSeconds(90)).until(() -> Files.readString(log).contains("Ready"));
      int port =
          Integer.parseInt(
              Pattern.compile("127.0.0.1:(\\d+)")
                  .matcher(Files.readString(log))
                  .results()
                  .findFirst()
                  .orElseThrow()
                  .group(1));
      assertThat(
              Http.send(
                      port,
                      "POST",
                      "/file",
                      Http.file("A.java", "package p; class A { private int a; }"))
                  .ruleIds())
          .containsExactly("UnusedPrivateField");
      server.destroy();
      server.waitFor();
      assertThat(Files.readAllLines(log)).hasSize(3).last().asString().endsWith("info: Stopping");
    } finally {
      server.destroyForcibly();
    }
  }
}
