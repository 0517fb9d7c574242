package org.getlazy.core.internal.comment;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** One pass of a grammar over a text. */
final class GrammarScanner {
  private final String text;
  private final Grammar grammar;
  private final List<Comment> comments = new ArrayList<>();
  private final List<EmbeddedRange> embedded = new ArrayList<>();
  private final Deque<OpenBracket> brackets = new ArrayDeque<>();
  private final Heredocs heredocs;
  private int lastCode = -1;

  /** A range of the text in another language. */
  private record EmbeddedRange(int from, int to, Grammar grammar) {}

  /** A bracket in a string's interpolation. Closing the outermost resumes the string. */
  private record OpenBracket(QuotedString quote, boolean outermost) {}

  private GrammarScanner(String text, Grammar grammar) {
    this.text = text;
    this.grammar = grammar;
    this.heredocs = new Heredocs(text);
  }

  static GrammarScanner of(String text, Grammar grammar) {
    GrammarScanner scan = new GrammarScanner(text, grammar);
    int at = grammar.readPrologue(scan);
    while (at < text.length()) {
      at = scan.step(at);
    }
    return scan;
  }

  private int step(int at) {
    char c = text.charAt(at);
    if (Chars.isBreak(c) && heredocs.arePending()) {
      return heredocs.skipBodies(at);
    }
    int known = comments.size();
    int end = grammar.readToken(this, at);
    if (end == Token.NO_MATCH) {
      end = readBracket(at);
    }
    if (comments.size() == known && !Character.isWhitespace(c)) {
      lastCode = end - 1;
    }
    return end;
  }

  private int readBracket(int at) {
    OpenBracket open = brackets.peek();
    if (open != null) {
      if (text.charAt(at) == open.quote().openingBracket()) {
        brackets.push(new OpenBracket(open.quote(), false));
      } else if (text.charAt(at) == open.quote().closingBracket()) {
        brackets.pop();
        return open.outermost() ? open.quote().readBody(this, at + 1) : at + 1;
      }
    }
    return at + 1;
  }

  String text() {
    return text;
  }

  List<Comment> comments() {
    return List.copyOf(comments);
  }

  Heredocs heredocs() {
    return heredocs;
  }

  /** The offset of the last character read that is neither space nor comment, or -1. */
  int lastCode() {
    return lastCode;
  }

  /** Records a comment and returns its end. */
  int addComment(int start, int bodyStart, int bodyEnd, int end) {
    comments.add(new Comment(start, bodyStart, bodyEnd, end));
    return end;
  }

  /** Scans what follows as code, up to the bracket at which the string resumes. */
  void enterInterpolation(QuotedString quote) {
    brackets.push(new OpenBracket(quote, true));
  }

  /**
   * Scans a range in another language and returns its end. No grammar embeds itself, even
   * indirectly, so no input can make the recursion deep.
   */
  int embed(Grammar other, int from, int to) {
    if (from < to) {
      GrammarScanner inner = of(text.substring(from, to), other);
      for (Comment comment : inner.comments) {
        addComment(
            from + comment.start(),
            from + comment.bodyStart(),
            from + comment.bodyEnd(),
            from + comment.end());
      }
      for (EmbeddedRange part : inner.embedded) {
        embedded.add(new EmbeddedRange(from + part.from(), from + part.to(), part.grammar()));
      }
      embedded.add(new EmbeddedRange(from, to, other));
    }
    return to;
  }

  /** The innermost grammar at an offset. Inner parts precede the part that holds them. */
  Grammar grammarAt(int offset) {
    return embedded.stream()
        .filter(part -> part.from() <= offset && offset <= part.to())
        .map(EmbeddedRange::grammar)
        .findFirst()
        .orElse(grammar);
  }
}
