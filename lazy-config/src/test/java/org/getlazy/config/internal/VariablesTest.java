package org.getlazy.config.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.getlazy.config.internal.model.Config;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariablesTest extends ProjectTestBase {

  @BeforeEach
  void setVariables() {
    project.environment.putAll(
        Map.of("A", "one", "EMPTY", "", "N", "8080", "YAML", "{a: [${A}]} # b"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ${A} | one
          <${A}/${A}> | <one/one>
          ${A:other} | one
          ${GONE:other} | other
          ${GONE:-other} | other
          ${GONE:http://a:1} | http://a:1
          <${GONE:}> | <>
          <${EMPTY:other}> | <>
          ${EMPTY:-other} | other
          ${GONE:-${A}!} | one!
          ${GONE:-{x}} | {x}
          $${A} | ${A}
          $$${A} | $${A}
          $A costs $$5 | $A costs $$5
          ${N} | 8080
          ${YAML} | {a: [${A}]} # b
          """)
  void givesAString(String written, String expected) throws Exception {
    assertThat(Project.engineConfig(project.loadEngineConfig("v: " + written)))
        .containsEntry("v", expected);
  }

  @Test
  void takesTheTypeItsKeyNeeds() throws Exception {
    Config config =
        project.load("port: ${N}\nengines: {yaml: {cache: '${GONE:-true}', timeout: '${N}'}}");
    assertThat(config.port()).isEqualTo(8080);
    assertThat(config.engines().get(0).options().cache()).contains(true);
    assertThat(config.engines().get(0).options().timeout()).contains(Duration.ofSeconds(8080));
  }

  @Test
  void anUnsetVariableAloneLeavesItsKeyOrItemOut() throws Exception {
    project.write("base.yaml", "id: base");
    Config config =
        project.load(
            "port: ${GONE}\nexclude: [a, '${GONE}']\nid: ${GONE:-${LOST}}\n~include: base.yaml");
    assertThat(config.port()).isEqualTo(16_827);
    assertThat(config.exclude()).containsExactly("a");
    assertThat(config.id()).isEqualTo("base");
    assertThat(Project.texts(config.warnings()))
        .hasSize(3)
        .startsWith(
            "lazy.yaml:2:7: warning: The variable GONE is not set, so 'port' is left out. Set it, or give a default as in ${GONE:-value}.");
  }

  @Test
  void anUnsetVariableInALongerStringIsAnError() {
    assertThat(project.problems("port: ${GONE}${LOST}"))
        .hasSize(2)
        .allMatch(problem -> problem.startsWith("lazy.yaml:2:7: error: The variable"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"${A", "${}", "${a.b}", "${1}", "${GONE:-${}}"})
  void aMalformedVariableIsAnError(String written) {
    assertThat(project.problem("id: " + written)).contains("write '$${'");
  }

  @Test
  void defaultsCannotNestWithoutEnd() {
    assertThat(project.problem("id: " + "${GONE:-".repeat(10_000) + "}".repeat(10_000)))
        .contains("must start a variable");
  }
}
