package org.getlazy.project.internal.session;

import java.util.List;
import org.getlazy.core.Observer;
import org.getlazy.project.internal.workspace.Workspace;

/** Attaches observers, such as the store of metrics, to each project that a pool opens. */
@FunctionalInterface
public interface Monitor extends AutoCloseable {
  Monitor NONE = workspace -> List.of();

  List<Observer> observersFor(Workspace workspace);

  /** Is called once the pool's engines have stopped. */
  @Override
  default void close() {}
}
