package io.livelm.kafka.topology;

import io.livelm.avro.Deadline;
import io.livelm.events.DocumentId;
import io.livelm.schemas.AvroCodec;
import java.nio.ByteBuffer;
import java.util.function.Predicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** Documents in the order of a time, under one first byte of a store's keys. */
final class DueQueue {
  static final AvroCodec<Deadline> CODEC = new AvroCodec<>(Deadline.class);

  private final KeyValueStore<Bytes, byte[]> store;
  private final byte prefix;

  /** Nothing is due before this. Starting here spares each scan the tombstones of the last. */
  private long earliest;

  DueQueue(KeyValueStore<Bytes, byte[]> store, byte prefix) {
    this.store = store;
    this.prefix = prefix;
  }

  void add(long time, DocumentId id, int generation) {
    earliest = Math.min(earliest, time);
    store.put(key(time, id.storeKey()), value(id, generation));
  }

  static byte[] value(DocumentId id, int generation) {
    return CODEC.encode(new Deadline(id.user(), id.name(), generation));
  }

  /**
   * Removes what is due before {@code time}, oldest first, and gives it to {@code handler} for as
   * long as that returns true. The handler may add entries at {@code time} or later.
   */
  void takeDue(long time, Predicate<Deadline> handler) {
    if (time <= earliest) {
      return;
    }
    try (KeyValueIterator<Bytes, byte[]> entries =
        store.range(key(earliest, new byte[0]), key(time, new byte[0]))) {
      while (entries.hasNext()) {
        KeyValue<Bytes, byte[]> entry = entries.next();
        store.put(entry.key, null);
        earliest = ByteBuffer.wrap(entry.key.get()).getLong(1);
        if (!handler.test(CODEC.decode(entry.value))) {
          return;
        }
      }
    }
    earliest = time;
  }

  private Bytes key(long time, byte[] document) {
    ByteBuffer key = ByteBuffer.allocate(1 + Long.BYTES + document.length);
    return Bytes.wrap(key.put(prefix).putLong(time).put(document).array());
  }
}
