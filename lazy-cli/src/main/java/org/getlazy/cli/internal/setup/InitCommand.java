package org.getlazy.cli.internal.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.getlazy.project.internal.setup.FoundEngine;
import org.getlazy.project.internal.setup.ProjectSurvey;
import org.getlazy.project.internal.setup.SkippedChecks;
import org.getlazy.project.internal.setup.StarterConfig;
import org.getlazy.project.internal.workspace.Workspace;
import picocli.CommandLine.Command;

/** {@code lazy init}. */
@Command(
    name = "init",
    description = "Write a lazy.yaml for the files and linters that the project has.")
public final class InitCommand implements Callable<Integer> {
  private final Invocation invocation;

  public InitCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws ProjectException {
    Path root = ProjectRoot.of(invocation.workingFolder());
    invocation.recordConsent();
    Path file = root.resolve(ProjectFolder.CONFIG_FILE);
    String name = FileNames.text(invocation.workingFolder().relativize(file));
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
      if (converted.isPresent()) {
        text = StarterConfig.converted(workspace.config(), converted.get());
        what = "from " + StarterConfig.sources(workspace.config());
      } else {
        List<FoundEngine> engines = survey.engines();
        text = StarterConfig.text(engines);
        what =
            engines.stream()
                .filter(FoundEngine::installed)
                .map(FoundEngine::name)
                .collect(Collectors.joining(", ", "with ", ""));
      }
      List<String> lines = new ArrayList<>();
      lines.add("Wrote %s %s.".formatted(TerminalText.line(name), what));
      lines.addAll(SkippedChecks.sentences(survey.skipped()));
      lines.add("Next, run 'lazy check'.\n");
      AtomicFiles.create(file, text.getBytes(UTF_8));
      invocation.terminal().print(String.join("\n", lines));
    } catch (IOException e) {
      throw new ProjectException(
          "Cannot write %s: %s. Run this in a project that you can write to."
              .formatted(name, Words.reason(e)),
          e);
    }
    return ExitCode.OK;
  }
}
