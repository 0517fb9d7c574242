package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Cli.Result;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.internal.Version;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
@Tag("slow")
class LauncherIT {
  private static final String ODD_NAMES =
      "mkdir -p 'é/my dir' é/café && cd é && for f in 'my dir/a b' café/文 ./-rf; do printf '{\"é\"' > \"$f.json\"; done\nexport LANG=C LC_ALL=C\n";

  @TempDir Path project;

  @Test
  void oddNamesAreCheckedUnderTheCLocale() throws Exception {
    Result all = Launcher.shell(project, ODD_NAMES + "lazy check --format json");
    assertThat(all.files("path")).containsExactly("-rf.json", "café/文.json", "my dir/a b.json");
    assertThat(all.files("checked")).containsOnly(true);
    assertThat(Launcher.shell(project, ODD_NAMES + "lazy check -- café/文.json -rf.json").out())
        .contains("café/文.json:1:", "{\"é\"", "Checked 2 of 2");
  }

  @Test
  void theWalkNeedsNoHelpFromTheLauncherUnderTheCLocale() throws Exception {
    Result result =
        Launcher.shell(
            project,
            ODD_NAMES
                + "cd .. && echo 'café/' > é/.gitignore && java -jar \"$LAZY-cli/target/lazy-cli.jar\" check --format json");
    assertThat(result.files("path"))
        .containsExactly("é/-rf.json", "é/.gitignore", "é/my dir/a b.json");
  }

  @Test
  void colourAndProgressAppearOnATerminalOnly() throws Exception {
    Prerequisites.require(
        Launcher.shell(project, "script --version").code() == 0, "util-linux's script");
    String onTerminal =
        "echo { > a.json; export TERM=xterm; unset NO_COLOR; %s script -qec '\"$LAZY\" check' /dev/null";
    assertThat(Launcher.shell(project, onTerminal.formatted("")).out())
        .contains("\033[1;31merror", "Checking [");
    assertThat(Launcher.shell(project, onTerminal.formatted("NO_COLOR=1")).out())
        .contains("error")
        .doesNotContainPattern("\033\\[[\\d;]*m");
    Result piped = Launcher.shell(project, "lazy check");
    assertThat(piped.out()).contains("error").doesNotContain("\033");
    assertThat(piped.err()).isEmpty();
  }

  @Test
  void aProjectWithNoJavaFileNeverLoadsPmd() throws Exception {
    String loaded =
        Launcher.shell(project, "echo {} > a.json; LAZY_JAVA_OPTS=-verbose:class lazy check").out();
    assertThat(loaded).contains("org.getlazy.core.Lazy ");
    assertThat(
            loaded
                .lines()
                .filter(
                    line ->
                        line.matches(
                            ".*\\] (net.sourceforge.pmd|io.undertow|com.google.inject|com.github.dockerjava)\\..*")))
        .isEmpty();
  }

  @Test
  void takesTheCollectorAndTheJavaThatTheEnvironmentChooses() throws Exception {
    new Cli(project)
        .write(
            "shims/java",
            "#!/bin/sh\n[ -z \"$OLD\" ] || exec echo 'openjdk version \"11.0.2\"'\nexec '%s/bin/java' \"$@\"\n"
                .formatted(System.getProperty("java.home")));
    String shimmed = "chmod +x shims/java; unset JAVA_HOME; export PATH=$PWD/shims:$PATH; ";

    assertThat(
            Launcher.shell(project, shimmed + "JAVA_TOOL_OPTIONS=-XX:+UseG1GC \"$LAZY\" --version")
                .out())
        .startsWith("lazy ");
    assertThat(Launcher.shell(project, shimmed + "OLD=1 \"$LAZY\" --version").err())
        .contains("is older");
  }

  @Test
  void worksThroughALink() throws Exception {
    assertThat(Launcher.shell(project, "ln -s \"$LAZY\" linked && ./linked --version"))
        .isEqualTo(new Result(0, "lazy " + Version.NUMBER + "\n", ""));
  }

  @Test
  void aReportThatCannotBeWrittenIsNoSuccess() throws Exception {
    Prerequisites.require(Files.exists(Path.of("/dev/full")), "/dev/full");
    Result result = Launcher.shell(project, "echo {} > a.json; lazy check > /dev/full");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).startsWith("error: Cannot write the report");
  }
}
