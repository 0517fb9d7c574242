package org.getlazy.engines.internal.pmd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javax.tools.ToolProvider;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.getlazy.core.model.SourceFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;

class PmdEngineTest {
  private static final String MISSES_OVERRIDE =
      "package p;\n\npublic class B extends %s {\n  public String %s() {\n    return \"\";\n  }\n}\n";

  @TempDir Path root;

  private PmdSettings rules(String... rulesets) {
    return new PmdSettings(root, List.of(rulesets), List.of(), Optional.empty());
  }

  private static EngineResult analyze(PmdSettings settings, String path, String text)
      throws EngineException {
    try (PmdEngine engine = new PmdEngine(settings)) {
      engine.start();
      return engine.analyze(EngineRequest.of(SourceFile.of(path, text)));
    }
  }

  private static List<String> ruleIds(EngineResult result) {
    assertThat(result.isChecked()).isTrue();
    return result.findings().orElseThrow().stream().map(Finding::ruleId).toList();
  }

  private String ruleset(String name, String body) throws IOException {
    return Files.writeString(
            root.resolve(name),
            "<ruleset name='r' xmlns='http://pmd.sourceforge.net/ruleset/2.0.0'><description>d</description>"
                + body
                + "</ruleset>")
        .toString();
  }

  private void compile(String folder, String source) throws IOException {
    Path file = Files.writeString(root.resolve("A.java"), source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-d",
                    Files.createDirectories(root.resolve(folder)).toString(),
                    file.toString()))
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void quickstartFindingsHaveExactRanges(String ending) throws EngineException {
    String text =
        String.join(
            ending,
            "package p;",
            "// note",
            "class A {",
            "  void f() {",
            "\t/* é😀 */ int spared = 1;",
            "  }",
            "}");
    assertThat(analyze(PmdSettings.defaults(root), "A.java", text).findings().orElseThrow())
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(finding.ruleId()).isEqualTo("UnusedLocalVariable");
              assertThat(
                      List.of(
                          finding.line(), finding.column(), finding.endLine(), finding.endColumn()))
                  .containsExactly(5, 16, 5, 22);
              assertThat(finding.severity()).isEqualTo(Severity.WARNING);
              assertThat(finding.moreInfo()).endsWith("#unusedlocalvariable");
            });
  }

  @Test
  void syntaxErrorsAreFindings() throws EngineException {
    PmdSettings settings = rules("category/java/bestpractices.xml/MissingOverride");
    assertThat(analyze(settings, "A.java", "class A {\n  int a = 1\n}\n").findings().orElseThrow())
        .extracting(Finding::ruleId, Finding::severity, Finding::line, Finding::column)
        .containsExactly(tuple("syntax", Severity.ERROR, 3, 1));
    assertThat(ruleIds(analyze(settings, "A.java", "class A { String s = \"open\n}")))
        .containsExactly("syntax");
    PmdSettings java8 = new PmdSettings(root, settings.rulesets(), List.of(), Optional.of("8"));
    assertThat(ruleIds(analyze(java8, "A.java", "record A() {}"))).containsExactly("syntax");
    assertThat(ruleIds(analyze(settings, "A.java", "record A() {}"))).isEmpty();
  }

  @Test
  void resolvesTheJdkButNeverLazysOwnJars() throws EngineException {
    PmdSettings settings = rules("category/java/bestpractices.xml/MissingOverride");
    assertThat(
            ruleIds(
                analyze(settings, "B.java", MISSES_OVERRIDE.formatted("java.io.File", "getName"))))
        .containsExactly("MissingOverride");
    assertThat(
            ruleIds(
                analyze(
                    settings,
                    "B.java",
                    MISSES_OVERRIDE.formatted("org.slf4j.helpers.AbstractLogger", "getName"))))
        .isEmpty();
  }

  @Test
  void resolvesTheConfiguredClassPath() throws Exception {
    Path jar = Path.of(Logger.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Files.copy(jar, Files.createDirectory(root.resolve("lib")).resolve("slf4j.jar"));
    PmdSettings settings =
        new PmdSettings(
            root,
            List.of("category/java/bestpractices.xml/MissingOverride"),
            List.of(root.resolve("lib/*")),
            Optional.empty());
    assertThat(
            ruleIds(
                analyze(
                    settings,
                    "B.java",
                    MISSES_OVERRIDE.formatted("org.slf4j.helpers.AbstractLogger", "getName"))))
        .containsExactly("MissingOverride");
  }

  @ParameterizedTest
  @ValueSource(strings = {"target/classes", "libs/one/build/classes/java/main"})
  @Tag("slow")
  void resolvesTheProjectsClassesAndNoticesARebuild(String output) throws Exception {
    compile(output, "package p; public class A { public String name() { return null; } }");
    EngineRequest request =
        EngineRequest.of(SourceFile.of("B.java", MISSES_OVERRIDE.formatted("A", "name")));
    try (PmdEngine engine =
        new PmdEngine(rules("category/java/bestpractices.xml/MissingOverride"))) {
      assertThat(ruleIds(engine.analyze(request))).containsExactly("MissingOverride");
      compile(output, "package p; public class A {}");
      await()
          .atMost(Duration.ofSeconds(60))
          .until(() -> ruleIds(engine.analyze(request)).isEmpty());
    }
  }

  @Test
  void usesTheRulesetsThatAGradleScriptNames() throws Exception {
    String own =
        ruleset("rules.xml", "<rule ref='category/java/bestpractices.xml/SystemPrintln'/>");
    Files.writeString(
        root.resolve("build.gradle"),
        """
        pmd {
          // ruleSets = ["category/java/design.xml"]
          ruleSets = ["category/java/security.xml"]
          ruleSetFiles = files("$rootDir/rules.xml")
        }
        """);
    assertThat(PmdSettings.defaults(root).effectiveRulesets())
        .containsExactly("category/java/security.xml", own);
  }

  @Test
  void usesTheProjectsRulesetAndLeavesWhatItExcludesUnchecked() throws Exception {
    ruleset(
        "pmd.xml",
        "<exclude-pattern>.*/gen/.*</exclude-pattern><rule ref='category/java/bestpractices.xml/SystemPrintln'/>");
    String text = "class A { void f() { System.out.println(); } }";
    assertThat(ruleIds(analyze(PmdSettings.defaults(root), "A.java", text)))
        .containsExactly("SystemPrintln");
    assertThat(analyze(PmdSettings.defaults(root), "gen/A.java", text))
        .isEqualTo(EngineResult.unchecked("the ruleset excludes it"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "<rule ref='category/java/bestpractices.xml/NoSuchRule'/> | NoSuchRule",
        "<rule | rules.xml",
        "<!-- none --> | no rule",
        "<rule name='X' language='java' message='m' class='net.sourceforge.pmd.lang.rule.xpath.XPathRule'><properties><property name='xpath' value='//['/></properties></rule> | X"
      })
  void aRulesetThatDoesNotWorkFailsTheStart(String body, String message) throws IOException {
    PmdSettings settings = rules(ruleset("rules.xml", body));
    assertThatThrownBy(() -> analyze(settings, "A.java", "class A {}"))
        .isInstanceOf(EngineException.class)
        .hasMessageContainingAll("Correct the ruleset", message);
  }

  @Test
  void anUnknownJavaVersionListsTheKnownOnes() {
    assertThatThrownBy(
            () ->
                analyze(
                    new PmdSettings(root, List.of(), List.of(), Optional.of("99")), "A.java", ""))
        .hasMessageContainingAll("'99'", "17");
  }
}
