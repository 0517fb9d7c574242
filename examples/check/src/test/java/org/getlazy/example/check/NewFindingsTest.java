package org.getlazy.example.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
@Tag("slow")
class NewFindingsTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path project;

  /** Commits one finding in a file, adds another, and runs the example on that. */
  private Process run(String file, String locale) throws IOException {
    Prerequisites.program("git");
    String script =
        """
        printf 'old: 1\\nold: 2\\n' > "$3"
        git init -q; git add .; git -c user.name=t -c user.email=t@example.com commit -qm first
        printf 'new: 1\\nnew: 2\\n' >> "$3"
        LC_ALL=$4 "$0" -cp "$1" "$2" . HEAD
        """;
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ProcessBuilder(
            "sh", "-ec", script, java, CLASS_PATH, NewFindings.class.getName(), file, locale)
        .directory(project.toFile())
        .redirectErrorStream(true)
        .start();
  }

  @Test
  void runsAsAProgramWithNoServerOrDatabase() throws Exception {
    assertThat(CLASS_PATH).doesNotContain("sqlite", "undertow", "guice", "logback", "picocli");
    Process program = run("a.yaml", "C.UTF-8");

    assertThat(new String(program.getInputStream().readAllBytes(), UTF_8))
        .contains("\"2.1.0\"", "Duplicate key \\\"new\\\"", "Hid 1 finding from before")
        .doesNotContain("\\\"old\\\"");
    assertThat(program.waitFor()).isEqualTo(1);
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "only on Linux does the locale limit file names")
  void aNameThatTheLocaleCannotHoldIsAnErrorWithARemedy() throws Exception {
    Prerequisites.program("shellcheck");
    // The built-in engines need only the text, but a tool must be given the name.
    Process program = run("é.sh", "C");

    assertThat(new String(program.getInputStream().readAllBytes(), UTF_8))
        .contains("LC_ALL=C.UTF-8")
        .doesNotContain("\tat ");
    assertThat(program.waitFor()).isEqualTo(2);
  }

  @Test
  void suchANameIsNoObstacleToTheBuiltInEngines() throws Exception {
    Process program = run("é.yaml", "C");

    assertThat(new String(program.getInputStream().readAllBytes(), UTF_8))
        .contains("%C3%A9.yaml", "Duplicate key \\\"new\\\"", "Hid 1 finding from before");
    assertThat(program.waitFor()).isEqualTo(1);
  }
}
