package org.getlazy.docker.internal.container;

import static java.util.Objects.requireNonNullElse;

import com.github.dockerjava.api.model.Network;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.internal.text.Words;
import org.getlazy.docker.internal.daemon.DockerDaemon;

/**
 * An engine's network, and how it and lazy reach each other there.
 *
 * @param published whether lazy reaches the engine through a port on loopback, or else at its
 *     address
 * @param listenOn where the private API listens
 * @param hostName what the engine calls that address
 * @param peers the addresses that the engine's requests may come from
 */
public record NetworkPlacement(
    String network,
    boolean published,
    InetAddress listenOn,
    String hostName,
    Predicate<InetAddress> peers) {

  public static NetworkPlacement of(
      DockerDaemon daemon, DockerTopology topology, Optional<String> wanted)
      throws EngineException {
    String name = wanted.orElseGet(topology::defaultNetwork);
    Network network =
        daemon
            .find(
                "inspect the network " + name,
                docker -> docker.inspectNetworkCmd().withNetworkId(name).exec())
            .orElseThrow(
                () ->
                    new EngineException(
                        "there is no Docker network '%s'. Create it with 'docker network create %s'."
                            .formatted(name, name)));
    if (!Set.of("bridge", "overlay").contains(network.getDriver())) {
      throw new EngineException(
          "the network '%s' is no bridge, so it would put the engine on the LAN or out of lazy's reach. Use a bridge network."
              .formatted(name));
    }
    List<Subnet> subnets =
        requireNonNullElse(network.getIpam().getConfig(), List.<Network.Ipam.Config>of()).stream()
            .flatMap(range -> Subnet.parse(range.getSubnet()).stream())
            .toList();
    return choose(
        topology, name, Objects.equals(network.getInternal(), true), subnets, ownAddresses());
  }

  static NetworkPlacement choose(
      DockerTopology topology,
      String network,
      boolean internal,
      List<Subnet> subnets,
      List<InetAddress> own)
      throws EngineException {
    DockerTopology.Kind kind = topology.kind();
    Predicate<InetAddress> onNetwork =
        address -> subnets.stream().anyMatch(subnet -> subnet.contains(address));
    Optional<InetAddress> shared = own.stream().filter(onNetwork).findFirst();
    if (shared.isPresent()
        && (kind == DockerTopology.Kind.HOST || kind == DockerTopology.Kind.SIBLING)) {
      // A machine on the LAN could route to this address, so the peers are checked too.
      return new NetworkPlacement(
          network,
          kind == DockerTopology.Kind.HOST && !internal,
          shared.get(),
          shared.get().getHostAddress(),
          onNetwork);
    }
    if (kind == DockerTopology.Kind.SIBLING) {
      throw new EngineException(
          "lazy's own container is not on the network '%s'. Attach it with 'docker network connect'."
              .formatted(network));
    } else if (internal) {
      throw new EngineException(
          "lazy cannot reach the internal network '%s' of this daemon. Use one that is not internal."
              .formatted(network));
    }
    if (kind == DockerTopology.Kind.ROOTLESS) {
      // Such containers cannot reach loopback. Their requests to another address come from this
      // machine itself.
      InetAddress address =
          own.stream()
              .filter(candidate -> !candidate.isLoopbackAddress())
              .findFirst()
              .orElse(InetAddress.getLoopbackAddress());
      return new NetworkPlacement(
          network,
          true,
          address,
          topology.podman() ? "host.containers.internal" : address.getHostAddress(),
          own::contains);
    }
    return new NetworkPlacement(
        network,
        true,
        InetAddress.getLoopbackAddress(),
        "host.docker.internal",
        InetAddress::isLoopbackAddress);
  }

  /** IPv4 addresses, with those of the machine's first interfaces first. */
  private static List<InetAddress> ownAddresses() throws EngineException {
    try {
      return NetworkInterface.networkInterfaces()
          .sorted(Comparator.comparing(NetworkInterface::getIndex))
          .flatMap(NetworkInterface::inetAddresses)
          .filter(Inet4Address.class::isInstance)
          .toList();
    } catch (SocketException e) {
      throw new EngineException(
          "lazy cannot list this machine's addresses: " + Words.rootCause(e), e);
    }
  }
}
