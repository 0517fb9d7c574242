package org.getlazy.docker.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.github.dockerjava.api.model.Capability;
import com.github.dockerjava.api.model.HostConfig;
import com.github.dockerjava.api.model.Mount;
import java.nio.file.Path;
import java.util.Map;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.docker.internal.settings.ImageName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SandboxTest {
  private static Sandbox read(Map<String, Object> settings) {
    Path root = Path.of("").toAbsolutePath();
    return Sandbox.read(
        Contract.CODACY,
        new ImageName("tool", "1"),
        new EngineDefinition("tool", root, new PlainSettings(settings, root), Map.of("A", "b=c")));
  }

  @Test
  void theContractsLimitsApplyByDefault() {
    HostConfig host = read(Map.of()).hostConfig(Map.of(), true);

    assertThat(host.getNetworkMode()).isEqualTo("none");
    assertThat(host.getCapDrop()).containsExactly(Capability.ALL);
    assertThat(host.getMemory()).isEqualTo(host.getMemorySwap()).isEqualTo(3L << 30);
    assertThat(host.getNanoCPUs()).isNull();
    assertThat(host.getPidsLimit()).isEqualTo(1024);
    assertThat(read(Map.of()).variables())
        .containsExactlyInAnyOrder("TIMEOUT_SECONDS=900", "TIMEOUT=900 seconds", "A=b=c");
  }

  @Test
  void aCopyIsLabelledForSeLinuxAndStillMustExist() {
    HostConfig host = read(Map.of()).hostConfig(Map.of("/src", "/cache/copy"), true);

    assertThat(host.getBinds())
        .extracting(Object::toString)
        .containsExactly("/cache/copy:/src:ro,z");
    assertThat(host.getMounts())
        .extracting(Mount::getSource, Mount::getReadOnly)
        .containsExactly(tuple("/cache/copy", true));
  }

  @ParameterizedTest
  @CsvSource({"/cache/copy, false", "/cache/a:b, true"})
  void aCopyThatCannotBeLabelledIsStillMounted(String source, boolean label) {
    HostConfig host = read(Map.of()).hostConfig(Map.of("/src", source), label);

    assertThat(host.getBinds()).isEmpty();
    assertThat(host.getMounts())
        .extracting(Mount::getSource, Mount::getTarget)
        .containsExactly(tuple(source, "/src"));
  }

  @Test
  void theSettingsReplaceThem() {
    HostConfig host = read(Map.of("memory", "64m", "cpus", 0.5)).hostConfig(Map.of(), true);

    assertThat(host.getMemory()).isEqualTo(host.getMemorySwap()).isEqualTo(64L << 20);
    assertThat(host.getNanoCPUs()).isEqualTo(500_000_000);
  }
}
