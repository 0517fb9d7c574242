package org.getlazy.project.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.internal.files.PathPatterns;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.SourceFile;
import org.getlazy.engines.internal.catalogue.Catalogue;
import org.getlazy.engines.internal.catalogue.InProcessLinters;
import org.getlazy.engines.internal.trace.Hook;
import org.getlazy.engines.internal.trace.KnownFormatters;
import org.getlazy.engines.internal.trace.ProjectTraces;
import org.getlazy.engines.internal.trace.ToolCall;
import org.getlazy.engines.internal.trace.Trace;
import org.getlazy.engines.internal.trace.TracedTool;
import org.getlazy.engines.internal.trace.TracedTools;
import org.getlazy.engines.internal.trace.Traces;
import org.getlazy.project.SkippedCheck;
import org.getlazy.project.internal.workspace.Workspace;

/**
 * Compares the checks that a project sets up with the engines that lazy runs.
 *
 * <p>It looks for traces only in the folders above the files that it is shown. So it sees nothing
 * that is ignored or excluded, and a check of one file costs a few folder listings. Not
 * thread-safe.
 */
public final class SkippedChecks {

  private final Workspace workspace;
  private final ToolsInUse tools;
  private final Set<String> skip = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final NavigableMap<String, FileLanguage> files = new TreeMap<>();
  private final Map<String, List<Trace>> tracesByFolder = new HashMap<>();

  /** For each engine, the number of its findings in each file. */
  private final Map<String, Map<String, Integer>> findingsByEngine = new HashMap<>();

  /** The ids of the tools that may have an engine and still be missing in some folder. */
  private final Set<String> tracedInPackages = new HashSet<>();

  private final PathPatterns exclude;
  private final Path root;

  /**
   * Starts with no file. The engines are all those of the pipeline, even if a run uses only some.
   */
  public SkippedChecks(Workspace workspace, Collection<String> engineIds) {
    this.workspace = workspace;
    this.root = workspace.config().root();
    this.tools = new ToolsInUse(workspace, engineIds);
    this.exclude = PathPatterns.of(workspace.config().exclude());
    skip.addAll(workspace.config().skip());
  }

  /** The engines that a pipeline calls. One whose tool is missing is not among them. */
  public static List<String> enginesOf(Lazy lazy) {
    return lazy.engines().stream()
        .map(EngineStatus::id)
        .filter(id -> Plan.uses(lazy.pipeline(), id))
        .toList();
  }

  public void add(Analysis analysis) {
    add(analysis.file().path(), analysis.language());
    analysis
        .findings()
        .forEach(
            one ->
                findingsByEngine
                    .computeIfAbsent(String.valueOf(one.engineId()), id -> new HashMap<>())
                    .merge(analysis.file().path(), 1, Integer::sum));
  }

  /** Adds a file that may never be analysed. */
  public void addByName(String path) {
    add(path, FileLanguage.of(SourceFile.of(path, "")).name());
  }

  void add(String path, String language) {
    if (!path.startsWith("/") && !path.startsWith("../") && !exclude.excludes(path)) {
      files.put(path, new FileLanguage(language, language));
    }
  }

  /**
   * The checks that did not run, each once and in the order of their ids.
   *
   * @param wanted the paths of the files that the user asked about
   */
  public List<SkippedCheck> find(Predicate<String> wanted) {
    Map<String, SkippedCheck> found = new TreeMap<>();
    List<String> folders = folders();
    folders.stream()
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> tracesIn(folder).stream())
        .forEach(trace -> tracedInPackages.add(trace.tool().id()));
    for (String folder : folders) {
      for (Trace trace : tracesIn(folder)) {
        TracedTool tool = trace.tool();
        if (!found.containsKey(tool.id())
            && !skip.contains(tool.id())
            && !skip.contains(tool.engine())
            && isLeftOut(trace, folder, wanted)) {
          String reason =
              tools.reason(trace, folder.replaceFirst("/$", "")) + scriptWithOptions(trace, folder);
          found.put(
              tool.id(),
              new SkippedCheck(
                  tool.id(), folder + trace.source(), workspace.secrets().mask(reason)));
        }
      }
    }
    return List.copyOf(found.values());
  }

  /** The hooks that format and are engines of their own. Only a check runs those. */
  public List<SkippedCheck> formattingHooks(Predicate<String> wanted) {
    return Traces.hooks(root).stream()
        .filter(trace -> trace.hook().filter(Hook::isOwnCommand).isPresent())
        .filter(trace -> tools.engineOf(trace.tool()).isPresent())
        .filter(
            trace ->
                Stream.concat(Stream.of(trace.tool()), trace.calls().stream().map(ToolCall::tool))
                    .anyMatch(tool -> KnownFormatters.has(tool.id())))
        .filter(
            trace ->
                files.entrySet().stream()
                    .anyMatch(
                        file ->
                            wanted.test(file.getKey())
                                && trace.concerns(root, file.getKey(), file.getValue())))
        .map(
            trace ->
                new SkippedCheck(
                    trace.tool().id(),
                    trace.source(),
                    "only a check runs this hook. Run 'lazy check --fix --engine %s'."
                        .formatted(tools.engineOf(trace.tool()).orElseThrow())))
        .toList();
  }

  /** The command that lazy suggests may pass where the project's own, with its options, fails. */
  private String scriptWithOptions(Trace trace, String folder) {
    if (!trace.command().equals(trace.tool().command())
        || tools.engineOf(trace.tool()).isPresent()) {
      return "";
    }
    List<String> suggested = List.of(trace.command().split(" ", -1));
    return tracesIn(folder).stream()
        .filter(other -> other.kind() == Trace.Kind.COMMAND && other.tool().equals(trace.tool()))
        .filter(
            other ->
                other.calls().stream()
                    .allMatch(
                        call ->
                            call.arguments().stream()
                                .anyMatch(
                                    word -> word.startsWith("-") && !suggested.contains(word))))
        .findFirst()
        .map(other -> " %s gives it more options.".formatted(folder + other.source()))
        .orElse("");
  }

  private boolean isLeftOut(Trace trace, String folder, Predicate<String> wanted) {
    TracedTool tool = trace.tool();
    Predicate<String> unread;
    if (tools.engineOf(tool).isEmpty() || tools.obstacle(tool, folder).isPresent()) {
      unread = path -> true;
    } else if (InProcessLinters.PMD.equals(tool.engine())) {
      unread = path -> tools.fallsBackToOwnRules(tool, path);
    } else if (tracedInPackages.contains(tool.id()) && tools.isMissingIn(tool, folder)) {
      unread = path -> tools.isMissingIn(tool, path.substring(0, path.lastIndexOf('/') + 1));
    } else if (trace.kind() != Trace.Kind.CONFIG && tools.areChosenByLazy() && tool.needsConfig()) {
      unread = path -> Traces.foldersAbove(path).noneMatch(above -> hasConfig(above, tool));
    } else {
      return false;
    }
    return files.subMap(folder, folder + Character.MAX_VALUE).entrySet().stream()
            .filter(
                file ->
                    wanted.test(file.getKey())
                        && trace.concerns(root, file.getKey(), file.getValue()))
            .anyMatch(file -> unread.test(file.getKey()))
        && !namesAConfiguredFolder(trace, folder);
  }

  private boolean namesAConfiguredFolder(Trace trace, String folder) {
    return trace.kind() == Trace.Kind.COMMAND
        && tools.engineOf(trace.tool()).isPresent()
        && new ProjectTraces(root).namesAConfiguredFolder(trace, folder);
  }

  private boolean hasConfig(String folder, TracedTool tool) {
    return tracesIn(folder).stream()
        .anyMatch(
            trace -> trace.kind() == Trace.Kind.CONFIG && trace.tool().id().equals(tool.id()));
  }

  /** A sentence for each engine whose findings come from rules that the project never chose. */
  public List<String> unchosenRules() {
    if (findingsByEngine.isEmpty()) {
      return List.of();
    }
    List<String> sentences = new ArrayList<>();
    for (TracedTool tool : TracedTools.all()) {
      int findings = tool.ownRules().isPresent() ? countUnchosen(tool) : 0;
      if (findings > 0) {
        sentences.add(
            "%s from %s's default rules, which the project never chose. %s, or %s."
                .formatted(
                    Words.count(findings, "finding") + (findings == 1 ? " comes" : " come"),
                    tools.engineOf(tool).orElseThrow(),
                    tool.ownRules().get(),
                    tools.areChosenByLazy()
                        ? "put 'skip: [%s]' into lazy.yaml".formatted(tool.engine())
                        : "take the engine out of lazy.yaml"));
      }
    }
    return sentences;
  }

  private int countUnchosen(TracedTool tool) {
    Map<String, Integer> byFile = tools.engineOf(tool).map(findingsByEngine::get).orElse(Map.of());
    boolean hasNoTrace =
        !byFile.isEmpty()
            && tools.areChosenByLazy()
            && Catalogue.find(tool.engine()).isPresent()
            && folders().stream()
                .flatMap(folder -> tracesIn(folder).stream())
                .noneMatch(trace -> trace.tool().id().equals(tool.id()));
    return byFile.entrySet().stream()
        .filter(file -> hasNoTrace || tools.fallsBackToOwnRules(tool, file.getKey()))
        .mapToInt(Map.Entry::getValue)
        .sum();
  }

  /** The folders that lead to the files, level by level. Each ends in a slash. */
  private List<String> folders() {
    return files.keySet().stream()
        .flatMap(Traces::foldersAbove)
        .distinct()
        .sorted(Comparator.comparingLong(folder -> Traces.foldersAbove(folder).count()))
        .toList();
  }

  private List<Trace> tracesIn(String folder) {
    return tracesByFolder.computeIfAbsent(folder, name -> Traces.in(root, name));
  }

  /** The checks as lines that are safe for a terminal. None for an empty list. */
  public static List<String> sentences(List<SkippedCheck> skipped) {
    if (skipped.isEmpty()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "lazy did not run %s that the project sets up:"
            .formatted(Words.count(skipped.size(), "check")));
    skipped.forEach(check -> lines.add("  " + describe(check)));
    lines.add(
        skipped.size() == 1
            ? "To leave it out on purpose, put 'skip: [%s]' into lazy.yaml."
                .formatted(TerminalText.line(skipped.get(0).tool()))
            : "To leave some out on purpose, list them under 'skip' in lazy.yaml.");
    return lines;
  }

  public static String describe(SkippedCheck check) {
    return TerminalText.line("%s (%s): %s".formatted(check.tool(), check.source(), check.reason()));
  }
}
