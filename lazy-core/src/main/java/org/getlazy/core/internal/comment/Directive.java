package org.getlazy.core.internal.comment;

import java.util.List;

/**
 * A request to lazy, written in a comment. Offsets are 0-based, with exclusive ends.
 *
 * @param name the words that name it, as written, starting with lazy's own
 * @param rules the words after the name, up to the reason
 * @param comment the comment that holds it
 */
public record Directive(Kind kind, Word name, List<Word> rules, Comment comment) {

  public Directive {
    rules = List.copyOf(rules);
  }

  /** What a directive asks for. */
  public enum Kind {
    IGNORE("ignore"),
    IGNORE_ONCE("ignore-once"),
    IGNORE_START("ignore-start"),
    IGNORE_END("ignore-end"),
    IGNORE_ALL("ignore-all"),
    /** Looks like a directive, but is none of the above. */
    MISSPELT("");

    private final String keyword;

    Kind(String keyword) {
      this.keyword = keyword;
    }

    public String keyword() {
      return keyword;
    }
  }

  /** A piece of a directive, and the offset where it starts. */
  public record Word(String text, int start) {
    public int end() {
      return start + text.length();
    }
  }

  public int start() {
    return name.start();
  }

  /** The end of the last rule id, or else of the name. */
  public int end() {
    return rules.isEmpty() ? name.end() : rules.get(rules.size() - 1).end();
  }
}
