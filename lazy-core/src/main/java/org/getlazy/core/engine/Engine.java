package org.getlazy.core.engine;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Analyses files. Built-in engines, embedders' engines and the clients of remote engines all
 * implement this interface.
 *
 * <p><b>Life.</b> Construction must be cheap, because lazy also creates engines that it never
 * starts. {@link #start()} comes before the first file and {@link #close()} after the last.
 *
 * <p><b>Threads.</b> lazy calls {@link #analyze} from up to {@link #concurrency()} threads at once.
 * When a call runs out of time or is cancelled, lazy interrupts its thread and drops its result.
 */
@FunctionalInterface
public interface Engine extends AutoCloseable {

  /**
   * Analyses one file. Whatever this throws is recorded as a failure of this engine on this file.
   * Throw {@link EngineException} to choose the words.
   */
  EngineResult analyze(EngineRequest request) throws Exception;

  /**
   * Says which files this engine reads. lazy asks before {@link #start()}, to start only the
   * engines it needs, and again after it, since some engines know only then.
   */
  default EngineMeta meta() {
    return EngineMeta.allLanguages();
  }

  /**
   * Returns a test for files that are not in the engine's languages, but that its config may cover,
   * by their path from the project's root. lazy asks for it once in each run, and sends those files
   * too. The test must be quick and thread-safe.
   */
  default Predicate<String> otherFiles() {
    return path -> false;
  }

  /**
   * Checks the parameters of one pipeline step, when the pipeline is built.
   *
   * @throws EngineException naming what is wrong and what would be right
   */
  default void validate(Map<String, @Nullable Object> parameters) throws EngineException {}

  /**
   * Does the slow preparation and returns when the engine is ready. The time limit for files does
   * not apply, so an engine that waits for something sets its own deadline. If this throws, lazy
   * may call it again later.
   */
  default void start() throws Exception {}

  /** How many calls may run at once. Return 1 if the engine is not thread-safe. */
  default int concurrency() {
    return Runtime.getRuntime().availableProcessors();
  }

  /**
   * Describes the tool behind this engine as the files in a folder would get it, for {@code lazy
   * doctor}. It may run the tool to learn its version.
   *
   * @return nothing if the engine has no tool to describe
   * @throws MissingToolException if the tool is not installed for that folder
   * @throws EngineException if it is installed, but broken
   */
  default Optional<Installation> inspect(Path folder) throws EngineException, InterruptedException {
    return Optional.empty();
  }

  /**
   * Whether the environment variables that the engine was created with affect its answers, as they
   * do for a local program. A running engine is then reused only under the same variables.
   */
  default boolean readsEnvironment() {
    return false;
  }

  /**
   * Whether the engine's rules, sources or image have changed since it started. lazy asks when it
   * reloads the config, possibly during calls, and replaces an engine that is outdated.
   */
  default boolean isOutdated() {
    return false;
  }

  /**
   * Tells the engine that files may have changed on disk, so that its next call repeats the checks
   * that cost too much for each keystroke. It may overlap calls, and must return at once.
   */
  default void recheck() {}

  /**
   * Releases what the engine holds. lazy calls it once, also when the engine never started or
   * failed to, and does not wait for calls that ignored their interruption.
   */
  @Override
  default void close() {}
}
