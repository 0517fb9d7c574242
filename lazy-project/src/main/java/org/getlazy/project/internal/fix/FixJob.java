package org.getlazy.project.internal.fix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.text.Fixes;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.internal.text.GuessedCharset;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.model.SourceFile;
import org.jspecify.annotations.Nullable;

/** One file on its way through the fixes and the formatters. */
final class FixJob {
  final Analysis first;
  final List<Failure> refusals = new ArrayList<>();

  /** Rules whose fixes did not work on this file. */
  final Set<FixHistory.Kind> undone = new HashSet<>();

  /** The analysis of the newest text that is known to be fit to write. */
  Analysis settled;

  /** The fixes between the first text and the settled one. */
  int fixes;

  Draft draft;

  /** A text that stems from the settled one, and the engines whose fixes led there. */
  record Draft(SourceFile file, List<String> engines, int fixes) {
    static Draft of(Analysis analysis) {
      return new Draft(analysis.file(), List.of(), 0);
    }

    Draft after(List<Finding> fixed, SourceFile result) {
      return new Draft(
          result,
          Stream.concat(engines.stream(), fixed.stream().map(one -> String.valueOf(one.engineId())))
              .distinct()
              .toList(),
          fixes + fixed.size());
    }

    /** Whether the two would be stored as the same bytes. */
    boolean isSameAs(Analysis other) {
      return file.text().equals(other.file().text())
          && file.hasByteOrderMark() == other.file().hasByteOrderMark();
    }
  }

  FixJob(Analysis first) {
    this.first = first;
    this.settled = first;
    this.draft = Draft.of(first);
  }

  boolean hasChanged() {
    return !Draft.of(settled).isSameAs(first);
  }

  void refuse(@Nullable String engineId, String message) {
    Failure failure =
        new Failure(requireNonNullElse(engineId, "lazy"), first.file().path(), message);
    if (!refusals.contains(failure)) {
      refusals.add(failure);
    }
  }

  /** Returns the findings whose fixes can do no harm to the draft, and refuses the others. */
  List<Finding> safeAmong(List<Finding> fixable) {
    String text = draft.file().text();
    Lines lines = new Lines(text);
    boolean guessed = draft.file().encoding().orElse(UTF_8) instanceof GuessedCharset;
    List<Finding> safe = new ArrayList<>();
    for (Finding finding : fixable) {
      Fix fix = Fixes.of(finding);
      if (!Fixes.fits(fix, text)) {
        refuse(
            finding.engineId(),
            "gave a fix for offsets %d to %d, which is no range of this text. It was not applied."
                .formatted(fix.from(), fix.to()));
      } else if (guessed && !isAscii(finding, lines)) {
        // In the real encoding, what looks like a backslash or a bracket may be half of a
        // character.
        refuse(
            "lazy",
            "Lines that are not ASCII were not fixed, since the file's encoding is only a guess. Save it as UTF-8, or set 'encoding' in lazy.yaml.");
      } else {
        safe.add(finding);
      }
    }
    return safe;
  }

  private static boolean isAscii(Finding finding, Lines lines) {
    Fix fix = Fixes.of(finding);
    // A hunk ends where the next line starts, and leaves that line alone.
    int end = Formatting.isHunk(finding) ? Math.max(fix.from(), fix.to() - 1) : fix.to();
    return lines.areAscii(fix.from(), end) && fix.text().chars().allMatch(c -> c < 0x80);
  }

  /** Applies fixes that are in the text's order and do not overlap. */
  Draft with(List<Finding> fixable) {
    SourceFile file = draft.file();
    SourceFile fixed =
        file.withText(Fixes.apply(fixable.stream().map(Fixes::of).toList(), file.text()));
    return draft.after(
        fixable,
        fixable.stream().anyMatch(Formatting::removesMark) ? Formatting.withoutMark(fixed) : fixed);
  }

  /** Whether a fixed text is as readable as the one before it. If not, it is refused. */
  boolean accepts(Analysis before, Analysis fixed) {
    if (!fixed.failures().isEmpty()) {
      fixed.failures().forEach(this::refuseFor);
      return false;
    } else if (isUnparsed(fixed) && !isUnparsed(before)) {
      refuse(
          "lazy",
          "The last fixes were not applied, since they would make a syntax error. Fix the findings by hand.");
      return false;
    }
    return true;
  }

  private void refuseFor(Failure failure) {
    refuse(
        failure.engineId(),
        "failed on the fixed text, so the last fixes were not applied: " + failure.message());
  }

  private static boolean isUnparsed(Analysis analysis) {
    return analysis.findings().stream().anyMatch(Notices::endsAnalysis);
  }

  /** Names the engines of a draft that has come back to an earlier text. */
  void refuseCircle() {
    List<String> names = draft.engines().stream().map(id -> "'" + id + "'").toList();
    refuse(
        "lazy",
        names.size() == 1
            ? names.get(0) + " undoes its own changes when it runs again. Exclude the file from it."
            : String.join(" and ", names)
                + " undo each other's changes. Make their configs agree, or turn one of them off.");
  }
}
