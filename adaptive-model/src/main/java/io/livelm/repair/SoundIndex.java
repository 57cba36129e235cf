package io.livelm.repair;

import io.livelm.english.Phones;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Finds the targets that sound like a span. Whether one is found does not depend on what else the
 * index holds.
 */
final class SoundIndex {
  /*
   * A pronunciation's key is the groups of its consonants, four bits each. Targets are filed, and
   * spans looked up, under that key and under each key that lacks one of its consonants. So one
   * consonant may be missing, added or changed. Short keys would match too much, and are kept whole.
   */

  record Match(Target target, float distance) {}

  private final int shortestKey;
  private final float limit;

  /** For each key the latest entry, from 1. Each entry has a target and the entry before it. */
  private final Long2IntOpenHashMap latest = new Long2IntOpenHashMap(16, 0.6f);

  private final List<Target> targets = new ArrayList<>();
  private final IntArrayList earlier = new IntArrayList();

  /**
   * Creates an empty index.
   *
   * @param shortestKey the fewest consonants that are left when one is dropped
   * @param limit the largest distance of a match, for each phone
   */
  SoundIndex(int shortestKey, float limit) {
    this.shortestKey = shortestKey;
    this.limit = limit;
  }

  /** A key after one more phone. It holds the first 15 consonants, and a doubled one once. */
  static long withPhone(long key, int phone) {
    int group = Phones.group(phone);
    return group == 0 || (key & 15) == group || key >>> 56 != 0 ? key : key << 4 | group;
  }

  void add(Target target) {
    long whole = 0;
    for (byte phone : target.phones()) {
      whole = withPhone(whole, phone);
    }
    if (target.phones().length > 0) {
      forKeys(
          whole,
          key -> {
            targets.add(target);
            earlier.add(latest.put(key, targets.size()));
          });
    }
  }

  int entries() {
    return targets.size();
  }

  /** Adds to {@code matches} the targets that sound like the span, some more than once. */
  void find(SpanSound span, List<Match> matches) {
    if (!targets.isEmpty()) {
      forKeys(span.consonants(), key -> findUnder(key, span, matches));
    }
  }

  private void findUnder(long key, SpanSound span, List<Match> matches) {
    for (int entry = latest.get(key); entry > 0; entry = earlier.getInt(entry - 1)) {
      Target target = targets.get(entry - 1);
      if (target.hash() != span.hash() && !isAmong(matches, target)) {
        float distance = span.distanceTo(target, limit);
        if (Float.isFinite(distance)) {
          matches.add(new Match(target, distance));
        }
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isAmong(List<Match> matches, Target target) {
    for (int i = Math.max(0, matches.size() - 32); i < matches.size(); i++) {
      if (matches.get(i).target == target) {
        return true;
      }
    }
    return false;
  }

  private void forKeys(long whole, LongConsumer action) {
    action.accept(whole);
    int length = (Long.SIZE + 3 - Long.numberOfLeadingZeros(whole)) / 4;
    for (int bit = 0; length > shortestKey && bit < 4 * length; bit += 4) {
      action.accept((whole >>> (bit + 4)) << bit | (whole & ((1L << bit) - 1)));
    }
  }
}
