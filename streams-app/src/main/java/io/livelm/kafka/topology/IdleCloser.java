package io.livelm.kafka.topology;

import io.livelm.avro.Deadline;
import io.livelm.avro.Kind;
import io.livelm.avro.Scores;
import io.livelm.events.DocumentId;
import io.livelm.events.EventEngine;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.apache.kafka.common.TopicPartition;

/**
 * Closes one task's silent documents. A document is queued when it opens. When its turn comes, its
 * head tells whether it has spoken since, and if so it goes to the back. Nothing here grows with
 * the number of documents.
 */
final class IdleCloser {
  static final Duration TICK = Duration.ofSeconds(1);

  /** Events and the open transaction wait while documents close, so the rest waits a tick. */
  private static final Duration WORK_PER_TICK = Duration.ofMillis(200);

  private final EventEngine engine;
  private final DueQueue queue;
  private final IdleSettings idling;
  private final CatchUp catchUp;

  IdleCloser(EventEngine engine, DueQueue queue, TopicPartition partition, IdleSettings idling) {
    this.engine = engine;
    this.queue = queue;
    this.idling = idling;
    this.catchUp = new CatchUp(partition, idling);
  }

  /** To be called for every record, whatever becomes of it. */
  void processed(long offset) {
    catchUp.processed(offset);
  }

  void accepted(Scores answer, long now) {
    if (answer.getKind() == Kind.END || answer.getKind() == Kind.ERASE) {
      return;
    }
    DocumentId id = new DocumentId(answer.getUser(), answer.getDocument());
    long slack = idling.slack().toMillis();
    if (engine.idleClock().noteHeard(id, now, slack)) {
      queue.add(now + slack, id, answer.getGeneration());
    }
  }

  /** Gives {@code closed} the END of each document that it closes. */
  void tick(long now, Consumer<Scores> closed) {
    OptionalLong heardAll = catchUp.advance(now);
    if (heardAll.isEmpty()) {
      return;
    }
    long silentSince = heardAll.getAsLong() - idling.timeout().toMillis();
    long start = System.nanoTime();
    queue.takeDue(
        silentSince,
        due -> {
          closeOrRequeue(due, silentSince, now, closed);
          return System.nanoTime() - start < WORK_PER_TICK.toNanos();
        });
  }

  private void closeOrRequeue(Deadline due, long silentSince, long now, Consumer<Scores> closed) {
    DocumentId id = new DocumentId(due.getUser(), due.getDocument());
    engine
        .idleClock()
        .heardBy(id, due.getGeneration())
        .ifPresent(
            heardBy -> {
              if (heardBy < silentSince) {
                closed.accept(engine.close(id, now));
              } else {
                queue.add(heardBy, id, due.getGeneration());
              }
            });
  }
}
