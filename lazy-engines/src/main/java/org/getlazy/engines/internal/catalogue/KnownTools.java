package org.getlazy.engines.internal.catalogue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.engines.internal.node.NodeLinter;

/** Every linter that users install and lazy knows by name. */
public final class KnownTools {
  private KnownTools() {}

  public static NavigableSet<String> names() {
    NavigableSet<String> names = new TreeSet<>(Catalogue.names());
    Stream.of(NodeLinter.values()).map(NodeLinter::id).forEach(names::add);
    return names;
  }

  public static Optional<KnownTool> find(String name) {
    return Stream.of(NodeLinter.values())
        .filter(linter -> linter.id().equals(name))
        .findFirst()
        .map(
            linter ->
                new KnownTool(
                    name,
                    linter.languages(),
                    linter.configFiles(),
                    true,
                    new PlainSettings(Map.of(), Path.of("")),
                    false,
                    (definition, environment, onlyWithConfig, scripts) ->
                        linter.create(definition, environment, onlyWithConfig)))
        .or(() -> Catalogue.find(name));
  }

  public static List<KnownTool> all() {
    return names().stream().flatMap(name -> find(name).stream()).toList();
  }
}
