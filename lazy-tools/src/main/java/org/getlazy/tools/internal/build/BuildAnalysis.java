package org.getlazy.tools.internal.build;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.language.FileLanguage;
import org.getlazy.core.internal.protocol.Notices;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.tools.internal.discovery.MarkerFile;
import org.getlazy.tools.internal.output.OutputDefinition;
import org.getlazy.tools.internal.output.Patterns;
import org.getlazy.tools.internal.output.ReportedFinding;
import org.getlazy.tools.internal.output.ToolText;
import org.getlazy.tools.internal.tool.Build;
import org.getlazy.tools.internal.tool.OutputPaths;
import org.getlazy.tools.internal.tool.Tool;
import org.getlazy.tools.internal.tool.ToolDefinition;

/** Turns one run of a tool on a package or a whole build into a result for each file. */
public final class BuildAnalysis {
  private final Tool tool;
  private final Tool.RunContext context;
  private final Build build;
  private final List<String> languages;
  private final BuildCanaries canaries;
  private final boolean inEditor;
  private final Map<TargetFile, EngineResult> results = new HashMap<>();

  public BuildAnalysis(
      Tool tool,
      Tool.RunContext context,
      List<String> languages,
      BuildCanaries canaries,
      boolean inEditor) {
    this.inEditor = inEditor;
    this.tool = tool;
    this.context = context;
    this.build = tool.definition().build().orElseThrow();
    this.languages = languages;
    this.canaries = canaries;
  }

  public Map<TargetFile, EngineResult> analyze(List<TargetFile> targets)
      throws InterruptedException {
    Optional<String> leftOut = whyNoBuild();
    if (leftOut.isPresent()) {
      targets.forEach(target -> results.put(target, EngineResult.unchecked(leftOut.get())));
      return results;
    }
    try {
      judge(targets, new BuildRun(tool, context).on(targets));
    } catch (EngineException e) {
      targets.forEach(target -> results.putIfAbsent(target, EngineResult.failed(e.getMessage())));
    }
    return results;
  }

  private Optional<String> whyNoBuild() {
    Path folder = context.workingFolder();
    List<MarkerFile> markers = tool.definition().programs().get(0).rootMarkers();
    Path top = ProjectRoot.ofGit(tool.root()).orElse(tool.root());
    if (!markers.isEmpty() && MarkerFile.nearest(folder, top, markers).isEmpty()) {
      return Optional.of("there is no %s above it".formatted(markers.get(0).name()));
    }
    return Patterns.finds(build.skippedRoots(), FileNames.relative(tool.root(), folder) + "/")
        ? Optional.of("it belongs to a nested build that is test data or vendored")
        : Optional.empty();
  }

  private void judge(List<TargetFile> targets, Toolchain.Outcome outcome)
      throws EngineException, InterruptedException {
    Map<TargetFile, Set<Finding>> found = findings(targets, outcome.answer());
    boolean allBlocked = build.stopsAtError() && !outcome.errors().isEmpty();
    boolean asksCanaries = canaries.areNeeded(context, targets);
    Optional<EngineResult> blocked = blocked(targets, outcome.errors());
    Map<TargetFile, Toolchain.Reach> doubtful = new LinkedHashMap<>();
    for (TargetFile target : targets) {
      Toolchain.Reach reach = outcome.reach().apply(FileNames.realPrefix(target.file()));
      if (isManifest(target) || found.containsKey(target)) {
        results.put(target, withFindings(target, found.getOrDefault(target, Set.of())));
      } else if (allBlocked || reach == Toolchain.Reach.BLOCKED) {
        results.put(target, blocked.orElseThrow());
      } else if (asksCanaries) {
        // The tool's config may have build tags that the toolchain was not told.
        doubtful.put(target, reach);
      } else {
        results.put(target, reach == Toolchain.Reach.READ ? clean() : unchecked(reach));
      }
    }
    if (!doubtful.isEmpty()) {
      Set<TargetFile> read = canaries.read(context, List.copyOf(doubtful.keySet()), targets);
      doubtful.forEach(
          (target, reach) ->
              results.put(target, read.contains(target) ? clean() : unchecked(reach)));
    }
  }

  /**
   * Each finding comes once, though the compiler gives it for a library and again for its tests.
   */
  private Map<TargetFile, Set<Finding>> findings(
      List<TargetFile> targets, BuildProcess.Answer answer) {
    OutputDefinition output = tool.definition().output();
    OutputPaths paths = new OutputPaths(context.workingFolder(), targets);
    boolean passed =
        answer.result().exitCode() == 0
            && tool.definition().failsOn() == ToolDefinition.FailsOn.EXIT_CODE;
    Map<TargetFile, ToolText> texts = new HashMap<>();
    Map<TargetFile, Set<Finding>> found = new HashMap<>();
    for (ReportedFinding report : answer.reports()) {
      Optional<TargetFile> own = named(paths, report);
      Optional<TargetFile> owner = own.or(() -> manifestFor(report, targets));
      if (owner.isPresent() && !output.drops(report)) {
        ReportedFinding shown = own.isPresent() ? report : report.unplaced(describe(report));
        Finding finding =
            output.finding(
                build.mayFix(report) ? shown : shown.withoutFix(),
                texts.computeIfAbsent(owner.get(), output::textOf));
        found
            .computeIfAbsent(owner.get(), any -> new LinkedHashSet<>())
            .add(passed ? Notices.asAdvisory(finding) : finding);
      }
    }
    return found;
  }

  private static Optional<TargetFile> named(OutputPaths paths, ReportedFinding report) {
    return report.path().isEmpty() ? Optional.empty() : paths.of(report.path());
  }

  /** A finding in a file that this engine never gets goes to the build's manifest. */
  private Optional<TargetFile> manifestFor(ReportedFinding report, List<TargetFile> targets) {
    Optional<Path> file = projectFile(report);
    boolean hasOwnResult =
        file.isPresent()
            && (build.isManifest(report.path())
                || FileLanguage.of(SourceFile.of(report.path(), "")).isAnyOf(languages));
    return hasOwnResult
        ? Optional.empty()
        : targets.stream()
            .filter(target -> isManifest(target) && target.folder().equals(context.workingFolder()))
            .findFirst();
  }

  private Optional<Path> projectFile(ReportedFinding report) {
    Path root = FileNames.real(tool.root());
    return new OutputPaths(context.workingFolder(), List.of())
        .resolveAll(List.of(report.path())).stream()
            .filter(Files::isRegularFile)
            .map(FileNames::real)
            .filter(file -> file.startsWith(root))
            .map(root::relativize)
            .findFirst();
  }

  /** The finding's place and message, for a reader who is looking at another file. */
  private String describe(ReportedFinding report) {
    String path = projectFile(report).map(FileNames::text).orElse(report.path());
    String line = report.span().line() > 0 ? ":" + report.span().line() : "";
    return (path.isEmpty() ? "" : path + line + ": ") + report.finding().message();
  }

  /**
   * The result of a file that errors kept the tool from. If none of them is in a file of this call,
   * only a failure keeps the check from passing. An editor has no verdict, and there half of an
   * edit often breaks another file.
   */
  private Optional<EngineResult> blocked(List<TargetFile> targets, List<ReportedFinding> errors) {
    OutputPaths paths = new OutputPaths(context.workingFolder(), targets);
    return errors.stream()
        .filter(error -> named(paths, error).or(() -> manifestFor(error, targets)).isPresent())
        .findFirst()
        .map(
            error ->
                EngineResult.unchecked(
                    "the build stopped at errors, such as in "
                        + projectFile(error).map(FileNames::text).orElse(error.path())))
        .or(
            () ->
                errors.stream()
                    .findFirst()
                    .map(
                        error ->
                            inEditor
                                ? EngineResult.unchecked("the build fails at " + describe(error))
                                : EngineResult.failed(
                                    "%s did not get to this file, since the build fails: %s"
                                        .formatted(context.programName(), describe(error)))));
  }

  private static EngineResult unchecked(Toolchain.Reach reach) {
    return EngineResult.unchecked(
        switch (reach) {
          case NOT_FOR_THIS_PLATFORM -> "its build constraints leave it out here";
          case NOT_IN_BUILD -> "the project's command does not compile it";
          default -> "the tool's own config or defaults leave it out";
        });
  }

  private boolean isManifest(TargetFile target) {
    return build.isManifest(FileNames.text(target.file()));
  }

  /** A manifest is not checked just because the build has read it. */
  private EngineResult withFindings(TargetFile target, Set<Finding> findings) {
    return (isManifest(target) ? EngineResult.empty() : clean())
        .withFindings(List.copyOf(findings));
  }

  private EngineResult clean() {
    return tool.definition().countsAsCheck()
        ? EngineResult.checked(List.of())
        : EngineResult.empty().withFindings(List.of());
  }
}
