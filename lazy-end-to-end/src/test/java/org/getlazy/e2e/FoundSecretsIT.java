package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.project.ReportFormat;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A secret that gitleaks finds stays out of all that lazy prints and stores. */
@Tag("slow")
class FoundSecretsIT extends CatalogueTestBase {
  /** Made up here, so that no scanner finds one in this repository. */
  private final String key =
      new Random(16)
          .ints(36, 0, 52)
          .mapToObj(code -> Character.toString(code < 26 ? 'a' + code : 'A' + code - 26))
          .collect(joining());

  @BeforeEach
  void writeAProjectWhoseEnginesQuoteTheSecret() throws Exception {
    require("gitleaks");
    cli.environment.put("XDG_STATE_HOME", cache.resolve("state").toString());
    cli.write(
            "lazy.yaml",
            """
            version: 1
            engines:
              gitleaks: {builtin: gitleaks}
              fixme: {builtin: fixme}
              space: {builtin: trailing-whitespace}
              quoter:
                run: [grep, -Hn, token, "{files}"]
                include: ["*.py"]
                output: {format: regex, pattern: '^(?<path>.+?):(?<line>\\d+):(?<message>.+)$'}
              broken:
                run: [sh, -c, 'cat "$0"; exit 9', "{file}"]
                include: [b.txt]
                output: {format: regex, pattern: '(?<message>never)'}
            """)
        .write(
            "a.py",
            "first = 1\ntoken = \"ghp_%s\"  # TODO: move %1$s \nlast = 2 \n# TODO: again %1$s\n"
                .formatted(key))
        .write("b.txt", "ghp_%s\n".formatted(key))
        .write("plain.py", "token = harmless_but_quoted\n");
  }

  private void assertHidden(String what, String text) {
    for (int start = 0; start + 8 <= key.length(); start++) {
      assertThat(text).as(what).doesNotContain(key.substring(start, start + 8));
    }
  }

  private String everyFileIn(Path folder) throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        all.append(Files.readString(file, ISO_8859_1));
      }
    }
    return all.toString();
  }

  @Test
  void noReportShowsIt() throws Exception {
    for (ReportFormat format : ReportFormat.values()) {
      Cli.Result result =
          cli.run("check", "--verbose", "--format", format.name().toLowerCase(Locale.ROOT));
      assertThat(result.out())
          .as(result.err())
          .contains("github-pat", "TODO", "harmless_but_quoted");
      assertHidden(format.name(), result.out() + result.err());
    }
    assertThat(cli.run("check", "a.py").out()).contains("4 | # TODO: again ****");
    assertThat(everyFileIn(cache)).contains("harmless_but_quoted");
    assertHidden("the cache and the logs", everyFileIn(cache));
  }

  @Test
  void itStaysHiddenOnceItsFindingIsInTheBaseline() throws Exception {
    Files.delete(project.resolve("b.txt"));
    assertThat(cli.run("baseline").code()).isZero();
    String baseline = Files.readString(project.resolve(ProjectFolder.BASELINE_FILE));
    assertThat(baseline).contains("github-pat", "quoter");
    assertHidden("the baseline", baseline);

    cli.write(
        "lazy.yaml", Files.readString(project.resolve("lazy.yaml")).replace("quoter:", "renamed:"));
    String report = cli.run("check").out();
    assertThat(report).contains("a.py:2").doesNotContain("github-pat");
    assertHidden("another engine's finding", report);
  }

  @Test
  void aSharedServersClientHidesItToo() throws Exception {
    try (Served server = new Served(project, cli.environment)) {
      String report = cli.run("check", "--server", server.url.toString(), "a.py").out();
      assertThat(report).contains("github-pat");
      assertHidden("the client's report", report);
    }
  }

  @Test
  void aFormatterWhoseNameStandsBesideItStillFormats() throws Exception {
    String line = "token = \"ghp_%s\"  # expander\n".formatted(key);
    cli.write(
            "lazy.yaml",
            """
            version: 1
            engines:
              gitleaks:
              expander: {run: [expand, -t1, "{file}"], formats: stdout, meta: {languages: [Python]}}
            """)
        .write("a.py", line + "x =\t1\n");
    assertThat(cli.run("check", "a.py").out()).contains("Run 'lazy fmt'");
    cli.run("check", "--fix", "a.py");
    assertThat(project.resolve("a.py")).hasContent(line + "x = 1\n");
  }

  @Test
  void aRunWithoutTheScannerStoresNoQuote() throws Exception {
    assertThat(cli.run("check", "--engine", "quoter").code()).isEqualTo(1);
    assertHidden("the cache", everyFileIn(cache));
  }

  @Test
  void fixesStillWriteTheRealText() throws Exception {
    Cli.Result result = cli.run("check", "--fix", "a.py");
    assertHidden("the report", result.out() + result.err());
    assertThat(project.resolve("a.py"))
        .content()
        .contains("ghp_%s\"  # TODO: move %1$s\nlast = 2\n".formatted(key));
  }
}
