package org.getlazy.monitoring.internal.log;

import java.util.List;
import org.getlazy.core.Observer;
import org.getlazy.core.internal.log.EngineOutput;
import org.getlazy.core.model.Analysis;
import org.getlazy.core.model.Metric;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts metrics into the log, at the level {@code metric}. */
public final class MetricLog implements Observer {
  private static final Logger METRICS = LoggerFactory.getLogger(EngineOutput.METRICS_LOGGER);

  @Override
  public void analyzed(Analysis analysis) {
    write(analysis.metrics());
  }

  /** Never waits, and costs nothing unless some sink takes that level. */
  static void write(List<Metric> metrics) {
    if (METRICS.isDebugEnabled()) {
      metrics.forEach(metric -> METRICS.debug("{}", metric));
    }
  }
}
