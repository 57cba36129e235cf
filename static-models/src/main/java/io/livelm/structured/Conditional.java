package io.livelm.structured;

import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;

/**
 * A smoothed distribution of outcomes, given a context of up to four symbols (equation 11): P(y|x)
 * = kept(x, y) + left(x) P(y|x'), where x' is x without its last symbol. Below the empty context
 * lies the uniform distribution. A negative symbol ends a context early.
 */
final class Conditional {
  static final int LONGEST = 4;

  /** Every context leaves at least this, so that no product underflows. */
  static final float LEAST_LEFT = 1e-6f;

  private static final int FEW_OUTCOMES = 1024;

  /*
   * Contexts form a tree and are numbered from its root, 0, parents first. Each has a record of
   * four ints: its parent, its last symbol, where its row ends, and the bits of left(x). A row is
   * pairs of an outcome and the bits of kept(x, y), in the order of the outcomes. `slots` is a
   * probing table of the contexts by parent and symbol.
   */
  static final int RECORD = 4;
  static final int PARENT = 0;
  static final int SYMBOL = 1;
  static final int ROW_END = 2;
  static final int LEFT = 3;

  private final int outcomes;
  private final double uniform;
  private final int[] records;
  private final int[] rows;
  private final int[] slots;

  /** Whole distributions, worked out once, of the contexts with long rows among few outcomes. */
  private final Int2ObjectOpenHashMap<float[]> whole = new Int2ObjectOpenHashMap<>();

  /** {@code possible} of the ids below {@code outcomes} can occur. */
  Conditional(int outcomes, int possible, int[] records, int[] rows) {
    this.outcomes = outcomes;
    this.uniform = 1.0 / possible;
    this.records = records;
    this.rows = rows;
    slots = new int[HashCommon.arraySize(contexts(), 0.6f)];
    for (int context = 1; context < contexts(); context++) {
      slots[slot(parent(context), records[RECORD * context + SYMBOL])] = context;
    }
    for (int context = 0; context < contexts() && outcomes <= FEW_OUTCOMES; context++) {
      if (hasLongRow(context)) {
        float[] distribution = new float[outcomes];
        distribution(context, distribution);
        whole.put(context, distribution);
      }
    }
  }

  int contexts() {
    return records.length / RECORD;
  }

  int entries() {
    return rows.length / 2;
  }

  long bytes() {
    return 4L * (records.length + rows.length + slots.length);
  }

  /** The number of the longest beginning of {@code symbols} that was seen. */
  int find(int[] symbols) {
    int context = 0;
    for (int symbol : symbols) {
      int child = symbol < 0 ? 0 : slots[slot(context, symbol)];
      if (child == 0) {
        break;
      }
      context = child;
    }
    return context;
  }

  private int slot(int parent, int symbol) {
    int mask = slots.length - 1;
    int slot = (int) HashCommon.mix((long) parent << 32 | symbol) & mask;
    for (int found = slots[slot]; found != 0; found = slots[slot]) {
      if (parent(found) == parent && records[RECORD * found + SYMBOL] == symbol) {
        break;
      }
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  /** The context that is a symbol shorter, or -1. */
  int parent(int context) {
    return records[RECORD * context + PARENT];
  }

  float left(int context) {
    return Float.intBitsToFloat(records[RECORD * context + LEFT]);
  }

  double uniform() {
    return uniform;
  }

  float kept(int context, int outcome) {
    int low = rowStart(context);
    int length = rowEnd(context) - low;
    for (; length > 1; length -= length / 2) {
      low = rows[2 * (low + length / 2)] <= outcome ? low + length / 2 : low;
    }
    return length > 0 && rows[2 * low] == outcome ? Float.intBitsToFloat(rows[2 * low + 1]) : 0;
  }

  double probability(int[] symbols, int outcome) {
    return probability(find(symbols), outcome);
  }

  double probability(int context, int outcome) {
    double sum = 0;
    double share = 1;
    for (; context >= 0; context = parent(context)) {
      sum += share * kept(context, outcome);
      share *= left(context);
    }
    return sum + share * uniform;
  }

  /** Writes the probability of every outcome. */
  void distribution(int context, float[] out) {
    if (context < 0) {
      Arrays.fill(out, 0, outcomes, (float) uniform);
      return;
    }
    float[] ready = hasLongRow(context) ? whole.get(context) : null;
    if (ready != null) {
      System.arraycopy(ready, 0, out, 0, outcomes);
      return;
    }
    distribution(parent(context), out);
    float left = left(context);
    for (int outcome = 0; outcome < outcomes; outcome++) {
      out[outcome] *= left;
    }
    for (int i = rowStart(context), end = rowEnd(context); i < end; i++) {
      out[rows[2 * i]] += Float.intBitsToFloat(rows[2 * i + 1]);
    }
  }

  private boolean hasLongRow(int context) {
    return 16 * (rowEnd(context) - rowStart(context)) > outcomes + 32;
  }

  private int rowStart(int context) {
    return context == 0 ? 0 : rowEnd(context - 1);
  }

  private int rowEnd(int context) {
    return records[RECORD * context + ROW_END];
  }

  void write(ModelOutput out) {
    out.writeInts(records);
    out.writeInts(rows);
  }

  static Conditional read(ModelInput in, int outcomes, int possible) {
    int[] records = in.readInts();
    int[] rows = in.readInts();
    in.check(records.length > 0 && records.length % RECORD == 0, "a table of the wrong length");
    byte[] lengths = new byte[records.length / RECORD];
    int entry = 0;
    for (int context = 0; context < lengths.length; context++) {
      int parent = records[RECORD * context + PARENT];
      int end = records[RECORD * context + ROW_END];
      double sum = Float.intBitsToFloat(records[RECORD * context + LEFT]);
      in.check(context == 0 ? parent == -1 : parent >= 0 && parent < context, "a stray context");
      lengths[context] = (byte) (context == 0 ? 0 : lengths[parent] + 1);
      in.check(lengths[context] <= LONGEST, "a context that is too long");
      in.check(end >= entry && end <= rows.length / 2 && sum >= LEAST_LEFT, "a row out of range");
      for (int last = -1; entry < end; last = rows[2 * entry++]) {
        float kept = Float.intBitsToFloat(rows[2 * entry + 1]);
        in.check(rows[2 * entry] > last && rows[2 * entry] < outcomes && kept >= 0, "a bad row");
        sum += kept;
      }
      in.check(Math.abs(sum - 1) < 1e-3, "probabilities that do not sum to 1");
    }
    return new Conditional(outcomes, possible, records, rows);
  }
}
