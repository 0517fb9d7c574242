package org.getlazy.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** {@code since} and {@code staged}, on a real repository. */
class GitStatesTest extends ProjectTestBase {
  private void git(String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Prerequisites.program("git").toString(),
                "-c",
                "user.name=t",
                "-c",
                "user.email=t@example.com"));
    command.addAll(List.of(arguments));
    ProcessResult result =
        ProcessResult.run(new Command(command, root, environment()), new byte[0]);
    assertThat(result.exitCode()).as(result.stderr()).isZero();
  }

  @BeforeEach
  void aCommitWithOneFinding() throws Exception {
    write("lazy.yaml", "version: 1\nengines: {words: {spelling: true}, yaml: }\n");
    write("old.txt", "teh first line\nand enough other text\nto be seen as renamed\n");
    git("init", "-q");
    git("add", ".");
    git("commit", "-qm", "First");
  }

  @Test
  void sinceHidesWhatTheMergeBaseHadAlsoUnderAnEarlierName() throws Exception {
    git("mv", "old.txt", "moved.txt");
    write("new.yaml", DUPLICATE_KEY);
    try (LazyProject project = open()) {
      CheckResult result = project.check(CheckRequest.all().since("HEAD"));

      assertThat(places(result)).containsExactly("new.yaml:2");
      assertThat(result.notes())
          .containsExactly("Hid 1 finding from before the merge base with HEAD.");
      assertThat(started).filteredOn(engine -> !engine.closed).hasSize(1);
    }
  }

  @Test
  void stagedReadsTheIndexAndNotTheWorkTree() throws Exception {
    write("new.txt", "teh staged text");
    git("add", "new.txt");
    write("new.txt", "the mended text");
    try (LazyProject project = open()) {
      assertThat(places(project.check(CheckRequest.all().staged()))).containsExactly("new.txt:1");
    }
    assertThat(root.resolve("new.txt")).hasContent("the mended text");
  }

  @Test
  void anUnknownRefSaysHowToFetchIt() throws Exception {
    try (LazyProject project = open()) {
      assertThatThrownBy(() -> project.check(CheckRequest.all().since("origin/main")))
          .isInstanceOf(ProjectException.class)
          .hasMessageContaining("git fetch origin main:refs/remotes/origin/main");
    }
  }

  @Test
  void closingTheProjectStopsTheEnginesOfASnapshot() throws Exception {
    write("new.txt", "hang");
    git("add", "new.txt");
    write("new.txt", "mended");
    FutureTask<CheckResult> check;
    try (LazyProject project = open()) {
      check = new FutureTask<>(() -> project.check(CheckRequest.all().staged()));
      new Thread(check).start();
      hanging.await();
    }

    assertThat(started).singleElement().matches(engine -> engine.closed);
    assertThat(check.get().outcome()).isEqualTo(CheckSummary.Outcome.INCOMPLETE);
  }
}
