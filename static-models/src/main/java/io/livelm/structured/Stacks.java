package io.livelm.structured;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * The hypotheses at one word. Those that took the same number of parser operations have the same
 * number of exposed heads, and so share a stack. Those with the very same heads have the same
 * future, and are one hypothesis with the sum of their probabilities.
 */
final class Stacks {
  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap(512, 0.5f);
  private final IntArrayList[] byHeight = new IntArrayList[Parser.LONGEST + 2];
  private long[] keys = new long[64];
  private double[] masses = new double[64];
  private int size;
  private int highest;

  Stacks() {
    numbers.defaultReturnValue(-1);
    Arrays.setAll(byHeight, height -> new IntArrayList());
  }

  void clear() {
    numbers.clear();
    for (; highest > 0; highest--) {
      byHeight[highest].clear();
    }
    size = 0;
  }

  /** Adds to the hypothesis with this top head above a head of the beam, and returns its number. */
  int add(int word, int tag, int before, int height, double mass) {
    long key = (long) before << 39 | (long) tag << 29 | word;
    int number = numbers.putIfAbsent(key, size);
    if (number >= 0) {
      masses[number] += mass;
      return number;
    }
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      masses = Arrays.copyOf(masses, 2 * size);
    }
    keys[size] = key;
    masses[size] = mass;
    byHeight[height].add(size);
    highest = Math.max(highest, height);
    return size++;
  }

  int size() {
    return size;
  }

  int highest() {
    return highest;
  }

  int word(int hypothesis) {
    return (int) keys[hypothesis] & (1 << 29) - 1;
  }

  int tag(int hypothesis) {
    return (int) (keys[hypothesis] >> 29) & (1 << 10) - 1;
  }

  int before(int hypothesis) {
    return (int) (keys[hypothesis] >>> 39);
  }

  double mass(int hypothesis) {
    return masses[hypothesis];
  }

  /** Cuts a stack to at most {@code depth} that reach {@code floor}, and returns it, best first. */
  IntArrayList prune(int height, int depth, double floor) {
    IntArrayList stack = byHeight[height];
    int[] ranked = stack.elements();
    int kept = 0;
    for (int i = 0; i < stack.size(); i++) {
      int hypothesis = ranked[i];
      double mass = masses[hypothesis];
      if (mass >= floor && (kept < depth || mass > masses[ranked[kept - 1]])) {
        kept = Math.min(depth, kept + 1);
        int place = kept - 1;
        for (; place > 0 && masses[ranked[place - 1]] < mass; place--) {
          ranked[place] = ranked[place - 1];
        }
        ranked[place] = hypothesis;
      }
    }
    stack.size(kept);
    return stack;
  }
}
