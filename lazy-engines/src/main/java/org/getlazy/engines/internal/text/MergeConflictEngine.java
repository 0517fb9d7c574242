package org.getlazy.engines.internal.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.GitFolders;
import org.getlazy.core.internal.files.ProjectRoot;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;

/**
 * Stands for pre-commit's {@code check-merge-conflict}. It looks only during a merge or a rebase,
 * since a marker may also be the underline of a heading.
 */
record MergeConflictEngine(Path root, boolean assumesMerge) implements Engine {
  private static final Pattern MARKER =
      Pattern.compile("(?md)^(?:<{7}(?= )|={7}(?= |\r?\n)|>{7}(?= ))");

  @Override
  public EngineMeta meta() {
    return EngineMeta.linter();
  }

  @Override
  public EngineResult analyze(EngineRequest request) {
    SourceFile file = request.file();
    String text = file.text();
    List<MatchResult> markers =
        MARKER
            .matcher(text)
            .results()
            .filter(marker -> marker.start() > 0 || !file.hasByteOrderMark())
            .toList();
    if (markers.isEmpty() || WhitespaceFixers.isBinary(file) || !(assumesMerge || isInMerge())) {
      return EngineResult.empty().withFindings(List.of());
    }
    Lines lines = new Lines(text);
    return EngineResult.empty()
        .withFindings(
            markers.stream()
                .map(
                    marker ->
                        lines.place(
                            Finding.error("Merge conflict marker " + marker.group())
                                .withRule("conflict"),
                            marker.start(),
                            marker.end()))
                .toList());
  }

  private boolean isInMerge() {
    return ProjectRoot.ofGit(root)
        .map(top -> GitFolders.of(top).own())
        .filter(git -> Files.exists(git.resolve("MERGE_MSG")))
        .filter(
            git ->
                Stream.of("MERGE_HEAD", "rebase-apply", "rebase-merge")
                    .map(git::resolve)
                    .anyMatch(Files::exists))
        .isPresent();
  }
}
