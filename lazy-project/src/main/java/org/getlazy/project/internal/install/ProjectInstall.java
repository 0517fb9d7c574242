package org.getlazy.project.internal.install;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.text.Suggestions;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.engines.internal.maven.Downloads;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.setup.ProjectSurvey;
import org.getlazy.project.internal.workspace.Workspace;
import org.getlazy.tools.internal.install.InstallException;
import org.getlazy.tools.internal.install.InstallRequest;
import org.getlazy.tools.internal.install.InstallRun;
import org.getlazy.tools.internal.install.PackageChoice;
import org.getlazy.tools.internal.install.ToolPackage;

/** Decides which of a project's tools lazy installs, and installs them. */
public final class ProjectInstall {
  private final Workspace workspace;
  private final Path root;
  private final Map<String, String> environment;
  private final Consumer<String> progress;

  /**
   * How an install ended. The lines are safe for a terminal.
   *
   * @param failures for each package that lazy could not install, why and what to do
   * @param leftToUser how to get each missing tool that lazy does not install
   * @param missing the number of tools, though one may be missing in several folders
   * @param notes on the tools that lazy left as they are
   */
  public record Outcome(
      int installed,
      boolean changedLock,
      List<String> failures,
      List<String> leftToUser,
      int missing,
      List<String> notes) {}

  /** The progress gets a line at a time, from any thread. */
  public ProjectInstall(Workspace workspace, Consumer<String> progress) {
    this.workspace = workspace;
    this.root = workspace.config().root();
    // An installer runs no package's code, and its login may be in any variable.
    this.environment = workspace.source().environment();
    this.progress = line -> progress.accept(safe(line));
  }

  /** Tells quickly that {@link #install} has nothing to do. False means that it may have. */
  public boolean isComplete() {
    return NeededTool.atTraces(workspace).stream()
        .allMatch(
            tool ->
                tool.choice()
                    .map(choice -> isInPlace(tool, choice))
                    .orElse(tool.prerequisite().isEmpty()));
  }

  private boolean isInPlace(NeededTool tool, PackageChoice choice) {
    Optional<Path> other = tool.foundProgram();
    return choice.lockProblem().isEmpty()
        && (other
                .filter(program -> !choice.isPinned() || Programs.isOwn(program, root, environment))
                .isPresent()
            || choice.isLockedAndInstalled()
            || choice.projectCommand().isPresent());
  }

  /** Installs the missing tools. With {@code frozen}, the lock must have them all. */
  public Outcome install(boolean frozen) throws ProjectException {
    return run(InstallRequest.of(frozen));
  }

  /** Moves the named engines or packages to their newest versions, or all if none is named. */
  public Outcome upgrade(List<String> names) throws ProjectException {
    return run(new InstallRequest(InstallRequest.Mode.UPGRADE, names));
  }

  /** The engines whose tools are missing, and that {@link #install} would get. */
  public static Set<String> installable(ProjectSurvey survey) {
    return NeededTool.in(survey).stream()
        .filter(tool -> tool.program().isEmpty())
        .filter(
            tool ->
                tool.prerequisite().isPresent()
                    || tool.choice()
                        .filter(choice -> choice.projectCommand().isEmpty())
                        .isPresent())
        .map(NeededTool::id)
        .collect(Collectors.toSet());
  }

  private Outcome run(InstallRequest request) throws ProjectException {
    try {
      return run(request, ProjectSurvey.of(workspace));
    } catch (NoSuchFileException e) {
      throw new ProjectException("The project's folder is gone: " + e.getFile() + ".", e);
    } catch (InstallException e) {
      throw new ProjectException(workspace.secrets().redact(String.valueOf(e.getMessage())), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      CancellationException cancelled = new CancellationException("The install was interrupted");
      cancelled.initCause(e);
      throw cancelled;
    }
  }

  /** One prerequisite may show the next, as a parent POM shows the version of a plug-in. */
  private static List<NeededTool> afterPrerequisites(
      ProjectSurvey survey, Set<String> tried, InstallRun run) throws InterruptedException {
    List<NeededTool> tools = NeededTool.in(survey);
    List<String> wanted =
        tools.stream().flatMap(tool -> tool.prerequisite().stream()).filter(tried::add).toList();
    for (String coordinates : wanted) {
      run.download(coordinates, Downloads.repository(survey.workspace().config().root()));
    }
    return wanted.isEmpty() ? tools : afterPrerequisites(survey, tried, run);
  }

  private Outcome run(InstallRequest request, ProjectSurvey survey)
      throws ProjectException, InstallException, InterruptedException {
    InstallRun run =
        new InstallRun(root, environment, request.mode() == InstallRequest.Mode.FROZEN, progress);
    List<NeededTool> tools = afterPrerequisites(survey, new HashSet<>(), run);
    requireKnown(request.tools(), tools);
    Set<String> notes = new LinkedHashSet<>();
    Set<ToolPackage> added = new HashSet<>();
    Set<ToolPackage> untouched = new HashSet<>();
    for (NeededTool tool : tools) {
      if (tool.choice().isEmpty()) {
        continue;
      }
      PackageChoice choice = tool.choice().get();
      boolean upgrade = request.upgrades(tool.id(), choice.wanted());
      Optional<Path> other = tool.foundProgram();
      boolean own = other.filter(program -> Programs.isOwn(program, root, environment)).isPresent();
      // Naming a tool puts it into the lock for the teammates who lack it.
      boolean named = upgrade && !request.tools().isEmpty();
      Optional<String> command = own && !named ? Optional.empty() : choice.projectCommand();
      if (command.isPresent()) {
        untouched.add(choice.wanted());
        if (tool.program().isPresent()) {
          notes.add(
              "lazy runs %s. %s"
                  .formatted(
                      other.orElse(root),
                      own ? "The project's package manager upgrades it." : command.get()));
        }
      } else if (named || (!own && (choice.isPinned() || other.isEmpty()))) {
        added.add(choice.wanted());
        run.add(choice, upgrade);
      } else {
        untouched.add(choice.wanted());
        if (!own) {
          notes.add(
              "lazy runs %s, since nothing pins its version. To pin it, run 'lazy install --upgrade %s'."
                  .formatted(other.orElseThrow(), choice.wanted().shortName()));
        }
      }
    }
    // This run may see only some of the project's tools, as with --config, so only a full upgrade
    // drops any.
    boolean dropsUnused =
        request.mode() == InstallRequest.Mode.UPGRADE && request.tools().isEmpty();
    InstallRun.Result result =
        run.run(
            locked ->
                (untouched.contains(locked) && !added.contains(locked))
                    || (added.stream().noneMatch(locked::isSameTool)
                        && (!dropsUnused || untouched.stream().anyMatch(locked::isSameTool))));
    // A package may be installed and still lack the program, so the engines are asked again.
    List<NeededTool> left =
        (result.failures().isEmpty() && !added.isEmpty() ? NeededTool.in(survey) : tools)
            .stream()
                .filter(
                    tool ->
                        result.failures().isEmpty()
                            || (tool.prerequisite().isEmpty()
                                && tool.choice()
                                    .filter(choice -> added.contains(choice.wanted()))
                                    .isEmpty()))
                .filter(tool -> !tool.missing().isEmpty())
                .toList();
    return new Outcome(
        result.installed(),
        result.changedLock(),
        safe(result.failures()),
        safe(left.stream().map(NeededTool::missing).distinct().toList()),
        result.failures().size() + (int) left.stream().map(NeededTool::name).distinct().count(),
        safe(notes));
  }

  private static void requireKnown(List<String> names, List<NeededTool> tools)
      throws ProjectException {
    List<NeededTool> packaged = tools.stream().filter(tool -> tool.choice().isPresent()).toList();
    Set<String> ids =
        packaged.stream().map(NeededTool::id).collect(Collectors.toCollection(TreeSet::new));
    for (String name : names) {
      if (packaged.stream()
          .noneMatch(
              tool ->
                  InstallRequest.names(name, tool.id(), tool.choice().orElseThrow().wanted()))) {
        throw new ProjectException(
            "The project uses no tool '%s' that lazy installs.%s"
                .formatted(
                    name,
                    Suggestions.didYouMean(name, ids)
                        .orElse(ids.isEmpty() ? "" : " It uses " + String.join(", ", ids) + ".")));
      }
    }
  }

  private List<String> safe(Collection<String> lines) {
    return lines.stream().map(this::safe).toList();
  }

  private String safe(String text) {
    return TerminalText.paragraph(workspace.secrets().redact(text));
  }
}
