package org.getlazy.core.internal.plan;

import static org.getlazy.core.internal.json.JsonValues.asMap;
import static org.getlazy.core.internal.json.JsonValues.asNumber;
import static org.getlazy.core.internal.json.JsonValues.asText;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.getlazy.core.internal.json.JsonValues;
import org.getlazy.core.runtime.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Settings backed by a map. There is no file position to report, so an invalid value throws {@link
 * IllegalArgumentException}.
 */
public record PlainSettings(Map<String, @Nullable Object> values, Path base) implements Settings {
  @Override
  public boolean has(String key) {
    return values.get(key) != null;
  }

  @Override
  public List<String> keys() {
    return values.keySet().stream().filter(this::has).toList();
  }

  @Override
  public Optional<String> string(String key) {
    return read(key, "a single value", Optional::of);
  }

  @Override
  public Optional<Integer> integer(String key, int min, int max) {
    return read(
        key,
        "a whole number from " + min + " to " + max,
        text ->
            asNumber(text)
                .filter(number -> number % 1 == 0 && number >= min && number <= max)
                .map(Double::intValue));
  }

  @Override
  public Optional<Boolean> bool(String key) {
    return choice(key, List.of("true", "false")).map(Boolean::valueOf);
  }

  @Override
  public Optional<Duration> seconds(String key) {
    return read(
        key,
        "a number of seconds",
        text ->
            asNumber(text)
                .filter(seconds -> seconds > 0)
                .map(seconds -> Duration.ofMillis(Math.round(seconds * 1000))));
  }

  @Override
  public Optional<String> choice(String key, List<String> choices) {
    return read(
        key,
        "one of " + String.join(", ", choices),
        text -> choices.stream().filter(text::equalsIgnoreCase).findFirst());
  }

  private <T> Optional<T> read(String key, String needed, Function<String, Optional<T>> parser) {
    Optional<T> parsed = asText(values.get(key)).flatMap(parser);
    if (parsed.isEmpty() && has(key)) {
      throw new IllegalArgumentException("'" + key + "' must be " + needed + ".");
    }
    return parsed;
  }

  @Override
  public List<String> strings(String key) {
    return values.get(key) instanceof List<?> items
        ? JsonValues.asTexts(items)
        : string(key).stream().toList();
  }

  @Override
  public Path folder(String key) {
    return base;
  }

  @Override
  public Settings section(String key) {
    return new PlainSettings(asMap(values.get(key)), base);
  }

  @Override
  public Optional<Object> value(String key) {
    return Optional.ofNullable(values.get(key));
  }

  @Override
  public Map<String, @Nullable Object> toMap() {
    return values;
  }

  @Override
  public void error(String key, String message) {
    throw new IllegalArgumentException(message);
  }

  @Override
  public void warn(String key, String message) {
    LoggerFactory.getLogger(PlainSettings.class).warn("{}", message);
  }
}
