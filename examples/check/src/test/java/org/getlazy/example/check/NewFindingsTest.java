package org.getlazy.example.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class NewFindingsTest {
  @TempDir Path project;

  @Test
  @Timeout(60)
  void runsAsAProgramWithNoServerOrDatabase() throws Exception {
    Prerequisites.program("git");
    String classPath = System.getProperty("java.class.path");
    assertThat(classPath).doesNotContain("sqlite", "undertow", "guice", "logback", "picocli");
    String script =
        """
        printf 'old: 1\\nold: 2\\n' > a.yaml
        git init -q; git add .; git -c user.name=t -c user.email=t@example.com commit -qm first
        printf 'new: 1\\nnew: 2\\n' >> a.yaml
        "$0" -cp "$1" "$2" . HEAD
        """;
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process program =
        new ProcessBuilder("sh", "-ec", script, java, classPath, NewFindings.class.getName())
            .directory(project.toFile())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(program.getInputStream().readAllBytes(), UTF_8))
        .contains("\"2.1.0\"", "Duplicate key \\\"new\\\"", "Hid 1 finding from before")
        .doesNotContain("\\\"old\\\"");
    assertThat(program.waitFor()).isEqualTo(1);
  }
}
