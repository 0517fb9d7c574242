package org.getlazy.cli.internal.command;

import org.getlazy.monitoring.internal.log.ConsoleLog;
import org.getlazy.monitoring.internal.metrics.MetricSinks;
import org.getlazy.project.LazyProject;
import org.getlazy.project.internal.session.ProjectPool;
import org.getlazy.project.internal.session.WarmProjects;
import org.getlazy.project.internal.workspace.Workspace;

/** The process in which a command runs: its own, or the daemon. */
public interface CommandHost {
  CommandHost OWN_PROCESS = new OwnProcess();

  ConsoleLog log(Terminal terminal, boolean timestamps);

  Lease open(Workspace workspace);

  /** A project, for as long as a command needs it. */
  record Lease(LazyProject project, Runnable end) implements AutoCloseable {
    @Override
    public void close() {
      end.run();
    }
  }

  /** Stops the engines when the command ends. */
  final class OwnProcess implements CommandHost {
    @Override
    public ConsoleLog log(Terminal terminal, boolean timestamps) {
      return ConsoleLog.install(terminal::printError, timestamps);
    }

    @Override
    public Lease open(Workspace workspace) {
      ProjectPool pool = new ProjectPool(false, new MetricSinks());
      return new Lease(pool.open(workspace, false), new InterruptOnExit(pool::close)::close);
    }
  }

  /** Keeps the engines for the next command, as the daemon does. */
  record KeepingWarm(WarmProjects projects, ConsoleLog log) implements CommandHost {
    @Override
    public ConsoleLog log(Terminal terminal, boolean timestamps) {
      return log;
    }

    @Override
    public Lease open(Workspace workspace) {
      LazyProject project = projects.open(workspace);
      return new Lease(project, project::close);
    }
  }
}
