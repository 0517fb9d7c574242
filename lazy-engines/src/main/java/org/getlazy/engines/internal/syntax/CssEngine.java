package org.getlazy.engines.internal.syntax;

import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;

/** Checks the syntax of CSS, whatever its properties, selectors and at-rules. Thread-safe. */
public final class CssEngine implements SelfContainedEngine {
  private static final EngineMeta META = EngineMeta.linter("CSS");

  /** Sass's variables and interpolation, which PostCSS plugins bring to {@code .css} files. */
  private static final Pattern PREPROCESSED =
      Pattern.compile("(?m)^[ \\t]*+\\$[\\w-]++ ?:|#\\{\\$");

  @Override
  public EngineMeta meta() {
    return META;
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException, InterruptedException {
    CandidateFile file = new CandidateFile(request, META);
    // Much SCSS or Less would pass as CSS, which says little about it.
    return file.checkUnlessMisnamed(
        CssSyntax::issuesIn,
        () -> Templates.hasFrontMatter(file.text()) || PREPROCESSED.matcher(file.text()).find());
  }
}
