package org.getlazy.config.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.runtime.EngineCatalog;

/**
 * A catalogue that does not choose the tools under {@code skip}. A pipeline may still name them.
 */
public record SkippingCatalog(EngineCatalog all, List<String> skip) implements EngineCatalog {

  @Override
  public Set<String> names() {
    return all.names();
  }

  @Override
  public List<String> defaults(Path root) {
    return all.defaults(root).stream()
        .filter(name -> skip.stream().noneMatch(name::equalsIgnoreCase))
        .toList();
  }

  @Override
  public Engine create(String name, Path root) throws EngineException {
    return all.create(name, root);
  }

  @Override
  public Selection selection() {
    return all.selection();
  }
}
