package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.getlazy.engines.internal.catalogue.KnownTools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs each tool of the catalogue on its fixture. A fixture is a small project in one file. Its
 * {@code direct} part is a script that runs the real tool and prints {@code path:line:column:rule};
 * {@code starts at} is the text at which a finding in {@code wide.*} begins.
 */
@Timeout(240)
@Tag("slow")
class CatalogueIT {
  private static final Path FIXTURES =
      Launcher.CHECKOUT.resolve("lazy-end-to-end/src/test/resources/tools");
  private static final String PATH =
      Launcher.CHECKOUT.resolve("test-tools/catalogue/node_modules/.bin")
          + ":"
          + System.getenv("PATH");

  @TempDir Path project;
  @TempDir Path cache;
  Cli cli;

  @BeforeEach
  void useTheRealTools() {
    cli = new Cli(project);
    cli.environment.putAll(System.getenv());
    cli.environment.putAll(Map.of("PATH", PATH, "XDG_CACHE_HOME", cache.toString()));
  }

  static Stream<String> tools() {
    return Catalogue.names().stream().sorted();
  }

  @Test
  void everyFixtureHasItsTool() {
    assertThat(FIXTURES.toFile().list())
        .containsExactlyInAnyOrderElementsOf(tools().map(name -> name + ".fixture").toList());
  }

  @ParameterizedTest
  @MethodSource("tools")
  void lazyReportsWhatTheToolDoes(String tool) throws Exception {
    Map<String, String> files = fixture(tool);
    String direct = files.remove("direct");
    String startsAt = files.remove("starts at");
    for (Map.Entry<String, String> file : files.entrySet()) {
      cli.write(file.getKey(), file.getValue());
    }
    require(tool);
    String bad = named(files, "bad.").orElseThrow();
    List<String> expected =
        direct(direct, Stream.concat(Stream.of(bad), named(files, "clean.").stream()));
    String odd = "-my [é] " + bad;
    cli.write(odd, files.get(bad));
    List<Path> before = tree();

    Map<String, Map<String, Object>> saved = check(tool);

    assertThat(findings(saved.get(bad))).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
    assertThat(findings(saved.get(odd)))
        .containsAll(expected.stream().map(line -> line.replace(bad, odd)).toList());
    named(files, "clean.")
        .ifPresent(
            name ->
                assertThat(saved.get(name))
                    .containsEntry("checked", true)
                    .containsEntry("warnings", List.of()));
    named(files, "ignored.")
        .ifPresent(
            name ->
                assertThat(saved.get(name))
                    .containsEntry("checked", false)
                    .containsEntry("warnings", List.of()));
    named(files, "wide.")
        .ifPresent(
            name -> {
              Lines lines = new Lines(files.get(name));
              int offset = files.get(name).indexOf(startsAt.strip());
              assertThat(findings(saved.get(name)))
                  .anyMatch(
                      line ->
                          line.startsWith(
                              "%s:%d:%d:"
                                  .formatted(name, lines.lineOf(offset), lines.columnOf(offset))));
            });
    assertThat(tree()).as("the project's files").isEqualTo(before);

    Files.delete(project.resolve(odd));
    for (String name :
        Stream.of("bad.", "clean.", "ignored.")
            .flatMap(prefix -> named(files, prefix).stream())
            .toList()) {
      cli.write(name, "\n").input = files.get(name).getBytes(UTF_8);
      Map<String, Object> unsaved = check(tool, "--stdin-path", name).get(name);
      assertThat(findings(unsaved)).as("unsaved " + name).isEqualTo(findings(saved.get(name)));
      assertThat(unsaved.get("checked"))
          .as("unsaved " + name)
          .isEqualTo(saved.get(name).get("checked"));
      cli.write(name, files.get(name));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      shellcheck | for f in $(grep -lE '^#!/bin/(ba)?sh' /usr/lib/git-core/git-* /usr/bin/[x-z]*); do expand $f > $(basename $f).sh; done | *.sh
      flake8 | cp -r /usr/lib/python3/dist-packages/yaml /usr/lib/python3/dist-packages/astroid .; echo [flake8] > .flake8 | $(find * -name '*.py')
      """)
  void alsoOnThirdPartySources(String tool, String copy, String names) throws Exception {
    Prerequisites.require(
        Launcher.shell(project, "set -e\n" + copy).code() == 0,
        "Debian's git, pylint and yamllint");
    require(tool);
    List<String> expected = direct(fixture(tool).get("direct"), Stream.of(names));

    Map<String, Map<String, Object>> found = check(tool);

    assertThat(found.values().stream().flatMap(file -> findings(file).stream()).sorted().toList())
        .hasSizeGreaterThan(50)
        .isEqualTo(expected.stream().sorted().toList());
    System.out.printf(
        "%s: %d findings in %d files%n",
        tool,
        expected.size(),
        found.values().stream().filter(file -> file.get("checked").equals(true)).count());
  }

  @ParameterizedTest
  @ValueSource(strings = {"clang", "gcc"})
  void emccFallsBackTo(String compiler) throws Exception {
    Prerequisites.require(
        Launcher.shell(
                    cache,
                    "mkdir bin && ln -s \"$(command -v "
                        + compiler
                        + ")\" bin/ && bin/"
                        + compiler
                        + " --version")
                .code()
            == 0,
        compiler);
    cli.environment.put("PATH", cache.resolve("bin").toString());
    cli.write("compile_commands.json", "[]")
        .write("a.c", "int f(void) {\n\treturn /*😀*/ missing;\n}\n")
        .write("b.c", "#include \"a.c\"\n");

    Cli.Result result = cli.run("check", "--engine", "emcc");

    assertThat(result.out())
        .contains("a.c:2:16: error", "b.c: failure: " + compiler + " stopped at an error in");
  }

  @Test
  void aSyntaxErrorThatStopsMypyLeavesNoOtherFileClean() throws Exception {
    cli.write("mypy.ini", "[mypy]\n").write("a.py", "def (\n").write("b.py", "n: int = ''\n");
    require("mypy");

    assertThat(cli.run("check").out()).contains("a.py:1:", "[mypy/syntax]", "b.py:1:10: error");
    assertThat(cli.write("c.py", "import a\n").run("check").out())
        .contains("c.py: failure: mypy exited with code 2");
  }

  @Test
  void shellchecksEditsBecomeOneFix() throws Exception {
    require("shellcheck");

    assertThat(
            cli.write("a.sh", "#!/bin/sh\n\techo é😀 $1\n").run("check", "--format", "json").out())
        .contains(
            "\"fix\":{\"range\":[20,22],\"text\":\"\\\"$1\\\"\"}",
            "https://www.shellcheck.net/wiki/SC2086");
  }

  @Test
  void eachPackageGetsItsOwnRulesAndOneWithNoConfigStaysUnchecked() throws Exception {
    cli.write("strict/.flake8", "[flake8]\n")
        .write("lax/tox.ini", "[flake8]\nextend-ignore = F401\n")
        .write("plain/tox.ini", "[tox]\n");
    for (String folder : List.of("strict", "lax", "plain")) {
      cli.write(folder + "/a.py", "import os\n");
    }
    require("flake8");

    Map<String, Map<String, Object>> files = check("flake8");

    assertThat(findings(files.get("strict/a.py"))).containsExactly("strict/a.py:1:1:F401");
    assertThat(files.get("lax/a.py"))
        .containsEntry("checked", true)
        .containsEntry("warnings", List.of());
    assertThat(files.get("plain/a.py")).containsEntry("checked", false);
  }

  @Test
  void aProjectOverridesAnyField() throws Exception {
    require("shellcheck");
    cli.write("a.sh", "#!/bin/sh\necho $1\nunused=1\n")
        .write(
            "lazy.yaml",
            """
        version: 1
        engines:
          sh:
            builtin: shellcheck
            run: [shellcheck, -f, json1, -e, SC2034, "{files}"]
            output: {severity: {info: error}}
        """);

    assertThat(cli.run("check").out()).contains("a.sh:2:6: error", "[sh/SC2086]", "Found 1 error.");
  }

  @Test
  void aConfigWithoutItsToolIsNamed() throws Exception {
    cli.environment.put("PATH", "");
    cli.write("web/.flake8", "[flake8]\n").write("web/a.py", "").write("a.sh", "");

    Cli.Result result = cli.run("check");

    assertThat(result.err())
        .contains(
            "the project has web/.flake8, but flake8 is not installed. Run 'pip install flake8'.")
        .doesNotContain("shellcheck", "<defaults>");
    assertThat(result.out()).contains("Checked 0 of 3");
    assertThat(cli.write("lazy.yaml", "version: 1\nengines: {flake8: }").run("check").code())
        .isEqualTo(2);
  }

  private void require(String tool) throws Exception {
    Prerequisites.require(
        KnownTools.find(tool)
                .orElseThrow()
                .factory()
                .create(
                    new EngineDefinition(
                        tool, project, new PlainSettings(Map.of(), project), Map.of()),
                    cli.environment,
                    false)
                .orElseThrow()
                .isInstalledFor(project)
            && (!"emcc".equals(tool) || Programs.onPath("emcc", cli.environment).isPresent()),
        tool);
  }

  private static Map<String, String> fixture(String tool) throws IOException {
    Map<String, String> parts = new TreeMap<>();
    Pattern.compile("(?ms)^-- ([^\n]+) --\n(.*?)(?=^-- |\\z)")
        .matcher(Files.readString(FIXTURES.resolve(tool + ".fixture")))
        .results()
        .forEach(part -> parts.put(part.group(1), part.group(2)));
    return parts;
  }

  private static Optional<String> named(Map<String, String> files, String prefix) {
    return files.keySet().stream().filter(name -> name.startsWith(prefix)).findFirst();
  }

  private List<String> direct(String script, Stream<String> names) throws Exception {
    return Launcher.shell(
            project,
            "export PATH='%s' XDG_CACHE_HOME='%s'\nset -- %s\n%s"
                .formatted(PATH, cache, names.collect(joining(" ")), script))
        .out()
        .lines()
        .toList();
  }

  /** With no lazy.yaml, so the tool must also be chosen by its config file. */
  private Map<String, Map<String, Object>> check(String tool, String... more) {
    Cli.Result result =
        cli.run(
            Stream.concat(Stream.of("check", "--format", "json", "--engine", tool), Stream.of(more))
                .toArray(String[]::new));
    assertThat(result.code()).as(result.err()).isLessThan(2);
    return JsonValues.asList(result.json().get("files")).stream()
        .map(JsonValues::asMap)
        .collect(Collectors.toMap(file -> (String) file.get("path"), file -> file));
  }

  private static List<String> findings(Map<String, Object> file) {
    return JsonValues.asList(file.get("warnings")).stream()
        .map(JsonValues::asMap)
        .map(
            warning ->
                file.get("path")
                    + Stream.of("line", "column", "ruleId")
                        .map(key -> ":" + warning.getOrDefault(key, ""))
                        .collect(joining()))
        .toList();
  }

  private List<Path> tree() throws IOException {
    try (Stream<Path> all = Files.walk(project)) {
      return all.sorted().toList();
    }
  }

  @Test
  void aFileThatIsTooLargeOrIgnoredByANamedConfigIsUnchecked() throws Exception {
    cli.write(".sqlfluff", "[sqlfluff]\ndialect = ansi\n")
        .write("big.sql", "select  a from from b;\n".repeat(1200));
    require("sqlfluff");
    assertThat(check("sqlfluff").get("big.sql")).containsEntry("checked", false);

    cli.write("lazy.yaml", "version: 1\nengines: {yamllint: }\n")
        .write("gen/a.yaml", "a:   1\n")
        .write("own.conf", "ignore: gen/\nrules: {colons: enable}\n");
    cli.environment.put("YAMLLINT_CONFIG_FILE", "own.conf");
    require("yamllint");
    assertThat(check("yamllint").get("gen/a.yaml")).containsEntry("checked", false);
  }

  @Test
  void anErrorInAHeaderFailsOnlyTheFileThatIncludesIt() throws Exception {
    cli.write("lazy.yaml", "version: 1\nengines: {cppcheck: , emcc: }\n")
        .write("include/h.h", "void g( { ) }\n")
        .write("a.c", "#define A 1\n#define A 2\n#include \"include/h.h\"\n")
        .write("b.c", "#include \"n.h\"\nint b;\n")
        .write("more/n.h", "")
        .write("flags.rsp", "-Imore")
        .write(
            "compile_commands.json",
            "[{\"directory\": \".\", \"file\": \"b.c\", \"command\": \"cc @flags.rsp -c b.c\"}]");
    require("cppcheck");
    assertThat(cli.run("check", "a.c", "b.c").out())
        .contains(
            "a.c: failure: cppcheck stopped at an error in include/h.h",
            "a.c: failure: emcc stopped at an error",
            "Checked 1 of 2")
        .doesNotContain("b.c:");
  }
}
