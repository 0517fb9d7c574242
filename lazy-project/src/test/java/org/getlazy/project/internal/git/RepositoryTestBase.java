package org.getlazy.project.internal.git;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.testing.Prerequisites;
import org.getlazy.project.CheckRequest;
import org.getlazy.project.ProjectException;
import org.getlazy.project.internal.session.LoadedProject;
import org.getlazy.project.internal.session.Monitor;
import org.getlazy.project.internal.session.WarmProjects;
import org.getlazy.project.internal.workspace.ProjectSource;
import org.getlazy.project.internal.workspace.Workspace;
import org.getlazy.tools.internal.process.Command;
import org.getlazy.tools.internal.process.ProcessResult;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real repository, checked as the daemon does: with engines and snapshots that are kept. */
@Timeout(120)
abstract class RepositoryTestBase {
  static final CheckRequest STAGED = CheckRequest.all().staged();
  static final CheckRequest SINCE_HEAD = CheckRequest.all().since("HEAD");

  @TempDir Path folder;
  Path root;

  final Map<String, String> environment = new HashMap<>();

  /** The roots of the engines that have been started. */
  final List<Path> started = new CopyOnWriteArrayList<>();

  private final WarmProjects projects = new WarmProjects(2, Monitor.NONE);

  @BeforeEach
  void anEmptyRepository() throws Exception {
    Prerequisites.program("git");
    folder = folder.toRealPath();
    root = Files.createDirectory(folder.resolve("my repo"));
    environment.put("PATH", System.getenv("PATH"));
    environment.put("HOME", Files.createDirectory(folder.resolve("home")).toString());
    Files.writeString(
        folder.resolve("home/.gitconfig"),
        "[user]\nname = t\nemail = t@example.com\n[init]\ndefaultBranch = main\n");
    write("lazy.yaml", ImportsEngine.CONFIG);
    sh("git init -q");
  }

  @AfterEach
  void stopEngines() {
    projects.close();
  }

  void write(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text);
  }

  /** Runs a script in the repository. It may call {@code commit} and {@code put FILE LINE...}. */
  String sh(String script) throws Exception {
    String functions =
        """
        set -e
        commit() { git add -A; git commit -q --allow-empty -m c; }
        put() { mkdir -p "$(dirname "$1")"; file=$1; shift; printf '%s\\n' "$@" > "$file"; }
        """;
    ProcessResult result =
        ProcessResult.run(
            new Command(List.of("/bin/sh", "-c", functions + script), root, environment),
            new byte[0]);
    assertThat(result.exitCode()).as("%s\n%s", script, result.outputExcerpt()).isZero();
    return result.stdout();
  }

  List<Analysis> analyze(Path in, CheckRequest request) throws ProjectException {
    ProjectSource source =
        ProjectSource.of(in, Optional.empty(), Map.copyOf(environment))
            .withRuntimes(List.of(ImportsEngine.runtime(started)));
    try (LoadedProject project = projects.open(Workspace.read(source))) {
      List<Analysis> analyses = project.check(request).analyses();
      assertThat(analyses).flatMap(Analysis::failures).isEmpty();
      return analyses;
    }
  }

  /** Each finding as "path: message". */
  List<String> check(CheckRequest request) throws ProjectException {
    return analyze(root, request).stream()
        .flatMap(
            analysis ->
                analysis.findings().stream()
                    .map(finding -> analysis.file().path() + ": " + finding.message()))
        .toList();
  }

  /** Makes the only engine a script that prints its findings on the file {@code $1}. */
  void useScript(String script) throws IOException {
    write("lint.sh", script);
    write(
        "lazy.yaml",
        """
        version: 1
        engines:
          script:
            run: [sh, lint.sh, '{file}']
            include: ['*.txt']
            cache: false
            output: {format: regex, pattern: '^(?<message>.+)$'}
        """);
  }
}
