package io.livelm.service;

import static java.util.Objects.requireNonNullElse;

import io.livelm.http.gateway.Health;
import io.livelm.kafka.cluster.Cluster;
import io.livelm.kafka.topology.ScoringApplication;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.KafkaStreams.State;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Knows how the service is doing. Streams stays RUNNING without a broker, so that is polled. */
final class HealthCheck implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(HealthCheck.class);

  private final ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor();
  private volatile @Nullable ScoringApplication watched;
  private volatile boolean reachable = true;

  @SuppressWarnings("FutureReturnValueIgnored") // It runs until close.
  void watch(ScoringApplication application, Cluster cluster) {
    watched = application;
    poller.scheduleWithFixedDelay(() -> poll(cluster), 2, 2, TimeUnit.SECONDS);
  }

  private void poll(Cluster cluster) {
    boolean now = cluster.isReachable();
    if (now != reachable && !poller.isShutdown()) {
      LOG.warn("Kafka at {} {}", cluster.address(), now ? "answers again" : "does not answer");
    }
    reachable = now;
  }

  Health health() {
    ScoringApplication application = watched;
    if (application == null) {
      return new Health(true, false, "STARTING", Map.of());
    }
    State state = application.state();
    String outage = null;
    if (state.isRunningOrRebalancing() && !reachable) {
      outage = "NO_BROKER";
    } else if (application.isWaitingForRegistry()) {
      outage = "NO_REGISTRY";
    }
    return new Health(
        state != State.PENDING_ERROR && !state.hasCompletedShutdown(),
        state == State.RUNNING && outage == null,
        requireNonNullElse(outage, state.name()),
        application.counters().snapshot());
  }

  @Override
  public void close() {
    poller.shutdownNow();
  }
}
