package org.getlazy.tools.internal.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.protocol.ContextKeys;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.internal.text.Fixes;
import org.getlazy.core.internal.text.Formatting;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Fix;
import org.getlazy.tools.internal.tool.ScriptedRun;
import org.getlazy.tools.internal.tool.Tool;
import org.getlazy.tools.internal.tool.ToolDefinition;
import org.getlazy.tools.internal.tool.ToolProgram;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives fixes to the findings of a linter that fixes only by rewriting a file. A fix is all that
 * the tool changes in that file, since one of its changes may be wrong without another.
 */
record RewriteFixes(Tool tool, Tool.RunContext context) {
  private static final Logger LOG = LoggerFactory.getLogger(RewriteFixes.class);

  /** Reports repeat the fix for each finding that has it, so not all of a large file's get it. */
  private static final int MAX_CHARACTERS = 1 << 20;

  /** Which findings get these fixes. */
  enum Wanted {
    NONE,
    /** In an editor, where a fix for one finding is better, those of a file that has no fix yet. */
    MISSING,
    /**
     * The fixes that the tool printed are dropped, since they may be unsafe or exclude each other.
     */
    ALL;

    static Wanted by(Map<String, @Nullable Object> context) {
      if (!Objects.equals(context.get(ContextKeys.WANTS_FIXES), true)) {
        return NONE;
      }
      return Objects.equals(context.get(ContextKeys.SHOWS_PREVIEWS), true) ? MISSING : ALL;
    }
  }

  /** Replaces findings in {@code found}. */
  void addTo(Map<TargetFile, List<Finding>> found, Wanted wanted) throws InterruptedException {
    String usual = tool.definition().programs().get(0).command().get(0);
    if (!Path.of(usual).endsWith(context.programName()) && ownFixer().isEmpty()) {
      // The fixer belongs to the first program, and may not read the config of a fallback.
      return;
    }
    Set<TargetFile> fixable = new HashSet<>(found.keySet());
    fixable.removeIf(
        target -> requireNonNull(found.get(target)).stream().anyMatch(one -> one.fix() == null));
    if (wanted == Wanted.ALL) {
      found.replaceAll((target, findings) -> findings.stream().map(Fixes::without).toList());
    }
    List<TargetFile> targets =
        found.keySet().stream()
            .filter(target -> isWorthTrying(requireNonNull(found.get(target))))
            .toList();
    List<String> command = fixCommand();
    List<List<TargetFile>> runs =
        ToolDefinition.has(command, ToolDefinition.FILES) && tool.definition().takesManyFiles()
            ? List.of(targets)
            : targets.stream().map(List::of).toList();
    for (List<TargetFile> run : targets.isEmpty() ? List.<List<TargetFile>>of() : runs) {
      try {
        rewrite(run, found, fixable);
      } catch (EngineException e) {
        LOG.warn("{} gave no fixes: {}", tool, e.getMessage());
      }
    }
  }

  private Optional<List<String>> ownFixer() {
    return tool.definition().programs().stream()
        .filter(one -> context.program().endsWith(one.command().get(0)))
        .findFirst()
        .map(ToolProgram::rewrite)
        .filter(command -> !command.isEmpty());
  }

  private List<String> fixCommand() {
    return ownFixer().orElse(tool.definition().rewriting().fixCommand());
  }

  private static boolean isWorthTrying(List<Finding> findings) {
    return !findings.isEmpty()
        && findings.stream().noneMatch(one -> one.fix() != null || Notices.endsAnalysis(one));
  }

  /**
   * An empty file is taken for a fixer's fault, unless it is among the {@code fixable} ones. The
   * linter printed a fix for each finding there, as for a file of unused imports.
   */
  private void rewrite(
      List<TargetFile> targets, Map<TargetFile, List<Finding>> found, Set<TargetFile> fixable)
      throws EngineException, InterruptedException {
    ToolProcess.Rewritten answer = new ToolProcess(tool, fixContext()).rewrite(targets);
    if (tool.definition().output().showsCrash(answer.result())) {
      throw new EngineException("It crashed." + answer.result().outputExcerpt());
    }
    Map<TargetFile, TargetFile> originals = new LinkedHashMap<>();
    answer
        .texts()
        .forEach(
            (target, written) -> {
              String text = written.replaceFirst("^\uFEFF", "");
              if ((!text.isBlank() || fixable.contains(target)) && !text.equals(target.text())) {
                originals.put(
                    new TargetFile(target.file(), text, target.charset(), target.marked()), target);
              }
            });
    // Only a second look tells which findings are gone.
    Map<TargetFile, List<Finding>> left = new HashMap<>();
    new ToolRun(tool, context).lint(List.copyOf(originals.keySet()), left);
    originals.forEach(
        (fixed, target) ->
            found.computeIfPresent(
                target,
                (any, findings) ->
                    withFix(
                        findings,
                        target.text(),
                        fixed.text(),
                        left.getOrDefault(fixed, List.of()))));
  }

  /** The fixer gets the options that scripts and hooks give the linter, which choose the rules. */
  private Tool.RunContext fixContext() throws MissingToolException {
    List<String> command = new ArrayList<>(fixCommand());
    String name = command.get(0);
    command.set(
        0,
        context.program().endsWith(name)
            ? context.template().get(0)
            : tool.programBeside(context, name).toString());
    return context.withTemplate(ScriptedRun.add(context.scriptedOptions(), command));
  }

  private static List<Finding> withFix(
      List<Finding> findings, String before, String after, List<Finding> left) {
    List<Fix> hunks = Formatting.hunks(before, after);
    int from = hunks.get(0).from();
    int to = hunks.get(hunks.size() - 1).to();
    Fix fix = new Fix(from, to, after.substring(from, after.length() - (before.length() - to)));
    Map<String, Long> remaining = countByRule(left);
    Map<String, Long> given = countByRule(findings);
    Lines lines = new Lines(before);
    List<Finding> all = new ArrayList<>();
    int room = MAX_CHARACTERS;
    for (Finding finding : findings) {
      long still = remaining.getOrDefault(ruleOf(finding), 0L);
      int start = lines.start(finding.line());
      boolean removed =
          still == 0
              || (still < given.getOrDefault(ruleOf(finding), 0L)
                  && hunks.stream().anyMatch(hunk -> hunk.from() <= start && start < hunk.to()));
      boolean gets = removed && room > 0 && left.stream().noneMatch(Notices::endsAnalysis);
      all.add(gets ? finding.withFix(fix) : finding);
      room -= gets ? fix.text().length() : 0;
    }
    return all;
  }

  private static Map<String, Long> countByRule(List<Finding> findings) {
    return findings.stream()
        .collect(Collectors.groupingBy(RewriteFixes::ruleOf, Collectors.counting()));
  }

  private static String ruleOf(Finding finding) {
    return requireNonNullElse(finding.ruleId(), finding.message());
  }
}
