package org.getlazy.sdk.testing;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.internal.comment.Comment;
import org.getlazy.core.internal.comment.CommentSyntax;
import org.getlazy.core.internal.text.Lines;

/** Reads the marks in a fixture's comments. */
final class MarkParser {
  private static final Pattern START = Pattern.compile("[\\s*/#!]*expect(-file)?:");
  private static final Pattern ITEM =
      Pattern.compile("\\s*+([^\\s,\"]++)?\\s*+(?:\"([^\"]++)\")?\\s*+(,|\\z)");

  private MarkParser() {}

  /** Adds a line to {@code problems} for each mark that cannot be read. */
  static List<Mark> read(EngineRequest request, List<String> problems) {
    String text = request.file().text();
    Lines lines = new Lines(text);
    List<Comment> comments =
        CommentSyntax.of(request.language()).comments(text).stream()
            .filter(comment -> START.matcher(comment.body(text)).lookingAt())
            .toList();
    boolean[] hasCode = linesWithCode(text, comments);
    List<Mark> marks = new ArrayList<>();
    for (Comment comment : comments) {
      String body = comment.body(text);
      Matcher start = START.matcher(body);
      int own = lines.lineOf(comment.start());
      int line = start.lookingAt() && start.group(1) != null ? 0 : target(own, hasCode);
      List<Mark> items = items(line, body.substring(start.end()));
      if (items.isEmpty()) {
        problems.add(
            "%s:%d: cannot read this mark. Write: expect: RULE, RULE \"part of the message\""
                .formatted(request.file().path(), own));
      }
      marks.addAll(items);
    }
    return marks;
  }

  /** By line number: whether anything but marks and blanks is there. */
  private static boolean[] linesWithCode(String text, List<Comment> marks) {
    char[] rest = text.toCharArray();
    for (Comment mark : marks) {
      for (int at = mark.start(); at < mark.end(); at++) {
        rest[at] = Character.isWhitespace(rest[at]) ? rest[at] : ' ';
      }
    }
    Lines lines = new Lines(new String(rest));
    boolean[] hasCode = new boolean[lines.count() + 1];
    for (int line = 1; line <= lines.count(); line++) {
      hasCode[line] = !lines.text(line).isBlank();
    }
    return hasCode;
  }

  private static int target(int own, boolean... hasCode) {
    return IntStream.range(own, hasCode.length)
        .filter(line -> hasCode[line])
        .findFirst()
        .orElse(own);
  }

  /** Empty if the list is malformed. */
  private static List<Mark> items(int line, String list) {
    List<Mark> marks = new ArrayList<>();
    Matcher item = ITEM.matcher(list);
    while (item.lookingAt() && (item.group(1) != null || item.group(2) != null)) {
      marks.add(
          new Mark(
              line, Optional.ofNullable(item.group(1)), requireNonNullElse(item.group(2), "")));
      if (item.group(3).isEmpty()) {
        return marks;
      }
      item.region(item.end(), list.length());
    }
    return List.of();
  }
}
