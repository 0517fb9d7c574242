package org.getlazy.docker.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.dockerjava.api.model.Capability;
import com.github.dockerjava.api.model.HostConfig;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.getlazy.core.internal.plan.PlainSettings;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.docker.internal.settings.ImageName;
import org.junit.jupiter.api.Test;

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
    HostConfig host = read(Map.of()).hostConfig(List.of());

    assertThat(host.getNetworkMode()).isEqualTo("none");
    assertThat(host.getCapDrop()).containsExactly(Capability.ALL);
    assertThat(host.getMemory()).isEqualTo(host.getMemorySwap()).isEqualTo(3L << 30);
    assertThat(host.getNanoCPUs()).isNull();
    assertThat(host.getPidsLimit()).isEqualTo(1024);
    assertThat(read(Map.of()).variables())
        .containsExactlyInAnyOrder("TIMEOUT_SECONDS=900", "TIMEOUT=900 seconds", "A=b=c");
  }

  @Test
  void theSettingsReplaceThem() {
    HostConfig host = read(Map.of("memory", "64m", "cpus", 0.5)).hostConfig(List.of());

    assertThat(host.getMemory()).isEqualTo(host.getMemorySwap()).isEqualTo(64L << 20);
    assertThat(host.getNanoCPUs()).isEqualTo(500_000_000);
  }
}
