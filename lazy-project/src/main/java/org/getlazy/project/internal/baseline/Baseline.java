package org.getlazy.project.internal.baseline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.project.internal.report.Report;

/** Known findings, by their file's path from the project's root. */
public record Baseline(Map<String, List<BaselineEntry>> files) {
  public static final Baseline EMPTY = new Baseline(Map.of());

  /**
   * How a file's findings compare with its entries.
   *
   * @param known the positions of the findings that have an entry
   * @param unused the entries that have no finding
   */
  public record Match(BitSet known, List<BaselineEntry> unused) {}

  public int size() {
    return files.values().stream().mapToInt(List::size).sum();
  }

  /** The engines that have an entry, sorted. */
  public Stream<String> engineIds() {
    return files.values().stream()
        .flatMap(List::stream)
        .map(BaselineEntry::engine)
        .distinct()
        .sorted();
  }

  /** Entries that stay are left as they are, so that the file's diff shows only real changes. */
  public Baseline changed(Baseline gone, Baseline added) {
    Map<String, List<BaselineEntry>> next = new HashMap<>();
    files.forEach((path, entries) -> next.put(path, new ArrayList<>(entries)));
    gone.files.forEach(
        (path, entries) -> entries.forEach(next.getOrDefault(path, new ArrayList<>())::remove));
    added.files.forEach(
        (path, entries) -> next.computeIfAbsent(path, any -> new ArrayList<>()).addAll(entries));
    return new Baseline(next);
  }

  /**
   * Makes the changes that were meant for {@code old}, of which this is a later version. What was
   * changed alike meanwhile is not changed twice, since a spare entry would hide a new finding.
   */
  public Baseline changedSince(Baseline old, Baseline gone, Baseline added) {
    return changed(gone.without(old.without(this)), added.without(without(old)));
  }

  private Baseline without(Baseline other) {
    return changed(other, EMPTY);
  }

  /** Each entry stands for one finding, so a copy of a known line is new. */
  public Match match(String path, SourceFile file, List<Finding> findings) {
    List<BaselineEntry> unused = files.getOrDefault(path, List.of());
    BitSet known = new BitSet();
    if (!unused.isEmpty()) {
      List<BaselineEntry> found = BaselineEntry.of(file, findings);
      unused = pair(unused, found, known, entry -> entry.kind() + entry.place() + entry.message());
      unused = pair(unused, found, known, entry -> entry.kind() + entry.place());
      unused = pair(unused, found, known, BaselineEntry::kind);
    }
    return new Match(known, unused);
  }

  private static List<BaselineEntry> pair(
      List<BaselineEntry> entries,
      List<BaselineEntry> found,
      BitSet known,
      Function<BaselineEntry, String> key) {
    Map<String, Queue<BaselineEntry>> waiting =
        entries.stream()
            .collect(Collectors.groupingBy(key, Collectors.toCollection(ArrayDeque::new)));
    for (int i = known.nextClearBit(0); i < found.size(); i = known.nextClearBit(i + 1)) {
      Queue<BaselineEntry> alike = waiting.get(key.apply(found.get(i)));
      if (alike != null && alike.poll() != null) {
        known.set(i);
      }
    }
    return waiting.values().stream().flatMap(Queue::stream).toList();
  }

  /** The findings that have no entry, in reading order. */
  public List<Finding> newAmong(String path, SourceFile file, List<Finding> findings) {
    List<Finding> sorted = Report.sorted(findings);
    BitSet known = match(path, file, sorted).known();
    return IntStream.range(0, sorted.size())
        .filter(i -> !known.get(i))
        .mapToObj(sorted::get)
        .toList();
  }

  /**
   * The analysis with only these of its findings. Hiding a syntax error does not make a file
   * checked.
   */
  public static Analysis reducedTo(Analysis analysis, List<Finding> left) {
    boolean parsed =
        left.stream().anyMatch(Notices::endsAnalysis)
            || analysis.findings().stream().noneMatch(Notices::endsAnalysis);
    Optional<Finding> notice = analysis.notice();
    if (notice.isEmpty() && analysis.failures().isEmpty()) {
      notice =
          parsed
              ? Optional.of(Notices.clean("No new problems found.")).filter(any -> left.isEmpty())
              : Optional.of(
                  Notices.unchecked(
                      "This file was not checked: it has a syntax error that is known already."));
    }
    return new Analysis(
        analysis.file(),
        analysis.language(),
        analysis.checked() && parsed,
        left,
        analysis.failures(),
        analysis.stopped(),
        notice,
        analysis.metrics(),
        analysis.extra());
  }
}
