package org.getlazy.core.internal.http;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.getlazy.core.engine.Engine;
import org.getlazy.core.engine.EngineOptions;
import org.getlazy.core.runtime.EngineDefinition;
import org.getlazy.core.runtime.EngineRuntime;
import org.getlazy.core.runtime.RestartableEngine;
import org.getlazy.core.runtime.Settings;

/** The {@code host} kind of engine: one that is already running somewhere. */
public final class HostRuntime implements EngineRuntime {

  @Override
  public String key() {
    return "host";
  }

  @Override
  public Optional<Engine> create(EngineDefinition definition) {
    Settings settings = definition.settings();
    Optional<Integer> port = settings.integer("port", 1, HttpUrls.HIGHEST_PORT);
    BootSettings boot = BootSettings.read(settings);
    List<String> hosts = settings.strings("host");
    if (settings.value("host").filter(List.of()::equals).isPresent()) {
      settings.error("host", "'host' is an empty list. Name at least one host.");
    }
    List<Endpoint> endpoints =
        hosts.stream().flatMap(host -> endpoint(host, port, settings).stream()).toList();
    if (endpoints.isEmpty() || endpoints.size() < hosts.size()) {
      return Optional.empty();
    }
    return Optional.of(
        endpoints.size() == 1
            ? RemoteEngine.single(
                endpoints.get(0),
                boot,
                settings.seconds("timeout").orElse(EngineOptions.DEFAULT_TIMEOUT))
            : new ReplicaPool(
                definition,
                new Hosts(endpoints, boot),
                endpoints.size() * RemoteEngine.CONCURRENCY));
  }

  private record Hosts(List<Endpoint> endpoints, BootSettings boot) implements ReplicaSource {
    @Override
    public Map<String, Supplier<? extends RestartableEngine>> list() {
      Map<String, Supplier<? extends RestartableEngine>> hosts = new LinkedHashMap<>();
      endpoints.forEach(
          endpoint ->
              hosts.put(endpoint.toString(), () -> RemoteEngine.replica(endpoint, boot, "")));
      return hosts;
    }

    @Override
    public List<String> authorizations() {
      return endpoints.stream().flatMap(endpoint -> endpoint.authorization().stream()).toList();
    }
  }

  private static Optional<Endpoint> endpoint(
      String host, Optional<Integer> port, Settings settings) {
    try {
      boolean bareIpv6 = host.matches("[0-9a-fA-F]*:[0-9a-fA-F]*:[0-9a-fA-F:.]*");
      String url = host.contains("://") ? host : "http://" + (bareIpv6 ? "[" + host + "]" : host);
      Endpoint given = Endpoint.of(URI.create(url.strip()));
      URI base = given.base();
      if (port.isEmpty() || port.get() == base.getPort()) {
        return Optional.of(given);
      }
      if (base.getPort() >= 0) {
        settings.error(
            "port",
            "'host' already gives port %d. Remove one of the two.".formatted(base.getPort()));
        return Optional.empty();
      }
      String address = base.getScheme() + "://" + base.getHost() + ":" + port.get();
      return Optional.of(
          new Endpoint(URI.create(address + base.getRawPath()), given.authorization()));
    } catch (IllegalArgumentException malformed) {
      settings.error(
          "host",
          "'host' must be a host name such as lint.example.com, or an http or https URL with no query. Host names cannot hold '_'.");
      return Optional.empty();
    }
  }
}
