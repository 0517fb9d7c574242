package org.getlazy.core.internal.comment;

import java.util.Locale;

/** HTML's tags, and the ways in which one language stands inside another. */
final class Markup {
  private Markup() {}

  /** A start tag with its attributes and, where that is not markup, the element's content. */
  static Token tag(Grammar script, Grammar css, Grammar scss) {
    return new Token(
        "<",
        (scan, start) -> {
          String text = scan.text();
          if (!Character.isLetter(Chars.at(text, start + 1))) {
            return Token.NO_MATCH;
          }
          int nameEnd = Chars.skip(text, start + 1, c -> Chars.isWord(c) || c == '-');
          int end = pastAttributes(text, nameEnd);
          if (text.startsWith("/>", end - 2)) {
            return end;
          }
          String name = text.substring(start + 1, nameEnd).toLowerCase(Locale.ROOT);
          String attributes = text.substring(nameEnd, end);
          return switch (name) {
            case "script" ->
                scan.embed(
                    isData(attributes) ? Grammar.of("") : script, end, endTag(text, name, end));
            case "style" ->
                scan.embed(attributes.contains("lang=") ? scss : css, end, endTag(text, name, end));
            case "textarea", "title" -> endTag(text, name, end);
            default -> end;
          };
        });
  }

  /** Reads what stands outside PHP's tags, up to the next opening one. */
  static Token.Reader outsidePhp(Grammar html) {
    return (scan, start) -> {
      String text = scan.text();
      int open = Chars.find(text, "<?", start);
      while (text.startsWith("<?xml", open)) {
        open = Chars.find(text, "<?", open + 1);
      }
      return Math.min(text.length(), scan.embed(html, start, open) + 2);
    };
  }

  /** Reads the part between two {@code ---} lines at the top of a file, if there is one. */
  static Token.Reader frontMatter(Grammar grammar) {
    return (scan, start) -> {
      String text = scan.text();
      if (isDashes(text, start)) {
        int body = Chars.nextLine(text, start);
        for (int line = body; line < text.length(); line = Chars.nextLine(text, line)) {
          if (isDashes(text, line)) {
            return scan.embed(grammar, body, line);
          }
        }
      }
      return start;
    };
  }

  /** A line of a makefile that goes to the shell. */
  static Token recipe(Grammar shell) {
    Token.Reader reader =
        (scan, start) -> {
          int command = Chars.skip(scan.text(), start + 1, c -> Chars.isOneOf(c, "@-+"));
          return scan.embed(shell, command, Chars.lineEnd(scan.text(), command));
        };
    return new Token("\t", reader).only(TokenCondition.FIRST_COLUMN);
  }

  /** Whether a script element holds data, such as a template, instead of code. */
  private static boolean isData(String attributes) {
    return attributes.contains("text/")
        && !attributes.contains("script")
        && !attributes.contains("babel");
  }

  private static boolean isDashes(String text, int line) {
    return text.startsWith("---", line) && Chars.isBreak(Chars.at(text, line + 3));
  }

  private static int pastAttributes(String text, int from) {
    int at = from;
    // A "<" shows that this was no tag after all, as in "a <b".
    while (at < text.length() && !Chars.isOneOf(text.charAt(at), "<>")) {
      if (text.charAt(at) == '=') {
        at = Chars.skip(text, at + 1, Character::isWhitespace);
        if (Chars.isOneOf(Chars.at(text, at), "\"'")) {
          at = Chars.past(text, text.substring(at, at + 1), at + 1);
        }
      } else {
        at++;
      }
    }
    return Chars.at(text, at) == '>' ? at + 1 : at;
  }

  private static int endTag(String text, String name, int from) {
    int at = Chars.find(text, "</", from);
    while (at < text.length() && !Chars.hasIgnoringCase(text, at + 2, name)) {
      at = Chars.find(text, "</", at + 2);
    }
    return at;
  }
}
