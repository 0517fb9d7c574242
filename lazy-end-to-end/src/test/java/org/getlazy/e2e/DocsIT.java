package org.getlazy.e2e;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Cli.Result;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.cli.testing.Manual;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the examples in the README and the manual. */
@Timeout(180)
@Tag("slow")
public class DocsIT {
  private static final Pattern FILE_NAME = Pattern.compile("# (\\S+\\.ya?ml)\n");

  @TempDir Path project;

  @ParameterizedTest
  @MethodSource("org.getlazy.cli.testing.Manual#pages")
  void everyConfigLoadsWithoutAWarning(String page) throws IOException {
    Cli cli = new Cli(project).write("pmd.xml", "").write("lib/a.jar", "");
    for (String block : Manual.blocks(page, "yaml")) {
      Matcher name = FILE_NAME.matcher(block);
      if (name.lookingAt()) {
        cli.write(name.group(1), block);
      } else {
        assertThat(cli.write("lazy.yaml", block).run("config", "validate"))
            .as(block)
            .isEqualTo(new Result(0, "lazy.yaml is valid.\n", ""));
      }
    }
  }

  /**
   * A {@code console} block is a session: lines after "$ " are typed, and the others are its
   * output.
   */
  @ParameterizedTest
  @MethodSource("org.getlazy.cli.testing.Manual#pages")
  void everySessionPrintsWhatItShows(String page) throws Exception {
    for (String block : Manual.blocks(page, "console")) {
      String port;
      try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        port = String.valueOf(free.getLocalPort());
      }
      String script =
          block
              .lines()
              .filter(line -> line.startsWith("$ "))
              .map(line -> line.substring(2))
              .collect(joining("\n"))
              .replace("lazy serve", "\"$LAZY\" serve --port 16827")
              .replace("16827", port);
      Result result = Launcher.shell(Files.createTempDirectory(project, "session"), script);
      assertThat(result.out())
          .as(result.err())
          .isEqualToIgnoringWhitespace(
              block.lines().filter(line -> !line.startsWith("$ ")).collect(joining("\n")));
    }
  }

  @ParameterizedTest
  @MethodSource("org.getlazy.cli.testing.Manual#pages")
  void everyLinkLeadsSomewhere(String page) throws IOException {
    Path file = Launcher.CHECKOUT.resolve(page);
    Pattern.compile("\\]\\((?!https?:)([^)#]+)")
        .matcher(Files.readString(file))
        .results()
        .forEach(link -> assertThat(file.resolveSibling(link.group(1))).exists());
  }
}
