package org.getlazy.engines.internal.syntax;

/**
 * A start or end tag, with the offsets of its start and its exclusive end.
 *
 * @param name in lower case
 */
record HtmlTag(String name, int from, int to) {

  String asStartTag() {
    return "<" + SyntaxIssue.shorten(name) + ">";
  }

  String asEndTag() {
    return "</" + SyntaxIssue.shorten(name) + ">";
  }

  SyntaxIssue error(String rule, String message) {
    return SyntaxIssue.error(rule, message, from, to);
  }
}
