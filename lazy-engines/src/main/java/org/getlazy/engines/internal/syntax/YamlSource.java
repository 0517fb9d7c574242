package org.getlazy.engines.internal.syntax;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** A YAML text as SnakeYAML needs it, and the way back from its marks and values to the text. */
final class YamlSource {
  /**
   * Valid YAML that SnakeYAML refuses. The characters that it stumbles over are disguised as
   * letters, which inside a string or a comment does no harm.
   */
  private static final Pattern REFUSED =
      Pattern.compile(
          String.join(
              "|",
              // Within brackets, a leading colon, as in Ruby's [:a, :b], and a lone dash
              "(?:[\\[{,]\\s*+|:\\s++|[\"']:):(?=[^\\s,\\[\\]{}])",
              "(?:[\\[,]\\s*+|:\\s++)-(?=[,\\]}])",
              // The backslash of an escape that it lacks, unless that is itself escaped
              "(?<!\\\\)(?:\\\\\\\\)*+\\\\(?=[LP\\t])",
              // A tag that ends an item within brackets
              "(?<![^\\s\\[{,])!(?=[\\w!]*+(?:,\\s|[\\]}]))",
              // Punctuation in the name of an anchor
              "(?<![^\\s\\[{,])[&*][\\w./-]++"));

  private static final String ORIGINALS = ":./-\\!";
  private static final String DISGUISES = "\uF8F0\uF8F1\uF8F2\uF8F3\uF8F4\uF8F5";

  private static final Pattern UNINDENTED_SCALAR =
      Pattern.compile("(?m)^(?:--- ++)?([|>][-+]?) *+[\\r\\n]++(?=\\S)");

  private static final Pattern DOCUMENT_MARK = Pattern.compile("(?m)^(?:---|\\.\\.\\.)(?!\\S)");

  private static final Pattern TABBED_LINE = Pattern.compile("(?<![^\\r\\n])( *+)\\t[ \\t]*+");

  /** From a block scalar's header to its first line, where a tab ends the indentation. */
  private static final Pattern BLOCK_SCALAR_START =
      Pattern.compile("(?<!\\S)[|>][-+1-9]{0,2}(?:[ \\t]++#.*+|[ \\t]*+)[\\r\\n][\\r\\n ]*+");

  /**
   * A line with a tab before its content.
   *
   * @param spaces how many stand before that tab
   */
  record TabbedLine(int spaces, int tab, int content) {}

  private final String text;
  private final String disguised;
  private final NavigableMap<Integer, TabbedLine> tabbedLines = new TreeMap<>();

  /** The code point index of each character that takes two UTF-16 units. */
  private final int[] wideCharacters;

  YamlSource(String text) {
    this.text = text;
    IntStream.Builder wide = IntStream.builder();
    int offset = 0;
    for (int index = 0; offset < text.length(); index++) {
      int width = Character.charCount(text.codePointAt(offset));
      if (width > 1) {
        wide.add(index);
      }
      offset += width;
    }
    this.wideCharacters = wide.build().toArray();
    this.disguised = disguise();
  }

  String text() {
    return text;
  }

  /** The lines that are not blank, and whose content starts within the range. */
  Collection<TabbedLine> tabbedLines(int from, int to) {
    return tabbedLines.isEmpty() || from >= to ? List.of() : tabbedLines.subMap(from, to).values();
  }

  /** The text to parse. It is as long as the original. */
  String disguised() {
    return disguised;
  }

  private String disguise() {
    char[] result = text.toCharArray();
    Matcher refused = REFUSED.matcher(text);
    while (refused.find()) {
      boolean isAnchor = "&*".indexOf(result[refused.start()]) >= 0;
      for (int i = isAnchor ? refused.start() : refused.end() - 1; i < refused.end(); i++) {
        int index = ORIGINALS.indexOf(result[i]);
        if (index >= 0) {
          result[i] = DISGUISES.charAt(index);
        }
      }
    }
    blankUnindentedScalars(result);
    if (text.indexOf('\t') >= 0) {
      replaceLeadingTabs(result);
    }
    return new String(result);
  }

  /** Turns a block scalar that is a whole document, and not indented, into a plain one. */
  private void blankUnindentedScalars(char[] result) {
    Matcher start = UNINDENTED_SCALAR.matcher(text);
    Matcher mark = DOCUMENT_MARK.matcher(text);
    int next = 0;
    while (start.find(next)) {
      next = mark.find(start.end()) ? mark.start() : text.length();
      for (int i = start.end(); i < next; i++) {
        // Both halves of a wide character stay, since marks count it as one.
        result[i] = result[i] > ' ' && !Character.isSurrogate(result[i]) ? 'x' : result[i];
      }
      Arrays.fill(result, start.start(1), start.end(1), 'x');
    }
  }

  /** SnakeYAML takes no tab at the start of a line. {@link YamlTokens} refuses the wrong ones. */
  private void replaceLeadingTabs(char[] result) {
    BitSet firstLines = new BitSet();
    BLOCK_SCALAR_START.matcher(text).results().forEach(start -> firstLines.set(start.end()));
    Matcher line = TABBED_LINE.matcher(text);
    while (line.find()) {
      if (!firstLines.get(line.end(1))) {
        Arrays.fill(result, line.start(), line.end(), ' ');
        if (line.end() < text.length() && "\r\n".indexOf(text.charAt(line.end())) < 0) {
          tabbedLines.put(
              line.end(), new TabbedLine(line.end(1) - line.start(), line.end(1), line.end()));
        }
      }
    }
  }

  /** A parsed value as the file has it. */
  static String reveal(String value) {
    String revealed = value;
    for (int i = 0; i < ORIGINALS.length(); i++) {
      revealed = revealed.replace(DISGUISES.charAt(i), ORIGINALS.charAt(i));
    }
    return revealed;
  }

  int offsetOf(Optional<Mark> mark) {
    return offsetOf(mark.map(Mark::getIndex).orElse(0));
  }

  int offsetOf(int codePointIndex) {
    int found = Arrays.binarySearch(wideCharacters, codePointIndex);
    return codePointIndex + (found >= 0 ? found : -found - 1);
  }
}
