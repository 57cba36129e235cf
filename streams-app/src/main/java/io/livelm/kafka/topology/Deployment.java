package io.livelm.kafka.topology;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How the work is spread over instances, and how long anything silent is waited for.
 *
 * @param partitions for the events topic, if it has to be created
 * @param replicationFactor for topics that have to be created; null for the cluster's default
 * @param standbyReplicas how many other instances keep a copy of each task's stores
 * @param sessionTimeout after which a silent instance loses its tasks
 * @param idleTimeout after which a silent document is closed
 */
public record Deployment(
    int partitions,
    @Nullable Short replicationFactor,
    int standbyReplicas,
    Duration sessionTimeout,
    Duration idleTimeout) {
  /** The session timeout is the shortest that brokers allow by default. */
  public static final Deployment DEFAULT =
      new Deployment(4, null, 1, Duration.ofSeconds(6), Duration.ofMinutes(30));

  public Deployment withPartitions(int count) {
    return new Deployment(count, replicationFactor, standbyReplicas, sessionTimeout, idleTimeout);
  }
}
