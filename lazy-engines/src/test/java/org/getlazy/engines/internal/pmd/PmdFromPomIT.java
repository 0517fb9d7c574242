package org.getlazy.engines.internal.pmd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.model.SourceFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.Logger;

@Tag("slow")
class PmdFromPomIT {
  private static final String MAIN = "src/main/java/p/A.java";
  private static final String TEST = "src/test/java/p/A.java";
  private static final String RULES = "<rulesets><ruleset>conf/rules.xml</ruleset></rulesets>";
  private static final String PRINTS = "ERROR SystemPrintln";
  private static final String NOT_A_SOURCE =
      "it is not among the sources that the POM gives to PMD";

  /** Breaks the project's rule, one of the plug-in's default rules, and more of the quickstart. */
  private static final String SOURCE =
      "package p; class A { void f(int n) { int spare; if (n > 0) System.out.println(); } }";

  private static final String RULESET =
      "<ruleset name='r' xmlns='http://pmd.sourceforge.net/ruleset/2.0.0'><description>d</description>"
          + "<rule ref='category/java/bestpractices.xml/SystemPrintln'/></ruleset>";

  @TempDir Path root;
  @TempDir Path repository;

  @BeforeEach
  void aProjectWithItsOwnRepository() throws IOException {
    write(".mvn/maven.config", "-Dmaven.repo.local=" + repository);
    write("conf/rules.xml", RULESET);
  }

  private void write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text);
  }

  private static String coordinates(String artifact) {
    return "<groupId>g</groupId><artifactId>%s</artifactId><version>1</version>"
        .formatted(artifact);
  }

  private static String pom(String artifact, String body) {
    return "<project><modelVersion>4.0.0</modelVersion>"
        + coordinates(artifact)
        + body
        + "</project>";
  }

  private static String parent(String artifact) {
    return "<parent>" + coordinates(artifact) + "</parent>";
  }

  private static String dependency(String artifact) {
    return "<dependencies><dependency>" + coordinates(artifact) + "</dependency></dependencies>";
  }

  private static String plugins(String configuration, String more) {
    return "<plugins><plugin><artifactId>maven-pmd-plugin</artifactId><configuration>%s</configuration>%s</plugin></plugins>"
        .formatted(configuration, more);
  }

  private static String build(String configuration) {
    return "<build>" + plugins(configuration, "") + "</build>";
  }

  /** Returns the place of the artifact's jar. */
  private Path download(String artifact, String body) throws IOException {
    Path folder = Files.createDirectories(repository.resolve("g/" + artifact + "/1"));
    Files.writeString(folder.resolve(artifact + "-1.pom"), pom(artifact, body));
    return folder.resolve(artifact + "-1.jar");
  }

  /** The findings, or the reason why the file is unchecked. */
  private static String outcome(PmdEngine engine, String path, String text) throws EngineException {
    EngineResult result = engine.analyze(EngineRequest.of(SourceFile.of(path, text)));
    return result.isChecked()
        ? String.join(
            ", ",
            result.findings().orElseThrow().stream()
                .map(one -> one.severity().name() + " " + one.ruleId())
                .toList())
        : (String) result.status().get(EngineResult.UNCHECKED_REASON);
  }

  private String outcome(String path) throws EngineException {
    try (PmdEngine engine = new PmdEngine(PmdSettings.defaults(root))) {
      engine.start();
      return outcome(engine, path, SOURCE);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | main | " + PRINTS,
        "'' | test | " + NOT_A_SOURCE,
        "<includeTests>true</includeTests> | test | " + PRINTS,
        "<excludes><exclude>**/B.java, p/</exclude></excludes> | main | pom.xml excludes it from PMD",
        "<includes><include>q/*.java</include></includes> | main | pom.xml excludes it from PMD",
        "<excludeRoots><root>src/main</root></excludeRoots> | main | pom.xml excludes it from PMD",
        "<excludeRoots><root>src/main/java/p</root></excludeRoots> | main | " + PRINTS,
        "<skip>true</skip> | main | pom.xml skips PMD",
        "<skip>${undefined}</skip> | main | " + PRINTS,
        "<failurePriority>1</failurePriority> | main | INFO SystemPrintln",
        "<failOnViolation>false</failOnViolation> | main | INFO SystemPrintln",
        "<excludeFromFailureFile>known.properties</excludeFromFailureFile> | main | ''"
      })
  void followsThePluginsParameters(String parameters, String sources, String expected)
      throws Exception {
    write("known.properties", "p.A=Other, SystemPrintln");
    write("pom.xml", pom("a", build(RULES + parameters)));
    assertThat(outcome("main".equals(sources) ? MAIN : TEST)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bestpractices.xml/SystemPrintln | " + PRINTS,
        "errorprone.xml/EmptyIfStmt | the rules are for PMD 6 or older, and lazy's PMD 7 cannot load them; run 'mvn pmd:check'"
      })
  void doesNotBlameARulesetThatIsForTheBuildsOlderPmd(String rule, String expected)
      throws Exception {
    write("conf/rules.xml", RULESET.replace("bestpractices.xml/SystemPrintln", rule));
    write(
        "pom.xml", pom("a", "<build>" + plugins(RULES, "<version>3.19.0</version>") + "</build>"));
    assertThat(outcome(MAIN)).isEqualTo(expected);
  }

  @Test
  void runsThePluginsDefaultRulesWhereThePomNamesNone() throws Exception {
    write("pom.xml", pom("a", "<reporting>" + plugins("", "") + "</reporting>"));
    assertThat(outcome(MAIN)).isEqualTo("WARNING UnusedLocalVariable");
  }

  @ParameterizedTest
  @CsvSource({"7.11.0, ''", "7.12.0, ERROR ImplicitFunctionalInterface"})
  void leavesOutRulesThatAreNewerThanTheBuildsPmd(String version, String expected)
      throws Exception {
    String pmd =
        "<dependencies><dependency><groupId>net.sourceforge.pmd</groupId><artifactId>pmd-java</artifactId><version>%s</version></dependency></dependencies>";
    String category = "<rulesets><ruleset>/category/java/bestpractices.xml</ruleset></rulesets>";
    write("pom.xml", pom("a", "<build>" + plugins(category, pmd.formatted(version)) + "</build>"));
    try (PmdEngine engine = new PmdEngine(PmdSettings.defaults(root))) {
      assertThat(outcome(engine, MAIN, "package p; interface A { void f(); }")).isEqualTo(expected);
    }
  }

  @Test
  void modulesInheritAndOverride() throws Exception {
    download(
        "company",
        "<packaging>pom</packaging><build><pluginManagement>"
            + plugins("<rulesets><ruleset>${rules}/rules.xml</ruleset></rulesets>", "")
            + "</pluginManagement></build>");
    write(
        "pom.xml",
        pom(
            "top",
            parent("company")
                + "<packaging>pom</packaging><modules><module>one</module><module>two</module></modules>"
                + "<properties><rules>${project.parent.basedir}/conf</rules></properties>"));
    write(
        "one/pom.xml",
        pom("one", parent("top") + "<build><sourceDirectory>../code</sourceDirectory></build>"));
    write(
        "two/pom.xml",
        pom("two", parent("top") + "<properties><pmd.skip>true</pmd.skip></properties>"));
    write("sample/pom.xml", pom("sample", build(RULES)));

    assertThat(outcome("code/p/A.java")).isEqualTo(PRINTS);
    assertThat(outcome("two/" + MAIN)).isEqualTo("two/pom.xml skips PMD");
    for (String folder : List.of("", "one/", "sample/")) {
      assertThat(outcome(folder + MAIN)).isEqualTo(NOT_A_SOURCE);
    }
  }

  @Test
  void findsABuildInASubfolderAndAPluginInAProfile() throws Exception {
    write("server/conf/rules.xml", RULESET);
    write(
        "server/pom.xml",
        pom(
            "a",
            "<profiles><profile><id>fast</id>%s</profile><profile><id>lint</id>%s</profile></profiles>"
                .formatted(build("<skip>true</skip>"), build(RULES))));
    try (PmdEngine engine = new PmdEngine(PmdSettings.defaults(root))) {
      assertThat(outcome(engine, "server/" + MAIN, SOURCE)).isEqualTo(PRINTS);
    }
  }

  @Test
  void aPomWithoutThePluginAndRulesetsInTheConfigLeaveEveryFileToPmd() throws Exception {
    write("pmd.xml", RULESET);
    write("pom.xml", pom("a", parent("absent")));
    assertThat(outcome(TEST)).isEqualTo(PRINTS);

    write("pom.xml", pom("a", build("<skip>true</skip>")));
    List<String> own = List.of(root.resolve("pmd.xml").toString());
    try (PmdEngine engine =
        new PmdEngine(new PmdSettings(root, own, List.of(), Optional.empty()))) {
      assertThat(outcome(engine, TEST, SOURCE)).isEqualTo(PRINTS);
    }
  }

  @Test
  void takesTheVerdictButNoRulesFromTheExecutionOfTheCheck() throws Exception {
    String execution =
        "<executions><execution><goals><goal>check</goal></goals><configuration><failurePriority>1</failurePriority>"
            + "<rulesets><ruleset>other.xml</ruleset></rulesets></configuration></execution></executions>";
    write("pom.xml", pom("a", "<build>" + plugins(RULES, execution) + "</build>"));
    assertThat(outcome(MAIN)).isEqualTo("INFO SystemPrintln");
  }

  @Test
  void saysWhatMavenHasNotDownloadedAndNoticesWhenItHas() throws Exception {
    write("pom.xml", pom("a", parent("company") + build("")));
    try (PmdEngine engine = new PmdEngine(PmdSettings.defaults(root))) {
      assertThat(outcome(engine, MAIN, SOURCE)).contains("parent POM g:company:1", "mvn validate");
      assertThat(engine.isOutdated()).isFalse();
      download(
          "company",
          "<packaging>pom</packaging><build>"
              + plugins("<rulesets><ruleset>/shared.xml</ruleset></rulesets>", dependency("rules"))
              + "</build>");
      assertThat(engine.isOutdated()).isTrue();
    }
    assertThat(outcome(MAIN)).contains("g:rules", "not downloaded");

    try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(download("rules", "")))) {
      jar.putNextEntry(new ZipEntry("shared.xml"));
      jar.write(RULESET.getBytes(StandardCharsets.UTF_8));
    }
    assertThat(outcome(MAIN)).isEqualTo(PRINTS);
  }

  @Test
  void resolvesTypesFromTheDependenciesOfDependencies() throws Exception {
    write("conf/rules.xml", RULESET.replace("SystemPrintln", "MissingOverride"));
    write("pom.xml", pom("a", dependency("direct") + build(RULES)));
    download("direct", dependency("logging"));
    Files.copy(
        Path.of(Logger.class.getProtectionDomain().getCodeSource().getLocation().toURI()),
        download("logging", ""));
    String source =
        "class A extends org.slf4j.helpers.AbstractLogger { public String getName() { return null; } }";
    try (PmdEngine engine = new PmdEngine(PmdSettings.defaults(root))) {
      assertThat(outcome(engine, MAIN, source)).isEqualTo("WARNING MissingOverride");
    }
  }

  @Test
  void anEditOfThePomChangesTheEngineAndItsCacheKeys() throws Exception {
    List<EngineRequest> file = List.of(EngineRequest.of(SourceFile.of(MAIN, SOURCE)));
    write("pom.xml", pom("a", build(RULES)));
    try (PmdEngine before = new PmdEngine(PmdSettings.defaults(root));
        PmdEngine after = new PmdEngine(PmdSettings.defaults(root))) {
      String key = before.cacheKeys(file).get(0).orElseThrow();
      assertThat(before.isOutdated()).isFalse();
      write("pom.xml", pom("a", build(RULES + "<failurePriority>1</failurePriority>")));
      assertThat(before.isOutdated()).isTrue();
      assertThat(after.cacheKeys(file).get(0).orElseThrow()).isNotEqualTo(key);
    }
  }

  @Test
  void aMistakeInThePomIsAFailure() throws Exception {
    write("pom.xml", pom("a", build(RULES.replace("conf/", "gone/"))));
    assertThatThrownBy(() -> outcome(MAIN)).hasMessageContaining("ruleset 'gone/rules.xml'");
    write("pom.xml", pom("a", build(RULES + "<failurePriority>high</failurePriority>")));
    assertThatThrownBy(() -> outcome(MAIN)).hasMessageContaining("failurePriority 'high'");
    write("pom.xml", pom("a", build(RULES) + "<open>"));
    assertThatThrownBy(() -> outcome(MAIN)).hasMessageContaining("cannot be read from pom.xml");
  }
}
