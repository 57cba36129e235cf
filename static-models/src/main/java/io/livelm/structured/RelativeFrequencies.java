package io.livelm.structured;

import static io.livelm.structured.Conditional.LEAST_LEFT;
import static io.livelm.structured.Conditional.LEFT;
import static io.livelm.structured.Conditional.RECORD;
import static io.livelm.structured.Conditional.ROW_END;

/** Relative frequencies, discounted or not, that still await their interpolation weights. */
final class RelativeFrequencies {
  private final int outcomes;
  private final int possible;
  private final int[] records;
  private final int[] rows;
  private final int[] ties;

  /** The arrays are laid out as in {@link Conditional}; {@code ties} has each context's weight. */
  RelativeFrequencies(int outcomes, int possible, int[] records, int[] rows, int[] ties) {
    this.outcomes = outcomes;
    this.possible = possible;
    this.records = records;
    this.rows = rows;
    this.ties = ties;
  }

  /** The weights that make held-out events likeliest. */
  Weights fit(Events heldOut) {
    return Weights.fit(new Conditional(outcomes, possible, records, rows), ties, heldOut);
  }

  Conditional weigh(Weights weights) {
    int[] newRecords = records.clone();
    int[] newRows = rows.clone();
    for (int context = 0, i = 0; context < ties.length; context++) {
      double weight = Math.min(weights.of(ties[context]), 1 - 2.0 * LEAST_LEFT);
      for (; i < records[RECORD * context + ROW_END]; i++) {
        newRows[2 * i + 1] = bits(weight * Float.intBitsToFloat(rows[2 * i + 1]));
      }
      float left = Float.intBitsToFloat(records[RECORD * context + LEFT]);
      newRecords[RECORD * context + LEFT] = bits(1 - weight + weight * left);
    }
    return new Conditional(outcomes, possible, newRecords, newRows);
  }

  private static int bits(double value) {
    return Float.floatToRawIntBits((float) value);
  }
}
