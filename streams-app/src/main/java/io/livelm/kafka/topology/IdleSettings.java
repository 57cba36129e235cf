package io.livelm.kafka.topology;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;

/**
 * When silent documents are closed.
 *
 * @param ends asks the broker for a partition's end, open transactions included
 */
record IdleSettings(Duration timeout, Function<TopicPartition, CompletableFuture<Long>> ends) {
  private static final Duration LONGEST_GRACE = Duration.ofMinutes(1);

  /** How much later than the timeout a document may close. It costs one write in this time. */
  Duration slack() {
    return timeout.dividedBy(4);
  }

  /** How long speakers have to connect again after an outage. */
  Duration grace() {
    return timeout.compareTo(LONGEST_GRACE) < 0 ? timeout : LONGEST_GRACE;
  }
}
