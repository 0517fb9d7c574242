package org.getlazy.core.runtime;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;

/** The engines that a pipeline may name without declaring them. Must be thread-safe. */
public interface EngineCatalog {

  /** Every name that {@link #create} takes, in lower case. */
  Set<String> names();

  /** The names of the linters to run on a project that chose none. */
  List<String> defaults(Path root);

  /**
   * The engine of that name with its default settings, not yet started.
   *
   * @throws EngineException if it cannot run here, saying what to install
   */
  Engine create(String name, Path root) throws EngineException;

  /** Tells which files the engines of this catalog are for. lazy asks for it once in each run. */
  default Selection selection() {
    return (engineId, path) -> Optional.empty();
  }

  /** Keeps files from an engine that the project sets up only for others. Must be thread-safe. */
  @FunctionalInterface
  interface Selection {
    /**
     * Why the engine is not to read the file, as a clause with no full stop.
     *
     * @param path the file's path from the project's root
     */
    Optional<String> leavesOut(String engineId, String path);
  }
}
