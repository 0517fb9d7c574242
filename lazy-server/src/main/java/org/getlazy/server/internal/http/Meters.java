package org.getlazy.server.internal.http;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.getlazy.core.Observer;
import org.getlazy.core.engine.EngineStatus;
import org.getlazy.core.model.Analysis;
import org.getlazy.monitoring.internal.metrics.AnalysisRecord;

/** A server's counts since it started. Thread-safe. */
public final class Meters implements Observer {
  private static final String ENGINE = "engine";
  private static final int RECENT_CALLS = 25;
  private static final Duration[] BUCKETS =
      IntStream.of(5, 10, 25, 50, 100, 250, 500, 1_000, 2_500, 10_000, 60_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Map<String, Deque<Duration>> recent = new HashMap<>();
  private final Map<String, EngineStatus> statuses = new ConcurrentHashMap<>();
  private final Map<String, Long> dropped = new ConcurrentHashMap<>();

  public Meters() {
    Stream.of("clean", "findings", "unchecked", "failed")
        .forEach(outcome -> registry.counter("lazy.requests", "outcome", outcome));
  }

  @Override
  public void analyzed(Analysis analysis) {
    registry.counter("lazy.requests", "outcome", AnalysisRecord.outcome(analysis)).increment();
    analysis
        .failures()
        .forEach(
            failure ->
                registry.counter("lazy.engine.failures", ENGINE, failure.engineId()).increment());
  }

  @Override
  public void called(String engineId, int files, int cached, Duration time) {
    registry.counter("lazy.cache.hits", ENGINE, engineId).increment(cached);
    if (cached < files) {
      timer(engineId).record(time);
      synchronized (recent) {
        Deque<Duration> times = recent.computeIfAbsent(engineId, any -> new ArrayDeque<>());
        times.add(time);
        if (times.size() > RECENT_CALLS) {
          times.remove();
        }
      }
    }
  }

  private Timer timer(String engineId) {
    return Timer.builder("lazy.engine.latency")
        .tag(ENGINE, engineId)
        .serviceLevelObjectives(BUCKETS)
        .register(registry);
  }

  /** The median of the engine's last calls. */
  public Optional<Duration> latency(String engineId) {
    synchronized (recent) {
      return Optional.ofNullable(recent.get(engineId))
          .map(times -> times.stream().sorted().toList().get(times.size() / 2));
    }
  }

  /**
   * In Prometheus's text format.
   *
   * @param lost how much each sink has dropped, by its name
   */
  public synchronized String scrape(List<EngineStatus> engines, Map<String, Long> lost) {
    statuses.clear();
    dropped.putAll(lost);
    for (EngineStatus engine : engines) {
      String id = engine.id();
      statuses.put(id, engine);
      // A rate needs the zero before the first event.
      Stream.of("lazy.engine.failures", "lazy.cache.hits")
          .forEach(name -> registry.counter(name, ENGINE, id));
      timer(id);
      if (registry.find("lazy.engine.up").tag(ENGINE, id).gauge() == null) {
        Gauge.builder(
                "lazy.engine.up",
                statuses,
                all ->
                    status(id).filter(now -> now.state() == EngineStatus.State.READY).isPresent()
                        ? 1
                        : 0)
            .tag(ENGINE, id)
            .register(registry);
        FunctionCounter.builder(
                "lazy.engine.restarts",
                statuses,
                all -> status(id).map(EngineStatus::restarts).orElse(0))
            .tag(ENGINE, id)
            .register(registry);
      }
    }
    lost.keySet().stream()
        .filter(sink -> registry.find("lazy.dropped").tag("sink", sink).functionCounter() == null)
        .forEach(
            sink ->
                FunctionCounter.builder("lazy.dropped", dropped, all -> all.getOrDefault(sink, 0L))
                    .tag("sink", sink)
                    .register(registry));
    return registry.scrape();
  }

  private Optional<EngineStatus> status(String id) {
    return Optional.ofNullable(statuses.get(id));
  }
}
