package io.livelm.kafka.topology;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.KafkaStreams;

/**
 * Kafka's ordinary clients, and a way for a task to rewind and to watch its thread's consumer.
 *
 * <p>When a commit times out, Streams 4.4 drops the task's buffered records, notes on the task that
 * its consumer must seek back, and asks for a rebalance. If the rebalance ends before the task has
 * restarted, a new task takes its place and the note is lost, and with it every record that had
 * been fetched but not committed. So each task seeks for itself.
 */
class Clients implements KafkaClientSupplier {
  private static final ThreadLocal<MainConsumer> MAIN_CONSUMER = new ThreadLocal<>();

  private static final class MainConsumer extends KafkaConsumer<byte[], byte[]> {
    /** The offset of the last record that each task was given. */
    final Map<TopicPartition, Long> delivered = new HashMap<>();

    final PromptCommits commits;

    MainConsumer(Map<String, Object> config) {
      super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
      Object most =
          config.getOrDefault(
              ConsumerConfig.MAX_POLL_RECORDS_CONFIG, ConsumerConfig.DEFAULT_MAX_POLL_RECORDS);
      commits = new PromptCommits(Integer.parseInt(most.toString().strip()));
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
      MAIN_CONSUMER.set(this);
      ConsumerRecords<byte[], byte[]> records = super.poll(timeout);
      commits.polled(records);
      for (TopicPartition partition : records.partitions()) {
        List<ConsumerRecord<byte[], byte[]>> own = records.records(partition);
        if (!own.isEmpty()) {
          delivered.put(partition, own.get(own.size() - 1).offset());
        }
      }
      return records;
    }
  }

  /**
   * The offset before which nothing is left for a task that has {@code processed} this one. It can
   * be further on than the next, since transaction markers and aborted records reach no task.
   */
  static long nextOffset(TopicPartition partition, long processed) {
    MainConsumer consumer = MAIN_CONSUMER.get();
    if (consumer == null
        || !consumer.assignment().contains(partition)
        || consumer.delivered.getOrDefault(partition, -1L) > processed) {
      return processed + 1;
    }
    try {
      return consumer.position(partition, Duration.ZERO);
    } catch (TimeoutException unknown) {
      return processed + 1;
    }
  }

  /** Whether this stream thread has nothing to do after this record. */
  static boolean isLastInSight(TopicPartition partition, long offset) {
    MainConsumer consumer = MAIN_CONSUMER.get();
    return consumer != null && consumer.commits.isLast(partition, offset);
  }

  /** Has this stream thread read on from the offset that matches the stores: the committed one. */
  static void seekToCommitted(TopicPartition partition) {
    MainConsumer consumer = MAIN_CONSUMER.get();
    if (consumer == null || !consumer.assignment().contains(partition)) {
      return;
    }
    consumer.delivered.remove(partition);
    OffsetAndMetadata committed = consumer.committed(Set.of(partition)).get(partition);
    if (committed == null) {
      consumer.seekToBeginning(Set.of(partition));
    } else {
      consumer.seek(partition, committed);
    }
  }

  /** The sum of the consumers' lags in a topic. One that has not fetched yet counts for nothing. */
  static long lag(KafkaStreams streams, String topic) {
    return streams.metrics().values().stream()
        .filter(metric -> metric.metricName().name().equals("records-lag"))
        .filter(metric -> topic.equals(metric.metricName().tags().get("topic")))
        .mapToLong(metric -> ((Number) metric.metricValue()).longValue())
        .sum();
  }

  @Override
  public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
    return new MainConsumer(config);
  }

  @Override
  public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
    return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  @Override
  public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
    return getRestoreConsumer(config);
  }

  @Override
  public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
    return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
  }

  @Override
  public Admin getAdmin(Map<String, Object> config) {
    return Admin.create(config);
  }
}
