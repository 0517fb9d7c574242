package org.getlazy.tools.internal.install;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.internal.files.Folders;
import org.getlazy.core.internal.text.Hashes;

/** The tools that lazy has installed in its cache folder, which all projects share. */
public record ToolStore(Map<String, String> environment) {
  /** The package's folder, with programs in {@code bin} or jars in {@code lib}. */
  public Optional<Path> find(ToolPackage wanted) {
    return Optional.of(
            Folders.cache(environment)
                .resolve("installed")
                .resolve(Hashes.sha256(wanted.toString()).substring(0, 16)))
        .filter(Files::isDirectory);
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return "ToolStore";
  }
}
