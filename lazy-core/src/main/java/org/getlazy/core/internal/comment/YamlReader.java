package org.getlazy.core.internal.comment;

/** Reads YAML, where quotes and comment markers mean something only between scalars. */
final class YamlReader {
  private static final QuotedString DOUBLE = QuotedString.of("\"").spanningLines();
  private static final QuotedString SINGLE = QuotedString.of("'").raw().spanningLines();
  private static final int NONE = -1;

  private final GrammarScanner scan;
  private final String text;
  private int lineStart;
  private int flowDepth;

  /** The column of the key or dash that owns the value being read. */
  private int parentColumn = NONE;

  /** The column where the node being read starts, should it turn out to be a key. */
  private int nodeColumn = NONE;

  private boolean inPlainScalar;
  private boolean blockScalarFollows;
  private int statedIndent;

  private YamlReader(GrammarScanner scan) {
    this.scan = scan;
    this.text = scan.text();
  }

  static int read(GrammarScanner scan, int start) {
    YamlReader reader = new YamlReader(scan);
    int at = start;
    while (at < scan.text().length()) {
      at = reader.step(at);
    }
    return at;
  }

  private int step(int at) {
    char c = text.charAt(at);
    int column = at - lineStart;
    if (Chars.isBreak(c)) {
      lineStart = blockScalarFollows ? pastBlockScalar(at) : Chars.nextLine(text, at);
      blockScalarFollows = false;
      nodeColumn = NONE;
      return lineStart;
    }
    if (Chars.isBlank(c)) {
      return at + 1;
    }
    if (c == '#' && TokenCondition.AFTER_SPACE.holds(text, at)) {
      inPlainScalar = false;
      int end = Chars.lineEnd(text, at);
      return scan.addComment(at, at + 1, end, end);
    }
    if (column == 0 && isDocumentMarker(at)) {
      inPlainScalar = false;
      flowDepth = 0;
      parentColumn = NONE;
      return at + 3;
    }
    if (inPlainScalar && column > parentColumn) {
      return pastPlainScalar(at);
    }
    inPlainScalar = false;
    if (Chars.isOneOf(c, "-?:") && isSpace(at + 1)) {
      parentColumn = c == ':' && nodeColumn != NONE ? nodeColumn : column;
      nodeColumn = NONE;
      return at + 1;
    }
    if (nodeColumn == NONE) {
      nodeColumn = column;
    }
    return pastNode(at);
  }

  private int pastNode(int at) {
    return switch (text.charAt(at)) {
      case '"' -> DOUBLE.readBody(scan, at + 1);
      case '\'' -> SINGLE.readBody(scan, at + 1);
      case '[', '{' -> {
        flowDepth++;
        yield at + 1;
      }
      case ']', '}' -> {
        flowDepth = Math.max(0, flowDepth - 1);
        yield at + 1;
      }
      case ',' -> at + 1;
      case ':' -> flowDepth > 0 ? at + 1 : pastPlainScalar(at);
      case '&', '!' -> Chars.skip(text, at + 1, c -> !Chars.isOneOf(c, " \t\r\n,]}"));
      case '|', '>' -> flowDepth > 0 ? pastPlainScalar(at) : pastBlockHeader(at);
      default -> pastPlainScalar(at);
    };
  }

  private int pastPlainScalar(int start) {
    int at = start + 1;
    while (!Chars.isBreak(Chars.at(text, at)) && !endsPlainScalar(at)) {
      at++;
    }
    inPlainScalar = flowDepth == 0 && Chars.isBreak(Chars.at(text, at));
    return at;
  }

  private boolean endsPlainScalar(int at) {
    char c = text.charAt(at);
    return (c == ':' && isSpace(at + 1))
        || (c == '#' && isSpace(at - 1))
        || (flowDepth > 0 && Chars.isOneOf(c, ",[]{}"));
  }

  private int pastBlockHeader(int start) {
    blockScalarFollows = true;
    statedIndent = 0;
    int at = start + 1;
    while (Chars.isOneOf(Chars.at(text, at), "+-123456789")) {
      statedIndent = Math.max(statedIndent, Character.digit(text.charAt(at), 10));
      at++;
    }
    return at;
  }

  /** Returns the start of the first line that is indented less than the scalar. */
  private int pastBlockScalar(int lineBreak) {
    int indent = statedIndent > 0 ? parentColumn + statedIndent : NONE;
    int line = Chars.nextLine(text, lineBreak);
    while (line < text.length() && !isDocumentMarker(line)) {
      int content = Chars.skip(text, line, c -> c == ' ');
      if (!Chars.isBreak(Chars.at(text, content))) {
        if (indent == NONE) {
          indent = Math.max(content - line, parentColumn + 1);
        }
        if (content - line < indent) {
          break;
        }
      }
      line = Chars.nextLine(text, line);
    }
    return line;
  }

  private boolean isDocumentMarker(int at) {
    return (text.startsWith("---", at) || text.startsWith("...", at)) && isSpace(at + 3);
  }

  private boolean isSpace(int at) {
    return Character.isWhitespace(Chars.at(text, at));
  }
}
