package org.getlazy.tools.internal.install;

import java.util.List;

/**
 * What {@code lazy install} may do to the lock.
 *
 * @param tools the engines or packages to upgrade; if empty, all
 */
public record InstallRequest(Mode mode, List<String> tools) {
  public enum Mode {
    /** Adds what the lock lacks. */
    ADD,
    /** Fails if the lock lacks anything. */
    FROZEN,
    /** Asks the registries again. */
    UPGRADE
  }

  public InstallRequest {
    tools = List.copyOf(tools);
  }

  public static InstallRequest of(boolean frozen) {
    return new InstallRequest(frozen ? Mode.FROZEN : Mode.ADD, List.of());
  }

  public boolean upgrades(String engineId, ToolPackage tool) {
    return mode == Mode.UPGRADE
        && (tools.isEmpty() || tools.stream().anyMatch(name -> names(name, engineId, tool)));
  }

  public static boolean names(String name, String engineId, ToolPackage tool) {
    return name.equalsIgnoreCase(engineId)
        || name.equalsIgnoreCase(tool.shortName())
        || name.equals(tool.name());
  }
}
