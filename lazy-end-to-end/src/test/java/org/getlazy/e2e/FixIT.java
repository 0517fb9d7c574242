package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** {@code --fix} and {@code --diff}, with the real ESLint. */
@Tag("slow")
class FixIT extends NodeProjectTestBase {
  private static final String RULES =
      "'no-var': 2, 'prefer-const': 2, 'prefer-template': 2, 'object-shorthand': 2, curly: 2, semi: 2, quotes: [2, 'double'], indent: [2, 4], 'prefer-arrow-callback': 2, 'brace-style': 2";

  private String sh(String script) throws Exception {
    Cli.Result result = Launcher.shell(project, script);
    assertThat(result.code()).as(result.toString()).isZero();
    return result.out();
  }

  @Test
  void theBytesAreThoseOfEslintsOwnFixAndOfThePatch() throws Exception {
    install("", "eslint");
    cli.write("eslint.config.js", flat(RULES));
    sh(
        "cp -r '%s/express/lib' old; printf '\\357\\273\\277var é = \"😀\"' > 'old/my é.js'; cp -r old lib; cp -r old theirs"
            .formatted(MODULES));
    sh("node node_modules/eslint/bin/eslint.js --fix theirs >/dev/null; ! diff -rq old theirs");

    Cli.Result patch = cli.run("check", "--diff", "lib");
    assertThat(patch.code()).isEqualTo(1);
    sh("diff -r old lib");

    assertThat(cli.run("check", "--fix", "lib").out())
        .containsPattern("Fixed \\d{4} findings in 12 files");
    sh("diff -r theirs lib");

    Files.writeString(outside.resolve("patch"), patch.out());
    sh("rm -r lib; cp -r old lib; git apply '%s/patch'; diff -r theirs lib".formatted(outside));
  }

  @Test
  void hiddenFindingsAreNotFixed() throws Exception {
    install("", "eslint");
    cli.write("eslint.config.js", flat("semi: 2")).write("a.js", "known()\n").run("baseline");
    Cli.Result result =
        cli.write("a.js", "known()\nignored() // lazy ignore\nfresh()\n").run("check", "--fix");
    assertThat(result.code()).isZero();
    assertThat(project.resolve("a.js")).hasContent("known()\nignored() // lazy ignore\nfresh();\n");

    cli.input = "typed()\n".getBytes(UTF_8);
    assertThat(cli.run("check", "--diff", "--stdin-path", "b.js").out())
        .isEqualTo("--- a/b.js\n+++ b/b.js\n@@ -1 +1 @@\n-typed()\n+typed();\n");
  }
}
