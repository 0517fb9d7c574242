package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.lsp4j.TextEdit;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.cli.testing.Manual;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Formatting, and findings in other files, as an editor gets them through the daemon. */
@Timeout(180)
@Tag("slow")
class LspToolsIT extends DaemonTestBase {

  @Override
  Map<String, String> variables() {
    Map<String, String> variables = new HashMap<>(super.variables());
    variables.put("PATH", CatalogueTestBase.INSTALLED + ":" + System.getenv("PATH"));
    return variables;
  }

  private void use(String program, String engine) throws Exception {
    Prerequisites.require(Programs.onPath(program, variables()).isPresent(), program);
    write("lazy.yaml", "version: 1\nengines: {%s: }\n".formatted(engine));
  }

  @Test
  void nothingIsFormattedBeforeTrustAndThenNeovimAndTheCommandFormat() throws Exception {
    Prerequisites.require(Launcher.shell(project, "nvim --version").code() == 0, "Neovim");
    use("ruff", "ruff-format");
    String bad = "x = ['é😀',1]\r\nkeep = 2\r\n\r\n\r\n\r\n\r\ny=3\r\n";
    String good = "x = [\"é😀\", 1]\r\nkeep = 2\r\n\r\n\r\ny = 3\r\n";
    write("a.py", bad);
    Path file = project.resolve("a.py");
    try (LspClient editor = new LspClient(variables(), project)) {
      editor.type(file, bad);
      assertThat(editor.format(file)).isEmpty();
      shell("lazy trust");
      editor.awaitCodes(file, "format", "format", "lazy-unchecked");
      assertThat(editor.actions(file, bad, 0))
          .containsEntry("Format this file", good)
          .doesNotContainKeys("Fix format", "Fix all that lazy can fix");
      editor.type(file, "x = (");
      assertThat(editor.format(file)).isEmpty();
      editor.type(file, "x =  1\ny = 2\n");
      assertThat(editor.format(file)).extracting(TextEdit::getNewText).containsExactly("");
    }
    Files.writeString(home.resolve("init.lua"), Manual.blocks("docs/editors.md", "lua").get(0));

    Cli.Result neovim =
        shell(
            "export PATH=\"${LAZY%%/*}:$PATH\"; nvim --headless -n -i NONE -u '%s' a.py -c 'luafile %s'"
                .formatted(
                    home.resolve("init.lua"),
                    Launcher.CHECKOUT.resolve(
                        "lazy-end-to-end/src/test/resources/neovim-format.lua")));

    assertThat(neovim.out()).as(neovim.err()).isEqualTo(good.replace("\r", "") + "on keep\n");
    assertThat(shell("lazy fmt --stdin-path a.py <a.py").out()).isEqualTo(good);
    assertThat(shell("lazy logs").out()).contains("A check ended with code 0");
  }

  @Test
  void anEditThatBreaksAnotherFileShowsThereUntilItIsMended() throws Exception {
    use("mypy", "mypy");
    String good = "def f(x: int) -> None: ...\n";
    String bad = good.replace("int", "str");
    String caller = "from a import f\nf(1)\n";
    write("a.py", good);
    write("b.py", caller);
    write("c.py", caller);
    shell("lazy trust");
    Path edited = project.resolve("a.py");
    Path open = project.resolve("b.py");
    Path closed = project.toRealPath().resolve("c.py");
    try (LspClient editor = new LspClient(variables(), project)) {
      editor.type(open, caller);
      editor.awaitCodes(open);

      editor.type(edited, bad);
      editor.awaitCodes(open, "arg-type");
      editor.close(edited);
      editor.awaitCodes(open);
      assertThat(editor.published).noneMatch(sent -> sent.getUri().endsWith("c.py"));

      editor.save(edited, bad);
      editor.awaitCodes(closed, "arg-type");
      editor.awaitCodes(open, "arg-type");
      editor.type(edited, good);
      editor.awaitCodes(open);
      editor.close(open);
      editor.awaitCodes(open, "arg-type");

      editor.save(edited, good);
      editor.awaitCodes(closed);
      editor.awaitCodes(open);
    }
  }
}
