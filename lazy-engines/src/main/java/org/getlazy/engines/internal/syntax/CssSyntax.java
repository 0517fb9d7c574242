package org.getlazy.engines.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.protocol.FindingLimit;
import org.getlazy.engines.internal.syntax.CssToken.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Splits a style sheet into blocks and statements, as CSS Syntax Level 3 does. That grammar knows
 * no property, selector or at-rule, so CSS that is newer than this class still passes.
 */
final class CssSyntax {
  private final String text;
  private final CssTokens tokens;
  private final List<SyntaxIssue> issues = new ArrayList<>();

  /** The braces of the open rules. */
  private final Deque<CssToken> blocks = new ArrayDeque<>();

  /** What is open within the current statement. */
  private final Deque<CssToken> brackets = new ArrayDeque<>();

  private CssStatement statement;

  /** A semicolon between rules. It does harm only if a rule follows. */
  private @Nullable CssToken straySemicolon;

  private CssSyntax(String text) {
    this.text = text;
    this.tokens = new CssTokens(text);
    this.statement = new CssStatement(text);
  }

  static List<SyntaxIssue> issuesIn(String text) throws EngineException, InterruptedException {
    return new CssSyntax(text).read();
  }

  private List<SyntaxIssue> read() throws EngineException, InterruptedException {
    while (accept(tokens.next())) {
      SyntaxLimits.checkDepth(blocks.size() + brackets.size());
      FindingLimit.check(issues.size());
    }
    return issues;
  }

  /** Takes the next token, and returns false if the check should stop. */
  private boolean accept(CssToken token) {
    if (token.is(Kind.UNCLOSED_STRING)) {
      return stop("This string is not closed before the end of the line", token);
    }
    if (token.is(Kind.UNCLOSED_COMMENT)) {
      return stop("This comment is never closed", token);
    }
    if (!brackets.isEmpty()) {
      return acceptInBrackets(token);
    }
    if (text.startsWith("//", token.from()) && !isInCustomProperty()) {
      String message = "\"//\" does not start a comment in CSS; use /* */";
      issues.add(
          SyntaxIssue.warning("line-comment", message, token.from(), tokens.skipRestOfLine(token)));
      return true;
    }
    return switch (token.kind()) {
      case OPEN_BRACE -> isInCustomProperty() ? openBracket(token) : openBlock(token);
      case OPEN_BRACKET -> openBracket(token);
      case CLOSE_BRACKET -> stopAtStray(token);
      case CLOSE_BRACE -> closeBlock(token);
      case SEMICOLON -> endStatement(token);
      case END -> endFile();
      default -> {
        statement.add(token);
        yield true;
      }
    };
  }

  private boolean isInCustomProperty() {
    return !blocks.isEmpty() && statement.isCustomProperty();
  }

  private boolean acceptInBrackets(CssToken token) {
    CssToken opening = brackets.element();
    switch (token.kind()) {
      case OPEN_BRACE, OPEN_BRACKET -> brackets.push(token);
      case CLOSE_BRACE, CLOSE_BRACKET, END -> {
        if (!closerOf(opening).equals(token.textIn(text))) {
          return stopAtUnclosed(opening);
        }
        brackets.pop();
        if (brackets.isEmpty()) {
          statement.add(token);
        }
      }
      default -> {
        // Anything may stand in brackets, even ";" as in if(a: b; else: c).
      }
    }
    return true;
  }

  private String closerOf(CssToken opening) {
    return switch (text.charAt(opening.to() - 1)) {
      case '{' -> "}";
      case '[' -> "]";
      default -> ")";
    };
  }

  private boolean openBracket(CssToken token) {
    statement.add(token);
    brackets.push(token);
    return true;
  }

  private boolean openBlock(CssToken brace) {
    if (straySemicolon != null) {
      String message = "Browsers take this \";\" for part of the next rule, and drop that rule";
      issues.add(straySemicolon.error(message));
      straySemicolon = null;
    }
    statement.checkBeforeBlock(brace, !blocks.isEmpty()).ifPresent(issues::add);
    statement = new CssStatement(text);
    blocks.push(brace);
    return true;
  }

  private boolean closeBlock(CssToken brace) {
    if (blocks.isEmpty()) {
      return statement.isEmpty() ? stopAtStray(brace) : stopAtMissingBlock();
    }
    endStatement(brace);
    blocks.pop();
    return true;
  }

  private boolean endStatement(CssToken end) {
    if (blocks.isEmpty() && !statement.isAtRule()) {
      if (!statement.isEmpty()) {
        return stopAtMissingBlock();
      }
      straySemicolon = end;
      return true;
    }
    statement.checkWithoutBlock().ifPresent(issues::add);
    statement = new CssStatement(text);
    return true;
  }

  private boolean endFile() {
    if (!blocks.isEmpty()) {
      return stopAtUnclosed(blocks.element());
    }
    if (statement.isAtRule()) {
      statement.checkWithoutBlock().ifPresent(issues::add);
    } else if (!statement.isEmpty()) {
      issues.add(statement.missingBlock());
    }
    return false;
  }

  private boolean stopAtMissingBlock() {
    issues.add(statement.missingBlock());
    return false;
  }

  private boolean stopAtStray(CssToken closing) {
    return stop("This " + SyntaxIssue.quote(closing.textIn(text)) + " closes nothing", closing);
  }

  private boolean stopAtUnclosed(CssToken opening) {
    return stop("This " + SyntaxIssue.quote(opening.textIn(text)) + " is never closed", opening);
  }

  private boolean stop(String message, CssToken token) {
    issues.add(token.error(message));
    return false;
  }
}
