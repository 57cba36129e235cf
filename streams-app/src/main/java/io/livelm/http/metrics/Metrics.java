package io.livelm.http.metrics;

import io.livelm.kafka.topology.ScoringApplication;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.util.NamedThreadFactory;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;

/** One instance's meters. None may have a label that names a document or a user. */
public final class Metrics implements AutoCloseable {
  /** The content type of {@link #scrape}. */
  public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  /** How often to look for Kafka's new metrics, which come and go with tasks. Values are live. */
  private static final Duration REFRESH = Duration.ofSeconds(5);

  private final ScheduledExecutorService refresher =
      Executors.newSingleThreadScheduledExecutor(new NamedThreadFactory("kafka-metrics"));
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final ScoringApplication scoring;
  private final JvmGcMetrics collections = new JvmGcMetrics();
  private final KafkaStreamsMetrics kafka;

  public Metrics(ScoringApplication scoring) {
    this.scoring = scoring;
    registry.config().meterFilter(new MeterConventions());
    ScoringMeters.bind(scoring, registry);
    new JvmMemoryMetrics().bindTo(registry);
    new ProcessorMetrics().bindTo(registry);
    new UptimeMetrics().bindTo(registry);
    collections.bindTo(registry);
    kafka = new KafkaStreamsMetrics(scoring.streams(), List.of(), refresher, REFRESH);
    kafka.bindTo(registry);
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
    refresher.shutdownNow();
    kafka.close();
    collections.close();
    registry.close();
  }
}
