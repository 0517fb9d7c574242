package org.getlazy.tools.internal.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.text.Fixes;
import org.getlazy.core.internal.text.GuessedCharset;
import org.getlazy.core.model.Finding;
import org.jspecify.annotations.Nullable;

/**
 * Gives the verdict on a file that is not stored as UTF-8. The tool is run on a UTF-8 copy, where
 * lazy can follow its positions and fixes, and on the stored bytes, which are what the tool's users
 * give it.
 */
public final class StoredEncoding {
  private static final String RULE = "encoding";

  private record Place(int line, @Nullable String rule) {
    static Place of(Finding finding) {
      return new Place(finding.line(), finding.ruleId());
    }
  }

  private StoredEncoding() {}

  /**
   * Returns the findings on the stored bytes, each as it is in the copy if it is there too. If the
   * tool cannot read those bytes, returns the copy's findings and one that says so.
   */
  public static EngineResult merge(
      String tool, TargetFile target, EngineResult onCopy, EngineResult onBytes) {
    List<Finding> ofCopy = onCopy.findings().orElse(List.of());
    Map<Place, Deque<Finding>> unmatched = new HashMap<>();
    ofCopy.forEach(
        finding ->
            unmatched.computeIfAbsent(Place.of(finding), place -> new ArrayDeque<>()).add(finding));
    boolean wide = target.isWide();
    boolean unreadable = onBytes.failure().isPresent();
    List<Finding> merged = new ArrayList<>();
    for (Finding finding : onBytes.findings().orElse(List.of())) {
      Finding twin = unmatched.getOrDefault(Place.of(finding), new ArrayDeque<>()).poll();
      unreadable |= twin == null && (wide || Notices.endsAnalysis(finding));
      merged.add(twin == null ? Fixes.without(finding) : twin);
    }
    if (unreadable) {
      Finding encoding =
          Finding.error(
                  "%s cannot read this file as it is stored, in %s. Save it as UTF-8."
                      .formatted(tool, nameOf(target)))
              .withRule(RULE)
              .at(1, 1);
      return onCopy.withFindings(Stream.concat(Stream.of(encoding), ofCopy.stream()).toList());
    }
    return wide || onBytes.findings().isEmpty() ? onCopy : onCopy.withFindings(merged);
  }

  private static String nameOf(TargetFile target) {
    return target.charset() instanceof GuessedCharset
        ? "a legacy encoding"
        : target.charset().name();
  }
}
