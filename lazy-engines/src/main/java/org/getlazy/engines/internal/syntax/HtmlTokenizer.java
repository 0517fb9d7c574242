package org.getlazy.engines.internal.syntax;

import java.util.function.Consumer;
import nu.validator.htmlparser.common.TokenHandler;
import nu.validator.htmlparser.common.XmlViolationPolicy;
import nu.validator.htmlparser.impl.HtmlAttributes;
import nu.validator.htmlparser.impl.Tokenizer;
import nu.validator.htmlparser.impl.UTF16Buffer;
import org.xml.sax.SAXException;

/**
 * The HTML standard's tokenizer, from Validator.nu, with offsets. It has a hook for each of the
 * standard's errors; those not overridden here, such as a bare "&amp;" or "&lt;", do no harm.
 */
final class HtmlTokenizer extends Tokenizer {
  /** The tokenizer compares each attribute with all before it. */
  private static final int MAX_ATTRIBUTES = 1000;

  private static final String UNCLOSED_TAG = "This tag is not closed with \">\"";
  private static final String UNPAIRED_QUOTE = "A quote in this tag is missing or one too many";

  private final String text;
  private final Consumer<SyntaxIssue> issues;
  private int position;
  private int markupStart;
  private int attributeStart;
  private int attributeCount;
  private int reportedComment = -1;

  /** Ends the reading at an issue after which tags and text cannot be told apart. */
  static final class BrokenMarkup extends SAXException {
    private static final long serialVersionUID = 1L;
  }

  HtmlTokenizer(String text, TokenHandler handler, Consumer<SyntaxIssue> issues) {
    super(handler);
    this.text = text;
    this.issues = issues;
    setCommentPolicy(XmlViolationPolicy.ALLOW);
    setContentSpacePolicy(XmlViolationPolicy.ALLOW);
    setNamePolicy(XmlViolationPolicy.ALLOW);
    setXmlnsPolicy(XmlViolationPolicy.ALLOW);
  }

  void run() throws SAXException {
    // The tokenizer pauses at each CR, for its caller to drop an LF. Here they are just spaces.
    UTF16Buffer buffer = new UTF16Buffer(text.replace('\r', '\n').toCharArray(), 0, text.length());
    start();
    while (buffer.hasMore()) {
      tokenizeBuffer(buffer);
    }
    eof();
  }

  /** The tag that has just been read. */
  HtmlTag tag(String name) throws BrokenMarkup {
    if (name.contains("<")) {
      throw broken(UNCLOSED_TAG);
    }
    return new HtmlTag(name, markupStart, position + 1);
  }

  @Override
  protected char checkChar(char[] buffer, int offset) {
    position = offset;
    return buffer[offset];
  }

  @Override
  protected int transition(int from, int to, boolean reconsume, int offset) throws SAXException {
    if (to == TAG_OPEN
        || to == RAWTEXT_RCDATA_LESS_THAN_SIGN
        || to == SCRIPT_DATA_LESS_THAN_SIGN
        || to == SCRIPT_DATA_ESCAPED_LESS_THAN_SIGN) {
      markupStart = offset;
      attributeCount = 0;
    } else if (to == ATTRIBUTE_NAME) {
      attributeStart = offset;
      attributeCount++;
      if (attributeCount > MAX_ATTRIBUTES) {
        String excess = "has a tag with more than " + MAX_ATTRIBUTES + " attributes";
        throw SyntaxLimits.exceededInCallback(excess);
      }
    }
    return to;
  }

  @Override
  protected void errDuplicateAttribute() {
    String message =
        "Duplicate attribute " + SyntaxIssue.quote(text.substring(attributeStart, position));
    issues.accept(SyntaxIssue.warning("duplicate-attribute", message, attributeStart, position));
  }

  @Override
  protected void errNestedComment() {
    if (reportedComment == markupStart) {
      return;
    }
    reportedComment = markupStart;
    String message = "This comment runs into the next one; a \"-->\" may be missing";
    issues.accept(SyntaxIssue.warning("nested-comment", message, markupStart, markupStart + 4));
  }

  @Override
  protected void maybeErrAttributesOnEndTag(HtmlAttributes attributes) throws SAXException {
    if (attributes.getLength() > 0) {
      throw broken("Expected \">\" after the name of this end tag");
    }
  }

  @Override
  protected void errBadCharBeforeAttributeNameOrNull(char c) throws SAXException {
    errQuoteOrLtInAttributeNameOrNull(c);
  }

  @Override
  protected void errQuoteBeforeAttributeName(char c) throws SAXException {
    errQuoteOrLtInAttributeNameOrNull(c);
  }

  @Override
  protected void errQuoteOrLtInAttributeNameOrNull(char c) throws SAXException {
    if (c == '<') {
      throw broken("A \">\" or a quote is missing from this tag");
    }
    if (c == '"' || c == '\'') {
      throw broken(UNPAIRED_QUOTE);
    }
  }

  @Override
  protected void errUnquotedAttributeValOrNull(char c) throws SAXException {
    if (c == '<' || c == '"') {
      errQuoteOrLtInAttributeNameOrNull(c);
    }
  }

  @Override
  protected void errGarbageAfterLtSlash() throws SAXException {
    throw broken("Expected the name of an element after \"</\"");
  }

  @Override
  protected void errLtSlashGt() throws SAXException {
    errGarbageAfterLtSlash();
  }

  @Override
  protected void errBogusComment() throws SAXException {
    // Internet Explorer's <![endif]> and XML's <![CDATA[ are meant to be skipped.
    if (!text.startsWith("<![", markupStart)) {
      throw broken("Expected \"<!--\" or \"<!DOCTYPE\"");
    }
  }

  @Override
  protected void errEofInComment() throws SAXException {
    issues.accept(SyntaxIssue.syntax("This comment is never closed", markupStart, markupStart + 4));
    throw new BrokenMarkup();
  }

  @Override
  protected void errEofInAttributeValue() throws SAXException {
    throw broken("The file ends inside an attribute of this tag");
  }

  @Override
  protected void errEofWithoutGt() throws SAXException {
    throw broken(UNCLOSED_TAG);
  }

  @Override
  protected void errEofInAttributeName() throws SAXException {
    errEofWithoutGt();
  }

  @Override
  protected void errEofInTagName() throws SAXException {
    errEofWithoutGt();
  }

  @Override
  protected void errEofInEndTag() throws SAXException {
    errEofWithoutGt();
  }

  @Override
  protected void errEofAfterLt() throws SAXException {
    errEofWithoutGt();
  }

  @Override
  protected void errEofInDoctype() throws SAXException {
    errEofWithoutGt();
  }

  @Override
  protected void errEofInPublicId() throws SAXException {
    errEofWithoutGt();
  }

  @Override
  protected void errEofInSystemId() throws SAXException {
    errEofWithoutGt();
  }

  /** Reports an issue on the "&lt;" and the name of the current tag. */
  private BrokenMarkup broken(String message) {
    int end = markupStart + 1;
    while (end < text.length() && " \t\r\n<>".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    issues.accept(SyntaxIssue.syntax(message, markupStart, end));
    return new BrokenMarkup();
  }
}
