package org.getlazy.engines.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.internal.text.Lines;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds docs/ignoring.md to what the engines do. */
class IgnoringPageTest {
  private static final Path PAGE = Path.of("../docs/ignoring.md");
  private static final Pattern EXAMPLE = Pattern.compile("(?ms)^```(\\w+)\\R(.*?)^```");
  private static final Pattern CALL = Pattern.compile("hidden|reported");

  static Stream<Arguments> examples() throws IOException {
    return EXAMPLE
        .matcher(Files.readString(PAGE))
        .results()
        .filter(example -> !"yaml".equals(example.group(1)))
        .map(example -> Arguments.of(example.group(1), example.group(2)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("examples")
  void anExampleHidesWhatItSays(String language, String text) throws Exception {
    Lines lines = new Lines(text);
    List<Finding> calls =
        CALL.matcher(text)
            .results()
            .map(call -> lines.place(Finding.error(call.group()), call.start(), call.end()))
            .map(finding -> finding.withRule("no-undef"))
            .toList();
    EngineRequest request =
        EngineRequest.of(SourceFile.of("example", text).withLanguage(language))
            .withPrevious(EngineResult.checked(calls));
    assertThat(calls).isNotEmpty();
    assertThat(new PostprocessorEngine(Map.of()).analyze(request).findings())
        .contains(calls.stream().filter(call -> "reported".equals(call.message())).toList());
  }

  @Test
  void thePageNamesEveryRuleAndAction() throws IOException {
    String page = Files.readString(PAGE);
    for (DirectiveRule rule : DirectiveRule.values()) {
      assertThat(page).contains("`" + rule.finding("m").ruleId().strip() + "`");
    }
    for (FilterAction outcome : FilterAction.values()) {
      assertThat(page).contains("`" + outcome.metricFor(Finding.info("m")).action() + "`");
    }
  }
}
