package org.getlazy.example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class EmbeddingTest {
  @Test
  @Timeout(60)
  void runsAsAProgramWithLazyCoreAlone() throws Exception {
    String classPath = System.getProperty("java.class.path");
    assertThat(classPath)
        .doesNotContain("lazy-engines", "lazy-config", "snakeyaml", "undertow", "guice");
    Process program =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classPath,
                Embedding.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(program.getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactly(
            "src/App.java:2:5: Use a logger", "src/Quiet.java: clean", "notes.md: not checked");
    assertThat(program.waitFor()).isZero();
  }

  @Test
  void theManualQuotesThisExample() throws IOException {
    String source =
        Files.readString(Path.of("src/main/java/org/getlazy/example/NoPrintln.java"))
            + Files.readString(Path.of("src/main/java/org/getlazy/example/Embedding.java"))
            + Files.readString(
                Path.of("../check/src/main/java/org/getlazy/example/check/NewFindings.java"));
    List<String> blocks =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(Path.of("../../docs/embedding.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(blocks)
        .isNotEmpty()
        .allSatisfy(block -> assertThat(source).containsIgnoringWhitespaces(block));
  }
}
