package io.livelm.kafka.topology;

import io.livelm.events.Limits;
import io.livelm.events.Storage.Store;
import io.livelm.kafka.cluster.Cluster;
import io.livelm.kafka.cluster.ServiceException;
import io.livelm.kafka.cluster.TopicAdmin;
import io.livelm.kafka.cluster.TopicAdmin.Topic;
import io.livelm.kafka.cluster.Topics;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.utils.Utils;

/**
 * The service's topics as the cluster has them.
 *
 * @param eventsId the id of the events topic
 * @param partitions the number of its partitions, and so of tasks
 * @param deadLetterBytes the largest record that the dead-letter topic takes
 */
record TopicLayout(Topics topics, String eventsId, int partitions, int deadLetterBytes) {
  /** Kafka's default limit. */
  static final int MESSAGE_BYTES = (1 << 20) + 12;

  /** Generous, because a topic's limit applies after compression and an event's size before. */
  private static final int DEAD_LETTER_BYTES = 8 << 20;

  /** Retention removes whole segments, so this is how much longer than it a record may stay. */
  private static final Map<String, String> WORDS =
      Map.of(TopicConfig.SEGMENT_MS_CONFIG, millis(Duration.ofDays(1)));

  private static final Map<String, String> SUMMARIES =
      Map.of(
          TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT,
          TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(64 << 20),
          TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG, millis(PurgeSettings.DEFAULT_LAG));

  /** A window is rewritten every second or so, and only a closed segment is compacted. */
  private static final Map<String, String> WINDOWS =
      Map.of(
          TopicConfig.CLEANUP_POLICY_CONFIG,
          TopicConfig.CLEANUP_POLICY_COMPACT + "," + TopicConfig.CLEANUP_POLICY_DELETE,
          TopicConfig.SEGMENT_MS_CONFIG,
          millis(Duration.ofHours(1)));

  private static final Map<String, String> RECEIPTS =
      Map.of(
          TopicConfig.RETENTION_MS_CONFIG, millis(Duration.ofHours(1)),
          TopicConfig.SEGMENT_MS_CONFIG, millis(Duration.ofHours(1)));

  /** Creates what is missing, and refuses topics on which words could be lost. */
  static TopicLayout prepare(Cluster cluster, Topics topics, Deployment deployment) {
    TopicAdmin admin = new TopicAdmin(cluster, deployment.replicationFactor());
    Topic events = admin.ensure(topics.events(), deployment.partitions(), MESSAGE_BYTES, WORDS);
    int partitions = events.partitions();
    int stored = admin.partitions(topics.changelog(Store.JOURNAL.toString())).orElse(partitions);
    if (stored != partitions) {
      throw new ServiceException(
          String.format(
              Locale.ROOT,
              "%s has %d partitions but the stored documents are spread over %d, so they would"
                  + " lose their history; use a new --prefix",
              events.name(),
              partitions,
              stored));
    }
    requireRoom(
        admin.ensure(topics.scores(), partitions, MESSAGE_BYTES, WORDS), Limits.RECORD_BYTES);
    admin.ensure(topics.documents(), partitions, MESSAGE_BYTES, SUMMARIES);
    admin.ensure(topics.alerts(), partitions, MESSAGE_BYTES, WORDS);
    admin.ensure(topics.windows(), 1, MESSAGE_BYTES, WINDOWS);
    if (admin.ensure(topics.windowParts(), 1, MESSAGE_BYTES, WORDS).partitions() != 1) {
      throw new ServiceException(
          topics.windowParts() + " must have one partition, for one task to add up the windows");
    }
    admin.ensure(topics.receipts(), partitions, MESSAGE_BYTES, RECEIPTS);
    int needed = (int) Math.min(events.maxMessageBytes() + (long) DeadLetters.OVERHEAD, 1 << 30);
    Topic deadLetters =
        admin.ensure(topics.deadLetters(), partitions, Math.max(needed, DEAD_LETTER_BYTES), WORDS);
    requireRoom(deadLetters, needed);
    int usable = Math.min(deadLetters.maxMessageBytes(), Math.max(needed, DEAD_LETTER_BYTES));
    return new TopicLayout(topics, events.id(), partitions, usable);
  }

  /** Where Java's producer puts a key in the events topic. */
  int partitionOf(byte[] key) {
    return Utils.toPositive(Utils.murmur2(key)) % partitions;
  }

  private static String millis(Duration time) {
    return Long.toString(time.toMillis());
  }

  private static void requireRoom(Topic topic, int bytes) {
    if (topic.maxMessageBytes() < bytes) {
      throw new ServiceException(
          String.format(
              Locale.ROOT,
              "%s takes records of only %d bytes; raise its max.message.bytes to %d or more",
              topic.name(),
              topic.maxMessageBytes(),
              bytes));
    }
  }
}
