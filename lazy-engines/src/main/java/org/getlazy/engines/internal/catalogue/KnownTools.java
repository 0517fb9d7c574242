package org.getlazy.engines.internal.catalogue;

import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/** Every linter that users install and lazy knows by name. */
public final class KnownTools {
  private KnownTools() {}

  public static NavigableSet<String> names() {
    return new TreeSet<>(Catalogue.names());
  }

  public static Optional<KnownTool> find(String name) {
    return Catalogue.find(name);
  }

  public static List<KnownTool> all() {
    return names().stream().flatMap(name -> find(name).stream()).toList();
  }
}
