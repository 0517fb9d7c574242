package org.getlazy.docker.internal.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.getlazy.docker.internal.container.DockerTopology.Kind;
import org.junit.jupiter.api.Test;

/** The daemons that cannot run in CI. */
class NetworkPlacementTest {
  private static InetAddress address(String text) throws UnknownHostException {
    return InetAddress.getByName(text);
  }

  private static NetworkPlacement place(Kind kind, boolean podman) throws Exception {
    return NetworkPlacement.choose(
        new DockerTopology(kind, Optional.empty(), podman),
        "bridge",
        false,
        List.of(Subnet.parse("172.17.0.0/16").orElseThrow()),
        List.of(address("127.0.0.1"), address("192.168.1.5")));
  }

  @Test
  void aDaemonSaysWhatKindItIs() {
    assertThat(DockerTopology.kindOf(Map.of(), "Linux")).isEqualTo(Kind.HOST);
    assertThat(DockerTopology.kindOf(Map.of(), "Mac OS X")).isEqualTo(Kind.VIRTUAL_MACHINE);
    assertThat(DockerTopology.kindOf(Map.of("OperatingSystem", "Docker Desktop"), "Linux"))
        .isEqualTo(Kind.VIRTUAL_MACHINE);
    assertThat(DockerTopology.kindOf(Map.of("SecurityOptions", List.of("name=rootless")), "Linux"))
        .isEqualTo(Kind.ROOTLESS);
  }

  @Test
  void dockerDesktopReachesLoopbackByName() throws Exception {
    NetworkPlacement placement = place(Kind.VIRTUAL_MACHINE, false);

    assertThat(placement.listenOn().isLoopbackAddress()).isTrue();
    assertThat(placement.hostName()).isEqualTo("host.docker.internal");
  }

  @Test
  void rootlessContainersCallAsThisMachineAndNoOtherIsAnswered() throws Exception {
    NetworkPlacement placement = place(Kind.ROOTLESS, false);

    assertThat(placement.hostName()).isEqualTo("192.168.1.5");
    assertThat(placement.peers()).accepts(address("192.168.1.5")).rejects(address("192.168.1.6"));
    assertThat(place(Kind.ROOTLESS, true).hostName()).isEqualTo("host.containers.internal");
  }
}
