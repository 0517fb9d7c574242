package org.getlazy.engines.internal.maven;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** The values that a plug-in's goal would be given. */
public final class PluginParameters {
  private final MavenModule module;
  private final Xpp3Dom configuration;

  PluginParameters(MavenModule module, Xpp3Dom configuration) {
    this.module = module;
    this.configuration = configuration;
  }

  /**
   * The parameter's element or, where there is none, the property that stands for it. As in Maven,
   * a value that is just an undefined property counts as none.
   */
  public Optional<String> text(String name, String property) {
    return Optional.ofNullable(configuration.getChild(name))
        .map(Xpp3Dom::getValue)
        .or(() -> module.property(property))
        .map(value -> module.evaluate(value.strip()))
        .filter(value -> !value.isEmpty() && !value.matches("\\$\\{[^}]*}"));
  }

  public boolean flag(String name, String property, boolean byDefault) {
    return text(name, property).map(Boolean::parseBoolean).orElse(byDefault);
  }

  /** The items of a list, which may also be one text with commas. */
  public List<String> list(String name) {
    Xpp3Dom list = configuration.getChild(name);
    if (list == null) {
      return List.of();
    }
    Stream<String> items =
        list.getChildCount() > 0
            ? Stream.of(list.getChildren()).flatMap(item -> Stream.ofNullable(item.getValue()))
            : Stream.ofNullable(list.getValue()).flatMap(all -> Stream.of(all.split(",")));
    return items
        .map(item -> module.evaluate(item.strip()))
        .filter(item -> !item.isEmpty())
        .toList();
  }

  /** The name of the element that holds these values. */
  public String name() {
    return configuration.getName();
  }

  public List<PluginParameters> children() {
    return Stream.of(configuration.getChildren())
        .map(child -> new PluginParameters(module, child))
        .toList();
  }

  public Optional<PluginParameters> child(String name) {
    return children().stream().filter(child -> name.equals(child.name())).findFirst();
  }

  /** The element as a document of its own. */
  public String xml() {
    return module.evaluate(configuration.toString());
  }
}
