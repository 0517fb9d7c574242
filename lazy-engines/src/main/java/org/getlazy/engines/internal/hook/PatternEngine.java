package org.getlazy.engines.internal.hook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.engine.Role;
import org.getlazy.core.engine.Scope;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.ProjectFile;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.internal.text.LineEnds;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.engines.internal.trace.Hook;
import org.getlazy.tools.internal.output.InterruptibleText;

/** A hook that starts no program: {@code pygrep} forbids a text, and {@code fail} a file. */
final class PatternEngine implements Engine {
  private static final String RULE = "failed";

  private final Hook hook;
  private final Path root;
  private final Optional<Pattern> pattern;

  PatternEngine(Hook hook, Path root) {
    this.hook = hook;
    this.root = root;
    this.pattern =
        hook.language() == Hook.Language.PYGREP ? Optional.of(hook.pattern()) : Optional.empty();
  }

  @Override
  public EngineMeta meta() {
    boolean anyFile = pattern.isEmpty() && hook.files().takesAnyFile();
    return new EngineMeta(
        List.of(),
        Role.LINTER,
        Scope.FILE,
        anyFile ? Map.of(ProjectFile.ANY_FILE_FLAG, true) : Map.of());
  }

  @Override
  public EngineResult analyze(EngineRequest request) {
    List<Finding> findings = List.of();
    if (hook.files().include(root, FileNames.relative(root, TargetFile.place(request, root)))) {
      findings =
          pattern.isPresent()
              ? search(TargetFile.of(request, root))
              : List.of(Finding.warning(hook.entry().strip()).withRule(RULE));
    }
    return EngineResult.empty().withFindings(findings);
  }

  /** pre-commit searches the stored bytes, each line with its ending. */
  private List<Finding> search(TargetFile target) {
    String bytes = new String(target.bytes(), ISO_8859_1);
    Lines stored = new Lines(bytes, LineEnds.LF);
    Matcher matcher = pattern.orElseThrow().matcher(new InterruptibleText(bytes));
    List<Integer> offsets = new ArrayList<>();
    if (hook.args().contains("--multiline")) {
      offsets.addAll(matcher.results().limit(1).map(MatchResult::start).toList());
    } else {
      for (int line = 1; stored.start(line) < bytes.length(); line++) {
        if (matcher.region(stored.start(line), stored.start(line + 1)).find()) {
          offsets.add(Math.min(matcher.start(), stored.end(line)));
        }
      }
    }
    Finding finding = Finding.warning(hook.name()).withRule(RULE);
    if (hook.args().contains("--negate")) {
      return offsets.isEmpty() ? List.of(finding) : List.of();
    }
    Lines shown = new Lines(bytes);
    return offsets.stream()
        .map(
            offset -> {
              int line = shown.lineOf(offset);
              String before =
                  new String(
                      bytes.substring(shown.start(line), offset).getBytes(ISO_8859_1),
                      target.charset());
              return finding.at(line, before.replace("\uFEFF", "").length() + 1);
            })
        .toList();
  }
}
