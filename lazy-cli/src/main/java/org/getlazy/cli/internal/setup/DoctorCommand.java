package org.getlazy.cli.internal.setup;

import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.InterruptOnExit;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.ProjectOptions;
import org.getlazy.cli.internal.command.Table;
import org.getlazy.core.Lazy;
import org.getlazy.core.internal.text.Secrets;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.setup.Diagnosis;
import org.getlazy.project.internal.setup.EngineInspector;
import org.getlazy.project.internal.setup.ProjectSurvey;
import org.getlazy.project.internal.workspace.Workspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lazy doctor}: starts each engine and reports its state. */
@Command(
    name = "doctor",
    description =
        "Start each engine, show its state, version and config, and say how to get what is missing.")
public final class DoctorCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Mixin ProjectOptions project = new ProjectOptions();

  public DoctorCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws ProjectException {
    Workspace workspace = project.loadForSummary(invocation);
    List<Diagnosis> all;
    try (Lazy lazy = workspace.openWithUi();
        InterruptOnExit unused = new InterruptOnExit(lazy::close)) {
      lazy.start().get();
      all = new EngineInspector(ProjectSurvey.of(workspace)).diagnose(lazy.engines());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return ExitCode.INTERRUPTED;
    } catch (NoSuchFileException e) {
      throw new ProjectException("The project's folder is gone: " + e.getFile() + ".", e);
    } catch (ExecutionException e) {
      throw new IllegalStateException("A failed start must show in the engine's status", e);
    }
    long problems = all.stream().filter(one -> one.health().isProblem()).count();
    long leftOut = all.stream().filter(one -> one.health().isLeftOut()).count();
    String advice = advice(all, workspace.secrets());
    invocation
        .terminal()
        .print(
            table(all, workspace.secrets())
                + (advice.isEmpty() ? "" : "\n" + advice)
                + "\n"
                + verdict(problems, leftOut)
                + "\n");
    boolean incomplete = problems > 0 || (leftOut > 0 && workspace.config().strict());
    return incomplete ? ExitCode.INCOMPLETE : ExitCode.OK;
  }

  private static String verdict(long problems, long leftOut) {
    String found = "Found " + Words.count(problems, "problem") + ".";
    if (leftOut == 0) {
      return problems == 0 ? "Found no problem." : found;
    }
    return "%s lazy does not run %s of the project. List those that it need not run under 'skip' in lazy.yaml."
        .formatted(problems == 0 ? "The engines work." : found, Words.count(leftOut, "check"));
  }

  private static String table(List<Diagnosis> all, Secrets secrets) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("ENGINE", "STATE", "VERSION", "CONFIG", "FROM"));
    for (Diagnosis one : all) {
      rows.add(
          Stream.of(
                  one.id(),
                  one.health().name().toLowerCase(Locale.ROOT),
                  one.version(),
                  one.config(),
                  one.source())
              .map(cell -> cell.isEmpty() ? "-" : secrets.redact(cell))
              .toList());
    }
    return Table.of(rows);
  }

  private static String advice(List<Diagnosis> all, Secrets secrets) {
    return all.stream()
        .filter(one -> !one.advice().isEmpty())
        .map(one -> TerminalText.paragraph(secrets.redact(one.id() + ": " + one.advice())) + "\n")
        .distinct()
        .collect(Collectors.joining());
  }
}
