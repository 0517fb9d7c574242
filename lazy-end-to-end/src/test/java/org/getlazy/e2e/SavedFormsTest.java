package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.getlazy.cli.testing.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each kind of file that lazy reads, saved the ways people do. */
class SavedFormsTest {
  private static final String SOURCE = "café: 1\ncafé: 2\nb: 1\nb: 2 # lazy ignore-once\n";
  private static final String CONFIG =
      "version: 1\nexclude: [généré/]\nengines:\n  yaml: {builtin: yaml, scope: file}\n";
  private static final String CODE_CLIMATE =
      "version: '2'\nexclude_patterns: [généré/]\nplugins:\n  fixme:\n    enabled: true\n";

  @TempDir Path project;
  Cli cli;

  @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
  enum Form {
    BYTE_ORDER_MARK("UTF-8", text -> "\uFEFF" + text),
    UTF_16_OF_WINDOWS("UTF-16LE", text -> "\uFEFF" + text.replace("\n", "\r\n")),
    UTF_16_BIG_ENDIAN("UTF-16BE", text -> "\uFEFF" + text),
    UTF_16_UNMARKED("UTF-16LE", text -> text),
    CODE_PAGE("windows-1252", text -> text),
    CRLF("UTF-8", text -> text.replace("\n", "\r\n")),
    STRAY_SPACES("UTF-8", text -> text.replace("\n", "  \n") + "\n \n"),
    NO_LAST_LINE_END("UTF-8", String::stripTrailing);

    final String charset;
    final UnaryOperator<String> change;

    Form(String charset, UnaryOperator<String> change) {
      this.charset = charset;
      this.change = change;
    }
  }

  @BeforeEach
  void prepare() throws IOException {
    cli = new Cli(project).write("src/é.yaml", SOURCE).write("généré/a.yaml", SOURCE);
  }

  private void assertUnchangedBy(Form form, String file, String... command) throws IOException {
    Cli.Result clean = cli.run(command);
    assertThat(clean.code()).as(clean.toString()).isLessThan(2);
    Files.writeString(
        project.resolve(file),
        form.change.apply(Files.readString(project.resolve(file))),
        Charset.forName(form.charset));

    Cli.Result saved = cli.run(command);

    assertThat(saved.out()).isEqualTo(clean.out());
    assertThat(saved.code()).isEqualTo(clean.code());
    assertThat(saved.err().contains("windows-1252"))
        .as(saved.err())
        .isEqualTo(form == Form.CODE_PAGE);
  }

  @ParameterizedTest
  @EnumSource
  void aSourceFile(Form form) throws IOException {
    assertUnchangedBy(form, "src/é.yaml", "check", "--format", "json");
  }

  @ParameterizedTest
  @EnumSource
  void lazyYaml(Form form) throws IOException {
    cli.write("lazy.yaml", CONFIG);
    assertUnchangedBy(form, "lazy.yaml", "check", "--format", "json");
  }

  @ParameterizedTest
  @EnumSource
  void codeClimatesConfig(Form form) throws IOException {
    cli.write(".codeclimate.yml", CODE_CLIMATE);
    assertUnchangedBy(form, ".codeclimate.yml", "config", "print");
  }

  @ParameterizedTest
  @EnumSource
  void theBaseline(Form form) throws IOException {
    assertThat(cli.run("baseline").code()).isZero();
    assertUnchangedBy(form, "lazy-baseline.json", "check");
  }

  @Test
  void namesAndChoicesIgnoreLetterCase() throws IOException {
    Cli.Result clean = cli.write("lazy.yaml", CONFIG).run("check");

    assertThat(
            cli.write("lazy.yaml", CONFIG.replace("yaml, scope: file", "YAML, scope: File"))
                .run("check"))
        .isEqualTo(clean);
    assertThat(cli.write("B.YAML", SOURCE).run("check").out()).contains("B.YAML:2:1: error");
    assertThat(cli.write("lazy.yaml", CONFIG.replace("exclude", "Exclude")).run("check").err())
        .contains("lazy.yaml:2:1: error", "'exclude'");
  }

  @ParameterizedTest
  @CsvSource({
    "lazy.yml, lazy.yaml",
    "'lazy.yaml ', lazy.yaml",
    ".Lazy.yaml, lazy.yaml",
    "lazy.yaml.txt, lazy.yaml",
    ".CodeClimate.yaml, .codeclimate.yml",
    "lazy-baseline .json, lazy-baseline.json"
  })
  void aFileThatIsNotReadForItsNameIsNamed(String name, String meant) throws IOException {
    assertThat(cli.write(name, "{}").run("check").err())
        .contains("'" + name + "' is not read. Rename it to " + meant);
  }

  @Test
  void aCodeClimateReportIsNotTakenForAConfig() throws IOException {
    assertThat(cli.write("codeclimate.json", "[]").run("check").err()).isEmpty();
  }
}
