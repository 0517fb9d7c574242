package org.getlazy.engines.internal.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.scanner.Scanner;
import org.snakeyaml.engine.v2.tokens.DocumentEndToken;
import org.snakeyaml.engine.v2.tokens.DocumentStartToken;
import org.snakeyaml.engine.v2.tokens.KeyToken;
import org.snakeyaml.engine.v2.tokens.Token;
import org.snakeyaml.engine.v2.tokens.Token.ID;

/**
 * Stands between SnakeYAML's scanner and its parser. It adds the key and document marks that YAML
 * lets a file leave out and the parser insists on. It also refuses tabs that indent, which the
 * scanner gets as spaces.
 */
final class YamlTokens implements Scanner {
  private static final Set<ID> BLOCK_STRUCTURE =
      EnumSet.of(ID.BlockMappingStart, ID.BlockSequenceStart, ID.BlockEntry, ID.Key, ID.Value);
  private static final Set<ID> BETWEEN_DOCUMENTS =
      EnumSet.of(ID.StreamStart, ID.DocumentEnd, ID.Directive);
  private static final Set<ID> NO_CONTENT =
      EnumSet.of(ID.DocumentStart, ID.Directive, ID.StreamEnd);

  private final Scanner scanner;
  private final YamlSource source;
  private final Deque<Token> ready = new ArrayDeque<>();
  private final Deque<Level> open = new ArrayDeque<>();
  private ID previous = ID.StreamStart;
  private int tabsCheckedTo;

  /** A mistake that the scanner could not see, since it got the disguised text. */
  static final class HiddenMistake extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final transient SyntaxIssue issue;

    HiddenMistake(SyntaxIssue issue) {
      this.issue = issue;
    }

    SyntaxIssue issue() {
      return issue;
    }
  }

  /** A mapping or sequence that has begun. */
  private static final class Level {
    private final ID opener;

    /** The indentation of this block or, within brackets, of the one around them. */
    private final int column;

    private boolean hasKey;

    Level(Token opener, @Nullable Level outer) {
      this.opener = opener.getTokenId();
      this.column = isFlow() ? (outer == null ? -1 : outer.column) : columnOf(opener);
    }

    boolean isFlow() {
      return opener == ID.FlowMappingStart || opener == ID.FlowSequenceStart;
    }
  }

  YamlTokens(Scanner scanner, YamlSource source) {
    this.scanner = scanner;
    this.source = source;
  }

  @Override
  public boolean hasNext() {
    while (ready.isEmpty() && scanner.hasNext()) {
      accept(scanner.next());
    }
    return !ready.isEmpty();
  }

  private void accept(Token token) {
    ID id = token.getTokenId();
    Optional<Mark> start = token.getStartMark();
    if (id == ID.DocumentEnd && (previous == ID.StreamStart || previous == ID.DocumentEnd)) {
      return;
    }
    checkTabs(token);
    int offset = source.offsetOf(start);
    if (id == ID.Scalar && source.text().startsWith("!", offset) && !isInBrackets()) {
      throw new HiddenMistake(SyntaxIssue.syntaxAt(YamlErrors.BAD_TAG, source.text(), offset));
    }
    if (previous == ID.DocumentEnd && !NO_CONTENT.contains(id) && startsLine(token)) {
      add(new DocumentStartToken(start, start));
    } else if (id == ID.Directive && !BETWEEN_DOCUMENTS.contains(previous)) {
      // YAML 1.1 needs no end mark here.
      add(new DocumentEndToken(start, start));
    } else if (lacksKeyMark(token)) {
      add(new KeyToken(start, start));
    }
    add(token);
  }

  private boolean isInBrackets() {
    return !open.isEmpty() && open.element().isFlow();
  }

  private boolean startsLine(Token token) {
    String text = source.text();
    int at = source.offsetOf(token.getStartMark());
    while (at > 0 && " \t".indexOf(text.charAt(at - 1)) >= 0) {
      at--;
    }
    return at == 0 || "\r\n".indexOf(text.charAt(at - 1)) >= 0;
  }

  /** The scanner marks neither an empty key nor, within braces, one that spans lines. */
  private boolean lacksKeyMark(Token token) {
    ID id = token.getTokenId();
    Level level = open.peek();
    if (level == null) {
      return false;
    }
    if (!level.isFlow()) {
      return id == ID.Value && level.opener == ID.BlockMappingStart && !level.hasKey;
    }
    boolean startsEntry = previous == level.opener || previous == ID.FlowEntry;
    return startsEntry
        && columnOf(token) > level.column
        && (id == ID.Value
            || (level.opener == ID.FlowMappingStart
                && id != ID.Key
                && id != ID.FlowEntry
                && id != ID.FlowMappingEnd));
  }

  private static int columnOf(Token token) {
    return token.getStartMark().map(Mark::getColumn).orElse(0);
  }

  private void add(Token token) {
    ready.add(token);
    previous = token.getTokenId();
    switch (previous) {
      case BlockMappingStart, BlockSequenceStart, FlowMappingStart, FlowSequenceStart ->
          open.push(new Level(token, open.peek()));
      case BlockEnd, FlowMappingEnd, FlowSequenceEnd -> open.poll();
      default -> {
        if (!open.isEmpty() && (previous == ID.Key || previous == ID.Value)) {
          open.element().hasKey = previous == ID.Key;
        }
      }
    }
  }

  /** A tab may follow a line's indentation, but only before a value, never a key or an item. */
  private void checkTabs(Token token) {
    if (token.getTokenId() == ID.BlockEnd) {
      return;
    }
    Level level = open.peek();
    int from = source.offsetOf(token.getStartMark());
    int to = Math.max(from + 1, source.offsetOf(token.getEndMark()));
    for (YamlSource.TabbedLine line : source.tabbedLines(tabsCheckedTo, to)) {
      boolean indents =
          (level != null && line.spaces() <= level.column)
              || (line.content() == from && BLOCK_STRUCTURE.contains(token.getTokenId()));
      if (indents && line.content() >= from && !isInBrackets() && !isQuoted(token, line)) {
        throw new HiddenMistake(SyntaxIssue.syntaxAt(YamlErrors.TAB, source.text(), line.tab()));
      }
    }
    tabsCheckedTo = Math.max(tabsCheckedTo, to);
  }

  /** libyaml lets a quoted string go on with any indentation. */
  private boolean isQuoted(Token token, YamlSource.TabbedLine line) {
    int from = source.offsetOf(token.getStartMark());
    return line.content() > from && "\"'".indexOf(source.text().charAt(from)) >= 0;
  }

  @Override
  public boolean checkToken(ID... choices) {
    if (!hasNext()) {
      return false;
    }
    for (ID choice : choices) {
      if (ready.element().getTokenId() == choice) {
        return true;
      }
    }
    return choices.length == 0;
  }

  @Override
  public Token peekToken() {
    return hasNext() ? ready.element() : scanner.peekToken();
  }

  @Override
  public Token next() {
    return hasNext() ? ready.remove() : scanner.next();
  }

  @Override
  public void resetDocumentIndex() {
    scanner.resetDocumentIndex();
  }
}
