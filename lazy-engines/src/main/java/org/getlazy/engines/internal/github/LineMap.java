package org.getlazy.engines.internal.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;

/** Says where a line of an earlier text is now. Indentation and line endings do not count. */
final class LineMap {
  private final List<String> before;
  private final List<String> after;
  private final List<Edit> edits;

  LineMap(String before, String after) {
    this.before = before.lines().map(String::strip).toList();
    this.after = after.lines().map(String::strip).toList();
    this.edits =
        new HistogramDiff().diff(RawTextComparator.DEFAULT, raw(this.before), raw(this.after));
  }

  private static RawText raw(List<String> lines) {
    return new RawText(
        lines.stream().map(line -> line + "\n").collect(Collectors.joining()).getBytes(UTF_8));
  }

  /** Both count from 1. A line that was deleted goes to the one that followed it. */
  int now(int line) {
    return Math.max(1, Math.min(after.size(), indexNow(line - 1) + 1));
  }

  private int indexNow(int index) {
    int shift = 0;
    for (Edit edit : edits) {
      if (index < edit.getBeginA()) {
        break;
      } else if (index < edit.getEndA()) {
        return moved(before.get(index)).orElseGet(() -> rewritten(index, edit));
      }
      shift = edit.getEndB() - edit.getEndA();
    }
    return index + shift;
  }

  /** A diff shows a move as a deletion, so look the line up. That works only if it is unique. */
  private Optional<Integer> moved(String line) {
    return Collections.frequency(before, line) == 1 && Collections.frequency(after, line) == 1
        ? Optional.of(after.indexOf(line))
        : Optional.empty();
  }

  /** The new line that is most like the old one; among equals, the nearest. */
  private int rewritten(int index, Edit edit) {
    int samePlace = edit.getBeginB() + index - edit.getBeginA();
    return IntStream.range(edit.getBeginB(), edit.getEndB())
        .boxed()
        .max(
            Comparator.<Integer>comparingInt(
                    other -> sharedEnds(before.get(index), after.get(other)))
                .thenComparingInt(other -> -Math.abs(other - samePlace)))
        .orElse(edit.getBeginB());
  }

  private static int sharedEnds(String one, String other) {
    int most = Math.min(one.length(), other.length());
    int start = 0;
    while (start < most && one.charAt(start) == other.charAt(start)) {
      start++;
    }
    int end = 0;
    while (start + end < most
        && one.charAt(one.length() - 1 - end) == other.charAt(other.length() - 1 - end)) {
      end++;
    }
    return start + end;
  }
}
