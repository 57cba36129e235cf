package io.livelm.http.dashboard;

import io.livelm.kafka.cluster.ServiceException;
import io.livelm.schemas.MalformedRecordException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The latest records of a topic, brought up to date when they are asked for. */
final class TopicTail<T> {
  private static final Logger LOG = LoggerFactory.getLogger(TopicTail.class);
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private record Entry<T>(long offset, Bytes key, T value) {}

  private final class Partition {
    final Deque<Entry<T>> entries = new ArrayDeque<>();
    long position;

    void take(ConsumerRecord<byte[], byte[]> record) {
      Bytes key = Bytes.wrap(record.key() == null ? Bytes.EMPTY : record.key());
      try {
        T value = decoder.apply(record);
        if (value == null) {
          entries.removeIf(entry -> entry.key().equals(key));
        } else {
          entries.add(new Entry<>(record.offset(), key, value));
        }
        position = record.offset() + 1;
      } catch (MalformedRecordException e) {
        LOG.warn(
            "{}/{}/{} is skipped: {}", topic, record.partition(), record.offset(), e.toString());
      }
    }
  }

  private final String topic;
  private final int offsets;
  private final Function<ConsumerRecord<byte[], byte[]>, @Nullable T> decoder;
  private final Map<TopicPartition, Partition> partitions = new HashMap<>();

  /**
   * Keeps what the last {@code offsets} of each partition hold. A record that decodes to null takes
   * back the earlier ones of its key.
   */
  TopicTail(
      String topic, int offsets, Function<ConsumerRecord<byte[], byte[]>, @Nullable T> decoder) {
    this.topic = topic;
    this.offsets = offsets;
    this.decoder = decoder;
  }

  /** Each partition's records in order, from the first that is no older than {@code since}. */
  List<T> read(TopicBrowser browser, long since) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    List<T> values = new ArrayList<>();
    browser
        .ends(browser.partitions(topic))
        .forEach(
            (name, end) -> {
              Partition partition = partitions.computeIfAbsent(name, unused -> new Partition());
              long first =
                  Math.max(end - offsets, since > 0 ? browser.offsetAt(name, since, end) : 0);
              partition.entries.removeIf(entry -> entry.offset() < first);
              long from = Math.max(first, partition.position);
              partition.position = browser.read(name, from, end, deadline, partition::take);
              if (partition.position < end) {
                throw new ServiceException(topic + " is still being read");
              }
              partition.entries.forEach(entry -> values.add(entry.value()));
            });
    return values;
  }
}
