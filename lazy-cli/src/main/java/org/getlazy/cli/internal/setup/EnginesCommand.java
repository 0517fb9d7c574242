package org.getlazy.cli.internal.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.getlazy.cli.internal.command.ExitCode;
import org.getlazy.cli.internal.command.Invocation;
import org.getlazy.cli.internal.command.ProjectOptions;
import org.getlazy.cli.internal.command.Table;
import org.getlazy.config.internal.model.ConfiguredEngine;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.internal.plan.Plan;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.workspace.Workspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lazy engines}. */
@Command(
    name = "engines",
    description = "List the project's engines and the other built-in ones. Starts none.")
public final class EnginesCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Mixin ProjectOptions project = new ProjectOptions();

  public EnginesCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws ProjectException {
    Workspace workspace = project.load(invocation);
    Map<String, String> kinds =
        workspace.config().engines().stream()
            .collect(Collectors.toMap(ConfiguredEngine::id, ConfiguredEngine::kind));
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("ENGINE", "KIND", "IN PIPELINE", "LANGUAGES"));
    Set<String> others = new TreeSet<>(workspace.builtins().names());
    try (Lazy lazy = workspace.open()) {
      for (EngineStatus engine : lazy.engines()) {
        String kind = kinds.getOrDefault(engine.id(), "builtin");
        boolean used = Plan.uses(lazy.pipeline(), engine.id());
        rows.add(List.of(engine.id(), kind, used ? "yes" : "no", languages(engine.meta(), kind)));
        others.remove(engine.id());
      }
    }
    invocation
        .terminal()
        .print(
            Table.of(rows)
                + (others.isEmpty()
                    ? ""
                    : "\nAlso built in: " + String.join(", ", others) + ".\n"));
    return ExitCode.OK;
  }

  private static String languages(EngineMeta meta, String kind) {
    if (meta.languages().isEmpty()) {
      return "builtin".equals(kind) ? "all" : "asked at start";
    }
    return String.join(", ", meta.languages());
  }
}
