package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.cli.testing.Manual;
import org.getlazy.cli.testing.ReviewedBranch;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
@Tag("slow")
class LspIT extends DaemonTestBase {
  /** Waits for as long as the text says SLOW and the file "go" is missing. */
  private static final String SLOW =
      """
      version: 1
      engines:
        yaml: {}
        slow:
          run: [sh, -c, 'echo $$ >> pids.log; if grep -q SLOW; then until [ -e go ]; do sleep 0.05; done; fi; echo 1:late']
          stdin: true
          output: {format: regex, pattern: '^(?<line>\\d+):(?<message>(?<rule>.+))$'}
      """;

  @BeforeEach
  void needTools() throws Exception {
    Prerequisites.require(
        Launcher.shell(project, "shellcheck --version && node --version").code() == 0,
        "shellcheck and Node.js");
  }

  private LspClient trusted() throws Exception {
    shell("lazy trust");
    return new LspClient(variables(), project);
  }

  @Test
  void neovimShowsTheFindingAfterAnEmojiAndAppliesItsFix() throws Exception {
    Prerequisites.require(Launcher.shell(project, "nvim --version").code() == 0, "Neovim");
    write("a.sh", "#!/bin/sh\n");
    Files.writeString(home.resolve("init.lua"), Manual.blocks("docs/editors.md", "lua").get(0));
    Cli.Result result =
        shell(
            "lazy trust >/dev/null; export PATH=\"${LAZY%%/*}:$PATH\"; nvim --headless -n -i NONE -u '%s' a.sh -c 'luafile %s'"
                .formatted(
                    home.resolve("init.lua"),
                    Launcher.CHECKOUT.resolve("lazy-end-to-end/src/test/resources/neovim.lua")));
    assertThat(result.out().lines())
        .as(result.err())
        .containsExactly("shellcheck SC2086 on $1", "echo é😀 \"$1\"", "0 diagnostics");
    assertThat(project.resolve("a.sh")).hasContent("#!/bin/sh\n");
  }

  @Test
  void everyActionDoesWhatItSays() throws Exception {
    Path file = project.resolve("new dir/é.sh");
    String text = "#!/bin/sh\nif true; then\n  echo 😀 $1\nfi\necho $2\n";
    try (LspClient editor = trusted()) {
      editor.type(file, text);
      Diagnostic first = editor.awaitCodes(file, "SC2086", "SC2086").get(0);
      assertThat(first.getRange()).isEqualTo(new Range(new Position(2, 10), new Position(2, 12)));
      assertThat(first.getCodeDescription().getHref()).endsWith("/SC2086");
      Map<String, String> actions = editor.actions(file, text, 2);
      assertThat(actions)
          .containsExactly(
              entry("Fix SC2086", text.replace("$1", "\"$1\"")),
              entry("Fix all that lazy can fix", text.replaceAll("\\$\\d", "\"$0\"")),
              entry(
                  "Ignore SC2086 here",
                  text.replace("  echo", "  # lazy ignore-once SC2086\n  echo")),
              entry(
                  "Ignore SC2086 in this file",
                  text.replace("if true", "# lazy ignore SC2086\nif true")));
      editor.type(file, actions.get("Ignore SC2086 here"));
      editor.awaitCodes(file, "SC2086");
      editor.type(file, actions.get("Ignore SC2086 in this file"));
      editor.awaitCodes(file);
    }
    assertThat(daemons()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "off"})
  void quickEnginesDoNotWaitAndSupersededWorkEnds(String daemon) throws Exception {
    write("lazy.yaml", SLOW);
    shell("lazy trust");
    Map<String, String> variables = new HashMap<>(variables());
    variables.put("LAZY_DAEMON", daemon);
    Path file = project.resolve("a.yaml");
    String text = "a: SLOW\na: 2\nb: 1\nb: 2 # lazy ignore\n";
    try (LspClient editor = new LspClient(variables, project)) {
      editor.type(file, text);
      editor.awaitCodes(file, "duplicate-key");
      for (int i = 0; i < 50; i++) {
        editor.type(file, text + "c: " + i);
      }
      editor.awaitCodes(file, "duplicate-key");
      await()
          .untilAsserted(
              () ->
                  assertThat(
                          Files.readAllLines(project.resolve("pids.log")).stream()
                              .filter(Launcher::isRunning))
                      .hasSize(1));
      write("go", "");
      editor.awaitCodes(file, "duplicate-key", "late");

      Files.delete(project.resolve("go"));
      editor.type(file, "a: SLOW\n");
      editor.awaitCodes(file, "late");
      assertThat(editor.published.stream().flatMap(sent -> sent.getDiagnostics().stream()))
          .noneMatch(shown -> shown.getRange().getStart().getLine() == 3);
      assertThat(editor.published.stream().map(PublishDiagnosticsParams::getVersion)).isSorted();
    }
    await()
        .untilAsserted(
            () ->
                assertThat(Files.readAllLines(project.resolve("pids.log")))
                    .noneMatch(Launcher::isRunning));
    assertThat(daemons()).hasSize(daemon.isEmpty() ? 1 : 0);
  }

  @Test
  void anUntrustedProjectRunsNothingOfItsOwnUntilItIsTrusted() throws Exception {
    write("lazy.yaml", SLOW);
    Path file = project.resolve("a.yaml");
    try (LspClient editor = new LspClient(variables(), project)) {
      editor.type(file, "a: 1\na: 2\n");
      editor.awaitCodes(file, "duplicate-key");
      editor.type(project.resolve("a.sh"), "echo $1");
      editor.awaitCodes(project.resolve("a.sh"), "lazy-unchecked");
      assertThat(editor.messages).singleElement().asString().contains("'lazy trust'");
      assertThat(project.resolve("pids.log")).doesNotExist();
      assertThat(daemons()).isEmpty();

      shell("lazy check --no-daemon --engine yaml");
      editor.awaitCodes(file, "duplicate-key", "late");
      write("clone/.git/HEAD", "");
      editor.type(project.resolve("clone/a.yaml"), "a: 1\n");
      editor.awaitCodes(project.resolve("clone/a.yaml"));
      shell("lazy trust --revoke");
      editor.type(file, "a: 1\n");
      editor.awaitCodes(file);
    }
  }

  @Test
  void aFailureAndABrokenConfigAreEachSaidOnceAndAKilledDaemonNotAtAll() throws Exception {
    write(
        "lazy.yaml",
        "version: 1\nengines: {yaml: , bad: {run: [sh, -c, 'echo $$; exit 9'], stdin: true, output: {format: sarif}}}\n");
    Path file = project.resolve("a.yaml");
    try (LspClient editor = trusted()) {
      for (int i = 0; i < 6; i++) {
        if (i == 2) {
          shell("kill -KILL " + daemons().get(0));
        } else if (i == 4) {
          write("lazy.yaml", "version: 1\nengins:\n");
        }
        editor.type(file, "a: 1\na: " + i);
        editor.awaitCodes(file, "duplicate-key", "lazy-engine-failed");
      }
      await().until(() -> editor.messages.size() >= 2);
      assertThat(editor.messages).hasSize(2);
      assertThat(editor.messages.get(0)).contains("'bad' failed", "code 9");
      assertThat(editor.messages.get(1)).contains("lazy.yaml:2:1", "last good");
    }
  }

  @Test
  void eachFolderHasItsOwnEnginesWhichGetTheRepositoryAndShowTheirBoot(@TempDir Path other)
      throws Exception {
    write(
        "lazy.yaml",
        "version: 1\nengines: {puppet: {process: [sh, -c, 'until [ -e go ]; do sleep 0.05; done; exec node \"$0\"', '%s']}}\n"
            .formatted(PUPPET));
    shell(
        "git init -q -b topic . && git remote add origin https://me:secret@git.example/a.git; lazy trust");
    try (LspClient editor = new LspClient(variables(), project, other)) {
      editor.type(project.resolve("src/a.txt"), "context.repositoryInformation");
      editor.type(other.resolve("a.json"), "{");
      editor.awaitCodes(other.resolve("a.json"), "syntax");
      await().atMost(Served.PATIENCE).until(() -> editor.progress.contains("Starting puppet"));
      write("go", "");
      assertThat(editor.awaitCodes(project.resolve("src/a.txt"), "").get(0).getMessage().getLeft())
          .contains(
              "\"current\":\"topic\"",
              "\"relativePath\":\"src/a.txt\"",
              "\"fetch\":\"https://git.example/a.git\"");
      await().untilAsserted(() -> assertThat(editor.progress).endsWith("end"));
    }
  }

  @Test
  void aFileThatIsOpenedShowsItsReviewCommentsWithoutAKeystroke() throws Exception {
    write("lazy.yaml", "version: 1\nengines: {yaml: , pullreq: }\n");
    shell("git init -q -b topic . && git remote add origin git@127.0.0.1:acme/app.git; lazy trust");
    try (ReviewedBranch github = new ReviewedBranch("a.yaml", "a: 1\na: 2\n", 1)) {
      Map<String, String> variables = new HashMap<>(variables());
      variables.putAll(
          Map.of("GH_HOST", github.url(), "GH_ENTERPRISE_TOKEN", ReviewedBranch.TOKEN));
      try (LspClient editor = new LspClient(variables, project)) {
        editor.type(project.resolve("a.yaml"), "b: 0\na: 1\na: 2\n");
        await()
            .atMost(Served.PATIENCE)
            .untilAsserted(
                () ->
                    assertThat(
                            editor.published.stream()
                                .flatMap(sent -> sent.getDiagnostics().stream())
                                .map(
                                    shown ->
                                        shown.getRange().getStart().getLine()
                                            + " "
                                            + shown.getMessage().getLeft()))
                        .contains("1 @ann: Why?"));
      }
    }
  }

  @Test
  void theEditorAndTheServerHideWhatTheBaselineHas() throws Exception {
    write("a.yaml", "a: 1\na: 2\n");
    shell("lazy baseline");
    try (LspClient editor = new LspClient(variables(), project);
        Served server = new Served(project)) {
      String text = "b: 1\nb: 2\na: 1\na: 2\n";
      editor.type(project.resolve("a.yaml"), text);
      assertThat(
              editor
                  .awaitCodes(project.resolve("a.yaml"), "duplicate-key")
                  .get(0)
                  .getRange()
                  .getStart()
                  .getLine())
          .isEqualTo(1);
      assertThat(server.messages("a.yaml", text)).containsExactly("Duplicate key \"b\"");
      Files.delete(project.resolve("lazy-baseline.json"));
      editor.type(project.resolve("a.yaml"), text);
      editor.awaitCodes(project.resolve("a.yaml"), "duplicate-key", "duplicate-key");
    }
  }
}
