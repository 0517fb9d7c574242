package org.getlazy.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.cli.testing.Cli;
import org.getlazy.cli.testing.Launcher;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.testing.Prerequisites;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares {@code --fix} with the tools' own fixers, on random files with odd line ends, control
 * characters and encodings.
 */
@Tag("slow")
class FixPropertyIT extends NodeProjectTestBase {
  private static final long SEED = Long.getLong("seed", 15);
  private static final int FILES = 48;
  private static final List<String> ODD =
      List.of(
          "a", "\r", "\t", "\f", "\u000B", "\u0001", "\u001B", "\u007F", "é", "表", "😀", "\u0085",
          "\u00A0", "\u2028", "\u2029", "\uFEFF");
  private static final List<String> STORED_AS =
      List.of("UTF-8", "UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252", "Shift_JIS");

  /**
   * A language and its tool.
   *
   * @param lines what a file is made of, where {@code {}} stands for odd characters
   * @param fixer fixes the files in the folder {@code theirs}
   */
  record Tool(
      String id, String extension, List<String> lines, List<String> lineEnds, String fixer) {
    @Override
    public String toString() {
      return id;
    }
  }

  static Stream<Arguments> tools() {
    List<String> anyEnd = List.of("\n", "\n", "\r\n", "\r");
    return Stream.of(
            new Tool(
                "shellcheck",
                ".sh",
                List.of(": '{}'", "echo '{}' $1", "\tls $2 '{}' $3", "echo `date` '{}'", "cd a"),
                List.of("\n"),
                "cd theirs; for pass in 1 2 3; do for f in *.sh; do shellcheck -f diff $f | git apply --whitespace=nowarn; done; done"),
            new Tool(
                "eslint",
                ".js",
                List.of("/*{}*/", "/*{}*/ f('a')", "\tg(/*{}*/ ((1)),  2)", "h(`{}`)"),
                anyEnd,
                "node node_modules/eslint/bin/eslint.js --fix theirs"),
            new Tool(
                "stylelint",
                ".css",
                List.of(
                    "/*{}*/",
                    "/*{}*/ a { color: #ffffff; }",
                    "\tb { top: 0px; /*{}*/ left: 0px; }"),
                anyEnd,
                "node node_modules/stylelint/bin/stylelint.mjs --fix 'theirs/*.css'"))
        .flatMap(tool -> Stream.of(Arguments.of(tool, false), Arguments.of(tool, true)));
  }

  @ParameterizedTest(name = "{0}, encoding set: {1}")
  @MethodSource("tools")
  void theTextIsThatOfTheToolsOwnFixer(Tool tool, boolean encodingIsSet) throws Exception {
    Prerequisites.program("shellcheck");
    install("", "eslint", "stylelint");
    cli.write(
            "eslint.config.js",
            flat("semi: 2, quotes: 2, 'no-extra-parens': 2, 'no-multi-spaces': 2"))
        .write(".stylelintrc", "rules: {color-hex-length: short, length-zero-no-unit: true}")
        .write(".shellcheckrc", "shell=sh\n")
        .write(
            "lazy.yaml",
            "{version: 1, %s engines: {%s: }}"
                .formatted(encodingIsSet ? "encoding: Shift_JIS," : "", tool.id()));
    Random random = new Random(SEED + (encodingIsSet ? 1 : 0));
    Map<String, Charset> charsets = new TreeMap<>();
    Map<String, String> texts = new TreeMap<>();
    Files.createDirectory(project.resolve("ours"));
    for (int i = 0; i < FILES; i++) {
      String name = i + tool.extension();
      Charset charset =
          Charset.forName(
              pick(random, STORED_AS)
                  .replace("windows-1252", encodingIsSet ? "Shift_JIS" : "windows-1252"));
      String text = text(random, tool, charset);
      charsets.put(name, charset);
      texts.put(name, text);
      cli.write("theirs/" + name, isWide(charset) ? text.substring(1) : text);
      Files.writeString(project.resolve("ours/" + name), text, charset);
    }

    Launcher.shell(project, tool.fixer());
    Cli.Result result = cli.run("check", "--fix", "ours");

    int fixed = 0;
    for (Map.Entry<String, String> file : texts.entrySet()) {
      Charset charset = charsets.get(file.getKey());
      String ours = Files.readString(project.resolve("ours/" + file.getKey()), charset);
      String theirs =
          (isWide(charset) ? "\uFEFF" : "")
              + Files.readString(project.resolve("theirs/" + file.getKey()));
      boolean guessed = !encodingIsSet && !charset.name().startsWith("UTF");
      assertThat(TerminalText.line(ours))
          .as(
              "%s in %s, seed %d: %s",
              file.getKey(), charset, SEED, TerminalText.line(file.getValue()))
          .isEqualTo(
              TerminalText.line(guessed ? withOtherLinesOf(file.getValue(), theirs) : theirs));
      fixed += ours.equals(file.getValue()) ? 0 : 1;
    }
    assertThat(fixed).as(result.toString()).isGreaterThan(FILES / 2);
  }

  private static boolean isWide(Charset charset) {
    return charset.name().startsWith("UTF-16");
  }

  private static String text(Random random, Tool tool, Charset charset) {
    List<String> odd = ODD.stream().filter(charset.newEncoder()::canEncode).toList();
    boolean marked = isWide(charset) || (charset.equals(UTF_8) && random.nextInt(3) == 0);
    StringBuilder text = new StringBuilder(marked ? "\uFEFF" : "");
    for (int line = 3 + random.nextInt(4); line > 0; line--) {
      text.append(pick(random, tool.lines()).replace("{}", pick(random, odd) + pick(random, odd)))
          .append(pick(random, tool.lineEnds()));
    }
    return text.toString();
  }

  /**
   * The fixed text, but with each line that is not ASCII as it was. None of these rules adds a
   * line.
   */
  private static String withOtherLinesOf(String before, String fixed) {
    String afterLineEnd = "(?<=[\r\n])";
    String[] old = before.split(afterLineEnd, -1);
    String[] lines = fixed.split(afterLineEnd, -1);
    return IntStream.range(0, old.length)
        .mapToObj(i -> old[i].chars().allMatch(c -> c < 0x80) ? lines[i] : old[i])
        .collect(joining());
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
