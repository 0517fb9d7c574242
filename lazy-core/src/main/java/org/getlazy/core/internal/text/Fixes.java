package org.getlazy.core.internal.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;

/** Chooses fixes that can be applied together, and applies them. */
public final class Fixes {
  private static final Pattern BARE_LINE_FEED = Pattern.compile("(?<!\r)\n");

  private Fixes() {}

  /** Whether the range lies inside the text, and cuts no character in two. */
  public static boolean fits(Fix fix, String text) {
    return fix.to() <= text.length()
        && !Offsets.splitsCharacter(text, fix.from())
        && !Offsets.splitsCharacter(text, fix.to());
  }

  /**
   * Returns the fixes to apply, in text order and with the text's line endings. A fix that overlaps
   * or touches an earlier one is left for the next pass, as in ESLint. One that does not fit or
   * changes nothing is dropped.
   */
  public static List<Fix> compatible(List<Finding> findings, String text) {
    boolean crlf = text.contains("\r\n") && !BARE_LINE_FEED.matcher(text).find();
    List<Fix> chosen = new ArrayList<>();
    List<Fix> candidates =
        findings.stream()
            .flatMap(finding -> Stream.ofNullable(finding.fix()))
            .filter(
                fix -> fits(fix, text) && !text.substring(fix.from(), fix.to()).equals(fix.text()))
            .sorted(Comparator.comparingInt(Fix::from).thenComparingInt(Fix::to))
            .toList();
    for (Fix fix : candidates) {
      if (chosen.isEmpty() || fix.from() > chosen.get(chosen.size() - 1).to()) {
        chosen.add(crlf ? withCrlf(fix, text) : fix);
      }
    }
    return chosen;
  }

  /** Converts a fix's LF to CRLF, unless the purpose of the fix is to change line endings. */
  private static Fix withCrlf(Fix fix, String text) {
    if (text.substring(fix.from(), fix.to()).replace("\r", "").equals(fix.text())) {
      return fix;
    }
    String before = text.startsWith("\r", fix.from() - 1) ? "\r" : "";
    return new Fix(
        fix.from(),
        fix.to(),
        BARE_LINE_FEED.matcher(before + fix.text()).replaceAll("\r\n").substring(before.length()));
  }

  public static String apply(List<Fix> compatible, String text) {
    StringBuilder fixed = new StringBuilder(text.length());
    int copied = 0;
    for (Fix fix : compatible) {
      fixed.append(text, copied, fix.from()).append(fix.text());
      copied = fix.to();
    }
    return fixed.append(text, copied, text.length()).toString();
  }
}
