package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.cli.testing.Cli;
import org.getlazy.core.model.Finding;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.CheckResult;
import org.getlazy.project.LazyProject;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The JVM tools as builds set them up. Their fixtures have the plain cases. */
@Tag("slow")
class JvmToolsIT extends CatalogueTestBase {
  private static final String DOCTYPE =
      "<!DOCTYPE module PUBLIC \"-//Checkstyle//DTD Checkstyle Configuration 1.3//EN\" \"configuration_1_3.dtd\">\n";
  private static final String NULL_READ =
      "class A {\n  int a(String text) {\n    return text == null ? text.length() : 0;\n  }\n}\n";

  private static String pom(String name, String rest) {
    return "<project><modelVersion>4.0.0</modelVersion><groupId>test</groupId><artifactId>%s</artifactId><version>0</version>%s</project>"
        .formatted(name, rest);
  }

  private static String plugin(String coordinates, String rest) {
    String[] parts = coordinates.split(":", -1);
    return "<build><plugins><plugin><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>%s</plugin></plugins></build>"
        .formatted(parts[0], parts[1], parts[2], rest);
  }

  private static String checkstyle(String configuration) {
    return plugin(
        "org.apache.maven.plugins:maven-checkstyle-plugin:3.6.0",
        "<configuration>" + configuration + "</configuration>");
  }

  private void spotless(String configuration) throws Exception {
    cli.write(
        "pom.xml",
        pom(
            "a",
            plugin(
                "com.diffplug.spotless:spotless-maven-plugin:3.11.0",
                "<configuration>" + configuration + "</configuration>")));
  }

  private void spotBugs(String configuration) throws Exception {
    cli.write(
        "pom.xml",
        pom(
            "a",
            plugin(
                "com.github.spotbugs:spotbugs-maven-plugin:4.10.5.0",
                "<configuration>" + configuration + "</configuration>")));
    require("spotbugs");
  }

  private String skipped() {
    return String.valueOf(cli.run("check", "--format", "json").json().get("skipped"));
  }

  @Test
  void checkstyleFindsWhatItsMavenPluginDoes() throws Exception {
    String parent =
        "<parent><groupId>test</groupId><artifactId>top</artifactId><version>0</version></parent>";
    cli.write(
        "pom.xml",
        pom(
            "top",
            "<packaging>pom</packaging><modules><module>a</module><module>b</module><module>c</module></modules><properties><most>40</most></properties>"
                + checkstyle("<violationSeverity>warning</violationSeverity>")));
    cli.write(
        "a/pom.xml",
        pom(
            "a",
            parent
                + checkstyle(
                    """
                    <configLocation>rules.xml</configLocation><headerLocation>header.txt</headerLocation>
                    <suppressionsLocation>${project.basedir}/quiet.xml</suppressionsLocation>
                    <propertyExpansion>max=${most}</propertyExpansion><excludes>**/made/**</excludes>
                    <includeTestSourceDirectory>true</includeTestSourceDirectory>
                    <violationIgnore>ArrayTypeStyle</violationIgnore>
                    """)));
    cli.write(
        "b/pom.xml",
        pom(
            "b",
            parent
                + checkstyle(
                    "<checkstyleRules><module name='Checker'><module name='TreeWalker'><module name='TypeName'/></module></module></checkstyleRules>")));
    cli.write(
        "c/pom.xml",
        pom("c", parent + "<properties><checkstyle.skip>true</checkstyle.skip></properties>"));
    cli.write(
        "rules.xml",
        DOCTYPE
            + """
            <module name="Checker">
              <property name="severity" value="warning"/>
              <property name="cacheFile" value="${checkstyle.cache.file}"/>
              <module name="Header">
                <property name="headerFile" value="${checkstyle.header.file}"/>
                <property name="fileExtensions" value="java"/>
              </module>
              <module name="LineLength"><property name="max" value="${max}"/></module>
              <module name="Translation"/>
              <module name="TreeWalker"><module name="UpperEll"/><module name="ArrayTypeStyle"/></module>
            </module>
            """);
    cli.write("header.txt", "// Ours\n");
    cli.write(
        "a/quiet.xml",
        "<!DOCTYPE suppressions PUBLIC \"-//Checkstyle//DTD SuppressionFilter Configuration 1.2//EN\" \"suppressions_1_2.dtd\"><suppressions><suppress checks='UpperEll' files='Quiet'/></suppressions>");
    for (String name :
        List.of(
            "a/src/main/java/Loud",
            "a/src/main/java/Quiet",
            "a/src/main/java/made/A",
            "a/src/test/java/Loud",
            "b/src/main/java/A",
            "b/src/test/java/A",
            "c/src/main/java/A")) {
      cli.write(name + ".java", "class lower { long one = 1l; int all[]; } // A long line\n");
    }
    cli.write("a/src/main/resources/messages.properties", "one=1\ntwo=2\n");
    cli.write("a/src/main/resources/messages_de.properties", "one=1\n");
    require("checkstyle");

    Checked checked = check("checkstyle");
    assertThat(project.resolve("a/target")).doesNotExist();
    Cli.Result maven =
        shell("MAVEN_OPTS=-XX:TieredStopAtLevel=1 mvn -B -o --fail-at-end checkstyle:check");

    List<String> expected = new ArrayList<>();
    String module = "";
    Matcher line =
        Pattern.compile("@ (\\w+) ---|(src/\\S+):\\[(\\d+),?(\\d*)] \\(\\w+\\) (\\w+):")
            .matcher(maven.out());
    while (line.find()) {
      if (line.group(1) == null) {
        expected.add(
            module
                + "/"
                + String.join(":", line.group(2), line.group(3), line.group(4), line.group(5)));
      } else {
        module = line.group(1);
      }
    }
    assertThat(checked.findings())
        .as(maven.toString())
        .hasSize(10)
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(check("checkstyle", "a").code()).as("with only warnings").isEqualTo(maven.code());
    assertThat(
            List.of(
                "a/src/main/java/made/A.java", "b/src/test/java/A.java", "c/src/main/java/A.java"))
        .noneMatch(checked::isChecked);
    assertThat(check("checkstyle", "a/src/main/resources/messages_de.properties").findings())
        .hasSize(1);

    cli.write("header.txt", "class lower { long one = 1l; int all[]; } // A long line\n");
    assertThat(check("checkstyle").findings())
        .hasSize(7)
        .noneMatch(finding -> finding.endsWith("Header"));
  }

  @Test
  void checkstylePlacesFindingsAfterTabsAndGoesOnAfterASyntaxError() throws Exception {
    cli.write(
        "build.gradle", "plugins { id 'checkstyle' }\ncheckstyle { toolVersion = '12.3.1' }\n");
    cli.write(
        "config/checkstyle/checkstyle.xml",
        DOCTYPE
            + "<module name='Checker'><module name='TreeWalker'><property name='tabWidth' value='4'/><module name='UpperEll'/></module></module>");
    cli.write("src/main/java/A.java", "class A {\n  int a = ;\n}\n");
    cli.write("src/main/java/B.java", "\tclass B {\tString b = \"é😀\" + 1l; }\n");
    require("checkstyle");

    assertThat(check("checkstyle").findings())
        .containsExactlyInAnyOrder(
            "src/main/java/A.java:2:11:syntax", "src/main/java/B.java:1:31:UpperEll");

    cli.write(
        "config/checkstyle/checkstyle.xml",
        DOCTYPE + "<module name='Checker'><module name='Nothing'/></module>");
    Cli.Result broken = cli.run("check", "--engine", "checkstyle");
    assertThat(broken.code()).isEqualTo(2);
    assertThat(broken.toString())
        .contains("cannot initialize module Nothing")
        .doesNotContain("\tat ");
  }

  @Test
  void aVersionThatIsNotThereIsNotReplacedByAnother() throws Exception {
    spotless("<java><googleJavaFormat><version>1.0.99</version></googleJavaFormat></java>");
    cli.write("src/main/java/A.java", "class  A {}\n");

    assertThat(skipped())
        .contains("google-java-format 1.0.99 is not installed. Run 'lazy install'.");
  }

  @Test
  void aParentThatIsNotDownloadedLeavesTheVersionOpen() throws Exception {
    cli.write(
        "pom.xml",
        pom(
            "a",
            "<parent><groupId>test</groupId><artifactId>gone</artifactId><version>1</version></parent>"
                + checkstyle("")));
    cli.write("src/main/java/A.java", "class A {}\n");
    // Offline, the install shows what it asks for.
    cli.environment.put("MAVEN_ARGS", "--offline");

    assertThat(skipped())
        .contains("depends on test:gone:1, which Maven has not downloaded. Run 'lazy install'.");
    Cli.Result install = cli.run("check", "--install");
    assertThat(install.code()).isEqualTo(2);
    assertThat(install.err()).contains("Cannot download gone 1.", "test:gone:pom:1");
  }

  @Test
  void namesTheStepsOfSpotlessThatItDoesNotRun() throws Exception {
    cli.write(".gitattributes", "*.java text eol=crlf\n");
    cli.write("src/main/java/A.java", "class  A {}\n");
    cli.write("src/main/java/B.java", "class B {\n  int b = ;\n}\n");
    spotless(
        "<java><cleanthat/><googleJavaFormat><version>1.28.0</version></googleJavaFormat></java>");
    require("google-java-format");

    Cli.Result fixed = cli.run("check", "--fix", "--engine", "google-java-format");
    assertThat(project.resolve("src/main/java/A.java")).content().isEqualTo("class A {}\r\n");
    assertThat(fixed.out()).contains("B.java:2:11: error: illegal start of expression");

    // A later step could undo the formatter's work.
    spotless(
        "<java><googleJavaFormat><version>1.28.0</version></googleJavaFormat><eclipse/></java>");
    assertThat(check("google-java-format").findings()).isEmpty();
    assertThat(skipped())
        .contains(
            "tool=google-java-format", "tool=spotless", "does not run Spotless's step eclipse");
  }

  @Test
  void spotBugsReadsTheBuildsClassesOnlyWhileTheyAreUpToDate() throws Exception {
    spotBugs("<failThreshold>High</failThreshold>");
    Path source = project.resolve("src/main/java/A.java");
    cli.write("src/main/java/A.java", NULL_READ);
    shell("javac -J-XX:TieredStopAtLevel=1 -g -d target/classes src/main/java/A.java");
    // Only the class has the bug now, and the date says that it is the newer one.
    cli.write("src/main/java/A.java", "class A {\n\n\n}\n");
    Files.setLastModifiedTime(source, FileTime.fromMillis(1_000_000));

    assertThat(check("spotbugs").warnings("src/main/java/A.java"))
        .extracting(finding -> finding.get("ruleId") + " " + finding.get("advisory"))
        .containsExactlyInAnyOrder("NP_ALWAYS_NULL null", "NP_LOAD_OF_KNOWN_NULL_VALUE true");

    cli.write("src/main/java/A.java", "class A { Missing a; }\n");
    Cli.Result broken = cli.run("check", "--engine", "spotbugs");
    assertThat(broken.code()).isEqualTo(2);
    assertThat(broken.toString()).contains("cannot find symbol", "run 'mvn compile'");

    String processor =
        "<plugin><artifactId>maven-compiler-plugin</artifactId><configuration><annotationProcessorPaths><path><artifactId>lombok</artifactId></path></annotationProcessorPaths></configuration></plugin>";
    cli.write(
        "pom.xml",
        Files.readString(project.resolve("pom.xml")).replace("<plugins>", "<plugins>" + processor));
    assertThat(check("spotbugs").isChecked("src/main/java/A.java")).isFalse();
    assertThat(skipped()).contains("only the build can compile them; run 'mvn compile'");
  }

  @Test
  void aKeptJvmSeesAChangedConfig() throws Exception {
    cli.write(".editorconfig", "root = true\n[*.kt]\nktlint_standard_no-semi = enabled\n");
    cli.write("A.kt", "val a = 1;\n");
    require("ktlint");
    try (LazyProject open = LazyProject.open(project)) {
      CheckRequest request = CheckRequest.all();
      assertThat(rules(open.check(request))).containsExactly("standard:no-semi");
      cli.write(".editorconfig", "root = true\n[*.kt]\nktlint_standard_no-semi = disabled\n");
      assertThat(rules(open.check(request))).isEmpty();
    }
  }

  @Test
  void spotBugsForgetsTheClassesOfItsLastCall() throws Exception {
    spotBugs("<threshold>High</threshold>");
    cli.write("src/main/java/A.java", "class A {\n  int a(String text) {\n    return 0;\n  }\n}\n");
    cli.write("lazy.yaml", "version: 1\nengines: {spotbugs: {cache: false}}\n");
    try (LazyProject open = LazyProject.open(project)) {
      assertThat(rules(open.check(CheckRequest.all()))).isEmpty();
      cli.write("src/main/java/A.java", NULL_READ);
      assertThat(rules(open.check(CheckRequest.all()))).containsExactly("NP_ALWAYS_NULL");
    }
  }

  private static List<String> rules(CheckResult result) {
    return result.analyses().stream()
        .flatMap(file -> file.findings().stream())
        .map(Finding::ruleId)
        .toList();
  }
}
