package org.getlazy.project.internal.report;

import java.util.HashMap;
import java.util.Map;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.model.Finding;

/** Forges merge findings with equal fingerprints, and some engines give those. */
final class UniqueFingerprints {
  private final Map<String, Integer> seen = new HashMap<>();

  String of(Finding finding) {
    String given = String.valueOf(finding.extra().get(Fingerprints.KEY));
    int count = seen.merge(given, 1, Integer::sum);
    return count == 1 ? given : Hashes.sha256(given + "\0" + count).substring(0, 32);
  }
}
