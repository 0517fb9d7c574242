package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.getlazy.cli.internal.Main;
import org.getlazy.cli.internal.archive.Completions;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The completions, in the shells themselves. */
@Timeout(120)
@Tag("slow")
class CompletionsIT {
  private static final Map<String, String> SCRIPTS =
      Map.of(
          "bash",
              """
          . ./lazy.bash
          COMP_LINE=$1 COMP_POINT=${#1}; read -ra COMP_WORDS <<<"$1"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
          _complete_lazy 2>/dev/null; echo "${COMPREPLY[@]}"
          """,
          "fish", "source lazy.fish; complete -C $argv[1]\n",
          // zsh completes only on a terminal.
          "zsh",
              """
          zmodload zsh/zpty; zpty shell zsh -f -i
          zpty -w shell 'fpath=($PWD $fpath); autoload compinit; compinit -u -D; lazy() { echo "got: $*" DONE$?; }; echo READY$?'
          zpty -r shell line '*READY0*'
          zpty -w shell "$1"$'\\t'
          zpty -r shell line '*DONE[0-9]*'; echo ${line##*got:}
          """);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"bash", "zsh", "fish"})
  void completeCommandsOptionsChoicesAndFiles(String shell) throws Exception {
    Prerequisites.require(Launcher.shell(folder, "command -v " + shell).code() == 0, shell);
    Cli cli = new Cli(folder).write("complete", SCRIPTS.get(shell)).write("sample.txt", "");
    Completions completions = new Completions(Main.allCommands(Invocation.ofThisProcess()));
    cli.write("lazy.bash", completions.bash())
        .write("_lazy", completions.zsh())
        .write("lazy.fish", completions.fish());

    Map<String, String> expected =
        Map.of(
            "doc",
            "doctor",
            "config val",
            "validate",
            "check --sta",
            "--staged",
            "check --format sar",
            "sarif",
            "check --fix sam",
            "sample.txt");
    for (Map.Entry<String, String> typed : expected.entrySet()) {
      Cli.Result result =
          Launcher.shell(
              folder, "HOME=$PWD %s complete 'lazy %s'".formatted(shell, typed.getKey()));
      assertThat(result.out())
          .as("%s: %s", typed.getKey(), result.err())
          .contains(typed.getValue());
    }
  }
}
