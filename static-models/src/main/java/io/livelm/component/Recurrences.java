package io.livelm.component;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * The earlier positions of a history that had the context which its next position has. They are
 * found once for each position, whoever asks.
 */
@SuppressWarnings("EnumOrdinal") // Only to index this object's own arrays.
public final class Recurrences {
  /** How many of a context's latest uses are found. */
  public static final int REMEMBERED = 32;

  /** What must be the same before two positions. */
  public enum Context {
    LAST_WORD,
    WORD_BEFORE_LAST,
    LAST_TWO,
    /** Looked for only among the remembered uses of the last two. */
    LAST_THREE
  }

  private final History history;
  private final int[][] positions = new int[Context.values().length][REMEMBERED];
  private final int[] counts = new int[positions.length];
  private boolean found;

  /** The last position after each pair of tokens, and for each position, the one before it. */
  private final Long2IntOpenHashMap latest = new Long2IntOpenHashMap(16, 0.5f);

  private int[] previous = new int[32];

  Recurrences(History history) {
    this.history = history;
    latest.defaultReturnValue(-1);
    push();
  }

  public int count(Context context) {
    if (!found) {
      find();
    }
    return counts[context.ordinal()];
  }

  /** Holds {@link #count} positions, the latest first, until the history changes. */
  public int[] positions(Context context) {
    if (!found) {
      find();
    }
    return positions[context.ordinal()];
  }

  private void find() {
    found = true;
    findAfterWord(Context.LAST_WORD, 1);
    findAfterWord(Context.WORD_BEFORE_LAST, 2);
    int[] pairs = positions[Context.LAST_TWO.ordinal()];
    int[] triples = positions[Context.LAST_THREE.ordinal()];
    int pairCount = 0;
    int tripleCount = 0;
    int third = history.ago(3);
    for (int at = previous[history.size()]; at >= 0 && pairCount < REMEMBERED; at = previous[at]) {
      pairs[pairCount++] = at;
      triples[tripleCount] = at;
      tripleCount += history.at(at - 3) == third ? 1 : 0;
    }
    counts[Context.LAST_TWO.ordinal()] = pairCount;
    counts[Context.LAST_THREE.ordinal()] = tripleCount;
  }

  private void findAfterWord(Context context, int distance) {
    int[] out = positions[context.ordinal()];
    int count = 0;
    int at = history.size() < distance ? -1 : history.previousUse(history.size() - distance);
    for (; at >= 0 && count < REMEMBERED; at = history.previousUse(at)) {
      out[count++] = at + distance;
    }
    counts[context.ordinal()] = count;
  }

  void push() {
    found = false;
    int next = history.size();
    if (next == previous.length) {
      previous = Arrays.copyOf(previous, 2 * next);
    }
    previous[next] = latest.put(lastPair(), next);
  }

  void pop() {
    found = false;
    int before = previous[history.size()];
    if (before < 0) {
      latest.remove(lastPair());
    } else {
      latest.put(lastPair(), before);
    }
  }

  private long lastPair() {
    return (long) history.ago(2) << 32 | history.ago(1);
  }
}
