package org.getlazy.project.internal.git;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.project.ProjectException;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;

/** Runs git in one repository, on a copy of its index. */
final class Git {
  /** These options keep git from running the repository's hooks or leaving files out. */
  private static final List<String> QUIET =
      List.of(
          "-c",
          "core.hooksPath=/dev/null",
          "-c",
          "core.fsmonitor=false",
          "-c",
          "core.splitIndex=false",
          "-c",
          "core.sparseCheckout=false",
          "-c",
          "index.sparse=false");

  /**
   * git sets these variables for hooks. They are meant for the folder and the repository that the
   * hook runs in.
   */
  private static final Set<String> OF_ONE_REPOSITORY =
      Set.of(
          "GIT_DIR",
          "GIT_WORK_TREE",
          "GIT_INDEX_FILE",
          "GIT_PREFIX",
          "GIT_COMMON_DIR",
          "GIT_OBJECT_DIRECTORY");

  private final Path program;
  private final Path top;
  private final Map<String, String> environment;

  private Git(Path program, Path top, Map<String, String> environment) {
    this.program = program;
    this.top = top;
    this.environment = environment;
  }

  /** The repository around a project. */
  static Git around(Path root, Map<String, String> given) throws ProjectException {
    Path program =
        Programs.onPath("git", given)
            .orElseThrow(() -> new ProjectException("--since and --staged need git. Install it."));
    Path top =
        ProjectRoot.ofGit(root)
            .orElseThrow(
                () ->
                    new ProjectException(
                        "--since and --staged need a git repository, and %s is in none."
                            .formatted(root)));
    Map<String, String> environment = new HashMap<>(given);
    environment.keySet().removeAll(OF_ONE_REPOSITORY);
    environment.putAll(
        Map.of("GIT_OPTIONAL_LOCKS", "0", "GIT_LFS_SKIP_SMUDGE", "1", "GIT_TERMINAL_PROMPT", "0"));
    return new Git(program, top, environment);
  }

  Path top() {
    return top;
  }

  Git submodule(String path) {
    Map<String, String> own = new HashMap<>(environment);
    own.remove("GIT_INDEX_FILE");
    return new Git(program, top.resolve(path), own);
  }

  /** Returns a Git that uses that index. */
  Git withIndex(Path index) {
    Map<String, String> changed = new HashMap<>(environment);
    changed.put("GIT_INDEX_FILE", index.toString());
    return new Git(program, top, changed);
  }

  /**
   * Returns a Git that uses a copy of the index.
   *
   * @param named the index that a hook was given, as for {@code git commit -a}
   */
  Git withIndexCopy(Optional<String> named, Path copy) throws ProjectException, IOException {
    Path index =
        top.resolve(
            named.isPresent() ? named.get() : run("rev-parse", "--git-path", "index").strip());
    if (Files.exists(index)) {
      // Keep the index's date, by which git knows which entries it must look at again.
      Files.copy(index, copy, StandardCopyOption.COPY_ATTRIBUTES);
    }
    return withIndex(copy);
  }

  String mergeBase(String ref) throws ProjectException {
    ProcessResult commit =
        attempt("rev-parse", "--verify", "--quiet", "--end-of-options", ref + "^{commit}");
    if (commit.exitCode() > 1) {
      throw failed("rev-parse", commit);
    } else if (commit.exitCode() != 0) {
      throw new ProjectException(
          "This repository has no '%s'. Check the name, or fetch it, as with 'git fetch origin %s'."
              .formatted(ref, ref.replaceFirst("^origin/(.*)", "$1:refs/remotes/origin/$1")));
    }
    ProcessResult base = attempt("merge-base", commit.stdout().strip(), "HEAD");
    if (base.exitCode() != 0) {
      throw new ProjectException(
          "true".equals(run("rev-parse", "--is-shallow-repository").strip())
              ? "This clone is too shallow to hold the merge base with '%s'. Run 'git fetch --unshallow', or set 'fetch-depth: 0' or 'GIT_DEPTH: 0' in CI."
                  .formatted(ref)
              : "HEAD and '%s' have no commit in common. Name a branch that this one started from."
                  .formatted(ref));
    }
    return base.stdout().strip();
  }

  /** The output's fields, for a command that is given {@code -z}. */
  List<String> fields(String... arguments) throws ProjectException {
    return Stream.of(run(arguments).split("\0", -1)).filter(field -> !field.isEmpty()).toList();
  }

  String run(String... arguments) throws ProjectException {
    ProcessResult finished = attempt(arguments);
    if (finished.exitCode() != 0) {
      throw failed(arguments[0], finished);
    }
    return finished.stdout();
  }

  private ProjectException failed(String command, ProcessResult finished) {
    return new ProjectException(
        "'git %s' failed in %s.%s".formatted(command, top, finished.outputExcerpt()));
  }

  ProcessResult attempt(String... arguments) throws ProjectException {
    try {
      return ProcessResult.run(
          new Command(
              Stream.of(List.of(program.toString()), QUIET, List.of(arguments))
                  .flatMap(List::stream)
                  .toList(),
              top,
              environment),
          new byte[0]);
    } catch (EngineException e) {
      throw new ProjectException(e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw (CancellationException) new CancellationException().initCause(e);
    }
  }
}
