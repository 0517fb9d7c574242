package org.getlazy.engines.internal.text;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.files.FileNames;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.core.model.Finding;
import org.jspecify.annotations.Nullable;

/** Checks files against {@code .editorconfig}, as editorconfig-checker does. Thread-safe. */
final class EditorConfigEngine implements Engine {
  /**
   * How PostScript, PDF, XPM, WARC and SubRip files start. The checker tells a file's type by its
   * content, and takes none of these for text.
   */
  private static final Pattern OTHER_CONTENT =
      Pattern.compile(
          "%!PS-Adobe-|\\n?%[PF]DF-|/\\* XPM \\*/|WARC/1\\.[01]|1\\r?\\n[\\d:,]{12} --> [\\d:,]{12}\\r?\\n");

  private final Path root;
  private final CheckerSettings arguments;

  /** Made on first use, so that only a run with a file for it loads the library. */
  private @Nullable EditorConfigFiles files;

  EditorConfigEngine(Path root, CheckerSettings arguments) {
    this.root = root;
    this.arguments = arguments;
  }

  @Override
  public EngineMeta meta() {
    return EngineMeta.linter();
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException {
    TargetFile target = TargetFile.of(request, root);
    Optional<Path> config = arguments.configFor(target.folder(), root);
    CheckerSettings settings = config.isPresent() ? arguments.with(config.get()) : arguments;
    Path base = arguments.file().isPresent() ? root : config.map(Path::getParent).orElse(root);
    List<Finding> findings =
        settings.excludes(FileNames.relative(base, target.file()))
                || OTHER_CONTENT.matcher(target.text()).lookingAt()
            ? List.of()
            : new EditorConfigRules(target, files().propertiesOf(target.file()), settings)
                .findings();
    return EngineResult.empty().withFindings(findings);
  }

  private synchronized EditorConfigFiles files() {
    if (files == null) {
      files = new EditorConfigFiles();
    }
    return files;
  }
}
