package org.getlazy.core.internal.comment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.getlazy.core.internal.comment.Directive.Kind;
import org.getlazy.core.internal.comment.Directive.Word;
import org.getlazy.core.internal.text.Suggestions;

/** Finds directives. Each starts a comment, or a line of a block comment. */
public final class Directives {
  /** The word after lazy's name in each valid directive. */
  public static final List<String> KEYWORDS =
      Arrays.stream(Kind.values())
          .filter(kind -> kind != Kind.MISSPELT)
          .map(Kind::keyword)
          .toList();

  private static final String LAZY = "lazy";

  /** Words that look like a typo of a keyword, but more likely start an ordinary sentence. */
  private static final Set<String> PROSE = Set.of("ignores", "ignored", "ignoring");

  /** After a keyword, these make it the subject of a sentence. No reason or rule starts so. */
  private static final Set<String> AFTER_SUBJECT =
      Set.of(
          ("and or is are was were does do can will must hides ignores starts ends takes needs"
                  + " works directive directives comment comments")
              .split(" "));

  private Directives() {}

  /** The directives of a text, in order. A text that never names lazy is not lexed. */
  public static List<Directive> find(String text, String linguistName) {
    if (!mentionsLazy(text)) {
      return List.of();
    }
    List<Directive> directives = new ArrayList<>();
    for (Comment comment : CommentSyntax.of(linguistName).comments(text)) {
      String body = comment.body(text);
      // Doc comments and banners repeat their marker or add to it: "///", "//!", ";;;".
      char marker = text.charAt(comment.bodyStart() - 1);
      int at = Chars.skip(body, 0, c -> c == marker || c == '!');
      while (at < body.length()) {
        int start = Chars.skip(body, at, Chars::isBlank);
        if (Chars.hasIgnoringCase(body, start, LAZY)) {
          String line = body.substring(start, Chars.skip(body, start, c -> !endsDirective(c)));
          parse(line, comment.bodyStart() + start, comment)
              .filter(directive -> !isProse(directive, text))
              .ifPresent(directives::add);
        }
        int indent = Chars.skip(body, Chars.nextLine(body, start), Chars::isBlank);
        at = Chars.skip(body, indent, c -> c == '*');
      }
    }
    return directives;
  }

  /** Whether a sentence about directives happens to start, or to wrap, at this one's name. */
  private static boolean isProse(Directive directive, String text) {
    List<String> words = directive.rules().stream().map(Directives::lower).toList();
    if ((!words.isEmpty() && AFTER_SUBJECT.contains(words.get(0)))
        || (directive.kind() == Kind.IGNORE_START && words.contains(Kind.IGNORE_END.keyword()))) {
      return true;
    }
    // These would be reported for their extra words or punctuation, which a sentence explains.
    boolean readsOn =
        switch (directive.kind()) {
          case IGNORE_START -> words.size() > 1;
          case MISSPELT -> !Chars.isWord(text.charAt(directive.name().end() - 1));
          default -> false;
        };
    int previous =
        Chars.skipBack(text, directive.start(), c -> Character.isWhitespace(c) || c == '*');
    return readsOn
        && previous > directive.comment().bodyStart()
        && (Character.isLetter(text.charAt(previous - 1)) || text.charAt(previous - 1) == ',');
  }

  private static boolean mentionsLazy(String text) {
    // The rarest letter is the quickest to look for.
    for (char z : new char[] {'z', 'Z'}) {
      for (int at = text.indexOf(z); at >= 0; at = text.indexOf(z, at + 1)) {
        if (Chars.hasIgnoringCase(text, at - 2, LAZY)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean endsDirective(int c) {
    return c == ';' || Chars.isBreak(c);
  }

  private static Optional<Directive> parse(String line, int offset, Comment comment) {
    int verbStart = Chars.skip(line, LAZY.length(), c -> isSpace(c) || Chars.isOneOf(c, "-_:"));
    List<Word> words = words(line, verbStart, offset);
    if (verbStart == LAZY.length() || words.isEmpty()) {
      return Optional.empty();
    }
    String verb = lower(words.get(0));
    Kind kind = kindOf(verb);
    if (kind == Kind.MISSPELT && !resemblesKeyword(verb)) {
      return Optional.empty();
    }
    // Read as written, "ignore once RULE" would hide the rule in the whole file.
    boolean lacksHyphen =
        kind == Kind.IGNORE
            && words.size() > 1
            && KEYWORDS.contains(verb + "-" + lower(words.get(1)));
    boolean spaced = line.substring(LAZY.length(), verbStart).chars().allMatch(Directives::isSpace);
    int nameWords = lacksHyphen ? 2 : 1;
    return Optional.of(
        new Directive(
            spaced && !lacksHyphen ? kind : Kind.MISSPELT,
            new Word(line.substring(0, words.get(nameWords - 1).end() - offset), offset),
            words.subList(nameWords, words.size()),
            comment));
  }

  private static Kind kindOf(String verb) {
    return Arrays.stream(Kind.values())
        .filter(kind -> kind.keyword().equals(verb))
        .findFirst()
        .orElse(Kind.MISSPELT);
  }

  private static boolean resemblesKeyword(String verb) {
    return verb.startsWith("ignore-")
        || (!PROSE.contains(verb) && Suggestions.typoOf(verb, KEYWORDS).isPresent());
  }

  private static List<Word> words(String line, int from, int offset) {
    List<Word> words = new ArrayList<>();
    int start = Chars.skip(line, from, Directives::isSeparator);
    while (start < line.length()) {
      int end = Chars.skip(line, start, c -> !isSeparator(c));
      words.add(new Word(line.substring(start, end), offset + start));
      start = Chars.skip(line, end, Directives::isSeparator);
    }
    return words;
  }

  /** Stars are the right edge of a boxed comment. */
  private static boolean isSeparator(int c) {
    return isSpace(c) || c == ',' || c == '*';
  }

  private static boolean isSpace(int c) {
    return c == '\t' || Character.isSpaceChar(c);
  }

  private static String lower(Word word) {
    return word.text().toLowerCase(Locale.ROOT);
  }
}
