package io.livelm.kafka.topology;

import io.livelm.avro.Window;
import io.livelm.events.Storage;
import io.livelm.monitoring.WordSums;
import io.livelm.schemas.AvroCodec;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * What one task has yet to add to the windows. It is saved at commits, and sent less often. It lies
 * in the journal's store, which those commits write anyway: each further partition slows a
 * transaction.
 */
final class WindowParts {
  static final String STORE = Storage.Store.JOURNAL.toString();

  /** No document's key starts so. */
  private static final byte[] PREFIX = {(byte) 0xFE};

  private static final AvroCodec<Window> CODEC = new AvroCodec<>(Window.class);

  private final KeyValueStore<Bytes, byte[]> store;
  private final Map<WindowKey, WordSums> unsaved = new LinkedHashMap<>();

  /** A copy of what is stored. */
  private final Map<WindowKey, WordSums> saved = new HashMap<>();

  WindowParts(KeyValueStore<Bytes, byte[]> store) {
    this.store = store;
    try (KeyValueIterator<Bytes, byte[]> entries =
        store.prefixScan(PREFIX, new ByteArraySerializer())) {
      while (entries.hasNext()) {
        Window part = CODEC.decode(entries.next().value);
        saved.put(WindowKey.of(part), WindowKey.trafficOf(part));
      }
    }
  }

  void add(WindowKey key, WordSums traffic) {
    unsaved.merge(key, traffic, WordSums::plus);
  }

  /** Returns all that was added since the last time. */
  WordSums save() {
    WordSums added = unsaved.values().stream().reduce(WordSums.NONE, WordSums::plus);
    unsaved.forEach(
        (key, traffic) ->
            store.put(
                storeKey(key), CODEC.encode(key.with(saved.merge(key, traffic, WordSums::plus)))));
    unsaved.clear();
    return added;
  }

  /** Hands over what was saved, and forgets it. */
  void send(Consumer<Window> sink) {
    saved.forEach(
        (key, traffic) -> {
          sink.accept(key.with(traffic));
          store.put(storeKey(key), null);
        });
    saved.clear();
  }

  private static Bytes storeKey(WindowKey key) {
    byte[] text = key.text().getBytes(StandardCharsets.UTF_8);
    return Bytes.wrap(
        ByteBuffer.allocate(PREFIX.length + text.length).put(PREFIX).put(text).array());
  }
}
