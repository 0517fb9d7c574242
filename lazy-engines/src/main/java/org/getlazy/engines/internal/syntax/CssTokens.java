package org.getlazy.engines.internal.syntax;

import java.io.EOFException;
import java.io.IOException;
import org.getlazy.engines.internal.syntax.CssToken.Kind;
import org.htmlunit.cssparser.parser.javacc.CSS3ParserConstants;
import org.htmlunit.cssparser.parser.javacc.CSS3ParserTokenManager;
import org.htmlunit.cssparser.parser.javacc.CharStream;
import org.htmlunit.cssparser.parser.javacc.Token;
import org.htmlunit.cssparser.parser.javacc.TokenMgrException;

/** The tokens of a style sheet, from HtmlUnit's tokenizer, without white space and comments. */
final class CssTokens {
  private final String text;
  private final Characters characters;
  private final CSS3ParserTokenManager tokenizer;

  CssTokens(String text) {
    this.text = text;
    this.characters = new Characters(text);
    this.tokenizer = new CSS3ParserTokenManager(characters);
  }

  CssToken next() throws InterruptedException {
    while (true) {
      int previousEnd = characters.position;
      Token token;
      try {
        token = tokenizer.getNextToken();
      } catch (TokenMgrException e) {
        SyntaxLimits.checkInterrupt();
        return unclosedComment(previousEnd);
      }
      SyntaxLimits.checkInterrupt();
      if (token.kind == CSS3ParserConstants.EOF) {
        return text.endsWith("/*") && previousEnd < text.length()
            ? unclosedComment(previousEnd)
            : new CssToken(Kind.END, text.length(), text.length());
      }
      if (token.kind != CSS3ParserConstants.S
          && token.kind != CSS3ParserConstants.CDO
          && token.kind != CSS3ParserConstants.CDC) {
        // The token's own image has lost its quotes and escapes.
        return new CssToken(
            kindOf(characters.getImage()), characters.tokenStart, characters.position);
      }
    }
  }

  /** Skips what follows the token on its line, and returns where that ends. */
  int skipRestOfLine(CssToken token) {
    int end = token.to();
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    characters.position = end;
    return end;
  }

  /** Only comments lie between the last token and the end, and the last of them is open. */
  private CssToken unclosedComment(int previousEnd) {
    int start = previousEnd;
    for (int end = text.indexOf("*/", start + 2); end >= 0; end = text.indexOf("*/", start + 2)) {
      start = end + 2;
    }
    return new CssToken(Kind.UNCLOSED_COMMENT, start, start + 2);
  }

  private static Kind kindOf(String image) {
    return switch (image) {
      case ":" -> Kind.COLON;
      case ";" -> Kind.SEMICOLON;
      case "{" -> Kind.OPEN_BRACE;
      case "}" -> Kind.CLOSE_BRACE;
      case "(", "[" -> Kind.OPEN_BRACKET;
      case ")", "]" -> Kind.CLOSE_BRACKET;
      // The tokenizer passes on a quote by itself when no string can start with it.
      case "\"", "'" -> Kind.UNCLOSED_STRING;
      default -> kindOfName(image);
    };
  }

  private static Kind kindOfName(String image) {
    if (image.startsWith("@") && image.length() > 1) {
      return Kind.AT_KEYWORD;
    }
    return image.endsWith("(") && !image.endsWith("\\(") ? Kind.OPEN_BRACKET : Kind.WORD;
  }

  /** Feeds the tokenizer from a string, and so knows each token's offsets. It counts no lines. */
  private static final class Characters implements CharStream {
    private final String text;
    private int tokenStart;
    private int position;

    Characters(String text) {
      this.text = text;
    }

    @Override
    public char beginToken() throws IOException {
      tokenStart = position;
      return readChar();
    }

    @Override
    public char readChar() throws IOException {
      // One token can be megabytes long, and only the end of the input stops the tokenizer.
      if (position >= text.length() || Thread.currentThread().isInterrupted()) {
        throw new EOFException();
      }
      position++;
      return text.charAt(position - 1);
    }

    @Override
    public void backup(int amount) {
      position -= amount;
    }

    @Override
    public String getImage() {
      return text.substring(tokenStart, position);
    }

    @Override
    public char[] getSuffix(int length) {
      return text.substring(position - length, position).toCharArray();
    }

    @Override
    public int getBeginColumn() {
      return tokenStart + 1;
    }

    @Override
    public int getEndColumn() {
      return position;
    }

    @Override
    public int getBeginLine() {
      return 1;
    }

    @Override
    public int getEndLine() {
      return 1;
    }

    @Override
    public int getTabSize() {
      return 1;
    }

    @Override
    public void setTabSize(int size) {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean isTrackLineColumn() {
      return false;
    }

    @Override
    public void setTrackLineColumn(boolean track) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void done() {
      // A string holds nothing to release.
    }
  }
}
