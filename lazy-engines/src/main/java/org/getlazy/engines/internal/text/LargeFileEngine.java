package org.getlazy.engines.internal.text;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Role;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.model.Finding;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;

/**
 * Stands for pre-commit's {@code check-added-large-files}. It asks git only about a file that is
 * over the limit.
 *
 * @param all whether files count that are not being added
 */
record LargeFileEngine(Path root, Map<String, String> environment, long maxKilobytes, boolean all)
    implements Engine {
  private static final Duration GIT_TIMEOUT = Duration.ofMinutes(1);

  static Engine of(Arguments arguments, Path root, Map<String, String> environment)
      throws EngineException {
    String limit = arguments.value("--maxkb").orElse("500");
    if (!limit.matches("\\d{1,15}")) {
      throw arguments.mistake("--maxkb is a whole number of kilobytes");
    }
    return new LargeFileEngine(
        root,
        Command.environment(environment, Map.of()),
        Long.parseLong(limit),
        arguments.flag("--enforce-all"));
  }

  @Override
  public EngineMeta meta() {
    return new EngineMeta(
        List.of(), Role.LINTER, Scope.FILE, Map.of(ProjectFile.ANY_FILE_FLAG, true));
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException, InterruptedException {
    TargetFile target = TargetFile.of(request, root);
    long kilobytes = (size(target) + 1023) / 1024;
    if (kilobytes <= maxKilobytes || !counts(FileNames.relative(root, target.file()))) {
      return EngineResult.empty().withFindings(List.of());
    }
    String message =
        "The file has %d KB, and the limit is %d KB".formatted(kilobytes, maxKilobytes);
    return EngineResult.empty().withFindings(List.of(Finding.error(message).withRule("size")));
  }

  /** A binary or oversized file comes with no text. */
  private static long size(TargetFile target) {
    return target.text().isEmpty() && TargetFile.read(target.file()).isEmpty()
        ? target.file().toFile().length()
        : target.bytes().length;
  }

  private boolean counts(String path) throws EngineException, InterruptedException {
    if (ProjectRoot.ofGit(root).isEmpty()) {
      return all;
    }
    // With the path as an argument, git would take a renamed file for an added one.
    return (all
            || git("diff", "--staged", "--relative", "--name-only", "--diff-filter=A", "-z")
                .contains(path))
        && !git("check-attr", "-z", "filter", "--", path)
            .equals(List.of(path, "filter", "lfs", ""));
  }

  private List<String> git(String... arguments) throws EngineException, InterruptedException {
    Path program =
        Programs.onPath("git", environment)
            .orElseThrow(
                () ->
                    new EngineException(
                        "git is not installed, and only it knows which files are added."));
    List<String> words =
        new ArrayList<>(
            List.of(program.toString(), "--no-optional-locks", "-c", "core.fsmonitor=false"));
    words.addAll(List.of(arguments));
    ProcessResult result =
        ProcessResult.runWithin(new Command(words, root, environment), GIT_TIMEOUT);
    if (result.exitCode() != 0) {
      throw new EngineException(
          "git %s exited with code %d.%s"
              .formatted(arguments[0], result.exitCode(), result.outputExcerpt()));
    }
    return List.of(result.stdout().split("\0", -1));
  }

  /** Leaves out the environment, which may hold secrets. */
  @Override
  public String toString() {
    return "check-added-large-files";
  }
}
