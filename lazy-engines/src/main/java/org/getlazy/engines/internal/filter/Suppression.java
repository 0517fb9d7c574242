package org.getlazy.engines.internal.filter;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.internal.comment.Directive;
import org.getlazy.core.internal.comment.Directive.Word;
import org.getlazy.core.internal.comment.Directives;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.internal.text.Suggestions;
import org.getlazy.core.model.Finding;
import org.jspecify.annotations.Nullable;

/** One file's directives, applied to its findings. */
final class Suppression {
  /**
   * The prefix of the status key that marks a directive as used. A later postprocessor no longer
   * sees the suppressed finding, and must neither report the directive as unused nor apply it
   * again. Each directive has its own key, because a bundle merges status key by key.
   */
  private static final String USED = "usedDirective@";

  private final EngineRequest request;
  private final List<Finding> findings;
  private final Lines lines;

  /** The indexes of the findings that no {@code ignore-once} has taken, leftmost first. */
  private final Map<RuleOnLine, Queue<Integer>> untaken = new HashMap<>();

  private final Set<Integer> linesWithFindings = new HashSet<>();
  private final BitSet ignoredOnce = new BitSet();
  private final BitSet ignoredLines = new BitSet();
  private final BitSet regionLines = new BitSet();
  private final Set<String> ignoredRules = new HashSet<>();
  private final List<Finding> remarks = new ArrayList<>();
  private final Map<String, @Nullable Object> status = new LinkedHashMap<>();
  private boolean ignoresAll;

  /** The line of the {@code ignore-start} that is open, or 0. */
  private int regionStart;

  private record RuleOnLine(String rule, int line) {}

  private Suppression(EngineRequest request, List<Finding> findings, String text) {
    this.request = request;
    this.findings = findings;
    this.lines = new Lines(text);
  }

  static Suppression of(EngineRequest request, List<Finding> findings) {
    String text = request.file().text();
    List<Directive> directives = Directives.find(text, request.language());
    if (directives.isEmpty()) {
      return new Suppression(request, findings, "");
    }
    Suppression suppression = new Suppression(request, findings, text);
    suppression.indexFindings();
    IgnoreOnceScope scope = new IgnoreOnceScope(text, suppression.lines, directives);
    directives.forEach(directive -> suppression.apply(directive, scope));
    return suppression;
  }

  /** Rule ids are compared without regard to letter case or surrounding spaces. */
  static String ruleKey(@Nullable String ruleId) {
    return ruleId == null ? "" : ruleId.strip().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns what happens to the finding at this index. The narrowest directive that applies wins.
   */
  FilterAction actionFor(int index) {
    Finding finding = findings.get(index);
    if (ignoresAll) {
      return FilterAction.IGNORED_WITH_ALL;
    }
    if (ignoredOnce.get(index)) {
      return FilterAction.IGNORED_ONCE;
    }
    if (ignoredLines.get(finding.line())) {
      return FilterAction.IGNORED_ON_LINE;
    }
    if (regionLines.get(finding.line()) || (regionStart > 0 && finding.line() >= regionStart)) {
      return FilterAction.IGNORED_IN_REGION;
    }
    return ignoredRules.contains(ruleKey(finding.ruleId()))
        ? FilterAction.IGNORED_IN_FILE
        : FilterAction.ISSUED;
  }

  /** The findings about the directives themselves. */
  List<Finding> remarks() {
    return ignoresAll
        ? remarks.stream().filter(DirectiveRule.ALL_IGNORED::raised).limit(1).toList()
        : List.copyOf(remarks);
  }

  /** Returns the status that tells a later postprocessor which directives were used. */
  Map<String, @Nullable Object> status() {
    return status;
  }

  private void indexFindings() {
    IntStream.range(0, findings.size())
        .boxed()
        .sorted(Comparator.comparingInt(index -> findings.get(index).column()))
        .forEachOrdered(
            index -> {
              Finding finding = findings.get(index);
              RuleOnLine key = new RuleOnLine(ruleKey(finding.ruleId()), finding.line());
              untaken.computeIfAbsent(key, absent -> new ArrayDeque<>()).add(index);
              linesWithFindings.add(finding.line());
            });
  }

  private void apply(Directive directive, IgnoreOnceScope scope) {
    switch (directive.kind()) {
      case IGNORE -> ignore(directive);
      case IGNORE_ONCE -> ignoreOnce(directive, scope.of(directive));
      case IGNORE_START -> startRegion(directive);
      case IGNORE_END -> endRegion(directive);
      case IGNORE_ALL -> {
        ignoresAll = true;
        remark(DirectiveRule.ALL_IGNORED, directive, "Every finding in this file is ignored.");
      }
      case MISSPELT -> remark(DirectiveRule.BAD_DIRECTIVE, directive, misspelling(directive));
    }
  }

  private void ignore(Directive directive) {
    if (!directive.rules().isEmpty()) {
      directive.rules().forEach(rule -> ignoredRules.add(ruleKey(rule.text())));
      return;
    }
    int line = lines.lineOf(directive.start());
    ignoredLines.set(line);
    if (linesWithFindings.contains(line)) {
      status.put(USED + directive.start(), true);
    } else if (!wasUsed(directive.name()) && sawEveryFinding()) {
      remark(
          DirectiveRule.UNUSED_IGNORE,
          directive,
          "There is nothing to ignore on this line. Remove the directive.");
    }
  }

  private void ignoreOnce(Directive directive, List<Integer> scope) {
    if (directive.rules().isEmpty()) {
      remark(
          DirectiveRule.BAD_DIRECTIVE,
          directive,
          "'lazy ignore-once' names no rule, so it ignores nothing. Add a rule id.");
    }
    for (Word rule : directive.rules()) {
      if (wasUsed(rule) || take(ruleKey(rule.text()), scope)) {
        status.put(USED + rule.start(), true);
      } else if (sawEveryFinding()) {
        String message =
            "There is no '%s' finding to ignore on this line or the next. Remove it from the directive."
                .formatted(rule.text());
        remarks.add(
            lines.place(
                DirectiveRule.UNUSED_IGNORE_ONCE.finding(message), rule.start(), rule.end()));
      }
    }
  }

  private boolean take(String rule, List<Integer> scope) {
    for (int line : scope) {
      Queue<Integer> candidates = untaken.get(new RuleOnLine(rule, line));
      if (candidates != null && !candidates.isEmpty()) {
        ignoredOnce.set(candidates.remove());
        return true;
      }
    }
    return false;
  }

  private void startRegion(Directive directive) {
    if (regionStart == 0) {
      regionStart = lines.lineOf(directive.start());
    }
    if (!directive.rules().isEmpty()) {
      remark(
          DirectiveRule.BAD_DIRECTIVE,
          directive,
          "'lazy ignore-start' takes no rule ids: it ignores every rule. Put a reason after ';'.");
    }
  }

  private void endRegion(Directive directive) {
    if (regionStart > 0) {
      regionLines.set(regionStart, lines.lineOf(directive.start()));
      regionStart = 0;
    } else {
      remark(
          DirectiveRule.UNMATCHED_END,
          directive,
          "No 'lazy ignore-start' is open here. Add one, or remove this directive.");
    }
  }

  private static String misspelling(Directive directive) {
    String written = directive.name().text();
    List<String> valid = Directives.KEYWORDS.stream().map(keyword -> "lazy " + keyword).toList();
    String advice =
        Suggestions.didYouMean(written, valid)
            .orElse(" Use one of: " + String.join(", ", valid) + ".");
    return "'%s' is not a directive, so it ignores nothing.%s".formatted(written, advice);
  }

  private boolean wasUsed(Word word) {
    return request.previous().status().containsKey(USED + word.start());
  }

  /** If an engine did not run, a directive that looks unused may be meant for its findings. */
  private boolean sawEveryFinding() {
    return request.previous().isChecked() && request.missingEngines().isEmpty();
  }

  private void remark(DirectiveRule rule, Directive directive, String message) {
    remarks.add(lines.place(rule.finding(message), directive.start(), directive.end()));
  }
}
