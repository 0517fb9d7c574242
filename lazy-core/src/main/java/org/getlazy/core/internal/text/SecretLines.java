package org.getlazy.core.internal.text;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Failure;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.core.model.Metric;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a file on which an engine found a secret. Whole lines are hidden, since a scanner's
 * columns may be off, and lazy never learns the secret itself.
 */
public final class SecretLines {
  /** The key in an engine's meta that says that each of its findings is a secret. */
  public static final String FLAG = "findsSecrets";

  /** The top-level key of an answer that lists the lines. It outlasts a filtered finding. */
  public static final String KEY = "secretLines";

  /** The key in the extra fields of the scanner's own findings. */
  private static final String SECRET = "secret";

  /** A text quotes a line if they share this many characters in a row, with no space among them. */
  private static final int QUOTE = 8;

  /** The same for a finding on that very line, where a spelling checker names parts of a key. */
  private static final int SHORT_QUOTE = 4;

  private static final Pattern SPACE = Pattern.compile("\\s+");

  private final String text;
  private final Lines lines;
  private final BitSet numbers = new BitSet();

  /**
   * The sorted hashes of all that would be a quote. As texts, a minified line's would fill the
   * heap.
   */
  private final long[] pieces;

  private SecretLines(Analysis analysis) {
    this.text = analysis.file().text();
    this.lines = new Lines(text);
    for (Object number : JsonValues.asList(analysis.extra().get(KEY))) {
      JsonValues.asNumber(number)
          .filter(line -> line >= 1 && line <= lines.count())
          .ifPresent(line -> numbers.set(line.intValue()));
    }
    this.pieces =
        numbers.stream()
            .mapToObj(lines::text)
            .flatMap(SPACE::splitAsStream)
            .flatMapToLong(
                word -> LongStream.concat(hashes(word, SHORT_QUOTE), hashes(word, QUOTE)))
            .sorted()
            .toArray();
  }

  private static LongStream hashes(String word, int length) {
    return IntStream.rangeClosed(length, word.length())
        .mapToLong(end -> hash(word, end - length, end));
  }

  private static long hash(String word, int from, int to) {
    long hash = 1;
    for (int i = from; i < to; i++) {
      hash = hash * 1_000_003 + word.charAt(i);
    }
    return hash;
  }

  /** Adds the lines of its findings to the answer of an engine that finds secrets. */
  public static EngineResult recorded(EngineResult answer, String text) {
    List<Finding> findings = answer.findings().orElse(List.of());
    if (findings.isEmpty()) {
      return answer;
    }
    int count = new Lines(text).count();
    BitSet all = new BitSet();
    for (Finding finding : findings) {
      // A secret with no line may be anywhere.
      int last = finding.line() == 0 ? count : Math.max(finding.line(), finding.endLine());
      all.set(Math.min(count, Math.max(1, finding.line())), Math.min(count, last) + 1);
    }
    Map<String, @Nullable Object> extra = new LinkedHashMap<>(answer.extra());
    extra.put(KEY, all.stream().boxed().toList());
    return answer
        .withExtra(extra)
        .withFindings(findings.stream().map(SecretLines::marked).toList());
  }

  private static Finding marked(Finding finding) {
    Map<String, @Nullable Object> extra = new LinkedHashMap<>(finding.extra());
    extra.put(SECRET, true);
    return finding.withExtra(extra);
  }

  public static boolean areIn(Analysis analysis) {
    return analysis.extra().containsKey(KEY);
  }

  /** Masks what messages and other fields quote of those lines. The text and the fixes stay. */
  public static Analysis withoutQuotes(Analysis analysis) {
    if (!areIn(analysis)) {
      return analysis;
    }
    SecretLines secret = new SecretLines(analysis);
    Map<String, @Nullable Object> extra =
        new LinkedHashMap<>(secret.masked(analysis.extra(), QUOTE));
    // These ids quote nothing, though a comment on the line may name a formatter.
    extra.replace(Formatting.READ_BY, Formatting.readers(analysis));
    return new Analysis(
        analysis.file(),
        analysis.language(),
        analysis.checked(),
        analysis.findings().stream().map(secret::masked).toList(),
        analysis.failures().stream().map(secret::masked).toList(),
        analysis.stopped(),
        analysis.notice().map(secret::masked),
        analysis.metrics().stream().map(secret::masked).toList(),
        extra);
  }

  /** What a report may show: stars for those lines, and no fix that has or replaces their text. */
  public static Analysis forReport(Analysis analysis) {
    if (!areIn(analysis)) {
      return analysis;
    }
    SecretLines secret = new SecretLines(analysis);
    return new Analysis(
        analysis.file().withText(secret.blankedText()),
        analysis.language(),
        analysis.checked(),
        analysis.findings().stream()
            .map(finding -> secret.isShownBy(finding.fix()) ? Fixes.without(finding) : finding)
            .toList(),
        analysis.failures(),
        analysis.stopped(),
        analysis.notice(),
        analysis.metrics(),
        analysis.extra());
  }

  /** Keeps the length, so that lines and columns stay right. */
  private String blankedText() {
    // The secret may stand on another line too, where the scanner's pattern does not match.
    BitSet hidden = quotes(text, QUOTE);
    numbers.stream().forEach(number -> hidden.set(lines.start(number), lines.end(number)));
    char[] blanked = text.toCharArray();
    hidden.stream().forEach(offset -> blanked[offset] = '*');
    return new String(blanked);
  }

  private boolean isShownBy(@Nullable Fix fix) {
    return fix != null
        && (touches(lines.lineOf(fix.from()), lines.lineOf(fix.to()))
            || !quotes(fix.text(), QUOTE).isEmpty());
  }

  private boolean touches(int first, int last) {
    int next = numbers.nextSetBit(first);
    return next >= 0 && next <= Math.max(first, last);
  }

  private BitSet quotes(String other, int length) {
    BitSet quoted = new BitSet();
    IntStream.rangeClosed(length, other.length())
        .filter(end -> Arrays.binarySearch(pieces, hash(other, end - length, end)) >= 0)
        .forEach(end -> quoted.set(end - length, end));
    return quoted;
  }

  private String masked(String other, int length) {
    BitSet quoted = quotes(other, length);
    StringBuilder masked = new StringBuilder();
    int end = 0;
    for (int start = quoted.nextSetBit(0); start >= 0; start = quoted.nextSetBit(end)) {
      masked.append(other, end, start).append(Secrets.MASK);
      end = quoted.nextClearBit(start);
    }
    return masked.append(other, end, other.length()).toString();
  }

  private Finding masked(Finding finding) {
    boolean near =
        touches(finding.line(), finding.endLine()) && !finding.extra().containsKey(SECRET);
    int length = near ? SHORT_QUOTE : QUOTE;
    return finding
        .withMessage(masked(finding.message(), length))
        .withExtra(masked(finding.extra(), length));
  }

  private Failure masked(Failure failure) {
    return new Failure(failure.engineId(), failure.path(), masked(failure.message(), QUOTE));
  }

  private Metric masked(Metric metric) {
    return new Metric(
        metric.timestamp(),
        metric.category(),
        metric.action(),
        metric.value(),
        masked(metric.fields(), QUOTE));
  }

  private Map<String, @Nullable Object> masked(Map<String, @Nullable Object> fields, int length) {
    return JsonValues.asMap(JsonValues.mapTexts(fields, value -> masked(value, length)));
  }
}
