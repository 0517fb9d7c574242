package org.getlazy.docker.internal.batch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Metric;

/** Collects one run's results for the files that it was asked about. Not thread-safe. */
final class BatchResults {
  private final Map<String, String> texts;
  private final Map<String, Lines> lines = new HashMap<>();

  final Map<String, List<Finding>> findings = new HashMap<>();
  final Map<String, String> failures = new HashMap<>();
  final List<Metric> measurements = new ArrayList<>();

  /** Files that it reported on without being asked. */
  final Set<String> others = new TreeSet<>();

  BatchResults(Map<String, String> texts) {
    this.texts = texts;
  }

  /** Returns the file's text. If it was not asked about, notes that and returns empty. */
  Optional<String> text(String path) {
    if (!texts.containsKey(path)) {
      others.add(path);
    }
    return Optional.ofNullable(texts.get(path));
  }

  Lines lines(String path) {
    return lines.computeIfAbsent(path, known -> new Lines(texts.getOrDefault(known, "")));
  }

  void add(String path, Finding finding) {
    findings.computeIfAbsent(path, any -> new ArrayList<>()).add(finding);
  }
}
