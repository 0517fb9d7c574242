package org.getlazy.project.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.GitFolders;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.project.ProjectException;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;

/** Runs git in one repository. */
final class Git {
  /** These options keep git from running the repository's hooks or leaving files out. */
  private static final List<String> OPTIONS =
      Stream.of(
              "core.hooksPath=/dev/null",
              "core.fsmonitor=false",
              "core.splitIndex=false",
              "core.sparseCheckout=false",
              "index.sparse=false")
          .flatMap(setting -> Stream.of("-c", setting))
          .toList();

  private static final String GIT_DIR = "GIT_DIR";
  private static final String WORK_TREE = "GIT_WORK_TREE";
  private static final String INDEX_FILE = "GIT_INDEX_FILE";

  /** git sets these variables for hooks. They hold for one repository or one command. */
  private static final Pattern OF_ONE_REPOSITORY =
      Pattern.compile(
          "GIT_(?:DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR|OBJECT_DIRECTORY|\\w+_PATHSPECS)|GITHEAD_\\w+");

  private final Path program;
  private final Path folder;
  private final Map<String, String> environment;

  private Git(Path program, Path folder, Map<String, String> environment) {
    this.program = program;
    this.folder = folder;
    this.environment = environment;
  }

  /** Returns the variables without those that tie git to one repository. */
  static Map<String, String> withoutRepository(Map<String, String> given) {
    Map<String, String> environment = new HashMap<>(given);
    environment.keySet().removeIf(OF_ONE_REPOSITORY.asMatchPredicate());
    return environment;
  }

  /**
   * The repository that git's variables name, or else the one around the project.
   *
   * @param workingFolder where relative paths in the variables start
   */
  static Git around(Path root, Path workingFolder, Map<String, String> given)
      throws ProjectException {
    Path program =
        Programs.onPath("git", given)
            .orElseThrow(() -> new ProjectException("--since and --staged need git. Install it."));
    Map<String, String> environment = withoutRepository(given);
    environment.putAll(
        Map.of("GIT_OPTIONAL_LOCKS", "0", "GIT_LFS_SKIP_SMUDGE", "1", "GIT_TERMINAL_PROMPT", "0"));
    Optional<Path> found = ProjectRoot.ofGit(root);
    Git git;
    if (namesAnother(given, workingFolder, found)) {
      git = new Git(program, workingFolder, environment).named(given);
      if (!root.startsWith(git.folder)) {
        throw new ProjectException(
            "GIT_DIR and GIT_WORK_TREE name the work tree %s, and %s is not in it. Unset them, or run lazy there."
                .formatted(git.folder, root));
      }
    } else if (found.isPresent()) {
      git = new Git(program, found.get(), environment);
    } else {
      throw new ProjectException(
          "--since and --staged need a git repository, and %s is in none.".formatted(root));
    }
    // The hooks of 'git commit -a' and 'git commit FILE' get an index of their own.
    return given.containsKey(INDEX_FILE)
        ? git.withIndex(git.folder.resolve(given.get(INDEX_FILE)))
        : git;
  }

  /**
   * A hook gets GIT_DIR for its own repository too. If the hook has changed its folder since, git
   * would take that folder for the top, so the variable is used only when it says something new.
   */
  private static boolean namesAnother(
      Map<String, String> given, Path workingFolder, Optional<Path> found) {
    String named = given.get(GIT_DIR);
    if (named == null || found.isEmpty()) {
      return named != null || given.containsKey(WORK_TREE);
    }
    Path own = FileNames.real(GitFolders.of(found.get()).own());
    return Stream.of(workingFolder, found.get())
        .noneMatch(start -> FileNames.real(start.resolve(named)).equals(own));
  }

  private Git named(Map<String, String> given) throws ProjectException {
    Map<String, String> variables = new HashMap<>(given);
    variables.keySet().retainAll(Set.of(GIT_DIR, WORK_TREE));
    List<String> answer =
        with(variables).lines("rev-parse", "--show-toplevel", "--absolute-git-dir");
    return in(Path.of(answer.get(0)), Path.of(answer.get(1)));
  }

  Path top() {
    return folder;
  }

  /** Returns the place in the work tree of a path that git printed. */
  Path resolve(String path) {
    try {
      return folder.resolve(path);
    } catch (InvalidPathException notInThisLocale) {
      String escaped = URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
      return Path.of(URI.create(folder.toUri() + escaped));
    }
  }

  Git submodule(Path top) {
    return new Git(program, top, withoutRepository(environment));
  }

  /** Returns a Git for another work tree and repository. */
  Git in(Path top, Path gitFolder) {
    return submodule(top).with(Map.of(GIT_DIR, gitFolder.toString(), WORK_TREE, top.toString()));
  }

  Git withIndex(Path index) {
    return with(Map.of(INDEX_FILE, index.toString()));
  }

  Git with(Map<String, String> variables) {
    Map<String, String> changed = new HashMap<>(environment);
    changed.putAll(variables);
    return new Git(program, folder, changed);
  }

  /** Returns a Git that reads none of the user's or the machine's settings. */
  Git withoutSettings() {
    Map<String, String> bare = new HashMap<>(environment);
    bare.keySet()
        .removeIf(name -> name.matches("HOME|XDG_CONFIG_HOME|GIT_CONFIG.*|GIT_ATTR_SOURCE"));
    bare.putAll(Map.of("GIT_CONFIG_NOSYSTEM", "1", "GIT_ATTR_NOSYSTEM", "1"));
    return new Git(program, folder, bare);
  }

  /** The output's fields, for a command that is given {@code -z}. */
  List<String> fields(String... arguments) throws ProjectException {
    return split(run(arguments));
  }

  static List<String> split(String output) {
    return Stream.of(output.split("\0", -1)).filter(field -> !field.isEmpty()).toList();
  }

  List<String> lines(String... arguments) throws ProjectException {
    return run(arguments).lines().toList();
  }

  String run(String... arguments) throws ProjectException {
    return feed(List.of(), arguments);
  }

  /** Runs a command that reads fields, each ended by a NUL, from standard input. */
  String feed(Collection<String> fields, String... arguments) throws ProjectException {
    ProcessResult finished = attempt(join(fields), List.of(arguments));
    if (finished.exitCode() != 0) {
      throw failed(arguments[0], finished);
    }
    return finished.stdout();
  }

  static String join(Collection<String> fields) {
    return fields.stream().map(field -> field + "\0").collect(joining());
  }

  /** Runs a command that exits with 1 when it has no answer. */
  Optional<String> ask(String... arguments) throws ProjectException {
    ProcessResult finished = attempt("", List.of(arguments));
    if (finished.exitCode() > 1) {
      throw failed(arguments[0], finished);
    }
    return Optional.of(finished.stdout().strip()).filter(any -> finished.exitCode() == 0);
  }

  ProjectException failed(String command, ProcessResult finished) {
    return new ProjectException(
        "'git %s' failed in %s.%s".formatted(command, folder, finished.outputExcerpt()));
  }

  ProcessResult attempt(String input, List<String> arguments) throws ProjectException {
    try {
      return ProcessResult.run(
          new Command(
              Stream.of(List.of(program.toString()), OPTIONS, arguments)
                  .flatMap(List::stream)
                  .toList(),
              folder,
              environment),
          input.getBytes(UTF_8));
    } catch (EngineException e) {
      throw new ProjectException(e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw (CancellationException) new CancellationException().initCause(e);
    }
  }
}
