package io.livelm.http.dashboard;

import io.livelm.kafka.cluster.Cluster;
import io.livelm.kafka.cluster.ServiceException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Reads stretches of committed records, for one caller at a time. It has no thread, and no consumer
 * before its first use, so it fetches nothing while nobody asks.
 */
final class TopicBrowser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(3);
  private static final Duration POLL = Duration.ofMillis(10);

  private final Cluster cluster;
  private final ReentrantLock turn = new ReentrantLock(true);
  private @Nullable KafkaConsumer<byte[], byte[]> consumer;
  private boolean closed;

  TopicBrowser(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Runs {@code work}, within which alone the other methods may be called. */
  <T> T inTurn(Supplier<T> work) {
    try {
      if (!turn.tryLock(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new ServiceException("other pages are still reading the topics");
      }
    } catch (InterruptedException e) {
      throw ServiceException.interrupted();
    }
    try {
      return work.get();
    } catch (KafkaException e) {
      throw new ServiceException("cannot read from Kafka at " + cluster.address(), e);
    } finally {
      turn.unlock();
    }
  }

  private KafkaConsumer<byte[], byte[]> consumer() {
    if (closed) {
      throw new ServiceException("the service is stopping");
    }
    if (consumer == null) {
      // A fetch that waits at the end of one stretch would hold up the next.
      consumer = cluster.newReader(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 0));
    }
    return consumer;
  }

  /** In the order of their numbers. */
  List<TopicPartition> partitions(String topic) {
    int count = consumer().partitionsFor(topic, PATIENCE).size();
    if (count == 0) {
      throw new ServiceException("the topic " + topic + " is missing");
    }
    return IntStream.range(0, count).mapToObj(number -> new TopicPartition(topic, number)).toList();
  }

  long beginning(TopicPartition partition) {
    return consumer().beginningOffsets(List.of(partition), PATIENCE).getOrDefault(partition, 0L);
  }

  Map<TopicPartition, Long> ends(List<TopicPartition> partitions) {
    return consumer().endOffsets(partitions, PATIENCE);
  }

  /** The offset of the first record that is no older than {@code time}, or else {@code end}. */
  long offsetAt(TopicPartition partition, long time, long end) {
    OffsetAndTimestamp found =
        consumer().offsetsForTimes(Map.of(partition, time), PATIENCE).get(partition);
    return found == null ? end : Math.min(found.offset(), end);
  }

  /**
   * Gives {@code reader} the records from offset {@code from} until {@code to}, and returns the
   * offset that it got to, which is less if {@link System#nanoTime} reaches {@code deadline} first.
   */
  long read(
      TopicPartition partition,
      long from,
      long to,
      long deadline,
      Consumer<ConsumerRecord<byte[], byte[]>> reader) {
    KafkaConsumer<byte[], byte[]> kafka = consumer();
    kafka.assign(List.of(partition));
    kafka.seek(partition, from);
    long position = from;
    while (position < to && System.nanoTime() - deadline < 0) {
      for (ConsumerRecord<byte[], byte[]> record : kafka.poll(POLL)) {
        if (record.offset() < to) {
          reader.accept(record);
        }
      }
      position = kafka.position(partition, PATIENCE);
    }
    return Math.min(position, to);
  }

  @Override
  public void close() {
    turn.lock();
    try {
      closed = true;
      if (consumer != null) {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
      }
    } finally {
      turn.unlock();
    }
  }
}
