package io.livelm.kafka.cluster;

import io.livelm.avro.Event;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/** Writes a run of events, and stops at the first failure. */
public final class EventWriter implements AutoCloseable {
  private final EventProducer producer;
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private final AtomicLong written = new AtomicLong();

  public EventWriter(Cluster cluster, Topics topics) {
    producer = new EventProducer(cluster, topics, Map.of());
  }

  /** Queues an event, waiting while the queue is full. */
  @SuppressWarnings("FutureReturnValueIgnored") // The action has the result.
  public void write(Event event) {
    throwIfFailed();
    producer
        .send(event, null)
        .whenComplete(
            (sent, e) -> {
              if (e == null) {
                written.incrementAndGet();
              } else {
                failure.compareAndSet(null, e);
              }
            });
  }

  /** Waits until Kafka has every event, and returns their number. */
  public long flush() {
    producer.flush();
    throwIfFailed();
    return written.get();
  }

  private void throwIfFailed() {
    if (failure.get() instanceof ServiceException e) {
      throw e;
    }
  }

  /** Writes what is still queued, unless something has failed. */
  @Override
  public void close() {
    producer.close(failure.get() == null ? Duration.ofMinutes(2) : Duration.ZERO);
  }
}
