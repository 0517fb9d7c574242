package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.cli.internal.engine.NewFolder;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(600)
@Tag("slow")
class EngineNewIT {
  @TempDir Path folder;

  /** It also downloads what a new engine needs, before the Docker tests go offline. */
  @Test
  @Tag("prefetch")
  void theProjectBuildsAndItsEngineServesLazy() throws Exception {
    Prerequisites.require(Launcher.shell(folder, "command -v mvn").code() == 0, "Maven");
    Path parent = Files.createDirectory(folder.resolve("my projects"));
    assertThat(Launcher.shell(parent, "lazy engine new house-rules").code()).isZero();
    Path project = parent.resolve("house-rules");

    Cli.Result build = Launcher.shell(project, "mvn -B package");
    assertThat(build.out()).contains("Tests run: 1, Failures: 0", "BUILD SUCCESS");
    assertThat(build.out()).doesNotContain("[WARNING]");
    Cli.Result offline = Launcher.shell(project, "rm -r target && mvn -B -o package");
    assertThat(offline.out()).contains("Tests run: 1, Failures: 0", "BUILD SUCCESS");

    Path config = project.resolve("lazy.yaml");
    assertThat(Launcher.shell(project, "lazy config validate"))
        .isEqualTo(new Cli.Result(0, "lazy.yaml is valid.\n", ""));
    String jar = project.resolve("target/house-rules.jar").toString();
    try (EngineProcess engine =
        EngineProcess.start(folder.resolve("log"), Map.of(), "java", "-jar", jar)) {
      Files.writeString(config, engine.asHostIn(config));
      Cli.Result check = Launcher.shell(project, "lazy check");
      assertThat(check.out())
          .contains("sample.py:2:5", "[house-rules/no-print]")
          .doesNotContain("prints.py");
      assertThat(check.code()).as(check.toString()).isEqualTo(1);
    }
  }

  @Test
  void theManualShowsOnlyCodeThatIsTested() throws IOException {
    assertThat(new Cli(folder).run("engine", "new", "house-rules").code()).isZero();
    StringBuilder tested = new StringBuilder();
    for (Path root :
        List.of(
            folder.resolve("house-rules/src"),
            Launcher.CHECKOUT.resolve("lazy-engine-sdk/src/test/java/org/getlazy/sdk/example"))) {
      try (Stream<Path> paths = Files.walk(root)) {
        for (Path file : paths.filter(Files::isRegularFile).toList()) {
          tested.append(Files.readString(file));
        }
      }
    }
    List<String> blocks =
        Pattern.compile("(?s)```(?:java|python)\n(.*?)```")
            .matcher(Files.readString(Launcher.CHECKOUT.resolve("docs/writing-engines.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(blocks)
        .isNotEmpty()
        .allSatisfy(block -> assertThat(tested).containsIgnoringWhitespaces(block));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "House", "../up", "a/b", "a--b", "a-", "9lives", "é", "null", "postp"})
  void aBadNameWritesNothing(String name) {
    Cli.Result result = new Cli(folder).run("engine", "new", name);
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).matches("(?s)error: .*(cannot name an engine|reserved word).*");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void onlyAMissingOrEmptyFolderIsFilled() throws IOException {
    Cli cli = new Cli(folder).write("full/pom.xml", "mine").write("file", "mine");
    for (String name : List.of("full", "file")) {
      Cli.Result result = cli.run("engine", "new", name);
      assertThat(result.code()).isEqualTo(2);
      assertThat(result.err()).contains("'" + name + "' already exists");
    }
    assertThat(folder.resolve("full").toFile().list()).containsExactly("pom.xml");
    assertThat(folder.resolve("full/pom.xml")).hasContent("mine");

    Files.createDirectory(folder.resolve("my-engine"));
    assertThat(cli.run("engine", "new", "my-engine").code()).isZero();
    assertThat(folder.resolve("my-engine/src/main/java/com/example/MyEngine.java")).exists();
  }

  @Test
  void aWriteThatFailsLeavesNothing() {
    Map<String, byte[]> clashing = new TreeMap<>(Map.of("a", new byte[0], "a/b", new byte[0]));
    assertThatThrownBy(() -> NewFolder.write(folder.resolve("new"), clashing))
        .hasMessageStartingWith("Cannot write 'new'");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theSdkIsNotAmongTheLibrariesOfTheCommand() {
    assertThat(Launcher.CHECKOUT.resolve("lazy-cli/target/lib").toFile().list())
        .anyMatch(name -> name.startsWith("lazy-core"))
        .noneMatch(name -> name.startsWith("lazy-engine-sdk"));
  }
}
