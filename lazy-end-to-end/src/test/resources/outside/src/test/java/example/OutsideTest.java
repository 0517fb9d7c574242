package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.getlazy.config.LazyYaml;
import org.getlazy.core.Lazy;
import org.getlazy.core.engine.EngineResult;
import org.getlazy.core.model.Finding;
import org.getlazy.core.model.Severity;
import org.getlazy.core.model.SourceFile;
import org.getlazy.docker.DockerRuntime;
import org.getlazy.engines.BuiltinEngines;
import org.getlazy.sdk.Rule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutsideTest {
  @Test
  void usesEachLibrary(@TempDir Path project) throws Exception {
    Path config = Files.writeString(project.resolve("lazy.yaml"), "version: 1\nengines: {json: }");
    Rule rule = Rule.of("mine", Severity.INFO, "Mine");
    try (Lazy lazy =
        LazyYaml.load(config, new BuiltinEngines(), new DockerRuntime(System.getenv()))
            .engine("mine", request -> EngineResult.checked(List.of(rule.finding("Seen"))))
            .build()) {
      assertEquals(
          List.of("syntax", "mine"),
          lazy.analyze(SourceFile.of("a.json", "{")).findings().stream()
              .map(Finding::ruleId)
              .toList());
    }
  }
}
