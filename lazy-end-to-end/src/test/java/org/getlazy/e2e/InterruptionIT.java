package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands that are ended in the middle, gently and by force. */
@Timeout(180)
@Tag("slow")
class InterruptionIT {
  private static final String AWAIT =
      "n=0; until %s; do n=$((n + 1)); [ $n -lt 6000 ] || exit 9; sleep 0.01; done\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "KILL"})
  void aStagedCheckLeavesWorkTreeAndIndexAlone(String signal) throws Exception {
    Prerequisites.require(Launcher.shell(folder, "git --version").code() == 0, "git");
    new Cli(folder)
        .write(
            "repo/lazy.yaml",
            "version: 1\nengines: {slow: {run: [sh, -c, 'cat $0 > %s/seen; sleep 100', '{file}'], include: ['*.txt'], output: {format: sarif}}}\n"
                .formatted(folder));

    Cli.Result result =
        Launcher.shell(
            folder.resolve("repo"),
            """
        export XDG_CACHE_HOME=$PWD/../cache
        git init -q; echo staged > a.txt; git add .; echo unstaged > a.txt; echo new > b.txt
        state() { find . -type f | sort | xargs cksum; }
        state > ../before
        "$LAZY" check --staged &
        %skill -%s $!; wait
        state | diff ../before - && cat ../seen
        """
                .formatted(AWAIT.formatted("[ -s ../seen ]"), signal));

    assertThat(result.out()).as(result.err()).isEqualTo("staged\n");
  }

  @Test
  void aKilledFixLeavesEachFileWholeWithItsOwnerAndMode() throws Exception {
    String rest = "the rest\n".repeat(1000);
    Cli cli =
        new Cli(folder)
            .write(
                "fix.sh",
                """
        case $1 in 39.txt) sleep 100;; esac
        found='{"message": "m", "line": 1, "fix": {"range": [0, 3], "text": "new"}}'
        grep -q old "$1" || found=
        echo "{\\"warnings\\": [$found]}"
        """)
            .write(
                "lazy.yaml",
                "version: 1\nengines: {f: {run: [sh, fix.sh, '{file}'], include: ['*.txt'], output: {format: lazy}}}\n");
    List<Path> files = IntStream.range(10, 40).mapToObj(i -> folder.resolve(i + ".txt")).toList();
    for (Path file : files) {
      Files.writeString(file, "old" + rest);
    }
    for (int i = 0; i < 1100; i++) {
      cli.write("2/" + i + ".md", "");
    }

    Cli.Result result =
        Launcher.shell(
            folder,
            """
        chmod 640 *.txt; chown 1234:1234 *.txt 2>/dev/null
        state() { ls -ln *.txt | cut -d' ' -f1-4; }
        before=$(state)
        "$LAZY" check --fix --no-cache >/dev/null &
        %skill -KILL $!; wait
        [ "$before" = "$(state)" ]
        """
                .formatted(AWAIT.formatted("grep -q new 10.txt")));

    assertThat(result.code()).as(result.err()).isZero();
    Set<String> texts = new HashSet<>();
    for (Path file : files) {
      texts.add(Files.readString(file));
    }
    assertThat(texts).containsExactlyInAnyOrder("old" + rest, "new" + rest);
  }
}
