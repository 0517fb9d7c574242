package org.getlazy.tools.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.Finding;

/** For a file that a linter gets several times, each with other options. */
public final class RepeatedRuns {
  private RepeatedRuns() {}

  /** What two runs say of a file together. A finding of both is advisory only if it is in both. */
  public static EngineResult merge(EngineResult one, EngineResult other) {
    Map<List<Object>, Finding> findings = new LinkedHashMap<>();
    for (EngineResult result : List.of(one, other)) {
      for (Finding finding : result.findings().orElse(List.of())) {
        findings.merge(
            List.of(
                finding.line(),
                finding.column(),
                finding.message(),
                String.valueOf(finding.ruleId())),
            finding,
            (first, second) -> Notices.isAdvisory(first) ? second : first);
      }
    }
    EngineResult read = one.findings().isPresent() ? one : other;
    EngineResult merged =
        read.findings().isPresent() ? read.withFindings(List.copyOf(findings.values())) : read;
    return one.failure().or(other::failure).map(merged::withFailure).orElse(merged);
  }
}
