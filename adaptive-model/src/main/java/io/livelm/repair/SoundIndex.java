package io.livelm.repair;

import io.livelm.english.Phones;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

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
  private final List<Target> targets = new ArrayList<>();

  /**
   * For each key, two longs a target: its {@link SpanSound#packed} phones and its number. Most are
   * turned down by their phones alone, so a search reads one array from end to end.
   */
  private final Long2ObjectOpenHashMap<long[]> buckets = new Long2ObjectOpenHashMap<>(16, 0.6f);

  /** {@code shortestKey} is the fewest consonants that are left when one is dropped. */
  SoundIndex(int shortestKey) {
    this.shortestKey = shortestKey;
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
      long phones = SpanSound.packed(target.phones());
      forKeys(whole, key -> buckets.put(key, plus(buckets.get(key), phones, targets.size())));
      targets.add(target);
    }
  }

  private static long[] plus(long @Nullable [] bucket, long phones, int target) {
    long[] longer = bucket == null ? new long[2] : Arrays.copyOf(bucket, bucket.length + 2);
    longer[longer.length - 2] = phones;
    longer[longer.length - 1] = target;
    return longer;
  }

  /**
   * Adds to {@code matches} the targets that sound like the span, some more than once.
   *
   * @param limit the largest distance, for each phone
   */
  void find(SpanSound span, float limit, List<Match> matches) {
    if (!targets.isEmpty()) {
      forKeys(span.consonants(), key -> findIn(buckets.get(key), span, limit, matches));
    }
  }

  private void findIn(long @Nullable [] bucket, SpanSound span, float limit, List<Match> matches) {
    for (int i = 0; bucket != null && i < bucket.length; i += 2) {
      if (!span.mayMatch(bucket[i], limit)) {
        continue;
      }
      Target target = targets.get((int) bucket[i + 1]);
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
