package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SkippedTestsTest {
  @TempDir Path checkout;

  private void report(String content) throws IOException {
    Path folder = Files.createDirectories(checkout.resolve("module/target/failsafe-reports"));
    Files.writeString(
        folder.resolve("TEST-org.example.LspIT.xml"),
        "<testsuite><testcase>" + content + "</testcase></testsuite>");
  }

  @Test
  void namesTheTagsAndTheMissingTools() throws Exception {
    report(
        "<skipped><![CDATA[org.opentest4j.TestAbortedException: Assumption failed: needs nvim\n\tat a.b]]></skipped>");

    assertThat(SkippedTests.summary(checkout, Instant.EPOCH, List.of(), List.of("docker")))
        .contains("mvn verify -Dgroups=docker", "some of LspIT: needs nvim\n", "scripts/test-all");
  }

  @Test
  void anEarlierBuildsReportsDoNotCount() throws Exception {
    report("");

    assertThat(SkippedTests.summary(checkout, Instant.EPOCH, List.of(), List.of()))
        .isEqualTo("No test was skipped.\n");
    assertThat(SkippedTests.summary(checkout, Instant.MAX, List.of(), List.of()))
        .contains("all of them");
  }
}
