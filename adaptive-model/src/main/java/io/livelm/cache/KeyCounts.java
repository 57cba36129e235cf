package io.livelm.cache;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;

/** Counts by key. Counts are sums of floats, so adding and then subtracting one is exact. */
final class KeyCounts {
  private final Long2DoubleOpenHashMap counts = new Long2DoubleOpenHashMap();

  double get(long key) {
    return counts.get(key);
  }

  /** Returns the change in the number of keys: 1, 0 or -1. */
  int add(long key, double count) {
    double before = counts.addTo(key, count);
    if (before + count == 0) {
      counts.remove(key);
      return before == 0 ? 0 : -1;
    }
    return before == 0 ? 1 : 0;
  }

  int size() {
    return counts.size();
  }
}
