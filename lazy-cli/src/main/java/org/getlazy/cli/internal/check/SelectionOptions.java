package org.getlazy.cli.internal.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.getlazy.core.internal.Version;
import org.getlazy.project.CheckRequest;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say what to analyse, and how. */
final class SelectionOptions {
  @Parameters(
      paramLabel = "PATH",
      description = "Files and folders. The default is the whole project.")
  List<Path> paths = new ArrayList<>();

  @Option(
      names = "--engine",
      paramLabel = "ID",
      split = ",",
      description = "Run only this engine, and the postprocessor. May be repeated.")
  Set<String> engines = new LinkedHashSet<>();

  @Option(names = "--no-cache", description = "Neither use nor keep earlier results.")
  boolean noCache;

  /** {@code Client} has already acted on this option. It is declared so that it parses. */
  @Option(names = "--no-daemon", description = "Run the engines in this process, as in CI.")
  boolean noDaemon;

  /** The request with the engines and the use of the cache that these options ask for. */
  CheckRequest applyTo(CheckRequest request) {
    CheckRequest selected = request.only(engines).client("lazy-cli@" + Version.NUMBER);
    return noCache ? selected.withoutCache() : selected;
  }

  /** The named paths, or the whole project if there are none. */
  CheckRequest files() {
    return paths.isEmpty() ? CheckRequest.all() : CheckRequest.of(paths);
  }
}
