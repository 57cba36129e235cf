package io.livelm.kafka.topology;

import io.livelm.events.Storage;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The stored values that make up one document or profile. An instance that lacks a partition
 * fetches these and answers from them as from its own stores, so no route needs to be forwarded.
 *
 * @param values by their store and key; keys and values are in Base64
 */
public record StoredDocument(Map<String, String> values) {
  /** A document, or without one the user's profile. */
  public record Subject(@Nullable String user, @Nullable String document) {}

  StoredDocument() {
    this(new HashMap<>());
  }

  /** A view of {@code source} that adds what is read through it to this excerpt. */
  Storage recording(Storage source) {
    return new PointReads(
        (store, key) -> {
          byte[] value = source.get(store, key);
          if (value != null) {
            values.put(name(store, key), Base64.getEncoder().encodeToString(value));
          }
          return value;
        });
  }

  Storage asStorage() {
    return new PointReads(
        (store, key) -> {
          String value = values.get(name(store, key));
          return value == null ? null : Base64.getDecoder().decode(value);
        });
  }

  private static String name(Storage.Store store, byte[] key) {
    return store + " " + Base64.getEncoder().encodeToString(key);
  }

  private interface Reader {
    byte @Nullable [] get(Storage.Store store, byte[] key);
  }

  private record PointReads(Reader reader) implements Storage {
    @Override
    public byte @Nullable [] get(Store store, byte[] key) {
      return reader.get(store, key);
    }

    @Override
    public List<byte[]> keys(Store store, byte[] prefix) {
      throw new UnsupportedOperationException("an excerpt is read by key");
    }

    @Override
    public void put(Store store, byte[] key, byte[] value) {
      throw new UnsupportedOperationException("an excerpt is only read");
    }

    @Override
    public void delete(Store store, byte[] key) {
      throw new UnsupportedOperationException("an excerpt is only read");
    }
  }
}
