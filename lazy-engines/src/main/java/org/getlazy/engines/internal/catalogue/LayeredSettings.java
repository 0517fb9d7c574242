package org.getlazy.engines.internal.catalogue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.getlazy.core.runtime.Settings;
import org.getlazy.tools.internal.install.PackageSource;
import org.jspecify.annotations.Nullable;

/**
 * A project's settings on top of a tool's shipped ones. Mappings merge, and all else is replaced.
 */
record LayeredSettings(Settings own, Settings shipped) implements Settings, PackageSource.Layered {
  private Settings holderOf(String key) {
    return own.has(key) ? own : shipped;
  }

  @Override
  public boolean has(String key) {
    return holderOf(key).has(key);
  }

  @Override
  public List<String> keys() {
    return Stream.concat(shipped.keys().stream(), own.keys().stream()).distinct().toList();
  }

  @Override
  public Optional<String> string(String key) {
    return holderOf(key).string(key);
  }

  @Override
  public Optional<Integer> integer(String key, int min, int max) {
    return holderOf(key).integer(key, min, max);
  }

  @Override
  public Optional<Boolean> bool(String key) {
    return holderOf(key).bool(key);
  }

  @Override
  public Optional<Duration> seconds(String key) {
    return holderOf(key).seconds(key);
  }

  @Override
  public Optional<String> choice(String key, List<String> choices) {
    return holderOf(key).choice(key, choices);
  }

  @Override
  public List<String> strings(String key) {
    return holderOf(key).strings(key);
  }

  @Override
  public Path folder(String key) {
    return holderOf(key).folder(key);
  }

  @Override
  public Settings section(String key) {
    return new LayeredSettings(own.section(key), shipped.section(key));
  }

  @Override
  public Optional<Object> value(String key) {
    return holderOf(key).value(key);
  }

  @Override
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> merged = new LinkedHashMap<>(shipped.toMap());
    merged.putAll(own.toMap());
    return merged;
  }

  @Override
  public void error(String key, String message) {
    own.error(key, message);
  }

  @Override
  public void warn(String key, String message) {
    own.warn(key, message);
  }
}
