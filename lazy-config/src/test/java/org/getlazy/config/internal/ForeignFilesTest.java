package org.getlazy.config.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.config.internal.model.Config;
import org.getlazy.core.internal.files.PathPatterns;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ForeignFilesTest extends ProjectTestBase {
  private Path codacy;

  @BeforeEach
  void writeCodacyFile() {
    project.runtime("image", settings -> settings.string("image").map(Project.FakeEngine::new));
    codacy =
        project.write(
            ".codacy.yml",
            """
            exclude_paths: [docs/**]
            engines:
              pylint: {base_sub_dir: api, python_version: 2, strict: yes}
            languages: {}
            include_path: []
            """);
  }

  @Test
  void aCodacyEngineGetsTheFilesSettingsUnderItsOwn() throws Exception {
    Config config =
        project.load(
            "engines: {py: {image: codacy/codacy-pylint, protocol: codacy, options: {python_version: 3}}}");

    assertThat(config.engines().get(0).section())
        .containsEntry("base_sub_dir", "api")
        .containsEntry("options", Map.of("python_version", 3, "strict", true))
        .containsEntry("exclude", List.of(PathPatterns.GLOB + "docs/**"));
    assertThat(config.files()).endsWith(codacy);
    assertThat(Project.texts(config.warnings()))
        .satisfiesExactly(
            first -> assertThat(first).startsWith(".codacy.yml:4:1: warning: lazy tells languages"),
            second ->
                assertThat(second)
                    .startsWith(".codacy.yml:5:1")
                    .endsWith("Did you mean 'include_paths'?"));
  }

  @Test
  void theCodacyFileIsNotReadForOtherEngines() throws Exception {
    Config config = project.load("engines: {yaml: }");

    assertThat(config.files()).doesNotContain(codacy);
    assertThat(config.warnings()).isEmpty();
  }

  @Test
  void bothFilesAreImportedTogether() throws Exception {
    Path climate = project.write(".codeclimate.yml", "version: '2'\nplugin: {}");

    Config config = project.loader().imported(root).orElseThrow();

    assertThat(config.files()).containsExactly(climate, codacy);
    assertThat(config.exclude()).containsExactly(PathPatterns.GLOB + "docs/**");
    assertThat(config.warnings().toString())
        .contains("Did you mean 'plugins'?", "No plugin is enabled");
  }
}
