package org.getlazy.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.core.ProjectListener;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritesTest extends ProjectTestBase {
  private static final ProjectListener NOBODY = analysis -> {};

  @BeforeEach
  void misspell() throws IOException {
    useSpelling();
    write("a.txt", "teh");
  }

  @ParameterizedTest
  @CsvSource({
    "., the, teh, teh",
    "vendor, teh, teh, teh",
    "vendor/module, teh, the, teh",
    "vendor/module/b.txt, teh, the, teh",
    "link.txt, teh, the, teh",
    "vendor/module/clone, teh, teh, the"
  })
  void anotherRepositoryIsFixedOnlyWhenNamed(String named, String own, String module, String clone)
      throws Exception {
    write("vendor/module/.git", "gitdir: ../../.git/modules/module\n");
    write("vendor/module/b.txt", "teh");
    write("vendor/module/clone/.git/HEAD", "ref: refs/heads/main\n");
    write("vendor/module/clone/c.txt", "teh");
    Files.createSymbolicLink(root.resolve("link.txt"), Path.of("vendor/module/b.txt"));

    try (LazyProject project = open()) {
      CheckResult result = project.check(CheckRequest.of(List.of(Path.of(named))).fix());
      assertThat(result.analyses()).allMatch(analysis -> analysis.failures().isEmpty());
    }
    assertThat(root.resolve("a.txt")).hasContent(own);
    assertThat(root.resolve("vendor/module/b.txt")).hasContent(module);
    assertThat(root.resolve("vendor/module/clone/c.txt")).hasContent(clone);
  }

  @Test
  void aClosedOutputStopsNeitherOtherReportsNorFixes() throws Exception {
    Writer closed = Writer.nullWriter();
    closed.close();
    OutputStream patch = OutputStream.nullOutputStream();
    patch.close();
    ReportTarget screen = new ReportTarget.ToWriter(ReportFormat.TEXT, closed, false);
    try (LazyProject project = open()) {
      for (Map.Entry<String, CheckRequest> run :
          Map.of("plain", CheckRequest.all(), "diff", CheckRequest.all().diff(patch)).entrySet()) {
        ReportTarget file = new ReportTarget.ToFile(ReportFormat.JSON, home.resolve(run.getKey()));
        assertThatThrownBy(() -> project.check(run.getValue(), NOBODY, List.of(screen, file)))
            .hasMessage("Stream closed");
        assertThat(home.resolve(run.getKey())).content().contains("Misspelt").endsWith("}\n");
      }
      assertThatThrownBy(() -> project.check(CheckRequest.all().fix(), NOBODY, List.of(screen)))
          .hasMessage("Stream closed");
    }
    assertThat(root.resolve("a.txt")).hasContent("the");
  }

  @ParameterizedTest
  @CsvSource({"b.txt, 2", "a.txt, 1", "., 2"})
  void aBaselineThatWasWrittenMeanwhileIsMergedWithoutDuplicates(String other, int entries)
      throws Exception {
    write("b.txt", "teh");
    try (LazyProject first = open();
        LazyProject second = open()) {
      BaselineUpdate update =
          first.updateBaseline(
              CheckRequest.of(List.of(Path.of("a.txt"))),
              analysis -> {
                try {
                  second.updateBaseline(CheckRequest.of(List.of(Path.of(other))), NOBODY);
                } catch (ProjectException e) {
                  throw new AssertionError(e);
                }
              });

      assertThat(update.findings()).isEqualTo(entries);
      assertThat(places(first.check(CheckRequest.all()))).hasSize(2 - entries);
    }
  }
}
