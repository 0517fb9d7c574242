package org.getlazy.server.internal.workspace;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.getlazy.config.internal.ConfiguredEngine;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.Engine;

/** A workspace's engines, ready for work. Each holder closes it once, and the last one stops it. */
public final class Pipeline implements AutoCloseable {
  private final Workspace workspace;
  private final Lazy lazy;
  private final Map<String, Engine> byIdentity;
  private final Consumer<Pipeline> onUnused;
  private final AtomicInteger holders = new AtomicInteger(1);

  Pipeline(
      Workspace workspace, Lazy lazy, Map<String, Engine> byIdentity, Consumer<Pipeline> onUnused) {
    this.workspace = workspace;
    this.lazy = lazy;
    this.byIdentity = byIdentity;
    this.onUnused = onUnused;
  }

  public Workspace workspace() {
    return workspace;
  }

  /** Not for the caller to close. */
  public Lazy lazy() {
    return lazy;
  }

  /** The object that serves a declared engine, which may stem from an earlier load. */
  public Engine engine(ConfiguredEngine declared) {
    return requireNonNull(byIdentity.get(workspace.identity(declared)));
  }

  /** The object that serves an id, also for a built-in that only the pipeline names. */
  public Optional<Engine> engineWithId(String id) {
    return byIdentity.entrySet().stream()
        .filter(engine -> EngineIdentities.hasId(engine.getKey(), id))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  Optional<Engine> engine(String identity) {
    return Optional.ofNullable(byIdentity.get(identity));
  }

  /** Whether the other would answer just as this one does. */
  boolean isSameAs(Pipeline other) {
    return byIdentity.equals(other.byIdentity) && workspace.isSameAs(other.workspace);
  }

  /** One more hold; only for a caller that has one. */
  Pipeline hold() {
    holders.incrementAndGet();
    return this;
  }

  @Override
  public void close() {
    if (holders.decrementAndGet() == 0) {
      onUnused.accept(this);
    }
  }
}
