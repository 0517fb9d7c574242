package org.getlazy.config.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.getlazy.config.internal.model.Config;
import org.junit.jupiter.api.Test;

class PrintableTest extends ProjectTestBase {

  @Test
  void showsIncludesAndVariablesResolved() throws Exception {
    project.write("base.yaml", "exclude: [vendor/]");
    Config config = project.load("~include: base.yaml\nid: ${NAME:-mine}\nengines: {yaml: }");
    assertThat(config.printable())
        .isEqualTo(
            """
            exclude:
              - vendor/
            version: 1
            id: mine
            engines:
              yaml: null
            """);
  }

  @Test
  void loadsAgainToTheSameValues() throws Exception {
    project.environment.putAll(Map.of("N", "12", "TEMPLATE", "${N} and $${N}"));
    Config config =
        project.loadEngineConfig(
            """
            strings: ["1", "true", "null", "", " x ", "a: b", "#c", "*d", off, "two\\nlines\\n", "\\e", é😀, "\\u2028"]
            variables: ["${N}", "$${N}", "${TEMPLATE}"]
            typed: [1, -1.5, 0x1f, true, null, [], {}]
            "<<": {"${N}": key, "": empty, 1: one}
            """);
    Config again = project.loadFile(config.printable());
    assertThat(Project.engineConfig(again)).isEqualTo(Project.engineConfig(config));
    assertThat(again.printable()).isEqualTo(config.printable());
  }
}
