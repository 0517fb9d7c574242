package org.getlazy.tools.internal.install;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.getlazy.core.runtime.Settings;

/**
 * One version of a tool in a package registry.
 *
 * @param name as its registry spells it: {@code group:artifact} for Maven, and the path of the main
 *     package for Go
 * @param extras further packages that must be installed beside it, such as plug-ins
 */
public record ToolPackage(Ecosystem ecosystem, String name, String version, List<String> extras) {
  /** Each is a key of a definition's {@code package}. */
  public enum Ecosystem {
    PYPI,
    NPM,
    MAVEN,
    GO;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public ToolPackage {
    extras = List.copyOf(extras);
  }

  /** Reads an engine's {@code package}, if it has one. */
  public static Optional<ToolPackage> read(Settings section) {
    String version = section.string("version").orElse("");
    List<String> extras = section.strings("with");
    List<ToolPackage> named = new ArrayList<>();
    for (Ecosystem ecosystem : Ecosystem.values()) {
      section
          .string(ecosystem.key())
          .ifPresent(name -> named.add(new ToolPackage(ecosystem, name, version, extras)));
    }
    return named.stream().findFirst();
  }

  public ToolPackage withVersion(String other) {
    return new ToolPackage(ecosystem, name, other, extras);
  }
}
