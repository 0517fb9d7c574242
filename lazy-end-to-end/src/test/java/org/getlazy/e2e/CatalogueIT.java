package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the catalogue's real tools do beyond their fixtures. */
@Tag("slow")
class CatalogueIT extends CatalogueTestBase {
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
        .write("b.c", "#include \"a.c\"\n")
        .write("c.h", "#pragma once\nnamespace c {}\n");

    Cli.Result result = cli.run("check", "--engine", "emcc");

    assertThat(result.out())
        .contains("a.c:2:16: error", "b.c: failure: " + compiler + " stopped at an error in")
        .doesNotContain("c.h");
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

    Map<String, Map<String, Object>> files = check("flake8").files();

    assertThat(check("flake8").findings("strict/a.py")).containsExactly("strict/a.py:1:1:F401");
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

    assertThat(result.err()).isEmpty();
    assertThat(result.out())
        .contains(
            "Checked 0 of 3", "flake8 (web/.flake8): flake8 is not installed. Run 'lazy install'.")
        .doesNotContain("shellcheck");
    assertThat(cli.write("lazy.yaml", "version: 1\nengines: {flake8: }").run("check").code())
        .isEqualTo(2);
  }

  @Test
  void aFileThatIsTooLargeOrIgnoredByANamedConfigIsUnchecked() throws Exception {
    cli.write(".sqlfluff", "[sqlfluff]\ndialect = ansi\n")
        .write("big.sql", "select  a from from b;\n".repeat(1200));
    require("sqlfluff");
    assertThat(check("sqlfluff").files().get("big.sql")).containsEntry("checked", false);

    cli.write(".sqlfluff", "[sqlfluff]\ndialect = ansi\nlarge_file_skip_byte_limit = 900\n")
        .write("big.sql", "select  a from b;\n".repeat(60));
    assertThat(check("sqlfluff").isChecked("big.sql")).isFalse();
    cli.write("lazy.yaml", "version: 1\nengines: {yamllint: }\n")
        .write("gen/a.yaml", "a:   1\n")
        .write("own.conf", "ignore: gen/\nrules: {colons: enable}\n");
    cli.environment.put("YAMLLINT_CONFIG_FILE", "own.conf");
    require("yamllint");
    assertThat(check("yamllint").files().get("gen/a.yaml")).containsEntry("checked", false);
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

  @Test
  void mypysFilesAndStubsDecideWhatItReads() throws Exception {
    cli.write("mypy.ini", "[mypy]\nfiles = b, pkg\n")
        .write("a/main.py", "n: int = ''\n")
        .write("b/main.py", "n: int = ''\n")
        .write("pkg/__init__.py", "")
        .write("pkg/m.py", "def f(): return 1\n")
        .write("pkg/m.pyi", "def f() -> int: ...\n");
    require("mypy");

    Checked checked = check("mypy");

    assertThat(checked.findings()).containsExactly("b/main.py:1:10:assignment");
    assertThat(checked.files().keySet())
        .filteredOn(checked::isChecked)
        .containsExactlyInAnyOrder("b/main.py", "pkg/__init__.py", "pkg/m.pyi");
    assertThat(check("mypy", "a/main.py").isChecked("a/main.py")).isFalse();
    cli.write("mypy.ini", "[mypy]\nexclude = .\n");
    assertThat(check("mypy").findings()).isEmpty();
  }

  @Test
  void aDuplicateModuleLeavesNoFileCleanEvenOnceItIsHidden() throws Exception {
    cli.write("mypy.ini", "[mypy]\n")
        .write("a/conftest.py", "")
        .write("b/conftest.py", "")
        .write("c.py", "n: int = ''\n");
    require("mypy");

    assertThat(cli.run("check", "--engine", "mypy").out())
        .contains(
            "Duplicate module named \"conftest\"", "c.py: failure: mypy stopped before it read");
    cli.write("b/conftest.py", "# lazy ignore-all\n");
    assertThat(cli.run("check", "--engine", "mypy").out()).contains("Checked 0 of 4");
  }

  @Test
  void aCopyThatGitIgnoresDoesNotStopMypy() throws Exception {
    cli.write("mypy.ini", "[mypy]\n")
        .write(".gitignore", "build/\n")
        .write("build/lib/m.py", "")
        .write("m.py", "n: int = ''\n");
    require("mypy");

    assertThat(check("mypy").findings()).containsExactly("m.py:1:10:assignment");
  }

  @Test
  void mypysNotesArePartOfTheirError() throws Exception {
    cli.write("mypy.ini", "[mypy]\n")
        .write("a.py", "def f(a: list[float]) -> None: ...\nx = [1]\nf(x)\nf([], b=1)\n");
    require("mypy");

    Checked checked = check("mypy");

    assertThat(checked.findings()).containsExactly("a.py:3:3:arg-type", "a.py:4:1:call-arg");
    assertThat((String) checked.warnings("a.py").get(0).get("message"))
        .contains("incompatible type", "is invariant", "Consider using");
  }

  @Test
  void anEditThatKeepsSizeAndDateGetsPastMypysOwnCache() throws Exception {
    cli.write("mypy.ini", "[mypy]\nfiles = a.py\n").write("a.py", "from b import n\nm: int = n\n");
    require("mypy");
    for (String value : List.of("111", "'1'")) {
      Files.setLastModifiedTime(
          Files.writeString(project.resolve("b.py"), "n = " + value + "\n"),
          FileTime.fromMillis(1_700_000_000_000L));

      assertThat(check("mypy", "a.py").findings()).hasSize("111".equals(value) ? 0 : 1);
    }
  }

  @Test
  void pylintPassesWhereItsConfigLetsIt() throws Exception {
    cli.write(".pylintrc", "[MAIN]\nfail-under=1\n")
        .write("a.py", "\"\"\"A.\"\"\"\nbadName = 1\nprint(badName)\nprint(badName)\n");
    require("pylint");

    assertThat(shell("pylint --persistent=n a.py").code()).isZero();
    assertThat(check("pylint").findings()).containsExactly("a.py:2:1:invalid-name");
    assertThat(check("pylint").code()).isZero();
    assertThat(check("pylint", "--fail-on", "warning").code()).isEqualTo(1);
  }

  @Test
  void aNewPackageFileChangesWhatPylintReads() throws Exception {
    cli.write(".pylintrc", "[MAIN]\ndisable=all\nenable=unused-import\n")
        .write("app/__init__.py", "")
        .write("app/tools/a.py", "import os\n");
    require("pylint");
    assertThat(check("pylint").isChecked("app/tools/a.py")).isFalse();

    cli.write("app/tools/__init__.py", "");

    assertThat(check("pylint").findings()).containsExactly("app/tools/a.py:1:1:unused-import");
  }

  @Test
  void warningsFailWhereTheProjectsScriptsSaySo() throws Exception {
    cli.write(".yamllint", "rules: {truthy: {level: warning}}\n").write("a.yaml", "a: yes\n");
    require("yamllint");
    assertThat(cli.run("check", "a.yaml").out())
        .contains("Found 1 warning.\nThe tools themselves let 1 of them pass.");
    cli.write("Makefile", "lint:\n\tmypy --strict\n\tyamllint .\n\t# yamllint --strict .\n");
    assertThat(check("yamllint").code()).isZero();

    cli.write(
        ".pre-commit-config.yaml",
        "repos:\n- repo: local\n  hooks:\n  - id: yamllint\n    args: [--strict]\n");

    assertThat(check("yamllint").code()).isEqualTo(1);
  }

  @Test
  void aSqlfluffRuleUnderWarningsIsAnInfo() throws Exception {
    cli.write(".sqlfluff", "[sqlfluff]\ndialect = ansi\nwarnings = CP01\n")
        .write("a.sql", "SELECT a from b\n");
    assertThat(check("sqlfluff").warnings("a.sql"))
        .singleElement()
        .extracting(warning -> warning.get("type"))
        .isEqualTo("Info");
    assertThat(check("sqlfluff").code()).isEqualTo(shell("sqlfluff lint .").code()).isZero();

    assertThat(cli.write("a.sql", "select from from (\n").run("check").out())
        .contains("error", "[sqlfluff/PRS]");
  }

  @Test
  void aFileThatCrashesTheToolFailsAloneAndHidesNoOther() throws Exception {
    cli.write(".yamllint", "rules: {colons: enable}\n")
        .write("a.yaml", "a:   1\n")
        .write("b.yaml", "# \f\n")
        .write("c.yaml", "c:   1\n");
    require("yamllint");

    assertThat(cli.run("check", "--engine", "yamllint").out())
        .contains("a.yaml:1:5", "c.yaml:1:5", "\nb.yaml: failure: yamllint crashed");
  }

  @Test
  void aPluginInTheProjectDoesNotCostFlake8ItsExclusions() throws Exception {
    cli.write(
            ".flake8",
            "[flake8]\nexclude = old\n[flake8:local-plugins]\nextension = X1 = house:check\npaths = .\n")
        .write(
            "house.py",
            "def check(physical_line):\n    if physical_line.startswith('bad'):\n        return 0, 'X100 bad'\n")
        .write("a.py", "bad = 1\n")
        .write("old/a.py", "bad = 1\n");
    require("flake8");

    assertThat(check("flake8").findings()).containsExactly("a.py:1:1:X100");
  }

  @Test
  void theMarkdownlintThatIsInstalledRuns() throws Exception {
    require("markdownlint");
    cli.write(".markdownlint.json", "{\"MD041\": false}")
        .write(".markdownlintignore", "old/\n")
        .write("a.md", "#A\n")
        .write("b.md", "b\n")
        .write("old/a.md", "#A\n");
    assertThat(shell("markdownlint . 2>&1").out()).startsWith("a.md:1:1").hasLineCount(1);
    Checked both = check("markdownlint");
    assertThat(both.findings()).containsExactly("a.md:1:1:MD018");
    assertThat(both.files().keySet())
        .filteredOn(both::isChecked)
        .containsExactlyInAnyOrder("a.md", "b.md");

    shell(
        "rm -r .markdownlintignore old; mkdir \"$XDG_CACHE_HOME/bin\"; ln -s $(command -v markdownlint) $(command -v node) \"$XDG_CACHE_HOME/bin\"");
    cli.environment.put("PATH", cache.resolve("bin").toString());
    assertThat(check("markdownlint").findings()).containsExactly("a.md:1:1:MD018");
  }

  @Test
  void rubocopsConfigIsFoundInTheConfigFolder() throws Exception {
    cli.write(".config/rubocop/config.yml", "AllCops: {NewCops: disable}\n")
        .write("a.rb", "puts( 1)\n");
    require("rubocop");

    assertThat(check("rubocop").findings()).contains("a.rb:1:6:Layout/SpaceInsideParens");
  }

  @Test
  void zshIsNeitherCheckedNorFixed() throws Exception {
    require("shellcheck");
    Map<String, String> scripts =
        Map.of(
            "a.zsh",
            "echo $1\n",
            "b.sh",
            "#!/bin/zsh\necho $1\n",
            ".zshrc",
            "echo $1\n",
            "c.sh",
            "#compdef c\necho $1\n");
    for (Map.Entry<String, String> script : scripts.entrySet()) {
      cli.write(script.getKey(), script.getValue());
    }
    cli.write("d.zsh", "# shellcheck shell=bash\necho $1\n");

    Checked checked = check("shellcheck", "--fix");

    assertThat(checked.files().keySet()).filteredOn(checked::isChecked).containsExactly("d.zsh");
    scripts.forEach((name, text) -> assertThat(project.resolve(name)).hasContent(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "php-l | a.php | <?php foo(; // lazy ignore",
        "oxlint | a.js | let = = ; // lazy ignore"
      })
  void aFileWhoseSyntaxErrorIsHiddenIsUnchecked(String tool, String name, String text)
      throws Exception {
    cli.write(".oxlintrc.json", "{}").write(name, text);
    require(tool);

    Checked checked = check(tool, name);

    assertThat(checked.findings()).isEmpty();
    assertThat(checked.isChecked(name)).isFalse();
  }

  @Test
  void theCacheTellsAByteOrderMarkFromNone() throws Exception {
    require("shellcheck");
    for (String mark : List.of("", "\uFEFF", "")) {
      cli.write("a.sh", mark + "#!/bin/sh\necho hi\n");

      assertThat(check("shellcheck").code())
          .isEqualTo(shell("shellcheck a.sh").code())
          .isEqualTo(mark.length());
    }
    cli.input = "\uFEFF#!/bin/sh\necho ho\n".getBytes(UTF_8);
    assertThat(check("shellcheck", "--stdin-path", "a.sh").findings())
        .containsExactly("a.sh:1:1:SC1082");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      flake8     | a.py | UTF-16       | import os  # é       | a.py:1:1:encoding a.py:1:1:F401
      mypy       | a.py | UTF-16       | n: int = "é"         | a.py:1:1:encoding a.py:1:10:assignment
      mypy       | a.py | windows-1252 | n: int = "é"         | a.py:1:1:encoding a.py:1:10:assignment
      mypy       | a.py | ISO-8859-1   | # coding: latin-1~n: int = "é" | a.py:2:10:assignment
      shellcheck | a.sh | UTF-16       | #!/bin/sh~echo é $1  | a.sh:1:1:encoding a.sh:2:8:SC2086
      shellcheck | a.sh | windows-1252 | #!/bin/sh~echo é $1  | a.sh:2:8:SC2086
      """)
  void anEncodingThatTheToolCannotReadIsOneMoreFinding(
      String tool, String name, String charset, String text, String expected) throws Exception {
    cli.write(".flake8", "[flake8]\n").write("mypy.ini", "[mypy]\n");
    Files.writeString(
        project.resolve(name), text.replace('~', '\n') + "\n", Charset.forName(charset));
    require(tool);

    assertThat(check(tool).findings()).containsExactlyInAnyOrder(expected.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      mypy       | mypy --cache-dir=/dev/null --strict app                  | app/a.py:1:1:no-untyped-def
      pylint     | pylint --persistent=n -d C,W0613 -j 1 app                | app/a.py:2:1:unused-import
      pylint     | pylint --persistent=n --disable=C $(find app/x -type f)  | app/x/b.py:1:1:unused-import
      shellcheck | shellcheck -x -e SC2164 $(find app -name '*.sh')         | app/a.sh:4:6:SC2086
      """)
  void aToolWithNoDefaultFilesRunsAsTheProjectsScriptRunsIt(
      String tool, String command, String finding) throws Exception {
    cli.write("mypy.ini", "[mypy]\n")
        .write(".pylintrc", "[MAIN]\n")
        .write("app/__init__.py", "")
        .write("app/a.py", "def f(a): pass\nimport os\n")
        .write("app/x/b.py", "import os\n")
        .write("docs/conf.py", "import os\nn: int = ''\n")
        .write("app/a.sh", "#!/bin/sh\n. ./lib\ncd \"$name\"\necho $1\n")
        .write("lib", "#!/bin/sh\nname=a\n")
        .write("docs/a.sh", "echo $1\n");
    require(tool);
    assertThat(check(tool).findings()).anyMatch(line -> line.startsWith("docs/"));

    cli.write("scripts/lint", "#!/bin/sh\n" + command + "\n");

    assertThat(shell("sh scripts/lint").out())
        .contains(finding.replaceAll(":.*", ""))
        .doesNotContain("docs/");
    assertThat(check(tool).findings())
        .filteredOn(line -> !line.startsWith("scripts/"))
        .containsExactly(finding);
    cli.write("lazy.yaml", "version: 1\nengines: {%s: {include: [docs]}}\n".formatted(tool));
    assertThat(check(tool).findings()).isNotEmpty().allMatch(line -> line.startsWith("docs/"));
  }

  @Test
  void shellcheckFollowsASourceAsWhenItIsGivenAllScripts() throws Exception {
    require("shellcheck");
    cli.write("bin/a.sh", "#!/bin/sh\n. \"$(dirname \"$0\")/lib/b.sh\"\necho \"$name\"\n")
        .write("lib/b.sh", "#!/bin/sh\n# shellcheck source=lib/c.sh\n. \"$1\"\n")
        .write("lib/c.sh", "#!/bin/sh\nexport name=a\n")
        .write("d.sh", "#!/bin/sh\n. ./settings\n")
        .write("settings", "a=1\n");
    assertThat(check("shellcheck").findings()).containsExactly("d.sh:2:3:SC1091");
    assertThat(shell("shellcheck -f gcc bin/a.sh lib/*.sh d.sh").out())
        .startsWith("d.sh:2:3:")
        .hasLineCount(1);
    assertThat(check("shellcheck", "--no-cache", "bin/a.sh").findings()).isEmpty();

    cli.write("lib/c.sh", "#!/bin/sh\nexport other=a\n");

    assertThat(check("shellcheck", "bin/a.sh").findings()).containsExactly("bin/a.sh:3:7:SC2154");
  }

  @Test
  void eachCallOfAScriptKeepsItsOptionsOrIsNamed() throws Exception {
    cli.write("mypy.ini", "[mypy]\n")
        .write("src/a.py", "def f(a): return a\n")
        .write("tests/b.py", "def f(a): return a\n")
        .write("Makefile", "lint:\n\tmypy --strict src\n\tmypy tests\n");
    require("mypy");
    assertThat(check("mypy").findings()).containsExactly("src/a.py:1:1:no-untyped-def");

    Cli.Result result =
        cli.write("Makefile", "lint:\n\tmypy $(FLAGS) -p src\n").run("check", "--strict");

    assertThat(result.out())
        .contains("mypy (mypy.ini): lazy cannot follow some options in Makefile,");
    assertThat(result.code()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      flake8   | Makefile  | lint:\\n\\tflake8 . bin/tool                         | #!/usr/bin/python3\\nimport os | bin/tool:2:1:F401
      flake8   | lazy.yaml | {version: 1, engines: {flake8: {include: [bin/tool]}}} | #!/usr/bin/python3\\nimport os | bin/tool:2:1:F401
      flake8   | .flake8   | [flake8]\\nfilename = *.py, ./bin/*                  | import os                      | bin/tool:1:1:F401
      mypy     | mypy.ini  | [mypy]\\nfiles = bin/tool                            | n: int = ''                    | bin/tool:1:10:assignment
      yamllint | .yamllint | {yaml-files: [tool], rules: {colons: enable}}        | a:   1                         | bin/tool:1:5:colons
      """)
  void aFileThatTheProjectNamesIsRead(
      String tool, String config, String setting, String text, String finding) throws Exception {
    cli.write(".flake8", "[flake8]\n")
        .write(config, setting.translateEscapes() + "\n")
        .write("bin/tool", text.translateEscapes() + "\n");
    require(tool);

    assertThat(check(tool).findings()).containsExactly(finding);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      markdownlint | .markdownlint-cli2.jsonc | {"globs": ["**/*.md"], "fix": true} | md  | #bad
      codespell    | .codespellrc             | [codespell]\\nwrite-changes =       | txt | I recieve it
      rubocop      | .rubocop                 | --autocorrect                       | rb  | puts( 1)
      """)
  void aToolThatIsSetUpToFixChangesNoFile(
      String tool, String config, String setting, String type, String text) throws Exception {
    cli.write(config, setting.translateEscapes() + "\n");
    List<String> names = List.of("a." + type, "b." + type, "d/c." + type);
    for (String name : names) {
      cli.write(name, text + "\n");
    }
    require(tool);

    Checked checked = check(tool, names.get(0));
    assertThat(checked.code()).isEqualTo(1);
    assertThat(checked.findings()).contains(names.get(0) + ":1::changed");

    names.forEach(name -> assertThat(project.resolve(name)).hasContent(text + "\n"));
  }

  @Test
  void biomeSortsImportsWhereTheProjectCallsCheck() throws Exception {
    require("biome");
    String a = "import { a } from \"a\";\n";
    String b = "import { b } from \"b\";\n";
    cli.write("biome.json", "{\"javascript\": {\"formatter\": {\"enabled\": true}}}\n")
        .write("package.json", "{\"scripts\": {\"lint\": \"biome lint\"}}")
        .write("a.js", b + a + "\nf( a, b );\n");
    assertThat(check("biome", "a.js").findings()).isEmpty();

    cli.write("package.json", "{\"scripts\": {\"lint\": \"biome ci .\"}}");
    assertThat(check("biome", "a.js").findings())
        .containsExactly("a.js:1:1:assist/source/organizeImports");
    assertThat(cli.run("check", "--fix", "--engine", "biome", "a.js").code()).isZero();
    assertThat(project.resolve("a.js")).content().startsWith(a + b);
  }

  /** The script answers as Biome 1.9 and 2.1 do, which are older than the tested version. */
  @Test
  void aBiomeWithoutRdjsonIsAskedForAnotherFormat() throws Exception {
    cli.write("biome.json", "{}")
        .write("a,b.js", "debugger;\n")
        .write(
            "node_modules/.bin/biome",
            """
            #!/bin/sh
            case "$*" in
              *=rdjson*) echo 'Error: couldn'\\''t parse `rdjson`: value "rdjson" is not valid' >&2;;
              *=github*) echo '::error title=lint/a,file=a%2Cb.js,line=1,endLine=1,col=1,endColumn=9::No';;
            esac
            exit 1
            """);
    assertThat(project.resolve("node_modules/.bin/biome").toFile().setExecutable(true)).isTrue();

    assertThat(check("biome", "a,b.js").findings()).containsExactly("a,b.js:1:1:lint/a");
  }

  @Test
  void biomesCachedFormatFollowsTheEditorconfig() throws Exception {
    require("biome-format");
    cli.write("biome.json", "{\"formatter\": {\"useEditorconfig\": true}}\n")
        .write("a.js", "if (a) {\n\tb();\n}\n");
    assertThat(check("biome-format", "a.js").findings()).isEmpty();

    cli.write(".editorconfig", "root = true\n[*]\nindent_style = space\n");
    assertThat(check("biome-format", "a.js").findings()).containsExactly("a.js:2:1:format");
  }

  /** The script answers as Ruff 0.15 does, which is older than the tested version. */
  @Test
  void markdownThatRuffFormatsOnlyInPreviewIsNoFailure() throws Exception {
    cli.write("Makefile", "lint:\n\truff format --check .\n")
        .write("ruff.toml", "")
        .write("a.md", "# a\n")
        .write(
            ".venv/bin/ruff",
            """
            #!/bin/sh
            case "$*" in *a.md*)
              echo 'error: Failed to format a.md: Markdown formatting is experimental, enable preview mode.' >&2
              exit 2;;
            esac
            """);
    assertThat(project.resolve(".venv/bin/ruff").toFile().setExecutable(true)).isTrue();

    assertThat(check("ruff-format", "a.md").findings()).isEmpty();
  }

  @Test
  void codespellsFindingsOnNamesAndRubocopsFailLevelCount() throws Exception {
    cli.write(".codespellrc", "[codespell]\ncheck-filenames =\n")
        .write("abandonned.txt", "a\n")
        .write(".rubocop", "--fail-level error\n")
        .write("a.rb", "puts( 1)\n");
    require("codespell");
    require("rubocop");

    assertThat(check("codespell").findings()).containsExactly("abandonned.txt:::");
    assertThat(check("rubocop").findings()).isNotEmpty();
    assertThat(check("rubocop").code()).isEqualTo(shell("rubocop --cache false").code()).isZero();
  }

  @Test
  void aHookNamesFilesThatTheToolsOwnSearchPassesOver() throws Exception {
    cli.write(".codespellrc", "[codespell]\n")
        .write(".github/a.yml", "a: recieve\n")
        .write(".old/a.yml", "a: recieve\n");
    require("codespell");
    assertThat(check("codespell").findings()).isEmpty();

    cli.write(
        ".pre-commit-config.yaml",
        "repos:\n- repo: r\n  hooks:\n  - {id: codespell, exclude: '^\\.old/'}\n");

    assertThat(check("codespell").findings()).containsExactly(".github/a.yml:1::");
  }

  @Test
  void aHookThatGoesBeyondTheScriptIsHonoured() throws Exception {
    require("shellcheck");
    cli.write("a.sh", "#!/bin/sh\n")
        .write("b.sh", "#!/bin/sh\necho $1\n")
        .write(".github/scripts/build.sh", "shellcheck a.sh\n")
        .write(".pre-commit-config.yaml", "repos:\n- repo: r\n  hooks:\n  - id: shellcheck\n");

    Cli.Result result = cli.run("check");

    assertThat(result.out()).contains("b.sh:2:6: warning").doesNotContain("did not run");
    assertThat(result.code()).isEqualTo(1);
  }

  @Test
  void aSuggestedCommandPointsToTheScriptWithMoreOptions() throws Exception {
    cli.write("a.rs", "").write("Makefile", "lint:\n\tcargo machete --with-metadata\n");

    assertThat(cli.run("check").out())
        .contains("Run 'cargo machete'. Makefile gives it more options.");
  }
}
