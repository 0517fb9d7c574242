package org.getlazy.project.internal.report;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.getlazy.core.internal.text.Hashes;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * Names the findings of one file in a way that survives moved lines, re-indentation and other line
 * endings. Baselines store these names, so how they are made is part of that format.
 */
public final class Fingerprints {
  static final String KEY = "fingerprint";

  private static final Pattern SPACE = Pattern.compile("\\s+");
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  private final String path;
  private final Lines lines;
  private final Map<Integer, String> lineHashes = new HashMap<>();
  private final Map<String, Integer> seen = new HashMap<>();

  public Fingerprints(SourceFile file) {
    this.path = file.path();
    this.lines = new Lines(file.text());
  }

  /** The findings in reading order, each with a fingerprint. An engine's own is kept. */
  public static List<Finding> named(Analysis analysis) {
    List<Finding> findings = Report.sorted(analysis);
    if (findings.stream().allMatch(finding -> finding.extra().containsKey(KEY))) {
      return findings;
    }
    Fingerprints fingerprints = new Fingerprints(analysis.file());
    return findings.stream()
        .map(
            finding -> {
              Map<String, @Nullable Object> extra = new LinkedHashMap<>(finding.extra());
              extra.putIfAbsent(KEY, fingerprints.next(finding));
              return finding.withExtra(extra);
            })
        .toList();
  }

  /** Call this in reading order, since findings that are otherwise alike are numbered. */
  String next(Finding finding) {
    String identity = path + "\0" + identity(finding);
    return hash(identity + "\0" + seen.merge(identity, 1, Integer::sum));
  }

  /** The same for one rule on equal lines, in any file. */
  public String kind(Finding finding) {
    return hash(identity(finding)).substring(0, 16);
  }

  /** Tells equal lines apart by their neighbours. */
  public String place(Finding finding) {
    return hash(lineHash(finding.line() - 1) + lineHash(finding.line() + 1)).substring(0, 6);
  }

  /** A message stands in for a missing rule. Its numbers are often those of lines. */
  private String identity(Finding finding) {
    String rule =
        finding.ruleId() == null
            ? NUMBER.matcher(finding.message()).replaceAll("0")
            : finding.ruleId();
    return String.join("\0", finding.engineId(), rule, lineHash(finding.line()));
  }

  /** Hashed once, since a minified file has all its findings on one long line. */
  private String lineHash(int line) {
    return line <= 0
        ? ""
        : lineHashes.computeIfAbsent(
            line, number -> hash(SPACE.matcher(lines.text(number)).replaceAll("")));
  }

  private static String hash(String text) {
    return Hashes.sha256(text).substring(0, 32);
  }
}
