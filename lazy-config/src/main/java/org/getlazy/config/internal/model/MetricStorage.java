package org.getlazy.config.internal.model;

import java.time.Duration;
import org.getlazy.core.runtime.Settings;

/** Whether metrics are stored, and for how long, from {@code config.metrics}. */
public record MetricStorage(boolean enabled, Duration retention) {
  public static MetricStorage read(Settings metrics) {
    return new MetricStorage(
        metrics.bool("store").orElse(true),
        Duration.ofDays(metrics.integer("retention_days", 1, 3650).orElse(30)));
  }
}
