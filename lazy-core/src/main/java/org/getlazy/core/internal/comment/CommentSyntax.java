package org.getlazy.core.internal.comment;

import java.util.List;
import java.util.Optional;
import org.getlazy.core.internal.language.Languages;

/**
 * How one language writes comments. Immutable.
 *
 * <p>This is a lexer that knows only comments and the literals that can hide a comment marker. It
 * takes any text, however broken, in linear time.
 */
public final class CommentSyntax {
  private final Grammar grammar;

  private CommentSyntax(Grammar grammar) {
    this.grammar = grammar;
  }

  /** The syntax of a language. One that is not in the table gets the usual markers of many. */
  public static CommentSyntax of(String linguistName) {
    return new CommentSyntax(Grammars.of(Languages.canonical(linguistName)));
  }

  /** Whether the language has comments, and lazy knows them for sure. */
  public boolean isKnown() {
    return grammar.write("").isPresent();
  }

  /** The comments of a text, in order. They do not overlap. */
  public List<Comment> comments(String text) {
    return GrammarScanner.of(text, grammar).comments();
  }

  /**
   * A one-line comment with this body, without indentation or line ending, in the language at that
   * offset, such as that of a page's script. Empty where that has no comments, or lazy does not
   * know them.
   */
  public Optional<String> writeAt(String text, int offset, String body) {
    return GrammarScanner.of(text, grammar).grammarAt(offset).write(body);
  }
}
