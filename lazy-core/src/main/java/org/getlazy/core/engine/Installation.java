package org.getlazy.core.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The tool behind an engine, as {@link Engine#inspect} found it.
 *
 * @param program absent for a tool that runs inside lazy
 * @param version as the tool words it; empty if it does not say
 * @param configFiles those that apply in the folder that was asked about
 */
public record Installation(Optional<Path> program, String version, List<Path> configFiles) {
  public Installation {
    configFiles = List.copyOf(configFiles);
  }
}
