package org.getlazy.e2e;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.getlazy.cli.internal.client.DaemonHome;
import org.getlazy.cli.internal.client.DaemonProcess;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A project whose daemon is its own, and is stopped afterwards. */
abstract class DaemonTestBase {
  static final String PUPPET =
      Launcher.CHECKOUT.resolve("lazy-end-to-end/src/test/resources/puppet/puppet.cjs").toString();

  @TempDir Path project;
  @TempDir Path home;

  Map<String, String> variables() {
    return Map.of(
        "CI",
        "",
        "LAZY_DAEMON",
        "",
        "XDG_STATE_HOME",
        home.resolve("state").toString(),
        "XDG_CACHE_HOME",
        home.resolve("cache").toString());
  }

  Cli.Result shell(String script) throws IOException, InterruptedException {
    String exports =
        variables().entrySet().stream()
            .map(variable -> "export %s='%s'\n".formatted(variable.getKey(), variable.getValue()))
            .collect(joining());
    Cli.Result result = Launcher.shell(project, exports + script);
    assertThat(result.err()).doesNotContain("\tat ", "has a bug");
    return result;
  }

  void write(String path, String text) throws IOException {
    new Cli(project).write(path, text);
  }

  DaemonHome daemon() throws IOException {
    return DaemonHome.of(project.toRealPath(), variables());
  }

  List<Long> daemons() throws IOException {
    return DaemonProcess.find(daemon()).stream().map(ProcessHandle::pid).toList();
  }

  @AfterEach
  void stopTheDaemon() throws Exception {
    DaemonProcess.stop(daemon(), Duration.ofSeconds(30));
  }
}
