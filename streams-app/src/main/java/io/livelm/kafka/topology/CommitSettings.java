package io.livelm.kafka.topology;

import static org.apache.kafka.streams.StreamsConfig.COMMIT_INTERVAL_MS_CONFIG;
import static org.apache.kafka.streams.StreamsConfig.PROCESSING_GUARANTEE_CONFIG;
import static org.apache.kafka.streams.StreamsConfig.producerPrefix;

import io.livelm.kafka.cluster.Cluster;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** The default settings that decide throughput and delay. */
final class CommitSettings {
  /** Ours, among Streams' settings: whether {@link PromptCommits} apply. */
  private static final String PROMPT = "livelm.commit.promptly";

  private CommitSettings() {}

  static Map<String, Object> defaults(Cluster cluster, int partitions) {
    Map<String, Object> given = cluster.settings(Map.of());
    boolean transactional = isTransactional(given);
    int threads = Math.min(partitions, Runtime.getRuntime().availableProcessors());
    Map<String, Object> settings = new HashMap<>();
    settings.put(PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    settings.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, threads);
    settings.put(COMMIT_INTERVAL_MS_CONFIG, transactional ? 250 : 100);
    settings.put(PROMPT, transactional && !given.containsKey(COMMIT_INTERVAL_MS_CONFIG));
    // A task has one partition, so there is no other to wait for.
    settings.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
    settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 1 << 18);
    // In a transaction, nobody sees a record before the commit, which sends whatever lingers.
    settings.put(ProducerConfig.LINGER_MS_CONFIG, transactional ? 100 : 2);
    if (!given.containsKey(ProducerConfig.RETRY_BACKOFF_MS_CONFIG)) {
      // A transaction that begins while the last one's markers are being written is told to retry.
      settings.put(producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 5);
    }
    return settings;
  }

  static boolean isTransactional(Map<String, Object> settings) {
    return !StreamsConfig.AT_LEAST_ONCE.equals(settings.get(PROCESSING_GUARANTEE_CONFIG));
  }

  static boolean commitsPromptly(Map<String, Object> settings) {
    return Boolean.parseBoolean(String.valueOf(settings.get(PROMPT)));
  }
}
