package org.getlazy.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.getlazy.cli.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageKeysTest {
  @TempDir Path project;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      image: Acme/Rules | is no image name
      image: a, memory: 512 | at least 6m
      image: a, cpus: many | number of processors
      image: a, network: host | Name a bridge network
      image: a, network: none | --internal
      image: a, working_dir: app | absolute path
      image: a, volumes: [rules] | host:container
      image: a, volumes: ["/run/docker.sock:/s"] | Docker's socket
      image: a, volumes: [".:/lazy"] | its own volume
      image: a, helper_containers: {php: {}} | 'php' has no image
      image: a, labels: {org.getlazy.lazy.engine.image-metadata.json: "{"} | is not valid JSON
      """)
  void aMistakeIsReportedWithItsPosition(String keys, String message) throws IOException {
    Cli.Result result =
        new Cli(project)
            .write("lazy.yaml", "version: 1\nengines:\n  a: {" + keys + "}")
            .run("config", "validate");

    assertThat(result.err()).startsWith("lazy.yaml:3:").contains(message);
    assertThat(result.code()).isEqualTo(2);
  }

  @Test
  void onlyTheVolumeThatIsMissingGetsAWarning() throws IOException {
    Cli.Result result =
        new Cli(project)
            .write("rules/a.json", "{}")
            .write(
                "lazy.yaml",
                "version: 1\nengines:\n  a: {image: a, volumes: ['rules:/a', 'rulez:/b:ro']}")
            .run("config", "validate");

    assertThat(result.err()).startsWith("lazy.yaml:3:").contains("warning: 'rulez' does not exist");
    assertThat(result.out()).isEqualTo("lazy.yaml is valid, with 1 warning.\n");
    assertThat(result.code()).isZero();
  }
}
