package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.SourceFile;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.CheckResult;
import org.getlazy.project.LazyProject;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class LspRuntimeIT extends CatalogueTestBase {
  private static final String LIBRARY = "def f(x: int) -> int:\n    return x\n";
  private static final String CALLER = "from a import f\n\nprint('é😀', f(1))\n";

  private LazyProject open(String program, String keys) throws Exception {
    Prerequisites.require(Programs.onPath(program, cli.environment).isPresent(), program);
    cli.write(
        "lazy.yaml",
        "version: 1\nengines:\n  s: {meta: {languages: [Python]}, %s}\n".formatted(keys));
    return LazyProject.builder().environment(cli.environment).open(project);
  }

  private LazyProject openFake(String keys) throws Exception {
    return open(
        "python3",
        "lsp: [python3, '%s'], settle: 0.05, env: {LOG: '%s'}, %s"
            .formatted(FIXTURES.resolveSibling("language_server.py"), cache.resolve("log"), keys));
  }

  private static List<String> found(LazyProject opened, CheckRequest request) throws Exception {
    CheckResult result = opened.check(request);
    assertThat(result.failures()).isEmpty();
    List<Analysis> python =
        result.analyses().stream().filter(one -> "Python".equals(one.language())).toList();
    assertThat(python).isNotEmpty().allMatch(Analysis::checked);
    return python.stream()
        .flatMap(
            one ->
                one.findings().stream()
                    .map(
                        at ->
                            "%s:%d:%d %s"
                                .formatted(one.file(), at.line(), at.column(), at.ruleId())))
        .toList();
  }

  private static CheckRequest buffer(String path, String text) {
    return CheckRequest.of(SourceFile.of(path, text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ty                 | lsp: [ty, server]                                     | invalid-argument-type | ty.toml            | rules.invalid-argument-type = 'ignore'
          pyright-langserver | lsp: [pyright-langserver, --stdio], diagnostics: push | reportArgumentType    | pyrightconfig.json | {"reportArgumentType": false}
          """)
  void aWarmServerFollowsBuffersTheDiskAndItsConfig(
      String program, String keys, String rule, String configFile, String config) throws Exception {
    cli.write("a.py", LIBRARY).write("b é.py", CALLER);
    CheckRequest caller = CheckRequest.of(List.of(Path.of("b é.py")));
    String finding = "b é.py:3:16 " + rule;
    try (LazyProject opened = open(program, keys)) {
      assertThat(found(opened, CheckRequest.all())).isEmpty();
      assertThat(found(opened, buffer("b é.py", CALLER.replace("1", "''"))))
          .containsExactly(finding);

      assertThat(found(opened, buffer("a.py", LIBRARY.replace("int", "str")))).isEmpty();
      assertThat(found(opened, caller)).as("the buffer is forgotten").isEmpty();

      cli.write("a.py", LIBRARY.replace("int", "str"));
      assertThat(found(opened, caller)).containsExactly(finding);

      cli.write("c.py", LIBRARY.replace("int", "bytes"));
      assertThat(found(opened, buffer("b é.py", CALLER.replace("from a", "from c"))))
          .containsExactly(finding);

      cli.write(configFile, config);
      assertThat(found(opened, caller)).isEmpty();
    }
  }

  @Test
  void aWarmServerSeesAnUpgradedPackage() throws Exception {
    String packages = ".venv/lib/python3.11/site-packages/";
    cli.write("b.py", CALLER)
        .write("ty.toml", "environment.extra-paths = ['%s']".formatted(packages))
        .write(".venv/pyvenv.cfg", "home = /usr/bin\nversion = 3.11.0\n")
        .write(packages + "a.py", LIBRARY);
    CheckRequest caller = CheckRequest.of(List.of(Path.of("b.py")));
    try (LazyProject opened = open("ty", "lsp: [ty, server]")) {
      assertThat(found(opened, caller)).isEmpty();

      cli.write(packages + "a.py", LIBRARY.replace("int", "str"))
          .write(packages + "a-2.dist-info/METADATA", "");
      assertThat(found(opened, caller)).containsExactly("b.py:3:16 invalid-argument-type");
    }
  }

  @Test
  void aServerGetsItsSettingsWhenItAsks() throws Exception {
    cli.write("a.py", "print(x)\ny: int = ''\n");
    try (LazyProject opened =
        open(
            "ty",
            "lsp: [ty, server], config: {ty: {configuration: {rules: {unresolved-reference: ignore}}}}")) {
      assertThat(found(opened, CheckRequest.all())).containsExactly("a.py:2:10 invalid-assignment");
    }
  }

  @Test
  void aFileThatTheServerIgnoresIsUnchecked() throws Exception {
    cli.write("a.py", "").write("b.py", "import os\n").write("ruff.toml", "exclude = ['b.py']\n");
    try (LazyProject opened = open("ruff", "lsp: [ruff, server]")) {
      for (String round : List.of("asked", "remembered")) {
        assertThat(opened.check(CheckRequest.all()).analyses())
            .as(round)
            .filteredOn(Analysis::checked)
            .map(one -> one.file().name())
            .containsExactly("a.py");
      }
    }
  }

  @Test
  void quickFixesAreAppliedOnlyIfTheConfigSaysSo() throws Exception {
    String text = "print('😀'); import os\n";
    cli.write("a.py", text);
    String keys =
        "lsp: [ruff, server], initialization_options: {settings: {lint: {select: [F401]}}}";
    try (LazyProject opened = open("ruff", keys)) {
      assertThat(found(opened, CheckRequest.all().fix())).containsExactly("a.py:1:21 F401");
    }
    try (LazyProject opened = open("ruff", keys + ", fixes: true")) {
      assertThat(found(opened, CheckRequest.all().fix())).isEmpty();
    }
    assertThat(project.resolve("a.py")).content().startsWith("print('😀')").doesNotContain("os");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stale    | gave no answer for this text
          busy     | gave no answer for this text
          nameless | diagnostics: unversioned
          noise    | no LSP message
          complain | Broken config
          crash    | Out of order
          """)
  void onlyAnAnswerForTheTextChecksIt(String text, String reason) throws Exception {
    boolean waits = reason.contains("answer") || reason.contains("version");
    try (LazyProject opened = openFake(waits ? "silence: 1" : "silence: 60")) {
      assertThat(opened.check(buffer("a.py", text)).failures())
          .singleElement()
          .extracting(Failure::message)
          .asString()
          .contains(reason);
    }
  }

  @Test
  void aServerComesBackAfterACrashCountsBytesAndEndsCleanly() throws Exception {
    try (LazyProject opened = openFake("diagnostics: unversioned")) {
      assertThat(opened.check(buffer("a.py", "crash")).failures()).hasSize(1);
      assertThat(found(opened, buffer("a.py", "é😀 bad nameless"))).containsExactly("a.py:1:5 7");
    }
    assertThat(Files.readAllLines(cache.resolve("log"))).endsWith("shutdown", "exit");
  }

  @Test
  void aMissingProgramOrLanguageIsNamed() throws Exception {
    cli.write("a.py", "").write("lazy.yaml", "version: 1\nengines: {s: {lsp: [nothing]}}\n");
    assertThat(cli.run("check").err()).contains("meta: {languages: [Python]}");
    cli.write(
        "lazy.yaml", "version: 1\nengines: {s: {lsp: [nothing], meta: {languages: Python}}}\n");
    assertThat(cli.run("check").out()).contains("there is no program 'nothing'");
  }
}
