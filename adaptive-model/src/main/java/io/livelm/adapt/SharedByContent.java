package io.livelm.adapt;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets documents with equal hints share what is built from them. An entry lasts only as long as
 * somebody uses its value, so nothing of an erased user stays here. Safe for several threads.
 */
public final class SharedByContent<K, V> {
  private final Map<K, WeakReference<V>> values = new WeakHashMap<>();

  /** The value that {@code build} makes must refer to {@code key}, which must not change. */
  public V get(K key, Function<K, V> build) {
    V value = find(key);
    if (value == null) {
      value = build.apply(key);
      synchronized (values) {
        values.remove(key);
        values.put(key, new WeakReference<>(value));
      }
    }
    return value;
  }

  private @Nullable V find(K key) {
    synchronized (values) {
      WeakReference<V> known = values.get(key);
      return known == null ? null : known.get();
    }
  }
}
