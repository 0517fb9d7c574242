package org.getlazy.engines.internal.syntax;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.engines.internal.syntax.XmlParseState.Element;
import org.xml.sax.SAXParseException;

/** Rewords the XML parser's obscure messages, and marks the markup that they are about. */
final class XmlErrors {
  private static final Pattern DUPLICATE_ATTRIBUTE =
      Pattern.compile("Attribute \"([^\"]+)\" was already specified.*");

  private record Rewording(String original, String plain) {}

  private static final List<Rewording> REWORDINGS =
      List.of(
          new Rewording("not allowed in prolog", "Text is not allowed before the root element"),
          new Rewording("in trailing section", "Text is not allowed after the root element"),
          new Rewording("following the root", "Markup is not allowed after the root element"),
          new Rewording("[xX][mM][lL]", "The XML declaration must be the first thing in the file"),
          new Rewording("well-formed character data", "A \"<\" in text is written &lt;"),
          new Rewording("Open quote is expected for attr", "An attribute's value needs quotes"),
          new Rewording("by the ' = ' character", "Expected \"=\" after the attribute's name"),
          new Rewording("not contain the '<'", "A quote is missing, or this \"<\" should be &lt;"),
          new Rewording("within the same entity", "An entity must close what it opens"),
          new Rewording("Recursive entity", "This entity refers to itself"),
          new Rewording("pseudo attribute", "Invalid XML declaration"),
          new Rewording("attribute specifications", "Expected an attribute, \">\" or \"/>\""));

  private XmlErrors() {}

  static SyntaxIssue explain(SAXParseException exception, XmlParseState state) {
    String text = state.text();
    String message = String.valueOf(exception.getMessage());
    int offset = state.offsetOf(exception);
    boolean isInFile = exception.getSystemId() != null;
    if (isInFile && message.contains("start and end within the same entity")) {
      return unexpectedEnd(state);
    }
    Optional<Element> element = state.innermost();
    if (message.matches(".*(?:matching end-tag|end-tag for element type).*")
        && element.isPresent()) {
      int line = state.lineOf(text.lastIndexOf('<', element.get().startTagEnd() - 1));
      String expected = "</" + SyntaxIssue.shorten(element.get().name()) + ">";
      String plain = "Expected " + expected + ", to close the element from line " + line;
      return markup(plain, text, text.lastIndexOf("</", offset));
    }
    if (message.contains("must immediately follow the '&'")
        || message.startsWith("The reference to entity")) {
      int ampersand = text.lastIndexOf('&', offset - 1);
      return SyntaxIssue.syntaxAt(
          "A \"&\" that starts no entity is written &amp;", text, ampersand);
    }
    if (message.endsWith("was referenced, but not declared.") && isInFile) {
      int from = Math.max(0, text.lastIndexOf('&', offset - 1));
      String entity = text.substring(from, Math.max(from, text.indexOf(';', from) + 1));
      String plain = "The entity " + SyntaxIssue.quote(entity) + " is not declared";
      return SyntaxIssue.syntax(plain, from, from + entity.length());
    }
    Matcher duplicate = DUPLICATE_ATTRIBUTE.matcher(message);
    if (duplicate.matches()) {
      String plain = "Duplicate attribute " + SyntaxIssue.quote(duplicate.group(1));
      return markup(plain, text, text.lastIndexOf('<', offset - 1));
    }
    return SyntaxIssue.syntaxAt(reword(message), text, offset);
  }

  /** Blames what was left open: a comment or tag if the text ends in one, else an element. */
  static SyntaxIssue unexpectedEnd(XmlParseState state) {
    String text = state.text();
    // After text, the parser has already read the first characters of the markup.
    int unfinished = text.indexOf('<', Math.max(0, state.offset() - 2));
    if (text.startsWith("<?xml", unfinished) && text.contains("?>")) {
      unfinished = text.indexOf('<', unfinished + 1);
    }
    if (text.startsWith("<!--", unfinished)) {
      return SyntaxIssue.syntax("This comment is never closed", unfinished, unfinished + 4);
    }
    if (unfinished >= 0) {
      return markup("The file ends inside this markup", text, unfinished);
    }
    Element element = state.innermost().orElse(null);
    if (element == null) {
      return SyntaxIssue.syntaxAt("The file has no root element", text, text.length());
    }
    String message = "<" + SyntaxIssue.shorten(element.name()) + "> is never closed";
    return markup(message, text, text.lastIndexOf('<', element.startTagEnd() - 1));
  }

  /** Marks the {@code <} at the offset and the name after it. */
  private static SyntaxIssue markup(String message, String text, int offset) {
    int from = Math.max(offset, 0);
    int to = Math.min(from + 2, text.length());
    while (to < text.length() && " \t\r\n/<>".indexOf(text.charAt(to)) < 0) {
      to++;
    }
    return SyntaxIssue.syntax(message, from, text.startsWith(">", to) ? to + 1 : to);
  }

  private static String reword(String message) {
    return REWORDINGS.stream()
        .filter(rewording -> message.contains(rewording.original()))
        .map(Rewording::plain)
        .findFirst()
        .orElse(message.endsWith(".") ? message.substring(0, message.length() - 1) : message);
  }
}
