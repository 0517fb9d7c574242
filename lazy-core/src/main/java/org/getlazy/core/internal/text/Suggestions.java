package org.getlazy.core.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that someone probably meant. */
public final class Suggestions {
  private Suggestions() {}

  /** The nearest candidate, if it is near enough to be a typo. Letter case is ignored. */
  public static Optional<String> typoOf(String name, Collection<String> candidates) {
    return nearest(name, candidates)
        .filter(
            candidate -> distance(name, candidate) <= Math.max(1, Math.min(name.length() / 3, 3)));
  }

  /** The question to append to a message, with its leading space, if the name looks like a typo. */
  public static Optional<String> didYouMean(String name, Collection<String> candidates) {
    return typoOf(name, candidates).map(meant -> " Did you mean '" + meant + "'?");
  }

  /**
   * The nearest candidate, however far. One that holds the name, or that the name holds, is near.
   */
  public static Optional<String> nearest(String name, Collection<String> candidates) {
    Comparator<String> byDistance =
        Comparator.comparingInt(
            candidate ->
                overlaps(name, candidate)
                    ? Math.min(2, distance(name, candidate))
                    : distance(name, candidate));
    return candidates.stream().min(byDistance.thenComparing(Comparator.naturalOrder()));
  }

  private static boolean overlaps(String name, String candidate) {
    String a = name.toLowerCase(Locale.ROOT);
    String b = candidate.toLowerCase(Locale.ROOT);
    return Math.min(a.length(), b.length()) >= 3 && (a.contains(b) || b.contains(a));
  }

  /** Edit distance, in which swapping two neighbours is one edit. */
  private static int distance(String name, String candidate) {
    // No real name is this long, and the table below is quadratic.
    String a = name.substring(0, Math.min(name.length(), 200)).toLowerCase(Locale.ROOT);
    String b = candidate.substring(0, Math.min(candidate.length(), 200)).toLowerCase(Locale.ROOT);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
