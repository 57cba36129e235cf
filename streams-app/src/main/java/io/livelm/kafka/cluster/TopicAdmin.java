package io.livelm.kafka.cluster;

import static java.util.Objects.requireNonNull;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** Looks up topics, and creates those that are missing. It never alters one. */
public final class TopicAdmin {
  /** A topic as it is. Its {@code id} differs from that of any earlier topic of the same name. */
  public record Topic(String name, String id, int partitions, int maxMessageBytes) {}

  private static final int LOOKUPS = 300;
  private static final Duration BETWEEN_LOOKUPS = Duration.ofMillis(50);

  private final Cluster cluster;
  private final @Nullable Short replicationFactor;

  public TopicAdmin(Cluster cluster) {
    this(cluster, null);
  }

  /** New topics get {@code replicationFactor} copies, or the cluster's default for null. */
  public TopicAdmin(Cluster cluster, @Nullable Short replicationFactor) {
    this.cluster = cluster;
    this.replicationFactor = replicationFactor;
  }

  /** The number of a topic's partitions, if it exists. */
  public Optional<Integer> partitions(String name) {
    return ifExists(() -> describe(name).partitions().size());
  }

  /** The number of partitions of a topic that the service should have created. */
  int requirePartitions(String name) {
    return partitions(name)
        .orElseThrow(
            () ->
                new ServiceException(
                    "Kafka at "
                        + cluster.address()
                        + " has no topic "
                        + name
                        + "; start 'livelm serve' first, or check --prefix"));
  }

  /** Each partition's end. What is committed can lie behind a transaction that is still open. */
  Map<TopicPartition, Long> ends(Set<TopicPartition> partitions, Duration patience) {
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
    ListOffsetsOptions options = new ListOffsetsOptions().timeoutMs((int) patience.toMillis());
    Map<TopicPartition, Long> ends = new HashMap<>();
    cluster
        .await(cluster.admin().listOffsets(latest, options).all(), "find the end of a topic")
        .forEach((partition, end) -> ends.put(partition, end.offset()));
    return ends;
  }

  /** The offset after a partition's last record, committed or not. */
  public CompletableFuture<Long> end(TopicPartition partition) {
    return cluster
        .admin()
        .listOffsets(Map.of(partition, OffsetSpec.latest()))
        .partitionResult(partition)
        .toCompletionStage()
        .thenApply(end -> end.offset())
        .toCompletableFuture();
  }

  /** Returns a topic, first creating it if need be. */
  public Topic ensure(
      String name, int partitions, int maxMessageBytes, Map<String, String> settings) {
    if (partitions(name).isEmpty()) {
      Map<String, String> all = new HashMap<>(settings);
      all.put(MAX_MESSAGE_BYTES_CONFIG, Integer.toString(maxMessageBytes));
      create(name, partitions, all);
    }
    // Brokers learn of a new topic a moment after the controller has created it.
    for (int i = 0; i < LOOKUPS; i++) {
      Optional<Topic> topic = ifExists(() -> read(name));
      if (topic.isPresent()) {
        return topic.get();
      }
      LockSupport.parkNanos(BETWEEN_LOOKUPS.toNanos());
    }
    throw new ServiceException("the topic " + name + " was created, but has not appeared");
  }

  private void create(String name, int partitions, Map<String, String> settings) {
    NewTopic topic =
        new NewTopic(name, Optional.of(partitions), Optional.ofNullable(replicationFactor))
            .configs(settings);
    try {
      cluster.await(cluster.admin().createTopics(List.of(topic)).all(), "create " + name);
    } catch (ServiceException e) {
      // Another instance may have been quicker.
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
  }

  private Topic read(String name) {
    TopicDescription topic = describe(name);
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, name);
    Map<ConfigResource, Config> configs =
        cluster.await(
            cluster.admin().describeConfigs(List.of(resource)).all(),
            "read the settings of " + name);
    String maxBytes = requireNonNull(configs.get(resource)).get(MAX_MESSAGE_BYTES_CONFIG).value();
    return new Topic(
        name, topic.topicId().toString(), topic.partitions().size(), Integer.parseInt(maxBytes));
  }

  private TopicDescription describe(String name) {
    return requireNonNull(
        cluster
            .await(cluster.admin().describeTopics(List.of(name)).allTopicNames(), "look up " + name)
            .get(name));
  }

  private static <T> Optional<T> ifExists(Supplier<T> lookup) {
    try {
      return Optional.of(lookup.get());
    } catch (ServiceException e) {
      if (e.getCause() instanceof UnknownTopicOrPartitionException) {
        return Optional.empty();
      }
      throw e;
    }
  }
}
