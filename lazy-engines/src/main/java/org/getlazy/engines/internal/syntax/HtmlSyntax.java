package org.getlazy.engines.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import nu.validator.htmlparser.common.TokenHandler;
import nu.validator.htmlparser.impl.ElementName;
import nu.validator.htmlparser.impl.HtmlAttributes;
import nu.validator.htmlparser.impl.Tokenizer;
import org.getlazy.core.engine.EngineException;
import org.xml.sax.SAXException;

/** Passes the tokenizer's tags on to be paired, and tells it which elements hold only text. */
final class HtmlSyntax implements TokenHandler {
  private static final Map<String, Integer> TEXT_STATES =
      Map.of(
          "script", Tokenizer.SCRIPT_DATA,
          "title", Tokenizer.RCDATA,
          "textarea", Tokenizer.RCDATA,
          "style", Tokenizer.RAWTEXT,
          "xmp", Tokenizer.RAWTEXT,
          "iframe", Tokenizer.RAWTEXT,
          "noembed", Tokenizer.RAWTEXT,
          "noframes", Tokenizer.RAWTEXT,
          "plaintext", Tokenizer.PLAINTEXT);

  private final List<SyntaxIssue> issues = new ArrayList<>();
  private final HtmlElements elements = new HtmlElements(issues::add);
  private final HtmlTokenizer tokenizer;
  private final String text;

  /** Whether a browser reads this file as HTML, rather than a framework or an XML parser first. */
  private boolean isPlainPage;

  private HtmlSyntax(String text) {
    this.text = text;
    this.tokenizer = new HtmlTokenizer(text, this, issues::add);
  }

  static List<SyntaxIssue> issuesIn(String text) throws EngineException, InterruptedException {
    HtmlSyntax syntax = new HtmlSyntax(text);
    try {
      syntax.tokenizer.run();
    } catch (HtmlTokenizer.BrokenMarkup reported) {
      return syntax.issues;
    } catch (SAXException e) {
      SyntaxLimits.unwrap(e);
      throw new IllegalStateException("The HTML tokenizer failed", e);
    }
    return syntax.issues;
  }

  @Override
  public void doctype(String name, String publicId, String systemId, boolean forceQuirks) {
    isPlainPage = true;
  }

  @Override
  public void startTag(ElementName element, HtmlAttributes attributes, boolean selfClosing)
      throws SAXException {
    HtmlTag tag = tokenizer.tag(element.getName());
    if ("html".equals(tag.name()) && declaresNamespace(attributes)) {
      isPlainPage = false;
    }
    // In <a/></a> a browser ignores the slash, and so the end tag is needed.
    if (selfClosing && !(elements.needsEndTag(tag.name()) && isEndedAtOnce(tag))) {
      checkSelfClosing(tag, element);
    } else {
      Integer textState = TEXT_STATES.get(tag.name());
      if (textState != null && !elements.isInForeignContent()) {
        tokenizer.setStateAndEndTagExpectation(textState, element);
      }
      elements.start(tag);
    }
    SyntaxLimits.checkInCallback(elements.depth(), issues.size());
  }

  private boolean isEndedAtOnce(HtmlTag tag) {
    String end = "</" + tag.name() + ">";
    return text.regionMatches(true, tag.to(), end, 0, end.length()) && !elements.isOpen(tag.name());
  }

  /** As XHTML and Thymeleaf do. */
  private static boolean declaresNamespace(HtmlAttributes attributes) {
    return IntStream.range(0, attributes.getLength())
        .anyMatch(i -> attributes.getQName(i).startsWith("xmlns"));
  }

  private void checkSelfClosing(HtmlTag tag, ElementName element) {
    boolean isStandard = element.isInterned();
    if (isPlainPage && isStandard && elements.needsEndTag(tag.name())) {
      String message = "Browsers ignore \"/>\" on " + tag.asStartTag() + "; add " + tag.asEndTag();
      issues.add(SyntaxIssue.warning("unclosed-element", message, tag.from(), tag.to()));
    }
  }

  @Override
  public void endTag(ElementName element) throws SAXException {
    elements.end(tokenizer.tag(element.getName()));
    SyntaxLimits.checkInCallback(elements.depth(), issues.size());
  }

  @Override
  public void eof() {
    elements.endOfFile();
  }

  @Override
  public boolean cdataSectionAllowed() {
    return elements.isInForeignContent();
  }

  @Override
  public boolean wantsComments() {
    return false;
  }

  @Override
  public void characters(char[] buffer, int start, int length) throws SAXException {
    SyntaxLimits.checkInCallback(elements.depth(), issues.size());
  }

  @Override
  public void comment(char[] buffer, int start, int length) {
    // Not wanted, so never called.
  }

  @Override
  public void zeroOriginatingReplacementCharacter() {
    // Text is not kept.
  }

  @Override
  public void ensureBufferSpace(int length) {
    // Text is not kept.
  }

  @Override
  public void startTokenization(Tokenizer started) {
    // The constructor has prepared everything.
  }

  @Override
  public void endTokenization() {
    // There is nothing to release.
  }
}
