package org.getlazy.project.internal.hook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.getlazy.core.internal.files.AtomicFiles;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.text.TerminalText;
import org.getlazy.core.internal.text.Words;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.git.GitRepository;

/**
 * Makes git run {@code lazy check --staged} before each commit.
 *
 * <p>A folder of hooks may be committed, or serve several repositories. So the hook only calls a
 * file in the git folder, which has this machine's paths and this repository's options.
 */
public final class PreCommitHook {
  private static final String SETTINGS = "lazy-hook";
  private static final String USED_BY = "# Used by ";

  private final Path root;
  private final Map<String, String> environment;
  private final GitRepository repository;
  private final HookScript script;

  /** The hook of the repository around the project at {@code root}. */
  public PreCommitHook(Path root, Map<String, String> environment) throws ProjectException {
    if (Programs.onPath("git", environment).isEmpty()) {
      throw new ProjectException("A hook needs git. Install it.");
    } else if (ProjectRoot.ofGit(root).isEmpty()) {
      throw new ProjectException(
          "A hook needs a git repository, and %s is in none. Run 'git init'.".formatted(root));
    }
    this.root = root;
    this.environment = environment;
    this.repository = GitRepository.around(root, root, environment);
    this.script = HookScript.in(repository.hooksFolder());
  }

  public Path file() {
    return script.file();
  }

  /** Whether the hook lies among the project's own files, where it may get committed. */
  public boolean isInWorkTree() {
    return file().startsWith(repository.top()) && !file().startsWith(repository.commonFolder());
  }

  /**
   * Installs the hook, or gives it new options.
   *
   * @param launcher runs where the hook's PATH has no lazy
   */
  public void install(Path launcher, List<String> options) throws ProjectException {
    if (file().startsWith("/dev/null")) {
      throw new ProjectException(
          "core.hooksPath is /dev/null, which turns all hooks off. Run 'git config --unset core.hooksPath'.");
    }
    try {
      Set<String> users = users();
      users.add(user());
      AtomicFiles.write(
          settings(), new ByteArrayInputStream(command(launcher, options).getBytes(UTF_8)));
      script.add(lines(users));
    } catch (FileAlreadyExistsException e) {
      throw new ProjectException(
          "%s is in the way of the hook. Delete it or move it, and run this again."
              .formatted(e.getFile()),
          e);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Returns false if the hook was not installed. */
  public boolean uninstall() throws ProjectException {
    try {
      Set<String> others = users();
      others.remove(user());
      boolean hasLines = script.ownLines().isPresent();
      if (hasLines && others.isEmpty()) {
        script.remove();
      } else if (hasLines) {
        script.add(lines(others));
      }
      return Files.deleteIfExists(settings()) || (hasLines && others.isEmpty());
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private ProjectException unwritable(IOException e) {
    return new ProjectException(
        "Cannot change the hook %s: %s. Mend that, and run this again."
            .formatted(file(), Words.reason(e)),
        e);
  }

  private Path settings() {
    return repository.commonFolder().resolve(SETTINGS);
  }

  private String user() {
    return USED_BY + TerminalText.line(FileNames.real(repository.commonFolder()).toString());
  }

  /** The repositories that share the folder of hooks. lazy's lines stay until the last has left. */
  private Set<String> users() throws IOException {
    return script
        .ownLines()
        .orElse("")
        .lines()
        .filter(line -> line.startsWith(USED_BY))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private String lines(Set<String> users) {
    boolean isShared = !isInWorkTree() && !file().startsWith(repository.commonFolder());
    return (isShared ? String.join("\n", users) + "\n" : "")
        + """
        lazy_hook=$(git rev-parse --git-common-dir)/%s
        if [ -f "$lazy_hook" ]; then sh "$lazy_hook" || exit; %sfi
        """
            .formatted(
                SETTINGS,
                isInWorkTree()
                    ? "else echo \"lazy did not check this commit. Run 'lazy hook install'.\" >&2; "
                    : "");
  }

  /**
   * A graphical client's PATH has neither lazy nor the tools, so today's comes first there. In a
   * terminal it comes last, behind an environment that the user has activated since.
   */
  private String command(Path launcher, List<String> options) {
    String path =
        Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .filter(folder -> folder.startsWith("/"))
            .collect(joining(File.pathSeparator));
    String folder = "./" + FileNames.relative(repository.top(), root);
    return """
        # Format 1. 'lazy hook install' writes this file, and the pre-commit hook runs it.
        saved_path=%s
        saved_java=%s
        if lazy=$(command -v lazy); then
          PATH=$PATH${saved_path:+:$saved_path}
        else
          lazy=%s
          PATH=${saved_path:+$saved_path:}$PATH
        fi
        if [ -z "${JAVA_HOME-}" ] && [ -d "$saved_java" ]; then export JAVA_HOME="$saved_java"; fi
        if [ ! -f "$lazy" ]; then
          echo "lazy is no longer at $lazy, so this commit was not checked. Run 'lazy hook install' again, or 'git commit --no-verify'." >&2
          exit 2
        fi
        # A branch may not have the project's folder.
        folder=%s
        [ -d "$folder" ] || exit 0
        cd "$folder" || exit
        set -- "$lazy" check --staged%s
        if [ -x "$lazy" ]; then exec "$@"; else exec sh "$@"; fi
        """
        .formatted(
            quoted(path),
            quoted(environment.getOrDefault("JAVA_HOME", "")),
            quoted(launcher.toString()),
            quoted(folder),
            options.stream().map(option -> " " + quoted(option)).collect(joining()));
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
