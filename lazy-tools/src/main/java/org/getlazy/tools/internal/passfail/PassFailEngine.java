package org.getlazy.tools.internal.passfail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.getlazy.core.engine.BatchEngine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Installation;
import org.getlazy.core.engine.MissingToolException;
import org.getlazy.core.engine.Role;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.Programs;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.protocol.ContextKeys;
import org.getlazy.core.internal.text.Words;
import org.getlazy.tools.internal.copy.ProjectCopy;
import org.getlazy.tools.internal.install.PackageChoice;
import org.getlazy.tools.internal.tool.LocalTool;

/**
 * Runs a pass-or-fail command in a copy of the project. Its answers are never cached, since lazy
 * cannot know what it reads.
 */
final class PassFailEngine implements BatchEngine, LocalTool {
  private static final EngineResult QUIET = EngineResult.empty().withFindings(List.of());

  private final PassFailCommand command;
  private final Path root;
  private final List<String> languages;
  private final Map<String, String> variables;

  PassFailEngine(
      PassFailCommand command, Path root, List<String> languages, Map<String, String> variables) {
    this.command = command;
    this.root = root;
    this.languages = languages;
    this.variables = variables;
  }

  @Override
  public EngineMeta meta() {
    return new EngineMeta(languages, Role.LINTER, Scope.PROJECT, Map.of());
  }

  @Override
  public int concurrency() {
    return 1;
  }

  @Override
  public Path locate(Path folder) throws MissingToolException {
    String name = command.words().get(0);
    Optional<Path> found = Programs.find(name, command.base(), root, root, variables);
    Optional<PackageChoice> choice = choiceFor(folder);
    if (choice.isPresent()) {
      // One on the PATH does not count, since few of these programs can tell their version.
      return found
          .filter(program -> name.contains("/") || Programs.isOwn(program, root, variables))
          .or(() -> choice.get().program(name))
          .orElseThrow(
              () ->
                  new MissingToolException(
                      "%s is not installed. %s"
                          .formatted(choice.get().wanted().label(), choice.get().howToGet(name))));
    }
    return found.orElseThrow(
        () ->
            new MissingToolException(
                (name.contains("/") ? "%s is no executable file. %s" : "%s is not installed. %s")
                    .formatted(name, command.install())));
  }

  @Override
  public Optional<PackageChoice> choiceFor(Path folder) {
    return command.choice().get();
  }

  @Override
  public Optional<Installation> inspect(Path folder) throws MissingToolException {
    Path program = locate(folder);
    String version =
        choiceFor(folder)
            .filter(choice -> choice.isInStore(program))
            .map(choice -> choice.wanted().version())
            .orElse("");
    return Optional.of(new Installation(Optional.of(program), version, List.of()));
  }

  @Override
  public List<EngineResult> analyzeBatch(List<EngineRequest> requests)
      throws EngineException, InterruptedException {
    List<TargetFile> targets =
        requests.stream().map(request -> TargetFile.of(request, root)).toList();
    if (targets.stream().map(TargetFile::file).distinct().count() < targets.size()) {
      // The copy holds one text of a file at a time.
      List<EngineResult> results = new ArrayList<>();
      for (EngineRequest request : requests) {
        results.addAll(analyzeBatch(List.of(request)));
      }
      return results;
    }
    List<TargetFile> chosen =
        targets.stream()
            .filter(target -> command.files().test(FileNames.relative(root, target.file())))
            .toList();
    if (targets.isEmpty() || (chosen.isEmpty() && !command.alwaysRuns())) {
      return Collections.nCopies(targets.size(), QUIET);
    } else if (targets.size() == 1 && isBeingTyped(requests.get(0), targets.get(0), chosen)) {
      return List.of(EngineResult.unchecked("its command runs once the file is saved"));
    }
    Path program = locate(root);
    try (ProjectCopy copy = ProjectCopy.open(root, variables)) {
      FailureSearch search = new FailureSearch(command, program, copy, targets);
      search.run(chosen);
      return targets.stream().map(target -> search.resultOf(target).orElse(QUIET)).toList();
    } catch (IOException | UncheckedIOException e) {
      throw new EngineException(
          "lazy cannot copy the project for %s: %s.".formatted(command.name(), Words.reason(e)), e);
    }
  }

  private boolean isBeingTyped(EngineRequest request, TargetFile target, List<TargetFile> chosen) {
    String path = FileNames.relative(root, target.file());
    // Half of an edit to the command's own script must not be run.
    boolean isScript = command.words().stream().anyMatch(word -> word.contains(path));
    return (!command.takesFiles() || chosen.isEmpty() || isScript)
        && !Objects.equals(request.context().get(ContextKeys.WANTS_FIXES), true)
        && !String.valueOf(request.context().get("client")).startsWith("lazy-cli")
        && !target.isSaved();
  }
}
