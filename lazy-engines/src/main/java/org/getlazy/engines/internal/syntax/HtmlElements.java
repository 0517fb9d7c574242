package org.getlazy.engines.internal.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Pairs end tags with start tags. It does not ask which element may stand in which, as a browser's
 * tree builder does: a fragment or a framework's view has no place in a page yet.
 */
final class HtmlElements {
  private static final Set<String> VOID =
      names(
          "area base basefont bgsound br col embed frame hr img input isindex keygen link meta"
              + " param source track wbr");

  private static final Set<String> OPTIONAL_START = names("html head body tbody colgroup");

  private static final Set<String> OPTIONAL_END =
      names(
          "html head body p li dt dd option optgroup rb rp rt rtc caption colgroup thead tbody"
              + " tfoot tr td th plaintext");

  /** The open elements that a start tag ends, from the innermost outward. */
  private static final Map<String, Set<String>> ENDED_BY =
      Map.ofEntries(
          Map.entry("p", names("p")),
          Map.entry("li", names("p li")),
          Map.entry("dt", names("p dt dd")),
          Map.entry("dd", names("p dt dd")),
          Map.entry("option", names("option")),
          Map.entry("optgroup", names("option optgroup")),
          Map.entry("rb", names("rb rp rt")),
          Map.entry("rp", names("rb rp rt")),
          Map.entry("rt", names("rb rp rt")),
          Map.entry("td", names("p td th")),
          Map.entry("th", names("p td th")),
          Map.entry("tr", names("p td th tr caption colgroup")),
          Map.entry("tbody", names("p td th tr caption colgroup thead tbody")),
          Map.entry("body", names("head")));

  private static final Set<String> FOREIGN_ROOTS = names("svg math");

  /** Elements of SVG and MathML that hold HTML. */
  private static final Set<String> HTML_ISLANDS =
      names("foreignobject desc title annotation-xml mtext");

  /** An element that has begun. */
  private static final class Open {
    private final HtmlTag tag;
    private final boolean isForeign;

    /** An end tag that matched nothing. If this element stays open, it was meant for it. */
    private @Nullable HtmlTag strayEnd;

    Open(HtmlTag tag, boolean isForeign) {
      this.tag = tag;
      this.isForeign = isForeign;
    }
  }

  private final Consumer<SyntaxIssue> issues;
  private final Deque<Open> open = new ArrayDeque<>();
  private final Map<String, Integer> openCounts = new HashMap<>();

  /** Elements that ended without their end tags. If those come late, they are no new issue. */
  private final Map<String, Integer> overdueCounts = new HashMap<>();

  HtmlElements(Consumer<SyntaxIssue> issues) {
    this.issues = issues;
  }

  private static Set<String> names(String names) {
    return Set.of(names.split(" ", -1));
  }

  boolean isOpen(String name) {
    return openCounts.getOrDefault(name, 0) > 0;
  }

  int depth() {
    return open.size();
  }

  /** Whether the innermost element is SVG or MathML. */
  boolean isInForeignContent() {
    Open parent = open.peek();
    return parent != null && parent.isForeign && !HTML_ISLANDS.contains(parent.tag.name());
  }

  /** Whether a browser, on meeting this start tag here, waits for an end tag even after "/>". */
  boolean needsEndTag(String name) {
    return !isForeign(name) && !VOID.contains(name) && !OPTIONAL_END.contains(name);
  }

  void start(HtmlTag tag) {
    String name = tag.name();
    boolean isForeign = isForeign(name);
    if (!isForeign && VOID.contains(name)) {
      return;
    }
    Set<String> ended = ENDED_BY.getOrDefault(name, Set.of());
    while (!open.isEmpty() && ended.contains(open.element().tag.name())) {
      if ("p".equals(open.element().tag.name())) {
        // Sphinx and Javadoc wrap paragraphs in paragraphs, and then close both.
        overdueCounts.merge("p", 1, Integer::sum);
      }
      pop(false);
    }
    open.push(new Open(tag, isForeign));
    openCounts.merge(name, 1, Integer::sum);
  }

  void end(HtmlTag tag) {
    String name = tag.name();
    if (isOpen(name)) {
      while (!open.element().tag.name().equals(name)) {
        pop(false);
      }
      pop(true);
    } else if (overdueCounts.getOrDefault(name, 0) > 0) {
      overdueCounts.merge(name, -1, Integer::sum);
    } else if (VOID.contains(name)) {
      issues.accept(tag.error("stray-end-tag", tag.asStartTag() + " takes no end tag"));
    } else if (!OPTIONAL_START.contains(name)) {
      Open innermost = open.peek();
      if (innermost != null && innermost.strayEnd == null) {
        innermost.strayEnd = tag;
      } else {
        reportStray(tag);
      }
    }
  }

  void endOfFile() {
    while (!open.isEmpty()) {
      pop(false);
    }
  }

  private boolean isForeign(String name) {
    return FOREIGN_ROOTS.contains(name) || isInForeignContent();
  }

  private void pop(boolean hasEndTag) {
    Open element = open.pop();
    HtmlTag tag = element.tag;
    HtmlTag strayEnd = element.strayEnd;
    openCounts.merge(tag.name(), -1, Integer::sum);
    if (hasEndTag || OPTIONAL_END.contains(tag.name())) {
      if (strayEnd != null) {
        reportStray(strayEnd);
      }
    } else if (strayEnd != null) {
      String message = "Expected " + tag.asEndTag() + ", but found " + strayEnd.asEndTag();
      issues.accept(strayEnd.error("mismatched-end-tag", message));
    } else {
      overdueCounts.merge(tag.name(), 1, Integer::sum);
      String message = tag.asStartTag() + " is not closed before its parent or the file ends";
      issues.accept(tag.error("unclosed-element", message));
    }
  }

  private void reportStray(HtmlTag tag) {
    issues.accept(tag.error("stray-end-tag", tag.asEndTag() + " closes no open element"));
  }
}
