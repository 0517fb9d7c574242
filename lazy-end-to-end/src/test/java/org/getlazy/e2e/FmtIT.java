package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.getlazy.cli.testing.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class FmtIT extends CatalogueTestBase {
  private static final String BAD = "x = ( 1 )  # lazy ignore\r\ny = 'é'\r\n";
  private static final String GOOD = "x = 1  # lazy ignore\r\ny = \"é\"\r\n";

  @BeforeEach
  void useRuff() throws Exception {
    require("ruff-format");
    cli.write("lazy.yaml", "version: 1\nengines: {ruff-format: }\n").write("a.py", BAD);
  }

  @Test
  void checkAndDiffWriteNothingAndNoDirectiveHidesAChange() throws Exception {
    assertThat(cli.run("check").code()).isZero();
    assertThat(cli.run("fmt", "--check").code()).isOne();
    Cli.Result diff = cli.run("fmt", "--diff");
    assertThat(diff.code()).isOne();
    assertThat(diff.out()).startsWith("--- a/a.py\n").endsWith("+y = \"é\"\r\n");
    assertThat(Files.readString(project.resolve("a.py"))).isEqualTo(BAD);

    assertThat(cli.run("fmt").code()).isZero();

    assertThat(Files.readString(project.resolve("a.py"))).isEqualTo(GOOD);
    assertThat(cli.run("fmt", "--check").code()).isZero();
  }

  @Test
  void standardInputComesBackFormattedOrAsItWas() throws Exception {
    cli.input = BAD.getBytes(UTF_8);
    assertThat(cli.run("fmt", "--stdin-path", "new/b.py")).isEqualTo(new Cli.Result(0, GOOD, ""));
    assertThat(cli.run("fmt", "--stdin-path", "b.txt")).isEqualTo(new Cli.Result(0, BAD, ""));

    cli.input = "x = (".getBytes(UTF_8);
    Cli.Result broken = cli.run("fmt", "--stdin-path", "b.py");
    assertThat(broken.code()).isEqualTo(2);
    assertThat(broken.out()).isEqualTo("x = (");
    assertThat(broken.err()).contains("b.py:1:", "[ruff-format/syntax]");

    cli.write("lazy.yaml", "version: [");
    Cli.Result unconfigured = cli.run("fmt", "--stdin-path", "b.py");
    assertThat(unconfigured.code()).isEqualTo(2);
    assertThat(unconfigured.out()).isEqualTo("x = (");
  }

  /** With their default styles, the order of these two decides the bytes. */
  @Test
  void withNoConfigTheImportSorterRunsFirst() throws Exception {
    require("isort");
    require("black");
    String text =
        "import sys\nfrom os import "
            + "a_long_name_%d, ".repeat(6).formatted(6, 5, 4, 3, 2, 1)
            + "z\n";
    Files.delete(project.resolve("lazy.yaml"));
    cli.write("pyproject.toml", "[tool.black]\n[tool.isort]\n").write("a.py", text);
    String expected = shell("isort - <a.py | black -q -").out();

    assertThat(cli.run("fmt").code()).isZero();

    assertThat(Files.readString(project.resolve("a.py"))).isEqualTo(expected).isNotEqualTo(text);
    cli.run("init");
    assertThat(project.resolve("lazy.yaml")).content().containsSubsequence("isort:", "black:");
  }

  @Test
  void aFormatterThatIsSetUpButMissingFailsTheRun() throws Exception {
    Files.delete(project.resolve("lazy.yaml"));
    cli.write("pyproject.toml", "[tool.black]\n").environment.put("PATH", cache.toString());

    Cli.Result result = cli.run("fmt");

    assertThat(result.code()).isEqualTo(2);
    assertThat(result.out()).contains("black (pyproject.toml)");
  }

  @Test
  void sinceLeavesOldFilesAloneAndStagedReadsTheIndex() throws Exception {
    shell("git init -q . && git add . && git -c user.name=a -c user.email=a@a commit -qm a");
    cli.write("b.py", BAD);
    shell("git add b.py");

    assertThat(cli.run("fmt", "--since", "HEAD").code()).isZero();

    assertThat(Files.readString(project.resolve("a.py"))).isEqualTo(BAD);
    assertThat(Files.readString(project.resolve("b.py"))).isEqualTo(GOOD);
    assertThat(cli.run("fmt", "--check", "--staged").out())
        .startsWith("b.py:1:1")
        .doesNotContain("a.py");
  }
}
