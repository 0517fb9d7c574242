package org.getlazy.config.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.getlazy.config.internal.model.Config;
import org.getlazy.core.pipeline.Step;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineTest extends ProjectTestBase {

  @Test
  void readsEveryFormOfStep() throws Exception {
    Config config =
        project.load(
            """
            engine_pipeline:
              sequence:
                - bundle:
                    - YAML
                    - lint-a:
                    - sequence: []
                - reducer: {maxWarningsPerRule: 2}
            """);
    assertThat(config.pipeline())
        .contains(
            Step.sequence(
                Step.bundle(Step.engine("YAML"), Step.engine("lint-a"), Step.sequence()),
                Step.engine("reducer", Map.of("maxWarningsPerRule", 2))));
    assertThat(config.warnings()).isEmpty();
  }

  @Test
  void thePlannersProblemsStandAtTheirOwnStep() {
    assertThat(
            project.problems(
                """
                engine_pipeline:
                  sequence:
                    - lint-a
                    - lint-a
                    - absent
                    - yaml: {bad: 3}
                """))
        .satisfiesExactly(
            problem -> assertThat(problem).startsWith("lazy.yaml:5:7: warning: 'lint-a' follows"),
            problem ->
                assertThat(problem).startsWith("lazy.yaml:6:7: warning: 'absent' is skipped"),
            problem ->
                assertThat(problem).isEqualTo("lazy.yaml:7:7: error: yaml: 'bad' cannot be 3."));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [yaml] | must be one 'bundle:' or 'sequence:'
          {} | exactly one
          {bundle: [], sequence: []} | exactly one
          {sequnce: []} | Did you mean 'sequence'?
          {bundle: yaml} | 'bundle' must be a list of steps
          {bundle: [sequence]} | 'sequence' must be a list of steps
          {bundle: [null]} | A step must be an engine's id
          {bundle: [{}]} | This step is empty
          {bundle: [{reducer: null, max: 1}]} | 'max' stands beside 'reducer'
          {bundle: [{yaml: strict}]} | The parameters of 'yaml' must be a mapping
          {bundle: [{bundel: [yaml]}]} | Did you mean 'bundle'?
          {bundle: [{yaml: {bad: 'x${GONE}'}}]} | GONE is not set
          {bundle: [{~include: gone.yaml}]} | no such file
          {~include: gone.yaml} | no such file
          """)
  void oneMistakeIsOneError(String pipeline, String expected) {
    assertThat(project.problem("engine_pipeline: " + pipeline)).contains(expected);
  }

  @Test
  void aBrokenEngineStillCountsAsDeclared() {
    assertThat(project.problem("engines: {mine: {}}\nengine_pipeline: {bundle: [mine]}"))
        .contains("does not say how it runs");
  }
}
