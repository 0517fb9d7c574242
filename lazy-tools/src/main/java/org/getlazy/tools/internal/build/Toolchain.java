package org.getlazy.tools.internal.build;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.getlazy.core.engine.EngineException;
import org.getlazy.tools.internal.output.ReportedFinding;
import org.getlazy.tools.internal.tool.Build;

/** Runs a tool on a build, and learns from the compiler which files that analysed. */
interface Toolchain {
  /** For a tool with no compiler to ask. It is taken to read all files, unless canaries say no. */
  Toolchain NONE =
      (process, files) -> {
        BuildProcess.Answer answer = process.lint(process.operands());
        return new Outcome(
            answer,
            answer.reports().stream().filter(process::isFatal).toList(),
            file -> Reach.READ);
      };

  /** How far the tool came with a file. */
  enum Reach {
    READ,
    /** An error in this or another package kept the tool from it. */
    BLOCKED,
    /** Its package is built without it. */
    NOT_FOR_THIS_PLATFORM,
    NOT_IN_BUILD
  }

  /**
   * What one run found.
   *
   * @param errors those of the findings that failed the build, and so may have blocked files
   */
  record Outcome(
      BuildProcess.Answer answer, List<ReportedFinding> errors, Function<Path, Reach> reach) {}

  static Toolchain of(Build build) {
    return switch (build.toolchain().orElse("")) {
      case "go" -> new GoToolchain(build.cacheKeyFlag());
      case "cargo" -> new CargoToolchain(build.analyzedIf());
      default -> NONE;
    };
  }

  /** Runs the tool on at least the packages of these files. */
  Outcome run(BuildProcess process, List<Path> files) throws EngineException, InterruptedException;

  /** Whether the toolchain is set up to change files where it runs, such as its lock file. */
  default boolean mayWrite(BuildProcess process) throws EngineException, InterruptedException {
    return false;
  }
}
