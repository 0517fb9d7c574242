package org.getlazy.engines.internal.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.getlazy.core.internal.Resources;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.model.Severity;
import org.getlazy.core.runtime.Settings;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.getlazy.tools.internal.install.PackageSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class GradleBuildTest {
  @TempDir Path root;

  private void write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text);
  }

  private JvmJob read(String tool, String script) throws IOException {
    write("settings.gradle", "");
    write("gradle.properties", "styleVersion=10.1\n");
    write(
        "gradle/libs.versions.toml",
        "[versions]\ncheck-style = \"10.2\"\nd = \"1.23.1\"\n[plugins]\ndetekt = { id = \"io.gitlab.arturbosch.detekt\", version.ref = \"d\" }\n");
    write("rules.xml", "");
    write("app/rules.xml", "");
    write("config/checkstyle/checkstyle.xml", "");
    write("app/build.gradle", script.replace(" ~ ", "\n"));
    Object definition =
        new Load(LoadSettings.builder().build())
            .loadFromString(Resources.text(Catalogue.class, tool + ".yaml"));
    return new GradleBuild(GradleBuild.scriptsAround(root.resolve("app/src"), root).get(0), root)
        .read(
            new PlainSettings(JsonValues.asMap(definition), root).section("jvm").section("gradle"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      checkstyle | checkstyle { toolVersion '10.0' } | 10.0 [--config=/config/checkstyle/checkstyle.xml] ERROR
      checkstyle | checkstyle { toolVersion = styleVersion; maxWarnings = 0 ~ configFile = file("rules.xml") } | 10.1 [--config=/app/rules.xml] WARNING
      checkstyle | configure<CheckstyleExtension> { toolVersion = libs.versions.check.style.get() ~ configFile = rootProject.file("rules.xml") } | 10.2 [--config=/rules.xml] ERROR
      checkstyle | checkstyle { isIgnoreFailures = true // toolVersion = '1' ~ configFile file("${rootDir}/rules.xml") } | - [--config=/rules.xml] -
      checkstyle | dependencies { checkstyle "com.puppycrawl.tools:checkstyle:${styleVersion}" } | 10.1 [--config=/config/checkstyle/checkstyle.xml] ERROR
      detekt | detekt { allRules = false ~ buildUponDefaultConfig = true ~ config.setFrom(files("$projectDir/rules.xml")) } | 1.23.1 [--build-upon-default-config, --config=/app/rules.xml] WARNING
      spotbugs | spotbugs { effort = com.github.spotbugs.snom.Effort.valueOf('MAX') ~ reportLevel.set(Confidence.LOW) } | - [-effort:max, -low] INFO
      ktlint | ktlint { version.set("1.5.0") ~ reporters { ~ reporter(PLAIN) ~ } } | 1.5.0 [] WARNING
      """)
  void readsPlainSettings(String tool, String script, String expected) throws IOException {
    JvmJob job = read(tool, script);

    assertThat(job.obstacle).isEmpty();
    assertThat(
            String.join(
                " ",
                job.version.orElse("-"),
                job.arguments.toString().replace(root.toString(), ""),
                job.failsFrom.map(Severity::name).orElse("-")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "toolVersion = newest()",
        "configFile = file(name)",
        "configFile = file('gone.xml')",
        "ignoreFailures = !isCi",
        "configProperties = [a: 1]",
        "maxWarnings = 3"
      })
  void aSettingThatOnlyGradleCanWorkOutIsAnObstacle(String setting) throws IOException {
    assertThat(read("checkstyle", "checkstyle {\n" + setting + "\n}").obstacle)
        .get()
        .asString()
        .contains("'" + setting.split(" ", 2)[0] + "'");
  }

  @Test
  void aModuleGetsItsParentsSettingsAndOnlyItsOwnSources() throws IOException {
    write("build.gradle", "subprojects { checkstyle { toolVersion = '9.0'; maxWarnings = 0 } }");
    JvmJob job = read("checkstyle", "checkstyle { toolVersion = '9.1' }");

    assertThat(job.version).contains("9.1");
    assertThat(job.failsFrom).contains(Severity.WARNING);
    assertThat(job.reads(root.resolve("app/src/test/java/build/A.java"))).isTrue();
    assertThat(job.reads(root.resolve("app/tools/A.java"))).isFalse();
  }

  @Test
  void aModuleGetsNeitherAScriptThatItDoesNotNameNorWhatIsBesideAllprojects() throws IOException {
    write("build.gradle", "allprojects { group = 'g' }\ncheckstyle { ignoreFailures = true }");
    write("gradle/strict.gradle", "checkstyle { maxWarnings = 0 }");

    assertThat(read("checkstyle", "apply plugin: 'checkstyle'").failsFrom).contains(Severity.ERROR);
    assertThat(read("checkstyle", "apply from: '../gradle/strict.gradle'").failsFrom)
        .contains(Severity.WARNING);
  }

  @Test
  void aParentSetsAModuleUpByNameOrThroughASharedScript() throws IOException {
    write(
        "build.gradle",
        """
        apply from: 'gradle/strict.gradle'
        project(':app') { checkstyle { toolVersion = '9.3' } }
        project(':other-app') { checkstyle { toolVersion = '9.4' } }
        """);
    write("gradle/strict.gradle", "subprojects { checkstyle { maxWarnings = 0 } }");
    JvmJob job = read("checkstyle", "");

    assertThat(job.version).contains("9.3");
    assertThat(job.failsFrom).contains(Severity.WARNING);
  }

  @Test
  void aSharedScriptInAPackageGoesByItsWholeId() throws IOException {
    write(
        "buildSrc/src/main/kotlin/a/base.gradle.kts", "package a\ncheckstyle { maxWarnings = 0 }");

    assertThat(read("checkstyle", "plugins { base }").failsFrom).contains(Severity.ERROR);
    assertThat(read("checkstyle", "plugins { a.`base` }").failsFrom).contains(Severity.WARNING);
  }

  @Test
  void aToolThatOnlyOtherModulesApplyDoesNotRunWithItsDefaults() throws IOException {
    write("build.gradle", "");
    write("gradle/style.gradle", "spotless { kotlinGradle { ktlint() } }");

    assertThat(jobs("ktlint").around(root)).isEmpty();
  }

  private JvmJobs jobs(String tool) throws IOException {
    write("settings.gradle", "");
    Settings definition =
        new PlainSettings(
            JsonValues.asMap(
                new Load(LoadSettings.builder().build())
                    .loadFromString(Resources.text(Catalogue.class, tool + ".yaml"))),
            root);
    return new JvmJobs(
        new JvmTool(
            tool,
            definition.section("jvm"),
            PackageSource.read(definition).orElseThrow(),
            root,
            Map.of(),
            true));
  }

  @Test
  void aPlugInThatIsOnlyDeclaredIsJudgedByTheModulesThatApplyIt() throws IOException {
    write("build.gradle", "plugins {\n id 'io.gitlab.arturbosch.detekt' apply false\n}");
    assertThat(jobs("detekt").around(root)).isEmpty();
    assertThat(jobs("detekt").below(root).get(0).obstacle).get().asString().contains("which files");

    write("libs/a/build.gradle", "detekt { allRules = true }");
    assertThat(jobs("detekt").below(root)).singleElement().matches(job -> job.obstacle.isEmpty());

    write("libs/b/build.gradle", "detekt { allRules = strict() }");
    assertThat(jobs("detekt").below(root).get(1).obstacle).get().asString().contains("'allRules'");
  }

  /** The steps that Spotless would run on a file, or why lazy does not run them. */
  private String spotless(String tool, String script, String path) throws IOException {
    write("gradle/libs.versions.toml", "[libraries]\nkt-fmt = \"com.facebook:ktfmt:0.63\"\n");
    write("app/build.gradle", "");
    write(
        "build.gradle",
        "plugins { id 'com.diffplug.spotless' version '8.1.0' }\n" + script.replace(" ~ ", "\n"));
    Path file = root.resolve(path);
    return jobs(tool).around(file.getParent()).stream()
        .filter(job -> job.reads(file))
        .map(
            job ->
                job.obstacle.orElseGet(
                    () ->
                        job.version.orElseThrow()
                            + job.arguments.stream()
                                .filter(word -> word.startsWith("--step="))
                                .map(word -> word.replaceAll("--step=|<\\?.*\\?>|</\\w+>|\\s", ""))
                                .toList()))
        .findFirst()
        .orElse("none");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ktfmt | spotless { kotlin { target("**/*.kt") ~ ktfmt(libs.kt.fmt.get().version) ~ .googleStyle(); endWithNewline() } } | app/x/A.kt | 0.63[<ktfmt><version>0.63<style>GOOGLE, <endWithNewline/>]
      ktfmt | spotless { kotlin { target '**/*.kt' ~ targetExclude 'app/x/**' ~ ktfmt('0.63') } } | app/x/A.kt | none
      google-java-format | subprojects { spotless { java { googleJavaFormat('1.28.0').aosp() } } } | app/src/main/java/A.java | 1.28.0[<googleJavaFormat><version>1.28.0<style>AOSP]
      google-java-format | subprojects { spotless { java { googleJavaFormat('1.28.0') } } } | src/main/java/A.java | none
      ktlint | spotless { kotlinGradle { ktlint('1.5.0') } } | a.gradle.kts | 1.5.0[]
      spotless | spotless { format 'misc', { target '*.md' ~ leadingTabsToSpaces(2) } } | a.md | 3.1.0[<indent><spaces>true<spacesPerTab>2]
      spotless | allprojects { group = 'g' } ~ spotless { format("misc") { target("*.md") ~ endWithNewline() } } | app/a.md | none
      """)
  void readsSpotlessSections(String tool, String script, String path, String expected)
      throws IOException {
    assertThat(spotless(tool, script, path)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "spotless { kotlin { ktfmt('0.63').googleStyle().configure { it.setMaxWidth(80) } } }",
        "spotless { kotlin { ktfmt(newest()) } }",
        "spotless { kotlin { ktfmt('0.63') ~ custom 'x', { it } } }",
        "spotless { kotlin { ktfmt('0.63') ~ targetExclude(generated) } }",
        "spotless { kotlin { ktfmt('0.63') ~ target(fileTree('x')) } }",
        "spotless { ratchetFrom 'main' ~ kotlin { ktfmt('0.63') } }",
        "if (isCi) { spotless { kotlin { ktfmt('0.63') } } }"
      })
  void doubtAboutASpotlessSectionIsAnObstacle(String script) throws IOException {
    assertThat(spotless("ktfmt", script, "src/main/kotlin/A.kt")).endsWith("Run it with Gradle");
  }

  @Test
  void aSharedScriptAppliesButNotAParentsOwnSettings() throws IOException {
    write("build.gradle", "checkstyle { ignoreFailures = true }");
    write("buildSrc/src/main/groovy/style.gradle", "checkstyle { toolVersion = '9.2' }");
    JvmJob job = read("checkstyle", "plugins { id 'style' }");

    assertThat(job.version).contains("9.2");
    assertThat(job.failsFrom).contains(Severity.ERROR);
  }
}
