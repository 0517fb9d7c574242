package org.getlazy.engines.internal.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.Pattern;
import org.getlazy.core.internal.text.Lines;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.LocatorImpl;

/** Follows the XML parser, to know where it is and what is open when it stops. */
final class XmlParseState extends DefaultHandler2 {
  /** The text's system id. Places in the replacement text of an entity have none. */
  static final String DOCUMENT = "lazy:document";

  /** The parser recurses once for each entity within an entity. */
  private static final int MAX_NESTED_ENTITIES = 1000;

  private static final Pattern REFERENCE = Pattern.compile("[&%][^#\\s;&%]++;");

  /** An element that has begun, with an offset just after its start tag. */
  record Element(String name, int startTagEnd) {}

  private final String text;
  private final Lines lines;
  private final Deque<Element> open = new ArrayDeque<>();
  private Locator locator = new LocatorImpl();
  private int offset;
  private int nestedEntities;
  private boolean hasRoot;
  private boolean hasUnreadDeclarations;

  XmlParseState(String text) {
    this.text = text;
    this.lines = new Lines(text);
  }

  String text() {
    return text;
  }

  /** About where the last complete piece of markup or text ends. */
  int offset() {
    return offset;
  }

  int offsetOf(SAXParseException exception) {
    return exception.getSystemId() == null || exception.getLineNumber() < 1
        ? offset
        : offsetOf(exception.getLineNumber(), exception.getColumnNumber());
  }

  private int offsetOf(int line, int column) {
    return Math.min(lines.start(line) + column - 1, lines.end(line));
  }

  int lineOf(int place) {
    return lines.lineOf(place);
  }

  boolean hasRoot() {
    return hasRoot;
  }

  Optional<Element> innermost() {
    return Optional.ofNullable(open.peek());
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes)
      throws SAXException {
    hasRoot = true;
    advance();
    open.push(new Element(name, offset));
  }

  @Override
  public void endElement(String uri, String localName, String name) throws SAXException {
    advance();
    open.pop();
  }

  @Override
  public void characters(char[] characters, int start, int length) throws SAXException {
    advance();
  }

  @Override
  public void comment(char[] characters, int start, int length) throws SAXException {
    advance();
  }

  @Override
  public void processingInstruction(String target, String data) throws SAXException {
    advance();
  }

  @Override
  public void internalEntityDecl(String name, String value) throws SAXException {
    advance();
    if (REFERENCE.matcher(value).find()) {
      nestedEntities++;
    }
    if (nestedEntities > MAX_NESTED_ENTITIES) {
      String excess = "has more than " + MAX_NESTED_ENTITIES + " entities that use other entities";
      throw SyntaxLimits.exceededInCallback(excess);
    }
  }

  @Override
  public void externalEntityDecl(String name, String publicId, String systemId) {
    hasUnreadDeclarations |= name.startsWith("%");
  }

  @Override
  public void fatalError(SAXParseException exception) throws SAXException {
    // The parser allows for an external DTD, but not for declarations that an entity brings in.
    boolean isUndeclaredEntity =
        String.valueOf(exception.getMessage()).endsWith("was referenced, but not declared.");
    if (!(hasUnreadDeclarations && isUndeclaredEntity)) {
      throw exception;
    }
  }

  private void advance() throws SAXException {
    SyntaxLimits.checkInCallback(open.size(), 0);
    if (locator.getSystemId() != null) {
      offset = offsetOf(locator.getLineNumber(), locator.getColumnNumber());
    }
  }
}
