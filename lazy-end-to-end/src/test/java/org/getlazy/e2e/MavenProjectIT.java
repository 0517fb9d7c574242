package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.getlazy.cli.testing.Cli;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.LazyProject;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a check says about a Maven project that has no {@code lazy.yaml}. */
@Tag("slow")
class MavenProjectIT {
  private static final String SOURCE = "package p; class A { void f() { int spare; } }";
  private static final String UNCHOSEN = "which the project never chose";

  @TempDir Path root;

  private static String pom(String parent, String configuration) {
    return "<project><modelVersion>4.0.0</modelVersion>%s<groupId>g</groupId><artifactId>a</artifactId><version>1</version><build><plugins><plugin><artifactId>maven-pmd-plugin</artifactId><configuration>%s</configuration></plugin></plugins></build></project>"
        .formatted(parent, configuration);
  }

  @Test
  void onlyFindingsOutsideTheBuildAreCalledUnchosen() throws Exception {
    Cli cli =
        new Cli(root)
            .write("server/pom.xml", pom("", ""))
            .write("server/src/main/java/p/A.java", SOURCE);
    assertThat(cli.run("check").out())
        .contains("UnusedLocalVariable")
        .doesNotContain(UNCHOSEN, "did not run");

    cli.write("scripts/A.java", SOURCE);
    assertThat(cli.run("check").out()).contains("1 finding comes", UNCHOSEN);
  }

  @Test
  void aMissingParentIsNamedAsACheckThatDidNotRun() throws Exception {
    String parent =
        "<parent><groupId>org.getlazy.absent</groupId><artifactId>b</artifactId><version>1</version></parent>";
    Cli cli =
        new Cli(root).write("pom.xml", pom(parent, "")).write("src/main/java/p/A.java", SOURCE);
    Cli.Result result = cli.run("check");
    assertThat(result.out())
        .contains("did not run", "org.getlazy.absent:b:1", "mvn validate")
        .doesNotContain("UnusedLocalVariable");
    assertThat(result.code()).isZero();
    assertThat(cli.run("check", "--strict").code()).isEqualTo(2);
  }

  @Test
  void aWarmProjectFollowsAnEditOfThePom() throws Exception {
    new Cli(root).write("pom.xml", pom("", "")).write("src/main/java/p/A.java", SOURCE);
    try (LazyProject project = LazyProject.open(root)) {
      assertThat(project.check(CheckRequest.all()).analyses())
          .flatMap(Analysis::findings)
          .map(Finding::severity)
          .containsExactly(Severity.WARNING);
      Files.writeString(root.resolve("pom.xml"), pom("", "<failurePriority>1</failurePriority>"));
      assertThat(project.check(CheckRequest.all()).analyses())
          .flatMap(Analysis::findings)
          .map(Finding::severity)
          .containsExactly(Severity.INFO);
    }
  }
}
