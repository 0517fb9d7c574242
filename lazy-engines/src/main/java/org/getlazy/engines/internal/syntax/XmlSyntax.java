package org.getlazy.engines.internal.syntax;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.getlazy.core.engine.EngineException;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;

/** Runs the JDK's XML parser on a text, cut off from every other file and address. */
final class XmlSyntax {
  private static final int MAX_EXTRA_EXPANSIONS = 64_000;
  private static final int MAX_ENTITY_TEXT = 10_000_000;
  private static final int MAX_ATTRIBUTES = 10_000;

  /** How the JDK's messages about its limits start. */
  private static final String LIMIT_CODE = "JAXP0001";

  private XmlSyntax() {}

  static List<SyntaxIssue> issuesIn(String text) throws EngineException, InterruptedException {
    XmlParseState state = new XmlParseState(text);
    InputSource source = new InputSource(new Input(text, state));
    source.setSystemId(XmlParseState.DOCUMENT);
    XMLReader reader = newReader(state, text.length());
    try {
      reader.parse(source);
      return List.of();
    } catch (EndBeforeRoot e) {
      return List.of(XmlErrors.unexpectedEnd(state));
    } catch (SAXException e) {
      SyntaxLimits.unwrap(e);
      if (String.valueOf(e.getMessage()).startsWith(LIMIT_CODE)) {
        throw new EngineException(SyntaxLimits.exceeded(describeLimit(e)), e);
      }
      return List.of(
          e instanceof SAXParseException placed // NOPMD: the rest is the same for both
              ? XmlErrors.explain(placed, state)
              // The parser gives no message or position for a DOCTYPE inside an element.
              : SyntaxIssue.syntaxAt("This markup is not allowed here", text, state.offset()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String describeLimit(SAXException exception) {
    return String.valueOf(exception.getMessage()).startsWith(LIMIT_CODE + "0002")
        ? "has an element with more than " + MAX_ATTRIBUTES + " attributes"
        : "has entities that expand many times over";
  }

  private static XMLReader newReader(XmlParseState state, int length) {
    try {
      // The JDK's own parser, whichever others are on the class path.
      XMLReader reader = SAXParserFactory.newDefaultInstance().newSAXParser().getXMLReader();
      reader.setFeature("http://xml.org/sax/features/external-general-entities", false);
      reader.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      reader.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      reader.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      // The handler decides which errors end the parse, by their English messages.
      reader.setFeature("http://apache.org/xml/features/continue-after-fatal-error", true);
      reader.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
      setLimits(reader, length);
      reader.setContentHandler(state);
      reader.setErrorHandler(state);
      reader.setProperty("http://xml.org/sax/properties/lexical-handler", state);
      reader.setProperty("http://xml.org/sax/properties/declaration-handler", state);
      return reader;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("This JDK's XML parser cannot be set up safely", e);
    }
  }

  /** Sets them all, since the defaults differ between JDKs. Zero means no limit. */
  private static void setLimits(XMLReader reader, int length) throws SAXException {
    // A reference takes at least three characters, so those written in the file always fit.
    setLimit(reader, "entityExpansionLimit", MAX_EXTRA_EXPANSIONS + length / 3);
    setLimit(reader, "totalEntitySizeLimit", MAX_ENTITY_TEXT + length);
    setLimit(reader, "elementAttributeLimit", MAX_ATTRIBUTES);
    setLimit(reader, "entityReplacementLimit", 0);
    setLimit(reader, "maxGeneralEntitySizeLimit", 0);
    setLimit(reader, "maxParameterEntitySizeLimit", MAX_ENTITY_TEXT);
    setLimit(reader, "maxElementDepth", 0);
    setLimit(reader, "maxXMLNameLimit", Integer.MAX_VALUE);
  }

  private static void setLimit(XMLReader reader, String name, int value) throws SAXException {
    reader.setProperty("http://www.oracle.com/xml/jaxp/properties/" + name, String.valueOf(value));
  }

  /** The text ended before the root element began. */
  private static final class EndBeforeRoot extends IOException {
    private static final long serialVersionUID = 1L;
  }

  /** Keeps the parser from seeing the end inside a DOCTYPE, where JDK 17 prints a stack trace. */
  private static final class Input extends StringReader {
    /** More than the parser looks ahead, so that it asks for the end only when it is there. */
    private static final String PADDING = " ".repeat(64);

    private final XmlParseState state;

    Input(String text, XmlParseState state) {
      // The parser miscounts columns after CR. Lines and columns are the same with LF.
      super(text.replace("\r\n", "\n").replace('\r', '\n') + PADDING);
      this.state = state;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      if (count < 0 && !state.hasRoot()) {
        throw new EndBeforeRoot();
      }
      return count;
    }
  }
}
