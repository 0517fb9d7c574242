package org.getlazy.e2e.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.comment.Directive;
import org.getlazy.core.internal.comment.Directives;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.engines.internal.filter.PostprocessorEngine;

/** The first line names the language of the rest. */
public final class DirectivesFuzzer {
  private DirectivesFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws EngineException {
    String[] parts = new String(input, UTF_8).split("\n", 2);
    String text = parts[parts.length - 1];
    for (Directive directive : Directives.find(text, parts[0])) {
      for (Directive.Word rule : directive.rules()) {
        assertThat(text.substring(rule.start(), rule.end())).isEqualTo(rule.text());
      }
    }
    List<Finding> found =
        IntStream.range(0, 6)
            .mapToObj(line -> Finding.warning("m").withRule("a").withEngine("e").at(line, 1))
            .toList();
    new PostprocessorEngine(Map.of())
        .analyze(
            new EngineRequest(
                SourceFile.of("a", text),
                parts[0],
                parts[0],
                Map.of(),
                Map.of(),
                EngineResult.checked(found),
                Set.of()));
  }
}
