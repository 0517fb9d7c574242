package org.getlazy.cli.internal.lsp;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.text.Fixes;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;

/**
 * What can be done about a text's findings.
 *
 * @param formatters the ids of those that read the text
 */
record CodeActions(
    String uri,
    DocumentText text,
    String language,
    List<Finding> findings,
    List<String> formatters) {
  static final String FIX_ALL = CodeActionKind.SourceFixAll + ".lazy";

  /** Each ignore action reads the whole text, and a menu this long is of no use. */
  private static final int MAX_FINDINGS = 20;

  /** Whether a formatter would change these lines. */
  boolean hasHunkAt(Range range) {
    return findings.stream().anyMatch(one -> isHunk(one) && overlapsByLine(text.range(one), range));
  }

  /** One hunk may depend on another, so none is offered without the rest. */
  private boolean isHunk(Finding finding) {
    return Formatting.isHunk(finding) && formatters.contains(finding.engineId());
  }

  /**
   * The actions for the findings on these lines, of the kinds asked for; all if none is named.
   *
   * @param formatting the edits that format the text, if they are on offer here
   */
  List<CodeAction> at(Range range, List<String> kinds, List<TextEdit> formatting) {
    List<Finding> here =
        findings.stream()
            .filter(finding -> overlapsByLine(text.range(finding), range))
            .sorted(Comparator.comparing(finding -> !holds(text.range(finding), range.getStart())))
            .limit(MAX_FINDINGS)
            .toList();
    List<CodeAction> actions = new ArrayList<>();
    here.stream().filter(one -> !isHunk(one)).forEach(one -> fix(one).ifPresent(actions::add));
    List<Fix> all =
        Fixes.compatible(findings.stream().filter(one -> !isHunk(one)).toList(), text.content());
    if (!all.isEmpty() && (!actions.isEmpty() || !kinds.isEmpty())) {
      actions.add(
          action("Fix all that lazy can fix", FIX_ALL, all.stream().map(text::edit).toList()));
    }
    if (!formatting.isEmpty()) {
      actions.add(action("Format this file", CodeActionKind.QuickFix, formatting));
    }
    IgnoreComments comments = new IgnoreComments(text, language);
    Set<String> offered = new HashSet<>();
    for (Finding finding : here) {
      // With its syntax error hidden, the file would only be unchecked.
      if (!Notices.endsAnalysis(finding)) {
        String rule = requireNonNullElse(finding.ruleId(), "everything");
        if (offered.add(rule + ":" + finding.line())) {
          comments
              .here(finding)
              .ifPresent(edit -> actions.add(quickFix("Ignore " + rule + " here", finding, edit)));
        }
        if (offered.add(rule)) {
          comments
              .inFile(finding)
              .ifPresent(
                  edit -> actions.add(quickFix("Ignore " + rule + " in this file", finding, edit)));
        }
      }
    }
    return actions.stream()
        .filter(
            action ->
                kinds.isEmpty()
                    || kinds.stream()
                        .anyMatch(
                            kind ->
                                kind.isEmpty() || (action.getKind() + ".").startsWith(kind + ".")))
        .toList();
  }

  private Optional<CodeAction> fix(Finding finding) {
    Optional<CodeAction> action =
        Fixes.compatible(List.of(finding), text.content()).stream()
            .findFirst()
            .map(
                fix ->
                    quickFix(
                        "Fix "
                            + requireNonNullElse(
                                finding.ruleId(), Words.shorten(finding.message(), 60)),
                        finding,
                        fix));
    action.ifPresent(fix -> fix.setIsPreferred(true));
    return action;
  }

  private CodeAction quickFix(String title, Finding finding, Fix edit) {
    CodeAction action = action(title, CodeActionKind.QuickFix, List.of(text.edit(edit)));
    action.setDiagnostics(List.of(Diagnostics.of(finding, text)));
    return action;
  }

  private CodeAction action(String title, String kind, List<TextEdit> edits) {
    CodeAction action = new CodeAction(title);
    action.setKind(kind);
    action.setEdit(new WorkspaceEdit(Map.of(uri, edits)));
    return action;
  }

  private static boolean overlapsByLine(Range one, Range other) {
    return one.getStart().getLine() <= other.getEnd().getLine()
        && other.getStart().getLine() <= one.getEnd().getLine();
  }

  private static boolean holds(Range range, Position place) {
    Comparator<Position> order =
        Comparator.comparingInt(Position::getLine).thenComparingInt(Position::getCharacter);
    return order.compare(range.getStart(), place) <= 0 && order.compare(place, range.getEnd()) <= 0;
  }
}
