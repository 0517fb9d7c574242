package org.getlazy.core.internal.comment;

/** Reads Markdown: HTML comments count, except in fenced, indented and inline code. */
final class MarkdownReader {
  private static final int SHORTEST_FENCE = 3;
  private static final int CODE_INDENT = 4;

  private final GrammarScanner scan;
  private final String text;
  private boolean inParagraph;
  private boolean inList;

  private MarkdownReader(GrammarScanner scan) {
    this.scan = scan;
    this.text = scan.text();
  }

  static int read(GrammarScanner scan, int start) {
    MarkdownReader reader = new MarkdownReader(scan);
    int line = start;
    while (line < scan.text().length()) {
      line = Chars.nextLine(scan.text(), reader.readLine(line));
    }
    return line;
  }

  /** Returns an offset on the last line that it read. */
  private int readLine(int line) {
    int first = Chars.skip(text, line, Chars::isBlank);
    if (Chars.isBreak(Chars.at(text, first))) {
      inParagraph = false;
      return first;
    }
    boolean indented = first - line >= CODE_INDENT || text.charAt(line) == '\t';
    if (indented && !inParagraph && !inList) {
      return first;
    }
    inList = pastListMarker(first) > first || (inList && (first > line || inParagraph));
    int content = pastContainerMarkers(first);
    int fence = fenceLength(content);
    inParagraph = fence == 0 && text.charAt(first) != '#';
    return fence > 0 ? closingFence(content, fence, content - line) : readInline(content);
  }

  private int pastContainerMarkers(int from) {
    int at = from;
    int before;
    do {
      before = at;
      at = pastListMarker(pastQuoteMarkers(at));
    } while (at > before);
    return at;
  }

  private int pastQuoteMarkers(int from) {
    return Chars.skip(text, from, c -> Chars.isBlank(c) || c == '>');
  }

  private int pastListMarker(int from) {
    int marker = Chars.skip(text, from, Character::isDigit);
    return Chars.isOneOf(Chars.at(text, marker), marker > from ? ".)" : "-+*")
            && Chars.isBlank(Chars.at(text, marker + 1))
        ? marker + 2
        : from;
  }

  /** The length of the fence that opens here, or 0. */
  private int fenceLength(int start) {
    char mark = Chars.at(text, start);
    if (!Chars.isOneOf(mark, "`~")) {
      return 0;
    }
    int end = Chars.skip(text, start, c -> c == mark);
    boolean inline =
        mark == '`'
            && Chars.at(text, Chars.skip(text, end, c -> !Chars.isOneOf(c, "`\r\n"))) == '`';
    return end - start >= SHORTEST_FENCE && !inline ? end - start : 0;
  }

  private int closingFence(int opening, int length, int column) {
    char mark = text.charAt(opening);
    int line = Chars.nextLine(text, opening);
    while (line < text.length()) {
      int start = pastQuoteMarkers(line);
      int end = Chars.skip(text, start, c -> c == mark);
      if (end - start >= length
          && start - line < column + CODE_INDENT
          && Chars.isBreak(Chars.at(text, Chars.skip(text, end, Chars::isBlank)))) {
        return end;
      }
      line = Chars.nextLine(text, line);
    }
    return line;
  }

  private int readInline(int from) {
    int at = from;
    while (!Chars.isBreak(Chars.at(text, at))) {
      if (text.startsWith("<!--", at)) {
        at = CommentTokens.readBlock(scan, at, at + "<!--".length(), "-->");
      } else if (text.charAt(at) == '`') {
        at = pastCodeSpan(at);
      } else {
        at += text.charAt(at) == '\\' && !Chars.isBreak(Chars.at(text, at + 1)) ? 2 : 1;
      }
    }
    return at;
  }

  /** A span ends at a run of as many backticks as it began with, or else with its line. */
  private int pastCodeSpan(int start) {
    int body = Chars.skip(text, start, c -> c == '`');
    int at = body;
    while (!Chars.isBreak(Chars.at(text, at))) {
      int run = Chars.skip(text, at, c -> !Chars.isOneOf(c, "`\r\n"));
      at = Chars.skip(text, run, c -> c == '`');
      if (at - run == body - start) {
        break;
      }
    }
    return at;
  }
}
