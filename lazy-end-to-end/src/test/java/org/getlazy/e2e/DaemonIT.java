package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
@Tag("slow")
class DaemonIT extends DaemonTestBase {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @BeforeEach
  void aProjectWithAFinding() throws Exception {
    Prerequisites.require(Launcher.shell(project, "node --version").code() == 0, "Node.js");
    write("sub/é.json", "{");
  }

  /** The puppet evaluates a file's text, and reports the value. */
  private void puppets(String keysOfB) throws IOException {
    write("a.txt", "'pid' + process.pid + ' ' + env.WORD");
    write(
        "lazy.yaml",
        "version: 1\nengines:\n  a: {process: [node, '%s'], include: [a.txt]}\n  b: {process: [node, engine/b.cjs], include: [a.txt], ~include: more.yaml}\n"
            .formatted(PUPPET));
    write("more.yaml", "{" + keysOfB + "}");
    if (!Files.exists(project.resolve("engine/b.cjs"))) {
      write("engine/b.cjs", Files.readString(Path.of(PUPPET)));
    }
  }

  private List<String> answers(String prefix) throws Exception {
    Cli.Result result = shell(prefix + "lazy check a.txt");
    return Pattern.compile("pid(\\d+ \\w+) \\[")
        .matcher(result.out())
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  @Test
  void outputAndExitCodeAreThoseOfARunInProcess() throws Exception {
    write("lazy.yaml", "version: 1\nengine_pipeline: {bundle: [json, jsno]}\n");
    for (String command :
        List.of(
            "lazy check",
            "cd sub; lazy check --format json é.json",
            "echo '[' | lazy check --stdin-path b.json",
            "lazy check missing",
            "lazy check --bogus",
            "lazy check --config none.yaml",
            "lazy check --output \"$XDG_CACHE_HOME/r\"; cat \"$XDG_CACHE_HOME/r\"",
            "lazy check >/dev/full",
            "lazy check --stdin-path b.yaml <&-",
            "echo kept | { lazy check; cat; }",
            "lazy check --output /dev/stdout")) {
      assertThat(shell(command)).as(command).isEqualTo(shell("export CI=true; " + command));
    }
    assertThat(shell("lazy logs").out())
        .contains("Started lazy", "A check ended with code 1", "A check ended with code 2");
    assertThat(Files.getPosixFilePermissions(daemon().socket().getParent()))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
  }

  @Test
  void aRunningDaemonIsReachedWithoutAJvm() throws Exception {
    Prerequisites.require(
        Files.exists(Path.of("/usr/bin/perl")) && Files.exists(Path.of("/proc/self")),
        "Linux with Perl");
    // Every JVM says that it has picked these up.
    String check = "export JAVA_TOOL_OPTIONS=-Dany; cd sub; lazy check é.json";
    write("lazy.yaml", "version: 1\n");
    Cli.Result first = shell(check);
    assertThat(first.err()).contains("Picked up");

    assertThat(shell(check)).isEqualTo(new Cli.Result(1, first.out(), ""));
    assertThat(shell("export PERL5OPT=-w; " + check)).isEqualTo(first);
    assertThat(daemons()).hasSize(1);
  }

  @Test
  void standardInputOutlivesTheDaemonThatAskedForIt() throws Exception {
    write("tool.sh", "if [ ! -e died ]; then touch died; kill -KILL $PPID; fi; cat\n");
    write(
        "lazy.yaml",
        "version: 1\nengines: {t: {run: [sh, tool.sh], stdin: true, output: {format: regex, pattern: '(?<message>.+)'}}}\n");

    assertThat(shell("lazy start >/dev/null; echo typed é | lazy check --stdin-path a.txt").out())
        .contains("warning: typed é");
    assertThat(shell("lazy logs").out().lines())
        .filteredOn(line -> line.contains("Started lazy"))
        .hasSize(2);
  }

  @Test
  void startStatusStop() throws Exception {
    shell("lazy check --no-daemon; CI=true lazy check; LAZY_DAEMON=off lazy check");
    assertThat(shell("lazy status").code()).isEqualTo(1);
    assertThat(shell("lazy start").out()).contains("is running: process " + daemons().get(0));
    assertThat(shell("lazy check; cd sub; touch ../lazy.yaml; lazy status; rm ../lazy.yaml").out())
        .containsPattern("json +ready")
        .containsPattern("pmd-java +idle");
    assertThat(shell("lazy stop; lazy stop").out())
        .contains("Stopped the daemon", "No daemon is running");
    assertThat(daemons()).isEmpty();
  }

  @Test
  void theClientLoadsAlmostNothingAndAllOfItFromTheArchive() throws Exception {
    String loaded =
        shell("export LAZY_JAVA_OPTS=-verbose:class; lazy start >/dev/null; lazy check").out();
    assertThat(loaded.lines().filter(line -> line.contains("] org.getlazy.")))
        .hasSizeBetween(5, 30)
        .allMatch(line -> line.contains("shared objects file"));
    assertThat(loaded).doesNotContain("picocli", "snakeyaml", "com.google", "slf4j", "jackson");
  }

  @Test
  void aReloadRestartsOnlyWhatChanged() throws Exception {
    puppets("env: {WORD: \"${WORD:one}\"}");
    List<String> first = answers("");
    assertThat(answers("SHLVL=7 ")).hasSize(2).isEqualTo(first);

    puppets("env: {WORD: \"${WORD:two}\"}");
    List<String> included = answers("");
    assertThat(included.get(0)).isEqualTo(first.get(0));
    assertThat(included.get(1)).endsWith(" two");
    await().atMost(PATIENCE).until(() -> !Launcher.isRunning(first.get(1).replaceFirst(" .*", "")));

    shell("echo >> engine/b.cjs");
    List<String> edited = answers("");
    assertThat(edited.get(0)).isEqualTo(first.get(0));
    assertThat(edited.get(1)).isNotEqualTo(included.get(1));

    assertThat(answers("export WORD=three; "))
        .hasSize(2)
        .allMatch(answer -> answer.endsWith(" three"));

    write("more.yaml", "{timeout: soon}");
    Cli.Result broken = shell("lazy check");
    assertThat(broken.code()).isEqualTo(2);
    assertThat(broken.err()).contains("more.yaml:1:");
    puppets("env: {WORD: \"${WORD:two}\"}");
    assertThat(answers("")).isEqualTo(edited);

    shell("lazy stop");
    assertThat(edited).noneMatch(answer -> Launcher.isRunning(answer.replaceFirst(" .*", "")));
  }

  @Test
  void aToolEndsWithItsClientAndWithAKilledDaemon() throws Exception {
    write(
        "lazy.yaml",
        "version: 1\nengines: {slow: {run: [sh, -c, 'echo $$ > pid.log; sleep 600', '{files}'], output: {format: sarif}}}\n");
    ProcessBuilder builder = new ProcessBuilder(Launcher.LAZY, "check").directory(project.toFile());
    builder.environment().putAll(variables());
    Process client = builder.start();
    await().atMost(PATIENCE).until(() -> project.resolve("pid.log").toFile().length() > 0);
    List<Long> before = daemons();
    // A test's children may inherit an ignored SIGINT. The client ends alike on both.
    client.destroy();
    String tool = Files.readString(project.resolve("pid.log")).strip();
    await().atMost(PATIENCE).until(() -> !Launcher.isRunning(tool));
    assertThat(daemons()).hasSize(1).isEqualTo(before);

    Files.delete(project.resolve("pid.log"));
    Process next = builder.start();
    await().atMost(PATIENCE).until(() -> project.resolve("pid.log").toFile().length() > 0);
    String orphan = Files.readString(project.resolve("pid.log")).strip();
    shell("kill -STOP %1$d; kill -KILL %2$d %1$d".formatted(next.pid(), before.get(0)));
    await().atMost(PATIENCE).until(() -> !Launcher.isRunning(orphan));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kill -KILL $PID",
        "kill -STOP $PID",
        "rm -r \"$STATE\"",
        "rm \"$SOCKET\"; echo junk > \"$SOCKET\"",
        "kill -KILL $PID; rm -r \"$STATE\"; mkdir -p \"$STATE/lock/x\" \"$STATE/log\" \"$STATE/socket/y\"",
        "kill -KILL $PID; rm -r \"$STATE\"; echo junk > \"$STATE\"",
        "export LAZY_JAVA_OPTS=-XX:+UseParallelGC"
      })
  void itRecoversFrom(String harm) throws Exception {
    Cli.Result healthy = shell("lazy check");
    long old = daemons().get(0);
    assertThat(
            shell(
                "PID=%d STATE='%s' SOCKET='%s'\n%s\nlazy check"
                    .formatted(old, daemon().folder(), daemon().socket(), harm)))
        .isEqualTo(healthy);
    await()
        .atMost(PATIENCE)
        .untilAsserted(() -> assertThat(daemons()).hasSize(1).doesNotContain(old));
  }

  @Test
  void stopEndsAHungDaemon() throws Exception {
    shell("lazy start");
    assertThat(shell("kill -STOP " + daemons().get(0) + "; lazy stop").code()).isZero();
    assertThat(daemons()).isEmpty();
  }

  @Test
  void clientsThatRaceShareOneDaemonAlsoUnderALongPath() throws Exception {
    home = Files.createDirectory(home.resolve("long".repeat(30)));
    assertThat(shell("for i in 1 2 3 4; do lazy check 2>&1 | tail -n 1 & done; wait").out().lines())
        .hasSize(4)
        .containsOnly("Checked 1 of 1 file. Found 1 error.");
    assertThat(shell("lazy logs").out()).containsOnlyOnce("Started lazy");
  }

  @Test
  void itExitsWhenIdle() throws Exception {
    shell("LAZY_IDLE_SECONDS=2 lazy check");
    await().atMost(PATIENCE).until(() -> daemons().isEmpty());
    assertThat(shell("lazy logs").out()).contains("idle for 2");
  }

  @Test
  void withNoUsableStateFolderTheDaemonRunsElsewhere() throws Exception {
    Files.createFile(home.resolve("state"));
    Cli.Result result =
        shell("export LAZY_JAVA_OPTS='-Djava.io.tmpdir=%s'; lazy check; lazy stop".formatted(home));
    assertThat(result.out()).contains("Found 1 error", "Stopped the daemon");
    assertThat(result.err().lines()).singleElement().asString().contains("XDG_STATE_HOME");
  }

  @Test
  void anotherUserIsRefusedEvenWhereTheFoldersLetThemIn() throws Exception {
    Assumptions.assumeTrue(
        "root".equals(System.getProperty("user.name")), "needs root, to be another user");
    shell("lazy start");
    String socket = daemon().socket().toString();
    String connect =
        "setpriv --reuid 65534 \"$(command -v node)\" -e \"require('net').connect('%s').on('error', e => console.log(e.code)).on('end', () => console.log('closed')).resume()\""
            .formatted(socket);
    assertThat(shell(connect).out()).contains("EACCES");
    // The way to this test's own socket is opened, so that only the daemon's check is left.
    String opened =
        "chmod a+x '%s' '%s' '%s' '%s'; chmod a+w '%s'; "
            .formatted(
                home,
                home.resolve("state"),
                home.resolve("state/lazy"),
                daemon().folder().getParent() + "' '" + daemon().folder(),
                socket);
    assertThat(shell(opened + connect + "; lazy logs").out())
        .contains("closed", "Refused a client that runs as another user");
  }
}
