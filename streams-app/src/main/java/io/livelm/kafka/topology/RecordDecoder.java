package io.livelm.kafka.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livelm.avro.Event;
import io.livelm.events.EventDecoder;
import io.livelm.events.Refusal;
import io.livelm.schemas.RegistryCodec;
import io.livelm.schemas.RegistryException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decodes the records of the events topic. When one needs a schema that the registry cannot give
 * now, the calling thread waits: refusing the record or passing over it would lose words.
 */
final class RecordDecoder {
  private static final Logger LOG = LoggerFactory.getLogger(RecordDecoder.class);
  private static final Duration BETWEEN_TRIES = Duration.ofMillis(500);

  private final @Nullable RegistryCodec<Event> registry;
  private final AtomicInteger waiting = new AtomicInteger();
  private volatile boolean stopping;

  RecordDecoder(@Nullable RegistryCodec<Event> registry) {
    this.registry = registry;
  }

  Event decode(Record<byte[], byte[]> record) throws Refusal {
    try {
      return decodeOnce(record);
    } catch (RegistryException e) {
      LOG.warn("{}; scoring waits for it", e.getMessage());
    }
    waiting.incrementAndGet();
    try {
      while (true) {
        LockSupport.parkNanos(BETWEEN_TRIES.toNanos());
        try {
          return decodeOnce(record);
        } catch (RegistryException e) {
          if (stopping) {
            throw e;
          }
        }
      }
    } finally {
      waiting.decrementAndGet();
    }
  }

  private Event decodeOnce(Record<byte[], byte[]> record) throws Refusal {
    String contentType = null;
    for (Header header : record.headers()) {
      if (header.key().equalsIgnoreCase("content-type") && header.value() != null) {
        contentType = new String(header.value(), UTF_8);
      }
    }
    return EventDecoder.decode(record.key(), record.value(), contentType, registry);
  }

  boolean isWaiting() {
    return waiting.get() > 0;
  }

  /** Has a waiting thread fail, which leaves its record for the next start. */
  void stopWaiting() {
    stopping = true;
  }
}
