package org.getlazy.engines.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.text.Fixes;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Texts have ; for LF, ^ for CR, _ for a space and > for a tab. */
class TextChecksTest {
  @TempDir Path root;

  private static String decoded(String written) {
    return written
        .replace(';', '\n')
        .replace('^', '\r')
        .replace('_', ' ')
        .replace('>', '\t')
        .replace("@", "editorconfig-checker-");
  }

  private Engine engine(String name, String... args) throws EngineException {
    return TextChecks.create(name, Map.of("args", List.of(args)), root, Map.of());
  }

  private static List<Finding> findings(Engine engine, String path, String text) throws Exception {
    EngineResult result = engine.analyze(EngineRequest.of(SourceFile.of(path, decoded(text))));
    assertThat(result.isChecked()).isFalse();
    return result.findings().orElseThrow();
  }

  private void properties(String lines) throws IOException {
    Files.writeString(
        root.resolve(".editorconfig"), "root = true\n[*.txt]\n" + lines.replace(' ', '\n') + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          indent_style=space indent_size=2 | __a;___*;___b;>c;       | 3:indent-size 4:indentation | __a;___*;___b;>c;
          indent_style=tab                 | >a;>_*;>_b;__;          | 3:indentation 4:indentation | >a;>_*;>_b;__;
          trim_trailing_whitespace=true    | a_>^;b;_;               | 1:trim-trailing-whitespace 3:trim-trailing-whitespace | a^;b;;
          trim_trailing_whitespace=true    | @disable-line_;@disable-next-line;a_;@disable;b_;@enable;c_ | 7:trim-trailing-whitespace | @disable-line_;@disable-next-line;a_;@disable;b_;@enable;c
          trim_trailing_whitespace=true    | a_^                     | 1:trim-trailing-whitespace | a^
          insert_final_newline=true        | a^;b                    | 2:insert-final-newline | a^;b^;
          insert_final_newline=false       | a;;                     | 1:insert-final-newline | a
          end_of_line=lf                   | a;b^;c^d;               | 2:end-of-line | a;b;c;d;
          max_line_length=2                | éé;ab;                  | 1:max-line-length | éé;ab;
          max_line_length=2 charset=utf-8  | éé;abc;                 | 2:max-line-length | éé;abc;
          charset=latin1                   | é                       | 1:charset | é
          """)
  void editorconfigFindsAndFixes(String properties, String text, String expected, String fixed)
      throws Exception {
    properties(properties);
    Engine engine = engine("editorconfig");
    List<Finding> found = findings(engine, "a/b.txt", text);

    assertThat(found)
        .map(finding -> finding.line() + ":" + finding.ruleId())
        .containsExactly(expected.split(" "));
    assertThat(Fixes.apply(Fixes.compatible(found, decoded(text)), decoded(text)))
        .isEqualTo(decoded(fixed));
    assertThat(findings(engine, "other.md", text)).isEmpty();
    assertThat(findings(engine, "b.txt", "@disable-file;" + text)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"a.dat, 5, true", "a.dat, 27, false", "a.txt, 5, false", "a.EPS, 97, true"})
  void whatPreCommitTakesForBinaryIsLeftAlone(String name, int first, boolean binary)
      throws Exception {
    String text = Character.toString(first) + " \n";
    EngineResult result =
        engine("trailing-whitespace").analyze(EngineRequest.of(SourceFile.of(name, text)));

    assertThat(result.findings().orElse(List.of())).hasSize(binary ? 0 : 1);
    assertThat(FileTypes.of(Files.writeString(root.resolve(name), text)))
        .contains(binary ? "binary" : "text")
        .doesNotContain(binary ? "text" : "binary");
  }

  @Test
  void editorconfigFollowsTheCheckersSettingsAsTheyChange() throws Exception {
    properties("trim_trailing_whitespace=true");
    Engine engine = engine("editorconfig", "-exclude", "^given");
    assertThat(findings(engine, "a.txt", "a_")).hasSize(1);
    assertThat(findings(engine, "given.txt", "a_")).isEmpty();
    assertThat(findings(engine, "a.eps", "%!PS-Adobe-3.0_")).isEmpty();
    assertThat(findings(engine, "target/a.txt", "a_")).isEmpty();
    assertThat(findings(engine("editorconfig", "-disable-trim-trailing-whitespace"), "a.txt", "a_"))
        .isEmpty();

    Files.writeString(root.resolve(".ecrc"), "{\"exclude\": [\"^a\"], \"IgnoreDefaults\": true}");
    assertThat(findings(engine, "a.txt", "a_")).isEmpty();
    assertThat(findings(engine, "target/a.txt", "a_")).hasSize(1);
    properties("indent_style=tab");
    assertThat(findings(engine, "b.txt", "_a_"))
        .map(Finding::ruleId)
        .containsExactly("indentation");
    Files.writeString(root.resolve(".ecrc"), "{\"Disable\": {\"Indentation\": true}}");
    assertThat(findings(engine, "b.txt", "_a_")).isEmpty();

    Files.writeString(root.resolve(".ecrc"), "{\"Exclude\": [\"(\"]}");
    assertThatThrownBy(() -> findings(engine, "a.txt", "a"))
        .hasMessageContaining("'(' in 'Exclude' of .ecrc");
    Files.delete(root.resolve(".ecrc"));
    Files.writeString(root.resolve(".editorconfig"), "[*\nno property\n");
    assertThatThrownBy(() -> findings(engine, "a.txt", "a"))
        .isInstanceOf(EngineException.class)
        .hasMessageContaining(".editorconfig");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          end-of-file-fixer       | --fix=lf                        | is unknown. It takes none
          mixed-line-ending       | --fix=dos                       | --fix is one of
          mixed-line-ending       | --fix                           | --fix needs a value
          trailing-whitespace     | --markdown-linebreak-ext=a/b.md | takes extensions
          check-added-large-files | --maxkb=1MB                     | whole number
          """)
  void aWrongArgumentIsNamed(String name, String argument, String message) {
    assertThatThrownBy(() -> engine(name, argument))
        .isInstanceOf(EngineException.class)
        .hasMessageContainingAll(name, message);
  }
}
