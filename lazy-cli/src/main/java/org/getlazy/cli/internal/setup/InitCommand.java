package org.getlazy.cli.internal.setup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.ProjectOptions;
import org.getlazy.core.internal.files.AtomicFiles;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFolder;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.install.ProjectInstall;
import org.getlazy.project.internal.install.SuggestedTools;
import org.getlazy.project.internal.setup.FoundEngine;
import org.getlazy.project.internal.setup.ProjectSurvey;
import org.getlazy.project.internal.setup.SkippedChecks;
import org.getlazy.project.internal.setup.StarterConfig;
import org.getlazy.project.internal.workspace.Workspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lazy init}. */
@Command(
    name = "init",
    description = "Write a lazy.yaml for the files and linters that the project has.")
public final class InitCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Option(
      names = "--recommended",
      description = "If the project has no linter, add a good set for its languages.")
  boolean recommended;

  public InitCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws ProjectException {
    Path root = ProjectRoot.of(invocation.workingFolder());
    invocation.recordConsent();
    Path file = root.resolve(ProjectFolder.CONFIG_FILE);
    String name = FileNames.text(invocation.workingFolder().relativize(file));
    if (recommended && acceptOffer(file, name)) {
      invocation
          .terminal()
          .print(
              "Turned on the suggested tools in %s.\nNext, run 'lazy check --install'.\n"
                  .formatted(TerminalText.line(name)));
      return ExitCode.OK;
    }
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new ProjectException(
          name + " already exists. Edit it, or move it away to start afresh.");
    }
    if (Files.exists(root.resolve("lazy.yml"))) {
      throw new ProjectException(
          "The project has a lazy.yml, which is not read. Rename it to lazy.yaml, or move it away to start afresh.");
    }
    Workspace workspace = new ProjectOptions().load(invocation);
    try {
      Optional<String> converted = workspace.converted();
      ProjectSurvey survey = ProjectSurvey.of(workspace);
      String text;
      String what;
      List<String> offer = List.of();
      boolean installs = false;
      if (converted.isPresent()) {
        text = StarterConfig.converted(workspace.config(), converted.get());
        what = "from " + StarterConfig.sources(workspace.config());
      } else {
        // A listed tool that is missing fails each check, so only a user who will install gets one.
        Set<String> installable = recommended ? ProjectInstall.installable(survey) : Set.of();
        List<FoundEngine> engines = new ArrayList<>(survey.engines());
        engines.replaceAll(
            one ->
                new FoundEngine(
                    one.name(),
                    one.installed() || installable.contains(one.name()),
                    one.reason(),
                    one.folders(),
                    one.isHook()));
        SuggestedTools suggested = SuggestedTools.of(survey);
        engines.addAll(recommended ? suggested.engines() : List.of());
        installs = !installable.isEmpty() || (recommended && !suggested.engines().isEmpty());
        text = StarterConfig.text(engines) + (recommended ? "" : suggested.offer());
        if (!recommended && !suggested.engines().isEmpty()) {
          offer =
              List.of(
                  "The project has no linter of its own. 'lazy init --recommended' adds "
                      + suggested.names()
                      + ".");
        }
        what =
            engines.stream()
                .filter(FoundEngine::installed)
                .map(FoundEngine::name)
                .collect(Collectors.joining(", ", "with ", ""));
      }
      List<String> lines = new ArrayList<>();
      lines.add("Wrote %s %s.".formatted(TerminalText.line(name), what));
      lines.addAll(SkippedChecks.sentences(survey.skipped()));
      lines.addAll(offer);
      lines.add("Next, run 'lazy check%s'.\n".formatted(installs ? " --install" : ""));
      AtomicFiles.create(file, text.getBytes(UTF_8));
      invocation.terminal().print(String.join("\n", lines));
    } catch (IOException e) {
      throw unwritable(name, e);
    }
    return ExitCode.OK;
  }

  /** Returns false unless the file has the suggestions of an earlier {@code lazy init}. */
  private static boolean acceptOffer(Path file, String name) throws ProjectException {
    try {
      String text =
          Files.isRegularFile(file) ? new String(Files.readAllBytes(file), ISO_8859_1) : "";
      String accepted = SuggestedTools.accept(text);
      return !accepted.equals(text)
          && AtomicFiles.replace(file, accepted.getBytes(ISO_8859_1), () -> true);
    } catch (IOException e) {
      throw unwritable(name, e);
    }
  }

  private static ProjectException unwritable(String name, IOException cause) {
    return new ProjectException(
        "Cannot write %s: %s. Run this in a project that you can write to."
            .formatted(name, Words.reason(cause)),
        cause);
  }
}
