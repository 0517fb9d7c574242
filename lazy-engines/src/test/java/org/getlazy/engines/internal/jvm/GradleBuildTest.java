package org.getlazy.engines.internal.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.getlazy.core.internal.Resources;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.model.Severity;
import org.getlazy.engines.internal.catalogue.Catalogue;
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
    return new GradleBuild(GradleBuild.scriptFor(root.resolve("app/src"), root).orElseThrow(), root)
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
  void aSharedScriptAppliesButNotAParentsOwnSettings() throws IOException {
    write("build.gradle", "checkstyle { ignoreFailures = true }");
    write("buildSrc/src/main/groovy/style.gradle", "checkstyle { toolVersion = '9.2' }");
    JvmJob job = read("checkstyle", "plugins { id 'style' }");

    assertThat(job.version).contains("9.2");
    assertThat(job.failsFrom).contains(Severity.ERROR);
  }
}
