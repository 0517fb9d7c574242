package org.getlazy.core.internal.comment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The tokens of one language. Where several match, the first wins. */
final class Grammar {
  private static final int ASCII = 128;

  private final String template;
  private final Token.Reader prologue;
  private final List<Token> tokens;
  private final boolean[] opensToken = new boolean[ASCII];

  private Grammar(String template, Token.Reader prologue, List<Token> tokens) {
    this.template = template;
    this.prologue = prologue;
    this.tokens = List.copyOf(tokens);
    tokens.forEach(token -> opensToken[token.opener().charAt(0)] = true);
  }

  /**
   * A grammar of the given tokens.
   *
   * @param template a comment with {@code …} for its body; empty if none should be written
   */
  static Grammar of(String template, Token... tokens) {
    return new Grammar(template, (scan, start) -> start, Arrays.asList(tokens));
  }

  /** This grammar with further tokens, which win over its own. */
  Grammar with(Token... more) {
    List<Token> all = new ArrayList<>(Arrays.asList(more));
    all.addAll(tokens);
    return new Grammar(template, prologue, all);
  }

  /** This grammar with a reader for the start of the text, which may take all of it. */
  Grammar startingWith(Token.Reader reader) {
    return new Grammar(template, reader, tokens);
  }

  Grammar writing(String otherTemplate) {
    return new Grammar(otherTemplate, prologue, tokens);
  }

  Optional<String> write(String body) {
    return template.isEmpty() ? Optional.empty() : Optional.of(template.replace("…", body));
  }

  int readPrologue(GrammarScanner scan) {
    return prologue.read(scan, 0);
  }

  /** Reads the token at this offset, as {@link Token.Reader} does. */
  int readToken(GrammarScanner scan, int start) {
    char first = scan.text().charAt(start);
    if (first < ASCII && opensToken[first]) {
      for (Token token : tokens) {
        if (scan.text().startsWith(token.opener(), start)) {
          int end = token.reader().read(scan, start);
          if (end != Token.NO_MATCH) {
            return end;
          }
        }
      }
    }
    return Token.NO_MATCH;
  }
}
