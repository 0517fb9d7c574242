package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import org.getlazy.cli.testing.Cli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A linter that can fix changes nothing in a check, and with --fix only what the project asks. */
@Tag("slow")
class WritingConfigsIT extends CatalogueTestBase {
  @Test
  void ruffReportsWhatItWasToFixSilently() throws Exception {
    require("ruff");
    cli.write("ruff.toml", "fix-only = true\nlint.select = ['F']\n").write("a.py", "import os\n");
    assertThat(check("ruff").findings()).containsExactly("a.py:1:8:F401");
    assertThat(project.resolve("a.py")).hasContent("import os\n");
  }

  @Test
  void phpcbfFixesByTheStandardThatAScriptGivesPhpcs() throws Exception {
    require("phpcs");
    cli.write(
            "Makefile",
            "lint:\n\tphpcs --standard=Generic --sniffs=Generic.PHP.UpperCaseConstant .\n")
        .write("a.php", "<?php\nif(true) {}\n");
    check("phpcs", "--fix");
    assertThat(project.resolve("a.php")).hasContent("<?php\nif(TRUE) {}\n");
  }

  @Test
  void ansibleLintIsNotRunSinceNoOptionStopsIt() throws Exception {
    require("ansible-lint");
    cli.write(".ansible-lint", "write_list:\n  - all\n").write("a.yml", "a:  1\n");
    Cli.Result result = cli.run("check");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.out()).contains("Turn its fixing off in its config");
    assertThat(project.resolve("a.yml")).hasContent("a:  1\n");
  }

  @Test
  void whatCodespellIsSetUpToMendIsAFindingWithAFix() throws Exception {
    require("codespell");
    cli.write("pyproject.toml", "[tool.codespell]\nwrite-changes = true\n")
        .write("a.txt", "fine\nI recieve it\nfine\nte one\n");
    Checked checked = check("codespell");
    assertThat(checked.findings()).containsExactly("a.txt:2::changed", "a.txt:4::");
    assertThat(checked.warnings("a.txt").get(0).get("message"))
        .isEqualTo("codespell would change this to: I receive it");

    check("codespell", "--fix");
    assertThat(project.resolve("a.txt")).hasContent("fine\nI receive it\nfine\nte one\n");
  }

  @Test
  void codespellAsksNoQuestionsWhoseDefaultIsToWrite() throws Exception {
    require("codespell");
    cli.write(".codespellrc", "[codespell]\ninteractive = 3\n").write("a.txt", "I recieve it\n");
    assertThat(check("codespell", "a.txt").findings()).containsExactly("a.txt:1::");
    assertThat(project.resolve("a.txt")).hasContent("I recieve it\n");
  }

  @Test
  void theShippedFixerDoesNotServeACommandWithOtherRules() throws Exception {
    require("ruff");
    cli.write(
            "lazy.yaml",
            "version: 1\nengines: {ruff: {builtin: ruff, run: [ruff, check, --output-format=json, --no-cache, --select=F541, '{files}']}}\n")
        .write("a.py", "import os\n\nprint(f'a')\n");
    check("ruff", "--fix");
    assertThat(project.resolve("a.py")).hasContent("import os\n\nprint('a')\n");
  }
}
