package io.livelm.kafka.topology;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.streams.errors.StreamsException;
import org.junit.jupiter.api.Test;

/**
 * Which failures of a stream thread are waited out. The fault suite meets these races by chance.
 */
class OutageTest {
  @Test
  void commitThatMeetsAnAbort_isWaitedOut() {
    String answer = "Unhandled error in EndTxnResponse: " + Errors.UNKNOWN_SERVER_ERROR.message();

    assertThat(isOutage(new KafkaException(answer))).isTrue();
    assertThat(isOutage(Errors.INVALID_TXN_STATE.exception())).isTrue();
  }

  @Test
  void writesThatExpiredInAStall_areWaitedOut() {
    KafkaException gaveUp = new KafkaException("It is safe to abort the transaction and continue.");

    assertThat(isOutage(new KafkaException("we are in an error state", gaveUp))).isTrue();
  }

  @Test
  void failureThatEveryReplayWouldMeet_isNot() {
    assertThat(isOutage(new RecordTooLargeException("too large"))).isFalse();
  }

  private static boolean isOutage(Exception cause) {
    return ScoringApplication.isOutage(new StreamsException("a commit failed", cause));
  }
}
