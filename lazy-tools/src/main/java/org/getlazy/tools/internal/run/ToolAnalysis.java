package org.getlazy.tools.internal.run;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.DecodedText;
import org.getlazy.core.model.Finding;
import org.getlazy.tools.internal.output.Patterns;
import org.getlazy.tools.internal.run.FileChoices.Choice;
import org.getlazy.tools.internal.tool.ProjectCommand;
import org.getlazy.tools.internal.tool.Tool;

/**
 * Gets one tool's answers for files that can share a run: which of them it reads, and what it finds
 * there.
 */
final class ToolAnalysis {
  static final EngineResult EXCLUDED =
      EngineResult.unchecked("the tool's own config or defaults leave it out");
  private static final EngineResult UNSUPPORTED =
      EngineResult.unchecked("the tool cannot read its dialect");

  private final Tool tool;
  private final Tool.RunContext context;
  private final FileChoices choices;
  private final RewriteFixes.Wanted fixes;
  private final Map<TargetFile, EngineResult> results = new HashMap<>();

  /** Takes whether to ask for fixes that cost further runs. */
  ToolAnalysis(Tool tool, Tool.RunContext context, FileChoices choices, RewriteFixes.Wanted fixes) {
    this.fixes = fixes;
    this.tool = tool;
    this.context = context;
    this.choices = choices;
  }

  /**
   * Returns a result for each file.
   *
   * @param unusual files that are not in the tool's languages, and so are linted only if it would
   *     choose them
   */
  Map<TargetFile, EngineResult> analyze(List<TargetFile> targets, Set<TargetFile> unusual)
      throws InterruptedException {
    targets.stream()
        .filter(tool.definition().unsupported()::include)
        .forEach(target -> results.put(target, UNSUPPORTED));
    targets.stream()
        .filter(
            target ->
                Patterns.finds(
                    tool.definition().leavesOut(),
                    FileNames.relative(context.workingFolder(), target.file())))
        .forEach(target -> results.put(target, EXCLUDED));
    try {
      if (tool.definition().project().filter(ProjectCommand::analyzes).isPresent()) {
        if (tool.mayWrite(context, targets)) {
          // Even in a view of the project, its search would reach the real files through links.
          throw new EngineException(
              "%s is set up to change the files that it reads, so lazy did not run it. Turn its fixing off in its config."
                  .formatted(context.programName()));
        }
        lint(pending(targets), true)
            .forEach((target, findings) -> results.put(target, result(findings)));
      } else {
        lintChosen(pending(targets), unusual);
      }
    } catch (EngineException e) {
      pending(targets).forEach(target -> results.put(target, EngineResult.failed(e.getMessage())));
    }
    lintStoredBytes(
        targets.stream()
            .filter(target -> isCopied(target) && isLinted(requireNonNull(results.get(target))))
            .toList());
    return results;
  }

  private List<TargetFile> pending(List<TargetFile> targets) {
    return targets.stream().filter(target -> !results.containsKey(target)).toList();
  }

  private void lintChosen(List<TargetFile> targets, Set<TargetFile> unusual)
      throws EngineException, InterruptedException {
    // A tool that does not count as a check has nothing to say of a clean file, so only the others
    // are asked about.
    boolean asksFirst = tool.definition().countsAsCheck();
    Map<TargetFile, Choice> chosen =
        new HashMap<>(
            choices.inProject(
                context,
                targets.stream().filter(target -> asksFirst || unusual.contains(target)).toList()));
    chosen.forEach(
        (target, choice) -> {
          if (choice == Choice.EXCLUDED || (choice != Choice.READ && unusual.contains(target))) {
            results.put(target, EXCLUDED);
          }
        });
    Map<TargetFile, List<Finding>> found = lint(pending(targets), false);
    List<TargetFile> linted = pending(targets);
    Predicate<TargetFile> isSilent = target -> found.getOrDefault(target, List.of()).isEmpty();
    if (!asksFirst) {
      chosen.putAll(choices.inProject(context, linted.stream().filter(isSilent.negate()).toList()));
    }
    linted.stream()
        .filter(isSilent.negate())
        .forEach(
            target ->
                results.put(
                    target,
                    chosen.get(target) == Choice.EXCLUDED
                        ? EXCLUDED
                        : result(requireNonNull(found.get(target)))));
    chosen.putAll(
        choices.whenNamed(
            context,
            pending(linted).stream()
                .filter(target -> chosen.get(target) == Choice.UNKNOWN)
                .toList()));
    pending(linted)
        .forEach(
            target ->
                results.put(
                    target,
                    chosen.getOrDefault(target, Choice.READ) == Choice.READ
                        ? result(List.of())
                        : EXCLUDED));
  }

  /**
   * Returns the findings of each file that was linted, and records the result of each that failed
   * or was left out.
   */
  private Map<TargetFile, List<Finding>> lint(List<TargetFile> targets, boolean wholeProject)
      throws InterruptedException {
    List<TargetFile> shown = targets.stream().map(this::asShown).toList();
    Map<TargetFile, List<Finding>> found = new HashMap<>();
    Set<TargetFile> excluded = new HashSet<>();
    Optional<String> failure = Optional.empty();
    try {
      if (wholeProject && !shown.isEmpty()) {
        new WholeProjectRun(tool, context, tool.definition().project().orElseThrow())
            .lint(shown, found, excluded);
      } else {
        new ToolRun(tool, context).lint(shown, found);
      }
    } catch (EngineException e) {
      failure = Optional.of(e.getMessage());
    }
    if (fixes != RewriteFixes.Wanted.NONE) {
      new RewriteFixes(tool, context).addTo(found, fixes);
    }
    Map<TargetFile, List<Finding>> findings = new HashMap<>();
    for (TargetFile target : targets) {
      TargetFile seen = asShown(target);
      if (excluded.contains(seen)) {
        results.put(target, EXCLUDED);
      } else if (failure.isPresent() && !found.containsKey(seen)) {
        results.put(target, EngineResult.failed(failure.get()));
      } else {
        findings.put(target, found.getOrDefault(seen, List.of()));
      }
    }
    return findings;
  }

  /** A file that names its encoding is not copied, since a tool may go by that name. */
  private static boolean isCopied(TargetFile target) {
    return !target.isUtf8() && !DecodedText.declares(target.text(), target.charset());
  }

  private TargetFile asShown(TargetFile target) {
    return isCopied(target) ? target.asUtf8() : target;
  }

  private static boolean isLinted(EngineResult result) {
    return result.findings().isPresent() && result.failure().isEmpty();
  }

  /**
   * Runs the tool again on files that it saw as UTF-8 copies. One that it cannot read may fail the
   * run for all.
   */
  private void lintStoredBytes(List<TargetFile> targets) throws InterruptedException {
    Map<TargetFile, List<Finding>> found = new HashMap<>();
    Optional<String> failure = Optional.empty();
    try {
      new ToolRun(tool, context).lint(targets, found);
    } catch (EngineException e) {
      failure = Optional.of(e.getMessage());
    }
    for (TargetFile target : targets) {
      if (failure.isPresent() && targets.size() > 1) {
        lintStoredBytes(List.of(target));
      } else {
        EngineResult onBytes =
            failure
                .map(EngineResult::failed)
                .orElseGet(() -> result(found.getOrDefault(target, List.of())));
        results.put(
            target,
            StoredEncoding.merge(
                context.programName(), target, requireNonNull(results.get(target)), onBytes));
      }
    }
  }

  private EngineResult result(List<Finding> findings) {
    if (tool.definition().unsupported().areNamedBy(findings)) {
      return UNSUPPORTED;
    }
    return tool.definition().countsAsCheck()
        ? EngineResult.checked(findings)
        : EngineResult.empty().withFindings(findings);
  }
}
