package org.getlazy.docker.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.files.TargetFile;
import org.getlazy.e2e.fuzz.Findings;

/** The input as the output of a Code Climate engine, and of a Codacy tool. */
public final class ContainerOutputFuzzer {
  private static final Map<String, TargetFile> FILES =
      BatchResults.inUtf8(Map.of("a.js", Findings.TEXT));
  private static final ProjectMirror MIRROR = mirror();

  private ContainerOutputFuzzer() {}

  private static ProjectMirror mirror() {
    try {
      Path home = Files.createDirectories(Path.of("target/fuzz/mirror").toAbsolutePath());
      ProjectMirror mirror =
          new ProjectMirror(
              Files.createDirectories(home.resolve("project")),
              Map.of("XDG_CACHE_HOME", home.toString()));
      mirror.update(FILES);
      return mirror;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    String output = new String(input, UTF_8);
    read(
        new CodeClimateProtocol(CodeClimateSettings.DEFAULTS, Optional.empty()),
        output.split("\0", -1));
    read(
        new CodacyProtocol(
            new CodacySettings(Optional.empty(), Map.of(), ""),
            new CodacyDocs("t", Map.of("p", Map.of("level", "Info")), Map.of(), Map.of())),
        output.split("\n", -1));
  }

  private static void read(BatchProtocol protocol, String... items) throws IOException {
    BatchResults results = new BatchResults(FILES);
    BatchProtocol.Reader reader = protocol.reader(MIRROR, results);
    try {
      for (String item : items) {
        if (!item.isBlank()) {
          reader.accept(item.strip());
        }
      }
      reader.finish();
      Findings.requireUsable(results.findings.getOrDefault("a.js", List.of()));
    } catch (EngineException refusal) {
      assertThat(refusal.getMessage()).startsWith("printed");
    }
  }
}
