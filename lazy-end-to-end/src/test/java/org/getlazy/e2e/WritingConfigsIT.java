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
}
