package org.getlazy.project.internal.git;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ReferencedFiles;
import org.getlazy.core.model.Finding;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.EngineRuntime;

/**
 * A linter that reads other files, and finds them as Node does. Each rule is a kind of line.
 *
 * <ul>
 *   <li>{@code use FILE NAME} is a finding unless that file, or one that it names in a line {@code
 *       from FILE}, has the line {@code give NAME}.
 *   <li>{@code bad} and {@code ugly} are findings, unless the file {@code .off} names them.
 *   <li>A carriage return is a finding of the file.
 * </ul>
 */
final class ImportsEngine implements Engine {
  static final String CONFIG =
      "version: 1\nengines: {imports: {imports: true, include: ['*.txt']}}\n";

  private final Path root;
  private final List<Path> started;

  private ImportsEngine(Path root, List<Path> started) {
    this.root = root;
    this.started = started;
  }

  /** Returns a runtime whose engines note their root when they start. */
  static EngineRuntime runtime(List<Path> started) {
    return new EngineRuntime() {
      @Override
      public String key() {
        return "imports";
      }

      @Override
      public Optional<Engine> create(EngineDefinition definition) {
        return definition
            .settings()
            .bool(key())
            .map(any -> new ImportsEngine(definition.root(), started));
      }
    };
  }

  @Override
  public EngineMeta meta() {
    return EngineMeta.linter("Text");
  }

  @Override
  public void start() {
    started.add(root);
  }

  @Override
  public EngineResult analyze(EngineRequest request) {
    String off = ReferencedFiles.textOf(root.resolve(".off"));
    Path file = root.resolve(request.file().path());
    List<Finding> findings = new ArrayList<>();
    List<String> lines = request.file().text().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String[] words = lines.get(i).split(" ", -1);
      if ("use".equals(words[0])
          ? !gives(file, words[1], words[2])
          : Set.of("bad", "ugly").contains(words[0]) && !off.contains(words[0])) {
        findings.add(Finding.error(lines.get(i)).withRule(words[0]).at(i + 1, 1));
      }
    }
    if (request.file().text().contains("\r")) {
      findings.add(Finding.error("CR").withRule("cr"));
    }
    return EngineResult.checked(findings);
  }

  private static boolean gives(Path importer, String imported, String name) {
    Path folder = FileNames.real(importer).getParent();
    Stream<Path> candidates =
        imported.startsWith(".")
            ? Stream.of(folder.resolve(imported))
            : Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .map(level -> level.resolve("node_modules").resolve(imported));
    return candidates.filter(Files::exists).findFirst().stream()
        .anyMatch(
            file ->
                ReferencedFiles.textOf(file)
                    .lines()
                    .anyMatch(
                        line ->
                            line.equals("give " + name)
                                || (line.startsWith("from ")
                                    && gives(file, line.substring(5), name))));
  }
}
