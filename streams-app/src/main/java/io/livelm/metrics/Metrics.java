package io.livelm.metrics;

import io.livelm.topology.ScoringApplication;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;

/** One instance's meters. None may have a label that names a document or a user. */
public final class Metrics implements AutoCloseable {
  /** The content type of {@link #scrape}. */
  public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final ScoringApplication scoring;

  public Metrics(ScoringApplication scoring) {
    this.scoring = scoring;
    Gauge.builder("livelm.lag", scoring, ScoringApplication::lag)
        .description("Offsets of the events topic that this instance has yet to fetch")
        .register(registry);
  }

  /** For other parts of the service to add their meters to. */
  public MeterRegistry registry() {
    return registry;
  }

  /** See {@link ScoringApplication#lag}. */
  public long lag() {
    return scoring.lag();
  }

  public String scrape() {
    return registry.scrape();
  }

  @Override
  public void close() {
    registry.close();
  }
}
