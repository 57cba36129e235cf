package io.livelm.kafka.topology;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;

/**
 * Tells when a stream thread has processed all that there is, and so may as well commit.
 *
 * <p>Nobody sees a score before its commit, and a thread scores nothing during one. A short fixed
 * interval would halve the speed at which a backlog is worked off, and a long one would delay every
 * word. So the interval stays long, and a thread that runs out of work commits at once.
 */
final class PromptCommits {
  /** A poll that gives this many records has probably left some behind. */
  private final int fullPoll;

  private final Map<TopicPartition, Long> lastPolled = new HashMap<>();

  PromptCommits(int fullPoll) {
    this.fullPoll = fullPoll;
  }

  void polled(ConsumerRecords<?, ?> records) {
    if (records.isEmpty()) {
      return;
    }

    lastPolled.clear();
    if (records.count() >= fullPoll) {
      return;
    }
    for (TopicPartition partition : records.partitions()) {
      var own = records.records(partition);
      if (!own.isEmpty()) {
        lastPolled.put(partition, own.get(own.size() - 1).offset());
      }
    }
  }

  /** Whether this record was the last of its topic's in a poll that left none behind. */
  boolean isLast(TopicPartition partition, long offset) {
    return lastPolled.remove(partition, offset)
        && lastPolled.keySet().stream().noneMatch(other -> other.topic().equals(partition.topic()));
  }
}
