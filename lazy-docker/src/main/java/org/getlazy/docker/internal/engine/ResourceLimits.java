package org.getlazy.docker.internal.engine;

import static org.getlazy.core.internal.json.JsonValues.asNumber;

import com.github.dockerjava.api.model.HostConfig;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.getlazy.core.runtime.Settings;

/** The limits and network that an engine's container and its helpers run under. */
public record ResourceLimits(
    Optional<Long> memoryBytes, Optional<Double> cpus, Optional<String> network) {
  private static final Pattern SIZE =
      Pattern.compile("(?i)(\\d{1,13}(?:\\.\\d+)?) ?([kmgt]?)(?:i?b?)");

  /** Docker's own minimum. */
  private static final long MIN_MEMORY = 6L << 20;

  private static final double MIN_CPUS = 0.01;

  static ResourceLimits read(Settings settings) {
    return new ResourceLimits(
        size(settings, "memory"),
        cpus(settings),
        settings.string("network").filter(name -> isUsable(name, settings)));
  }

  /** Reads a size such as {@code 512m}, and returns it in bytes. */
  public static Optional<Long> size(Settings settings, String key) {
    return settings.string(key).flatMap(text -> size(text, settings, key));
  }

  public static Optional<Double> cpus(Settings settings) {
    return settings.string("cpus").flatMap(text -> cpus(text, settings));
  }

  private static Optional<Long> size(String text, Settings settings, String key) {
    Matcher size = SIZE.matcher(text.strip());
    if (size.matches()) {
      int power =
          size.group(2).isEmpty() ? 0 : "kmgt".indexOf(size.group(2).toLowerCase(Locale.ROOT)) + 1;
      long bytes = (long) (Double.parseDouble(size.group(1)) * Math.pow(1024, power));
      if (bytes >= MIN_MEMORY) {
        return Optional.of(bytes);
      }
    }
    settings.error(
        key,
        "'%s' must be a size of at least 6m, such as 512m or 2g. A bare number counts bytes."
            .formatted(key));
    return Optional.empty();
  }

  private static Optional<Double> cpus(String text, Settings settings) {
    Optional<Double> cpus = asNumber(text).filter(number -> number >= MIN_CPUS);
    if (cpus.isEmpty()) {
      settings.error(
          "cpus", "'cpus' must be a number of processors from 0.01 up, such as 0.5 or 2.");
    }
    return cpus;
  }

  private static boolean isUsable(String network, Settings settings) {
    if ("none".equals(network)) {
      settings.error(
          "network",
          "lazy must reach the engine over HTTP. To cut it off from everything else, name a network made with 'docker network create --internal'.");
    } else if ("host".equals(network) || network.startsWith("container:")) {
      settings.error(
          "network",
          "There the engine's port would not be limited to loopback. Name a bridge network.");
    } else {
      return true;
    }
    return false;
  }

  public HostConfig hostConfig(String networkMode) {
    HostConfig host = HostConfig.newHostConfig().withNetworkMode(networkMode);
    // Without the same limit for swap, an engine past its limit would crawl instead of fail.
    memoryBytes.ifPresent(bytes -> host.withMemory(bytes).withMemorySwap(bytes));
    cpus.ifPresent(count -> host.withNanoCPUs(Math.round(count * 1e9)));
    return host;
  }
}
