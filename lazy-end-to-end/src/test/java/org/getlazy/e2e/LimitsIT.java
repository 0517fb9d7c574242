package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What is past a limit, on one server with little memory. It must refuse each, and go on. */
@Timeout(180)
@Tag("slow")
class LimitsIT {
  private static final int MEGABYTE = 1 << 20;
  private static final Map<String, String> CAP =
      Map.of("LAZY_JAVA_OPTS", "-Xmx256m -XX:+ExitOnOutOfMemoryError -XX:TieredStopAtLevel=1");

  private static final String CONFIG =
      """
      version: 1
      engines:
        json:
        yaml:
        xml:
        css:
        html:
        pmd-java:
        fixme:
        eslint: {config: {rules: {no-undef: 2}}}
        flood: {run: [sh, -c, yes, "{files}"], include: [flood], output: {format: sarif}}
        many: {run: [sh, -c, "yes | head -n 40000", "{file}"], include: [many], output: {format: regex, pattern: "(?<message>y)"}}
        slow: {run: [cat, "{file}"], include: [slow], timeout: 1, output: {format: regex, pattern: "(?<message>(.*a){30})b"}}
        sourcing: {run: [cat, "{files}"], include: [sourcing], timeout: 1, include_pattern: "(.*a){30}b", output: {format: sarif}}
      """;

  @TempDir static Path project;
  static Served server;

  @BeforeAll
  static void start() throws IOException {
    Files.writeString(project.resolve("lazy.yaml"), CONFIG);
    server = new Served(project, CAP);
  }

  @AfterEach
  void itStillServes() throws Exception {
    assertThat(server.messages("A.java", "class A { private int a; }"))
        .anyMatch(message -> message.contains("unused private"));
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  private static String filled(String piece, int megabytes) {
    return piece.repeat(megabytes * MEGABYTE / piece.length());
  }

  private static String nested(String open, String close) {
    return open.repeat(100_000) + close.repeat(100_000);
  }

  private static String aliasBomb() {
    return "a0: &a0 [x]\n"
        + IntStream.range(1, 40)
            .mapToObj(i -> "a%1$d: &a%1$d [%2$s]\n".formatted(i, ("*a" + (i - 1) + ",").repeat(9)))
            .collect(Collectors.joining());
  }

  static Stream<Arguments> files() {
    String tooMany = "findings. If it is generated or minified, exclude it";
    return Stream.of(
        Arguments.of(
            "minified.json", "[" + filled("{\"a\":[1,2]},", 8) + "1]", "No problems found"),
        Arguments.of("minified.css", filled("a{top:0}", 4), "No problems found"),
        Arguments.of("bomb.yaml", aliasBomb(), "No problems found"),
        Arguments.of("keys.json", "{" + filled("\"a\":1,", 8) + "\"a\":1}", tooMany),
        Arguments.of("keys.yaml", filled("a: 1\n", 8), tooMany),
        Arguments.of("values.css", filled("a{top}", 8), tooMany),
        Arguments.of("tags.html", filled("</b>", 8), tooMany),
        Arguments.of("notes.txt", filled("TODO ", 8), tooMany),
        Arguments.of("many", "", tooMany),
        Arguments.of("deep.json", nested("[", "]"), "nested more than 10000 levels"),
        Arguments.of("deep.yaml", nested("[", "]"), "nested more than 1000 levels"),
        Arguments.of("deep.xml", nested("<a>", "</a>"), "nested more than 10000 levels"),
        Arguments.of("deep.html", nested("<div>", "</div>"), "nested more than 10000 levels"),
        Arguments.of("deep.css", nested("a{", "}"), "nested more than 10000 levels"),
        Arguments.of(
            "Deep.java", "class A { int a = " + "(".repeat(100_000) + "1; }", "nests too deeply"),
        Arguments.of(
            "Large.java",
            "class A { int[] a = {" + filled("1,", 2) + "}; }",
            "that PMD has memory for"),
        Arguments.of("flood", "", "printed more than"),
        Arguments.of("slow", "a".repeat(60), "timed out"),
        Arguments.of("sourcing", "a".repeat(60), "timed out"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void aFileIsCheckedOrRefused(String path, String text, String said) throws Exception {
    assertThat(server.messages(path, text)).singleElement().asString().contains(said);
  }

  @Test
  void aMinifiedBundleIsRefusedAndEslintGoesOn() throws Exception {
    Prerequisites.require(
        Files.isDirectory(NodeProjectTestBase.MODULES), "'npm ci' in test-tools/node");
    Files.createSymbolicLink(project.resolve("node_modules"), NodeProjectTestBase.MODULES);

    assertThat(server.messages("a.js", "[" + "a,".repeat(150_000) + "]"))
        .singleElement()
        .asString()
        .contains("MB of findings", "minified");
    assertThat(server.messages("a.js", "a;")).containsExactly("'a' is not defined.");
  }

  @Test
  void aRequestPastItsLimitsIsRefused() throws Exception {
    assertThat(server.post("/file", "a.txt", filled(" ", 20)).get("error"))
        .asString()
        .contains("that this server has memory for", "-Xmx");
    assertThat(server.post("/file", "a/".repeat(2500), "").get("error"))
        .asString()
        .contains("4096 characters");
    assertThat(server.post("/file", "a".repeat(300), "").get("error"))
        .asString()
        .contains("255 characters");
  }

  @Test
  void aCrowdOfLargeRequestsIsServedOrToldToWait() throws Exception {
    String text = "[" + filled("1,", 6) + "1]";
    ExecutorService clients = Executors.newFixedThreadPool(32);
    try {
      Callable<Object> client =
          () -> {
            Map<String, Object> answer = server.post("/file", "a.json", text);
            return answer.getOrDefault("error", answer.get("checked"));
          };
      Set<Object> answers = new HashSet<>();
      for (Future<Object> answer : clients.invokeAll(Collections.nCopies(32, client))) {
        answers.add(answer.get());
      }

      assertThat(answers)
          .contains(true)
          .isSubsetOf(
              true, "lazy has as much text under way as its memory allows. Try again shortly.");
    } finally {
      clients.shutdownNow();
    }
  }

  @Test
  void aConfigOrAFileOnDiskPastItsLimitsIsRefused(@TempDir Path other) throws Exception {
    Cli cli =
        new Cli(other)
            .write("bomb.yaml", aliasBomb())
            .write("deep.yaml", nested("[", "]"))
            .write("long.yaml", filled("#\n", 2))
            .write("large.json", filled(" ", 17));
    for (int i = 0; i < 20; i++) {
      cli.write(i + ".yaml", "~include: " + (i + 1) + ".yaml");
    }

    Cli.Result result =
        Launcher.shell(
            other,
            "export LAZY_JAVA_OPTS=-Xmx96m; for f in bomb deep long 0; do lazy check --config $f.yaml; done; lazy check large.json");

    assertThat(result.err())
        .contains("100000 values", "64 levels", "1 MiB", "16")
        .doesNotContain("memory");
    assertThat(result.out()).contains("the limit is 16 MB");
    assertThat(result.code()).isEqualTo(2);
  }
}
