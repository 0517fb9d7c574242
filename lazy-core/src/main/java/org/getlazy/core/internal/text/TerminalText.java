package org.getlazy.core.internal.text;

import static java.util.stream.Collectors.joining;

import java.util.regex.Pattern;

/** Makes text from files and engines safe to print, and measures it. */
public final class TerminalText {
  private static final String TAB = "    ";

  /** The grapheme joiner and the Hangul fillers, which count as text and show nothing. */
  private static final String BLANKS = "\u034F\u115F\u1160\u3164\uFFA0";

  /** Colours, cursor movements, and links or titles, as ECMA-48 forms them. */
  private static final Pattern ESCAPE_CODE =
      Pattern.compile("\\e(?:\\[[0-?]*+[ -/]*+[@-~]|\\][^\\a\\e]*+(?:\\a|\\e\\\\)|\\([0-~])");

  /** First and last code points of the blocks that terminals draw two cells wide. */
  private static final int[] WIDE = {
    0x1100, 0x115F, 0x231A, 0x231B, 0x2705, 0x2705, 0x2728, 0x2728, 0x274C, 0x274C, 0x2B50, 0x2B50,
    0x2E80, 0x303E, 0x3041, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F, 0xFF00, 0xFF60,
    0xFFE0, 0xFFE6, 0x1F300, 0x1F64F, 0x1F680, 0x1F6FF, 0x1F7E0, 0x1F7EB, 0x1F900, 0x1FAFF, 0x20000,
    0x3FFFD
  };

  private TerminalText() {}

  /** The text on one line, with whatever could drive or mislead a terminal spelled out. */
  public static String line(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            c -> {
              // Emoji and many scripts need joiners. After ASCII they could only hide.
              boolean afterAscii = safe.isEmpty() || safe.charAt(safe.length() - 1) < 0x80;
              if (isJoinerOrSelector(c) ? !afterAscii : !isDangerous(c)) {
                safe.appendCodePoint(c);
              } else if (c == '\n') {
                safe.append("\\n");
              } else if (c == '\t') {
                safe.append("\\t");
              } else {
                safe.append(
                    (c <= 0xFF ? "\\x%02x" : c <= 0xFFFF ? "\\u%04x" : "\\u{%x}").formatted(c));
              }
            });
    return safe.toString();
  }

  /** Like {@link #line}, for source code, in which tabs are layout. */
  public static String code(String text) {
    return line(text.replace("\t", TAB));
  }

  /** Keeps the text's lines, but indents the later ones so that none can pass for lazy's own. */
  public static String paragraph(String text) {
    return text.strip().lines().map(TerminalText::code).collect(joining("\n" + TAB));
  }

  /**
   * Removes the codes with which a program decorates its output, since spelled out they are noise.
   */
  public static String withoutEscapeCodes(String output) {
    return ESCAPE_CODE.matcher(output).replaceAll("");
  }

  /** How many cells the text takes. */
  public static int width(String safeText) {
    return safeText.codePoints().map(TerminalText::cells).sum();
  }

  /** Controls, and what is invisible or changes the text's direction. dom.mjs has the same rule. */
  private static boolean isDangerous(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> BLANKS.indexOf(c) >= 0;
    };
  }

  private static boolean isJoinerOrSelector(int c) {
    return c == 0x200C
        || c == 0x200D
        || (c >= 0xFE00 && c <= 0xFE0F)
        || (c >= 0xE0100 && c <= 0xE01EF);
  }

  private static int cells(int c) {
    int type = Character.getType(c);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT) {
      return 0;
    }
    for (int i = 0; i < WIDE.length && c >= WIDE[i]; i += 2) {
      if (c <= WIDE[i + 1]) {
        return 2;
      }
    }
    return 1;
  }
}
