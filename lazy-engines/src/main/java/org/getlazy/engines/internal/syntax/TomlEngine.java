package org.getlazy.engines.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.model.Finding;

/** Checks TOML for syntax errors, and for keys and tables that are defined twice. Thread-safe. */
public final class TomlEngine implements SelfContainedEngine {
  private static final EngineMeta META = EngineMeta.linter("TOML");

  @Override
  public EngineMeta meta() {
    return META;
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException, InterruptedException {
    if (!isUtf8(request)) {
      return EngineResult.checked(
          List.of(Finding.error("TOML must be stored as UTF-8").withRule("encoding")));
    }
    return new CandidateFile(request, META).check(TomlSyntax::issuesIn, () -> false);
  }

  private static boolean isUtf8(EngineRequest request) {
    return UTF_8.equals(request.file().encoding().orElse(UTF_8));
  }

  @Override
  public Optional<String> cacheKey(EngineRequest request) {
    return Optional.of(String.valueOf(isUtf8(request)));
  }
}
