package org.getlazy.images.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.SourceFile;
import org.getlazy.sdk.testing.FakeEngineHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagedEngineTest {
  @TempDir Path root;

  private Engine create(String name, Map<String, ?> section) throws EngineException {
    return PackagedEngine.create(
        FakeEngineHost.in(root).withSection(section), root, Map.of("LAZY_BUILTIN", name));
  }

  @Test
  void theVariableChoosesTheEngineWhateverTheSectionSays() throws Exception {
    try (Engine engine = create("json", Map.of("builtin", "xml", "image", "lazy-json"))) {
      engine.start();

      EngineResult result = engine.analyze(EngineRequest.of(SourceFile.of("a.json", "{\n]")));

      assertThat(engine.meta().languages()).contains("JSON").doesNotContain("XML");
      assertThat(result.findings().orElseThrow()).extracting(Finding::line).containsExactly(2);
    }
  }

  @Test
  void theEngineGetsTheConfigOfItsSection() throws Exception {
    Finding error = Finding.error("kept").at(1, 1);
    Finding info = Finding.info("cut").at(2, 1);
    EngineRequest request =
        EngineRequest.of(SourceFile.of("a.txt", "a\nb"))
            .withPrevious(EngineResult.checked(List.of(error, info)));

    try (Engine engine = create("reducer", Map.of("config", Map.of("maxWarningsPerFile", 1)))) {
      assertThat(engine.analyze(request).findings().orElseThrow())
          .contains(error)
          .doesNotContain(info);
    }
  }

  @Test
  void aMistakeInTheSectionIsExplained() {
    assertThatThrownBy(
            () -> create("reducer", Map.of("config", Map.of("maxWarningsPerFile", "many"))))
        .isInstanceOf(EngineException.class)
        .hasMessageContaining("maxWarningsPerFile");
  }

  @Test
  void anUnknownNameGetsASuggestion() {
    assertThatThrownBy(() -> create("jsno", Map.of()))
        .isInstanceOf(EngineException.class)
        .hasMessageStartingWith("There is no built-in engine 'jsno'. Did you mean 'json'?");
  }

  @Test
  void theVariableMustBeSet() {
    assertThatThrownBy(() -> PackagedEngine.create(FakeEngineHost.in(root), root, Map.of()))
        .isInstanceOf(EngineException.class)
        .hasMessageStartingWith("LAZY_BUILTIN is not set.");
  }

  @Test
  void aProjectThatCannotBeListedIsRefused() {
    Path missing = root.resolve("missing");

    assertThatThrownBy(
            () ->
                PackagedEngine.create(
                    FakeEngineHost.in(root), missing, Map.of("LAZY_BUILTIN", "json")))
        .isInstanceOf(EngineException.class)
        .hasMessageContaining("cannot read " + missing);
  }
}
