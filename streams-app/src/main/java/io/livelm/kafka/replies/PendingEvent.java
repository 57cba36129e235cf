package io.livelm.kafka.replies;

import io.livelm.avro.Event;
import io.livelm.avro.Kind;
import io.livelm.avro.Scores;
import io.livelm.kafka.cluster.Receipts;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** An event that waits for its answer. An ERASE also waits for every other partition. */
final class PendingEvent {
  final CompletableFuture<Answer> answer = new CompletableFuture<>();

  private final Event event;
  private final AtomicInteger missing;
  private volatile @Nullable Scores scores;

  PendingEvent(Event event, int partitions) {
    this.event = event;
    this.missing = new AtomicInteger(event.getKind() == Kind.ERASE ? partitions : 1);
  }

  void scored(Scores scores) {
    this.scores = scores;
    countPartition();
  }

  void received(String receipt) {
    if (receipt.equals(Receipts.ERASED)) {
      countPartition();
    } else if (receipt.equals(Receipts.REPEAT)) {
      answer.complete(new Answer.Repeat(event));
    } else if (receipt.startsWith(Receipts.REFUSED)) {
      answer.complete(new Answer.Refused(event, receipt.substring(Receipts.REFUSED.length())));
    }
  }

  /** Without exactly-once, a receipt can come twice and so take the place of the scores. */
  private void countPartition() {
    boolean complete = missing.decrementAndGet() <= 0;
    Scores known = scores;
    if (complete && known != null) {
      answer.complete(new Answer.Scored(known));
    }
  }
}
