package org.getlazy.engines.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.getlazy.engines.internal.syntax.CssToken.Kind;

/** A declaration, or what precedes a rule's block, without the tokens inside its brackets. */
final class CssStatement {
  private static final Pattern AT_RULES_WITHOUT_BLOCK =
      Pattern.compile("(?i)@(?:import|charset|namespace|tailwind)");
  private static final Pattern AT_RULES_WITH_BLOCK =
      Pattern.compile("(?i)@(?:media|supports|container|font-face|keyframes|property|page|scope)");

  private final String text;
  private final List<CssToken> tokens = new ArrayList<>();
  private int firstColon = -1;

  CssStatement(String text) {
    this.text = text;
  }

  void add(CssToken token) {
    if (firstColon < 0 && token.is(Kind.COLON)) {
      firstColon = tokens.size();
    }
    tokens.add(token);
  }

  boolean isEmpty() {
    return tokens.isEmpty();
  }

  boolean isAtRule() {
    return !isEmpty() && tokens.get(0).is(Kind.AT_KEYWORD);
  }

  boolean isCustomProperty() {
    return firstColon > 0 && text.startsWith("--", tokens.get(0).from());
  }

  /** Checks this as a selector, or as the start of an at-rule. */
  Optional<SyntaxIssue> checkBeforeBlock(CssToken brace, boolean isNested) {
    if (isEmpty()) {
      return error("Expected a selector before \"{\"", brace);
    }
    if (isAtRule()) {
      return startsWith(AT_RULES_WITHOUT_BLOCK) ? unendedAtRule() : Optional.empty();
    }
    for (int i = 0; i < tokens.size(); i++) {
      CssToken token = tokens.get(i);
      // No selector has a space after a colon, so this is a declaration that runs into a rule.
      if (token.is(Kind.COLON) && Character.isWhitespace(text.charAt(token.to()))) {
        return isNested
            ? error("Expected \";\" after this value", lastOnLine(i))
            : error("Expected a name directly after \":\"", token);
      }
      if (token.is(Kind.AT_KEYWORD)) {
        return error("Expected \"{\" or \";\" before this at-rule", token);
      }
    }
    CssToken last = tokens.get(tokens.size() - 1);
    return ",".equals(last.textIn(text))
        ? error("Expected a selector after \",\"", last)
        : Optional.empty();
  }

  /** Checks this as a declaration, or as an at-rule that has no block. */
  Optional<SyntaxIssue> checkWithoutBlock() {
    if (isEmpty()) {
      return Optional.empty();
    }
    if (!isAtRule()) {
      return checkDeclaration();
    }
    if (startsWith(AT_RULES_WITH_BLOCK)) {
      return error("This at-rule needs a block in \"{ }\"", tokens.get(0));
    }
    boolean runsOn =
        startsWith(AT_RULES_WITHOUT_BLOCK)
            && tokens.stream().skip(1).anyMatch(token -> token.is(Kind.AT_KEYWORD));
    return runsOn ? unendedAtRule() : Optional.empty();
  }

  /** Returns the error for a statement that is outside any block and has no block of its own. */
  SyntaxIssue missingBlock() {
    String message = "Expected a rule with a block; a \"{\" is missing, or a \"}\" came too early";
    return SyntaxIssue.syntax(message, tokens.get(0).from(), lastOnLine(0).to());
  }

  private Optional<SyntaxIssue> checkDeclaration() {
    if (firstColon == 0) {
      return error("Expected a property name before \":\"", tokens.get(0));
    }
    // A name may be several tokens, as in the hack *zoom and in Tailwind's --color-*.
    int nameEnd = endOfWord(0);
    if (firstColon != nameEnd + 1) {
      int from = tokens.get(0).from();
      int to = tokens.get(nameEnd).to();
      String message = "Expected \":\" after " + SyntaxIssue.quote(text.substring(from, to));
      return Optional.of(SyntaxIssue.syntax(message, from, to));
    }
    if (firstColon == tokens.size() - 1 && !isCustomProperty()) {
      CssToken colon = tokens.get(firstColon);
      String message = "This property has no value";
      return Optional.of(
          SyntaxIssue.warning("empty-value", message, tokens.get(0).from(), colon.to()));
    }
    return checkValue();
  }

  /** A second colon means that the next declaration has begun. */
  private Optional<SyntaxIssue> checkValue() {
    for (int i = firstColon + 1; i < tokens.size(); i++) {
      if (!tokens.get(i).is(Kind.COLON)) {
        continue;
      }
      int name = startOfWord(i - 1);
      boolean followsValue = name > firstColon + 1;
      if (followsValue && (startsLine(name) || !allowsColons(name))) {
        return error("Expected \";\" after this value", tokens.get(name - 1));
      }
      if (!allowsColons(name)) {
        return error("Unexpected \":\" in a value; a \";\" may be missing", tokens.get(i));
      }
    }
    return Optional.empty();
  }

  /**
   * A custom property's value may hold colons, unless the word looks like another custom property.
   */
  private boolean allowsColons(int word) {
    return isCustomProperty()
        && (word <= firstColon + 1 || !text.startsWith("--", tokens.get(word).from()));
  }

  private Optional<SyntaxIssue> unendedAtRule() {
    return error("Expected \";\" at the end of this at-rule", tokens.get(0));
  }

  private int endOfWord(int start) {
    int end = start;
    while (end + 1 < tokens.size() && continuesWord(end + 1)) {
      end++;
    }
    return end;
  }

  private int startOfWord(int end) {
    int start = end;
    while (start > 0 && continuesWord(start)) {
      start--;
    }
    return start;
  }

  private boolean continuesWord(int index) {
    CssToken token = tokens.get(index);
    CssToken previous = tokens.get(index - 1);
    return token.is(Kind.WORD) && previous.is(Kind.WORD) && previous.to() == token.from();
  }

  private CssToken lastOnLine(int start) {
    int last = start;
    while (last + 1 < tokens.size() && !startsLine(last + 1)) {
      last++;
    }
    return tokens.get(last);
  }

  private boolean startsLine(int index) {
    String gap = text.substring(tokens.get(index - 1).to(), tokens.get(index).from());
    return gap.contains("\n") || gap.contains("\r");
  }

  private boolean startsWith(Pattern keywords) {
    return keywords.matcher(tokens.get(0).textIn(text)).matches();
  }

  private static Optional<SyntaxIssue> error(String message, CssToken token) {
    return Optional.of(token.error(message));
  }
}
