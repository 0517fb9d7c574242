package org.getlazy.e2e.docker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.getlazy.core.internal.json.JsonValues.asList;
import static org.getlazy.core.internal.json.JsonValues.asMap;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.e2e.Served;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The built-in engines as images, against direct runs of their tools. */
class OfficialImagesIT extends DockerTestBase {
  private static final String MOUNT = "volumes: ['.:/project:ro']";
  private static final String SCRIPT = "#!/bin/sh\nunused=1\necho $1\n";

  @BeforeAll
  static void build() throws Exception {
    String base = "";
    if (System.getenv("WITH_DOCKER") != null) {
      Prerequisites.require(
          Files.isDirectory(Launcher.CHECKOUT.resolve("test-tools/node/node_modules"))
              && Programs.onPath("shellcheck", System.getenv()).isPresent(),
          "shellcheck, and 'npm ci' in test-tools/node");
      run(Launcher.CHECKOUT, "scripts/stand-in-images --with-linters lazy-test-linters");
      base = "--build-arg BASE=lazy-test-linters";
    }
    for (String engine : List.of("shellcheck", "eslint")) {
      run(
          Launcher.CHECKOUT,
          "docker build -q %s --build-arg ENGINE=%s -t lazy-test-%s lazy-engine-images"
              .formatted(base, engine, engine));
    }
  }

  @BeforeEach
  void letTheContainerRead() throws Exception {
    sh("chmod 755 .");
  }

  private void write(String path, String text) throws IOException {
    new Cli(project).write(path, text);
  }

  /** The tool itself, from the same image, with nothing of lazy in between. */
  private String direct(String tool, String arguments) throws Exception {
    return Launcher.shell(
            project,
            "docker run --rm -v \"$PWD:/project:ro\" --entrypoint %s lazy-test-%s %s"
                .formatted(tool, tool, arguments))
        .out();
  }

  private Cli.Result checkAll(String arguments) throws Exception {
    return Launcher.shell(project, "lazy check --format json " + arguments);
  }

  private static List<String> findings(Cli.Result result) {
    assertThat(result.code()).as(result.toString()).isEqualTo(1);
    return findings(result.json().get("files"), "path", "warnings");
  }

  private static List<String> findings(Object files, String pathKey, String listKey) {
    List<String> all = new ArrayList<>();
    for (Object file : asList(files)) {
      String path = asMap(file).get(pathKey).toString().replace("/project/", "");
      for (Object one : asList(asMap(file).get(listKey))) {
        Map<String, Object> found = asMap(one);
        all.add(
            "%s:%s:%s:%s"
                .formatted(path, found.get("line"), found.get("column"), found.get("ruleId")));
      }
    }
    return all;
  }

  @Test
  void shellcheckReportsWhatItDoesByItselfWithEachFoldersConfig() throws Exception {
    write("a.sh", SCRIPT);
    write("lax/a.sh", SCRIPT);
    write("lax/.shellcheckrc", "disable=SC2034\n");
    configure("engines: {shellcheck: {image: lazy-test-shellcheck, " + MOUNT + "}}");

    assertThat(findings(checkAll("")))
        .hasSize(3)
        .containsExactlyInAnyOrderElementsOf(
            direct("shellcheck", "-f gcc a.sh lax/a.sh")
                .lines()
                .map(line -> line.replaceFirst(" .*\\[(SC\\d+)]$", "$1"))
                .toList());
    assertThat(sh("lazy doctor")).containsPattern("shellcheck +ready .* lazy-test-shellcheck");
  }

  @Test
  void eslintReportsWhatItDoesByItselfWithAConfigThatImportsFromTheImage() throws Exception {
    write(
        "eslint.config.mjs",
        """
        import js from "@eslint/js";
        export default [js.configs.recommended, {ignores: ["dist/"]}, {files: ["strict/**"], rules: {eqeqeq: "warn"}}];
        """);
    for (String file : List.of("a.js", "strict/a.js", "dist/a.js")) {
      write(file, "const unused = '😀' == missing;\n");
    }
    configure("engines: {eslint: {image: lazy-test-eslint, " + MOUNT + "}}");

    Cli.Result result = checkAll("");

    Object direct =
        Json.parseAll(direct("eslint", "-f json .").getBytes(StandardCharsets.UTF_8)).get(0);
    assertThat(findings(result))
        .hasSize(5)
        .containsExactlyInAnyOrderElementsOf(findings(direct, "filePath", "messages"));
    assertThat(result.files("checked").get(result.files("path").indexOf("dist/a.js")))
        .isEqualTo(false);
  }

  @Test
  void withNoMountTheEngineWarnsAndTakesRulesFromLazyYaml() throws Exception {
    write("a.js", "debugger;\n");
    configure(
        "engines: {eslint: {image: lazy-test-eslint, config: {rules: {no-debugger: error}}}}");

    Cli.Result result = checkAll("a.js");

    assertThat(findings(result)).containsExactly("a.js:1:1:no-debugger");
    assertThat(result.err()).contains("sees none of the project's config files");
  }

  @Test
  void anUnsavedBufferWithAnAbsolutePathGetsItsFoldersConfig() throws Exception {
    write("lax/.shellcheckrc", "disable=SC2034\n");
    configure(
        "engines: {sh: {image: lazy-test-shellcheck, volumes: ['.:%s:ro'], working_dir: '%s'}}"
            .formatted(project, project));
    try (Served server = new Served(project)) {
      assertThat(server.messages(project.resolve("lax/new.sh").toString(), SCRIPT))
          .singleElement()
          .asString()
          .contains("Double quote");
    }
  }

  @Test
  void aProjectThatTheContainerCannotReadIsAFailure() throws Exception {
    // Docker Desktop's shared folders hide who owns a file.
    requirePrivateDaemon();
    write("a.sh", SCRIPT);
    configure("engines: {sh: {image: lazy-test-shellcheck, " + MOUNT + "}}");
    sh("chmod 700 .");

    Cli.Result result = checkAll("a.sh");

    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains("cannot read /project", "user:");
  }
}
