package org.getlazy.project.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.project.SkippedCheck;
import org.getlazy.project.internal.setup.SkippedChecks;

/**
 * What a run left out or changed.
 *
 * @param baseline absent when none was used
 * @param since absent without {@code --since}
 * @param fixed absent without {@code --fix}
 * @param formatting whether only formatters ran
 */
public record CheckNotes(
    Optional<Baselined> baseline,
    Optional<Since> since,
    Optional<Fixed> fixed,
    Coverage coverage,
    boolean formatting) {

  /**
   * How the run differs from the checks that the project sets up.
   *
   * @param unchosenRules a sentence for each engine that found something by rules of its own
   */
  public record Coverage(List<SkippedCheck> skipped, boolean strict, List<String> unchosenRules) {

    public static final Coverage FULL = new Coverage(List.of(), false, List.of());

    public boolean isIncomplete() {
      return strict && !skipped.isEmpty();
    }

    public List<String> sentences() {
      List<String> lines = new ArrayList<>(unchosenRules);
      lines.addAll(SkippedChecks.sentences(skipped));
      if (isIncomplete()) {
        lines.add("The run is strict, so it counts as incomplete.");
      }
      return lines;
    }
  }

  /** How many findings the baseline hid, and how many of its own are no longer found. */
  public record Baselined(int hidden, int gone) {}

  /** How many more findings were there at the merge base already. */
  public record Since(String ref, int hidden) {
    String sentence() {
      return "Hid %s from before the merge base with %s."
          .formatted(Words.count(hidden, "finding"), TerminalText.line(ref));
    }
  }

  /** How many fixes were written, to how many files. */
  public record Fixed(int fixes, int files) {}

  boolean hidesAny() {
    return baseline.map(Baselined::hidden).orElse(0) + since.map(Since::hidden).orElse(0) > 0;
  }

  /** The notes as sentences for the text report. */
  public List<String> sentences() {
    List<String> lines = new ArrayList<>();
    fixed.ifPresent(
        done ->
            lines.add(
                "Fixed %s in %s."
                    .formatted(
                        Words.count(done.fixes(), "finding"), Words.count(done.files(), "file"))));
    since.ifPresent(base -> lines.add(base.sentence()));
    baseline.ifPresent(
        known ->
            lines.add(
                "The baseline hid %s; %d %s gone.%s"
                    .formatted(
                        Words.count(known.hidden(), "finding"),
                        known.gone(),
                        known.gone() == 1 ? "is" : "are",
                        known.gone() == 0 ? "" : " Run 'lazy baseline --prune' to keep it so.")));
    return lines;
  }

  Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    baseline.ifPresent(
        known -> json.put("baseline", Json.object("hidden", known.hidden(), "gone", known.gone())));
    since.ifPresent(
        base -> json.put("since", Json.object("ref", base.ref(), "hidden", base.hidden())));
    fixed.ifPresent(
        done -> json.put("fixed", Json.object("findings", done.fixes(), "files", done.files())));
    return json;
  }
}
