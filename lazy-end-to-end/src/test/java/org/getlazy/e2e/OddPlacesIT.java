package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.getlazy.cli.testing.Cli;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Full and read-only disks, other users, closed pipes and missing folders, all of them real. */
@Tag("slow")
@Timeout(300)
class OddPlacesIT extends DaemonTestBase {
  private static final String FILL = "cat /dev/zero > \"$DISK/fill\" 2>/dev/null\n";

  /** A user whom the system does not know, and who gets a copy of lazy that they can read. */
  private static final String STRANGER =
      """
      lazy --version >/dev/null
      mkdir "$DISK/../lazy"; cp -a "${LAZY%/*}"/lazy-cli/target/bin "${LAZY%/*}"/lazy-cli/target/lib* "${LAZY%/*}"/lazy-cli/target/lazy-cli.jar "$DISK/../lazy"
      chmod -R a+rX "$DISK/.."; chmod 755 .; chmod 1777 "$DISK"
      lazy() {
        setpriv --reuid 54321 --regid 54321 --clear-groups env -u HOME -u XDG_CACHE_HOME -u XDG_STATE_HOME \\
          LAZY_JAVA_OPTS="-Djava.io.tmpdir=$DISK" sh "$DISK/../lazy/bin/lazy" "$@"
      }
      """;

  private Path disk;

  @Override
  Map<String, String> variables() {
    Map<String, String> all = new HashMap<>(super.variables());
    all.put("DISK", disk.toString());
    return all;
  }

  @BeforeEach
  void writeAProjectWithAFix() throws Exception {
    disk = Files.createDirectory(home.resolve("disk"));
    write(
        "fix.sh",
        """
        found='{"message": "m", "line": 1, "fix": {"range": [0, 3], "text": "a longer text"}}'
        grep -q old "$1" || found=
        echo "{\\"warnings\\": [$found]}"
        """);
    write(
        "lazy.yaml",
        "version: 1\nengines: {f: {run: [sh, fix.sh, '{file}'], include: ['*.txt'], output: {format: lazy}}}\n");
    write("a.txt", "old");
  }

  private void mount(String options) throws Exception {
    Prerequisites.require(
        shell("mount -t tmpfs -o " + options + " tmpfs \"$DISK\"").code() == 0,
        "root, to mount a file system");
  }

  @AfterEach
  void unmount() throws Exception {
    shell("umount -l \"$DISK\"");
  }

  @Test
  void aFullDiskLeavesEachFileAsItWas() throws Exception {
    mount("size=64k");
    shell(
        """
        mkdir "$DISK/p" "$DISK/new"; cp * "$DISK/p"; cd "$DISK/p"; echo old > linked.txt; ln linked.txt other; echo old > report
        echo '{"version": 1, "files": {}}' > lazy-baseline.json
        """
            + FILL);
    String state = "cd \"$DISK\"; ls -AR; cd p; cat *.txt report lazy-baseline.json";
    Cli.Result before = shell(state);

    Cli.Result result =
        shell(
            "cd \"$DISK/p\"; export CI=true; lazy check --fix --report json=report; lazy baseline; cd ../new; lazy init");

    assertThat(result.out() + result.err())
        .containsIgnoringCase(
            "a.txt, linked.txt: failure: It was not fixed, since it cannot be written: no space")
        .containsIgnoringCase("Cannot write the report to report: no space")
        .containsIgnoringCase("Cannot write lazy-baseline.json: no space")
        .containsIgnoringCase("Cannot write lazy.yaml: no space");
    assertThat(shell(state)).isEqualTo(before);
  }

  @Test
  void aFileThatIsMountedByItselfIsFixed() throws Exception {
    mount("size=64k");
    shell(
        "echo old > \"$DISK/a\"; mount --bind \"$DISK/a\" a.txt; lazy check --fix --no-daemon; umount a.txt");
    assertThat(disk.resolve("a")).hasContent("a longer text");
  }

  @Test
  void aUserWithNoHomeIsWarnedOnceAndFixesAnotherUsersFile() throws Exception {
    Prerequisites.program("setpriv");
    mount("size=64m");
    Cli.Result result =
        shell(
            STRANGER
                + """
                mkdir shared; chgrp 54321 shared; chmod 2775 shared; cp a.txt shared; chmod 664 shared/a.txt; chmod 666 a.txt
                lazy check --fix; lazy stop; stat -c '%u %a' a.txt shared/a.txt; cat a.txt shared/a.txt
                """);

    assertThat(result.err().lines())
        .singleElement()
        .asString()
        .startsWith("warning: lazy keeps its cache and state in " + disk)
        .contains("there is no home folder");
    assertThat(result.out())
        .contains("Stopped the daemon")
        .endsWith("0 666\n0 664\na longer texta longer text");
    assertThat(project.toFile().list()).containsOnly("a.txt", "fix.sh", "lazy.yaml", "shared");
  }

  @Test
  void onAReadOnlyHomeTheEditorAndTheServerWork() throws Exception {
    mount("ro");
    Map<String, String> variables = variables();
    variables.put("XDG_CACHE_HOME", disk.toString());
    variables.put("XDG_STATE_HOME", disk.toString());
    variables.put("LAZY_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + home);
    variables.put("LAZY_DAEMON", "off");
    try (Served server = new Served(project, variables)) {
      assertThat(server.messages("a.txt", "old")).containsExactly("m");
      await()
          .untilAsserted(
              () -> assertThat(server.get("/dashboard/history").toString()).contains("a.txt"));
      assertThat(server.log().lines())
          .filteredOn(line -> line.matches(".*(warning|error):.*"))
          .singleElement()
          .asString()
          .contains(disk + " is read-only");
    }
    // The server has recorded the user's trust, without which the tool would not run.
    try (LspClient editor = new LspClient(variables, project)) {
      editor.type(project.resolve("a.txt"), "an old text");
      assertThat(editor.awaitCodes(project.resolve("a.txt"), "")).hasSize(1);
    }
  }

  @Test
  void aCacheAndStateThatFillUpCostOneWarning() throws Exception {
    mount("size=8m");
    Cli.Result result =
        shell(
            """
            export XDG_CACHE_HOME=$DISK XDG_STATE_HOME=$DISK LAZY_JAVA_OPTS=-Djava.io.tmpdir=$DISK/..
            lazy check >/dev/null
            """
                + FILL
                + "echo older > a.txt; lazy check; lazy stop");

    assertThat(result.err().lines()).singleElement().asString().contains("is full");
    assertThat(result.out()).contains("1 | older", "Stopped the daemon");
  }

  @Test
  void aTemporaryFolderThatIsNoexecOrMissingIsPassedOver() throws Exception {
    mount("size=16m,noexec");
    for (Path temporary : List.of(disk, disk.resolve("missing"))) {
      Cli.Result result =
          shell(
              """
              export TMPDIR='%s'; export LAZY_JAVA_OPTS="-Djava.io.tmpdir=$TMPDIR"; rm -rf "$XDG_STATE_HOME"
              echo very old | lazy check --no-daemon --stdin-path b.txt --report json=report; echo "exit $?"
              """
                  .formatted(temporary));

      // Newer JVMs warn of the missing folder themselves.
      assertThat(result.err().lines()).allMatch(line -> line.contains("java.io.tmpdir"));
      assertThat(result.out()).endsWith("exit 1\n");
      assertThat(home.resolve("state/lazy/metrics")).isDirectoryContaining("glob:**.db");
    }
  }

  @Test
  void aReaderThatLeavesStopsNoOtherReport() throws Exception {
    // More than a pipe holds. The first run starts the daemon, which the second reaches by the
    // relay.
    write("lazy.yaml", "version: 1\nengines: {yaml: }\n");
    write("many.yaml", "a: 1\n".repeat(3000));
    for (String option : List.of("", "", "--no-daemon")) {
      Cli.Result result =
          shell(
              "rm -f report; { lazy check %s --report json=report; echo \"exit $?\" >&2; } | head -1"
                  .formatted(option));

      assertThat(result.err()).contains("Cannot write the report to standard output", "exit 2");
      assertThat(project.resolve("report")).content().contains("\"line\":3000").endsWith("}\n");
    }
  }

  @Test
  void aReportGoesToAPipeAndIsAppendedToARedirectedOutput() throws Exception {
    Cli.Result result =
        shell(
            """
            mkfifo pipe; cat pipe > piped & echo first > log; ln -s /dev/stdout out
            lazy check a.txt --format junit --output out --report json=pipe >> log; wait; cat log piped
            """);
    assertThat(result.out()).startsWith("first\n<?xml").contains("</testsuites>\n{");
  }
}
