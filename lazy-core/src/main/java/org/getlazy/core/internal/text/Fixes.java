package org.getlazy.core.internal.text;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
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
    return withCompatibleFixes(findings, text).stream().map(Fixes::of).toList();
  }

  /** Like {@link #compatible}, but returns each fix on its finding. */
  public static List<Finding> withCompatibleFixes(List<Finding> findings, String text) {
    boolean crlf = text.contains("\r\n") && !BARE_LINE_FEED.matcher(text).find();
    List<Finding> chosen = new ArrayList<>();
    List<Finding> candidates =
        findings.stream()
            .filter(finding -> finding.fix() != null && changes(of(finding), text))
            .sorted(
                Comparator.comparing(
                    Fixes::of, Comparator.comparingInt(Fix::from).thenComparingInt(Fix::to)))
            .toList();
    for (Finding finding : candidates) {
      Fix fix = of(finding);
      if (chosen.isEmpty() || fix.from() > of(chosen.get(chosen.size() - 1)).to()) {
        // A formatter has chosen the line endings itself.
        chosen.add(
            crlf && !Formatting.isHunk(finding) ? finding.withFix(withCrlf(fix, text)) : finding);
      }
    }
    return chosen;
  }

  /** The fix of a finding that is known to have one. */
  public static Fix of(Finding fixable) {
    return requireNonNull(fixable.fix());
  }

  private static boolean changes(Fix fix, String text) {
    return fits(fix, text) && !text.substring(fix.from(), fix.to()).equals(fix.text());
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

  /** The finding with no fix. */
  public static Finding without(Finding finding) {
    return new Finding(
        finding.severity(),
        finding.message(),
        finding.ruleId(),
        finding.engineId(),
        finding.line(),
        finding.column(),
        finding.endLine(),
        finding.endColumn(),
        finding.moreInfo(),
        null,
        finding.extra());
  }
}
