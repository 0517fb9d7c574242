package org.getlazy.core.internal.http;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.internal.json.Json;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.internal.protocol.EngineWire;
import org.getlazy.core.runtime.Settings;

/**
 * How to wait for an HTTP engine, and what the config says about it.
 *
 * @param waitForStatus whether the engine has a {@code /status} to wait for and to probe
 * @param meta from the config; when present, {@code /meta} is not asked
 * @param cache whether the config declares the engine's answers safe to keep
 */
public record BootSettings(
    boolean waitForStatus, Duration timeout, Optional<EngineMeta> meta, boolean cache) {
  static final BootSettings DEFAULTS =
      new BootSettings(true, Duration.ofSeconds(30), Optional.empty(), false);

  public static BootSettings read(Settings settings) {
    return new BootSettings(
        settings.bool("boot_wait").orElse(DEFAULTS.waitForStatus),
        settings.seconds("boot_timeout").orElse(DEFAULTS.timeout),
        settings.value("meta").map(JsonValues::asMap).map(EngineWire::readMeta),
        settings.bool("cache").orElse(false));
  }

  /**
   * lazy cannot see what an HTTP engine reads, so there are keys only if the config or the engine's
   * own meta says {@code cache: true}.
   *
   * @param build what lazy knows of the engine's version; nothing while it is not running
   */
  public List<Optional<String>> cacheKeys(
      EngineMeta reported, Optional<String> build, List<EngineRequest> requests) {
    boolean safe = cache || Objects.equals(reported.extra().get("cache"), true);
    return Collections.nCopies(
        requests.size(),
        build.filter(known -> safe).map(known -> known + Json.text(EngineWire.meta(reported))));
  }
}
