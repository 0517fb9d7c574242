package org.getlazy.e2e.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.getlazy.cli.internal.Main;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.testing.Cli;
import org.getlazy.core.Lazy;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.model.SourceFile;
import org.getlazy.engines.internal.github.Credentials;
import org.getlazy.monitoring.internal.metrics.MetricStore;
import org.getlazy.project.internal.workspace.Trust;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Opens what release 0bd0ea0 wrote. The README beside those files says how they were made. */
class ReleaseTest {
  static final Path RELEASE = Path.of("src/test/resources/releases/0bd0ea0");

  /** Stored files are named after the project's root, which need not exist to find them. */
  private static final Path ROOT_THEN = Path.of("/srv/example");

  private static final Duration CENTURY = Duration.ofDays(36_500);

  @TempDir Path copy;
  private Cli cli;

  @BeforeEach
  void copyTheRelease() throws IOException {
    try (Stream<Path> files = Files.walk(RELEASE)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, copy.resolve(RELEASE.relativize(file)));
      }
    }
    cli = new Cli(copy.resolve("project"));
    cli.environment.put("XDG_STATE_HOME", copy.resolve("state").toString());
  }

  @Test
  void itsBaselineHidesEveryFindingAndIsWrittenBackUnchanged() {
    Cli.Result result = cli.run("check");

    assertThat(result.out()).contains("The baseline hid 6 findings; 0 are gone.");
    assertThat(result.code()).isZero();
    assertThat(cli.run("baseline").out()).contains("0 added, 0 dropped");
    assertThat(copy.resolve("project/lazy-baseline.json"))
        .hasSameBinaryContentAs(RELEASE.resolve("project/lazy-baseline.json"));
  }

  @Test
  void itsTrustStillHoldsForThatProjectAlone() {
    Path other = Path.of("/srv/other");

    assertThat(Trust.allFor(ROOT_THEN, ROOT_THEN, cli.environment))
        .singleElement()
        .returns(true, Trust::isGranted);
    assertThat(Trust.allFor(other, other, cli.environment))
        .singleElement()
        .returns(false, Trust::isGranted);
  }

  @Test
  void itsMetricsAreAllThereAndTakeMore() throws Exception {
    Path file = MetricStore.fileOf(ROOT_THEN, cli.environment);
    try (MetricStore store = new MetricStore(ROOT_THEN, file, CENTURY)) {
      assertHasAllOf(stored("history.json"), Json.parseObject(Json.bytes(store.history(CENTURY))));
      try (Lazy lazy = Lazy.builder().observer(store.observer(CENTURY, Secrets.none())).build()) {
        lazy.analyze(SourceFile.of("later.txt", ""));
      }
    }
    try (MetricStore store = new MetricStore(ROOT_THEN, file, CENTURY)) {
      assertThat(store.history(CENTURY).toString())
          .contains("path=later.txt", "path=settings.yaml");
    }
  }

  @Test
  void itsSignInIsReadAndBelongsToItsHost() {
    cli.environment.put("GH_HOST", "http://127.0.0.1:18765");

    assertThat(new Credentials(cli.environment).secrets()).contains("example-token");
    assertThat(cli.run("github", "logout").out()).contains("Deleted the token for 127.0.0.1:18765");
  }

  @Test
  void itsJsonReportHasLostNoField() throws Exception {
    assertHasAllOf(
        stored("report.json"), cli.run("check", "--no-baseline", "--format", "json").json());
  }

  @Test
  void itsCommandsAndFlagsAreAllThere() throws IOException {
    CommandLine lazy = Main.allCommands(Invocation.ofThisProcess());

    assertThat(commandsAndFlags(lazy))
        .containsAll(Files.readAllLines(RELEASE.resolve("commands.txt")));
  }

  private static Stream<String> commandsAndFlags(CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    return Stream.concat(
        command.getCommandSpec().optionsMap().keySet().stream().map(flag -> name + " " + flag),
        command.getSubcommands().values().stream().flatMap(ReleaseTest::commandsAndFlags));
  }

  private static Object stored(String name) throws Exception {
    return Json.parseObject(Files.readAllBytes(RELEASE.resolve(name)));
  }

  /** Objects may have gained fields. Everything else must be equal. */
  private static void assertHasAllOf(Object then, Object now) {
    if (then instanceof Map<?, ?> fields) {
      fields.forEach((key, value) -> assertHasAllOf(value, JsonValues.asMap(now).get(key)));
    } else if (then instanceof List<?> items) {
      assertThat(now).asInstanceOf(InstanceOfAssertFactories.LIST).hasSameSizeAs(items);
      IntStream.range(0, items.size())
          .forEach(i -> assertHasAllOf(items.get(i), JsonValues.asList(now).get(i)));
    } else {
      assertThat(now).isEqualTo(then);
    }
  }
}
