package org.getlazy.docker.internal.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Metric;

/** Collects one run's results for the files that it was asked about. Not thread-safe. */
final class BatchResults {
  private final Map<String, TargetFile> files;
  private final Optional<String> fatalCheck;
  private final Map<String, Lines> lines = new HashMap<>();

  final Map<String, List<Finding>> findings = new HashMap<>();
  final Map<String, String> failures = new HashMap<>();
  final List<Metric> measurements = new ArrayList<>();

  /** Files that it reported on without being asked. */
  final Set<String> others = new TreeSet<>();

  /** Files that it could not parse, even if the settings drop the finding that says so. */
  final Set<String> unparsed = new HashSet<>();

  BatchResults(Map<String, TargetFile> files) {
    this(files, Optional.empty());
  }

  BatchResults(Map<String, TargetFile> files, Optional<String> fatalCheck) {
    this.files = files;
    this.fatalCheck = fatalCheck;
  }

  /** Turns texts by path into files that are stored in plain UTF-8. */
  static Map<String, TargetFile> inUtf8(Map<String, String> texts) {
    Map<String, TargetFile> files = new TreeMap<>();
    texts.forEach((path, text) -> files.put(path, new TargetFile(Path.of(path), text)));
    return files;
  }

  /** Returns the file. If it was not asked about, notes that and returns empty. */
  Optional<TargetFile> file(String path) {
    if (!files.containsKey(path)) {
      others.add(path);
    }
    return Optional.ofNullable(files.get(path));
  }

  Lines lines(String path) {
    return lines.computeIfAbsent(path, known -> new Lines(file(known).orElseThrow().text()));
  }

  void noteCheck(String path, String check) {
    if (fatalCheck.equals(Optional.of(check))) {
      unparsed.add(path);
    }
  }

  void add(String path, Finding finding) {
    boolean fatal = fatalCheck.filter(check -> check.equals(finding.ruleId())).isPresent();
    findings
        .computeIfAbsent(path, any -> new ArrayList<>())
        .add(fatal ? Notices.asFatal(finding) : finding);
  }
}
