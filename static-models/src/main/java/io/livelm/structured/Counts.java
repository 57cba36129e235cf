package io.livelm.structured;

import static io.livelm.structured.Conditional.LEFT;
import static io.livelm.structured.Conditional.LONGEST;
import static io.livelm.structured.Conditional.PARENT;
import static io.livelm.structured.Conditional.RECORD;
import static io.livelm.structured.Conditional.ROW_END;
import static io.livelm.structured.Conditional.SYMBOL;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleMaps;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/** Counts of outcomes in contexts. They may be fractions, as re-estimation gives. */
final class Counts {
  private final int outcomes;
  private final int possible;
  private final Long2IntOpenHashMap children = new Long2IntOpenHashMap();
  private final IntArrayList parents = IntArrayList.of(-1);
  private final IntArrayList symbols = IntArrayList.of(0);
  private final IntArrayList lengths = IntArrayList.of(0);

  /** By the length of the context, and then by its number and the outcome. */
  private final Long2DoubleOpenHashMap[] counts = new Long2DoubleOpenHashMap[LONGEST + 1];

  private final int[] scratch = new int[LONGEST];

  Counts(int outcomes, int possible) {
    this.outcomes = outcomes;
    this.possible = possible;
    Arrays.setAll(counts, length -> new Long2DoubleOpenHashMap());
  }

  void add(Events events) {
    for (int event = 0; event < events.size(); event++) {
      add(events.context(event, scratch), events.outcome(event), events.weight(event));
    }
  }

  void add(int[] context, int outcome, double count) {
    int number = 0;
    int length = 0;
    for (; length < LONGEST && context[length] >= 0; length++) {
      int child = children.putIfAbsent(key(number, context[length]), parents.size());
      if (child == 0) {
        child = parents.size();
        parents.add(number);
        symbols.add(context[length]);
        lengths.add(length + 1);
      }
      number = child;
    }
    counts[length].addTo(key(number, outcome), count);
  }

  /** Derives the shorter contexts' counts, which can be done only once. */
  RelativeFrequencies toFrequencies(CountSmoothing smoothing) {
    boolean kneserNey = smoothing == CountSmoothing.KNESER_NEY;
    for (int length = LONGEST; length > 0; length--) {
      for (var entry : Long2DoubleMaps.fastIterable(counts[length])) {
        int parent = parents.getInt((int) (entry.getLongKey() >> 32));
        double count = entry.getDoubleValue();
        counts[length - 1].addTo(
            key(parent, (int) entry.getLongKey()), kneserNey ? Math.min(1, count) : count);
      }
    }
    int[] records = new int[RECORD * parents.size()];
    int[] rows = sortedRows(records);
    int[] ties = new int[parents.size()];
    Discounts[] discounts = new Discounts[LONGEST + 1];
    Arrays.setAll(discounts, n -> kneserNey ? Discounts.of(counts[n].values()) : Discounts.NONE);
    for (int context = 0, start = 0; context < ties.length; context++) {
      int end = records[RECORD * context + ROW_END];
      double total = 0;
      for (int i = start; i < end; i++) {
        total += Float.intBitsToFloat(rows[2 * i + 1]);
      }
      double left = 1;
      for (int i = start; i < end; i++) {
        double count = Float.intBitsToFloat(rows[2 * i + 1]);
        // A context that was probably never seen keeps that much less.
        double kept = discounts[lengths.getInt(context)].apply(count) / Math.max(1, total);
        rows[2 * i + 1] = Float.floatToRawIntBits((float) kept);
        left -= kept;
      }
      records[RECORD * context + PARENT] = parents.getInt(context);
      records[RECORD * context + SYMBOL] = symbols.getInt(context);
      records[RECORD * context + LEFT] = Float.floatToRawIntBits((float) Math.max(0, left));
      ties[context] = Weights.tie(lengths.getInt(context), total);
      start = end;
    }
    return new RelativeFrequencies(outcomes, possible, records, rows, ties);
  }

  /** Rows as {@link Conditional} has them, but of counts. Writes where each ends. */
  private int[] sortedRows(int[] records) {
    int[] next = new int[parents.size() + 1];
    for (Long2DoubleOpenHashMap level : counts) {
      level.keySet().forEach((long key) -> next[(int) (key >> 32) + 1]++);
    }
    Arrays.parallelPrefix(next, Integer::sum);
    long[] pairs = new long[next[parents.size()]];
    for (Long2DoubleOpenHashMap level : counts) {
      for (var entry : Long2DoubleMaps.fastIterable(level)) {
        int bits = Float.floatToRawIntBits((float) entry.getDoubleValue());
        pairs[next[(int) (entry.getLongKey() >> 32)]++] = key((int) entry.getLongKey(), bits);
      }
    }
    for (int context = 0; context < parents.size(); context++) {
      Arrays.sort(pairs, context == 0 ? 0 : next[context - 1], next[context]);
      records[RECORD * context + ROW_END] = next[context];
    }
    int[] rows = new int[2 * pairs.length];
    Arrays.setAll(rows, i -> (int) (pairs[i / 2] >> (i % 2 == 0 ? 32 : 0)));
    return rows;
  }

  private static long key(int high, int low) {
    return (long) high << 32 | low;
  }
}
