package io.livelm.structured;

import io.livelm.ngram.KneserNeyDiscounts;
import it.unimi.dsi.fastutil.doubles.DoubleCollection;

/**
 * Chen and Goodman's discounts for counts of 1, 2 and more. A count between two whole numbers is
 * taken to be one or the other, with the odds that give it as the mean.
 */
final class Discounts {
  static final Discounts NONE = new Discounts(0, 0, 0, 0);

  private final double[] byCount;

  private Discounts(double... byCount) {
    this.byCount = byCount;
  }

  static Discounts of(DoubleCollection counts) {
    double[] times = new double[6];
    counts.forEach(
        (double count) -> {
          if (count < 5) {
            times[(int) count] += 1 - count % 1;
            times[(int) count + 1] += count % 1;
          }
        });
    return new Discounts(
        KneserNeyDiscounts.estimate(times).orElseGet(KneserNeyDiscounts::fallback));
  }

  /** What is left of a count. */
  double apply(double count) {
    if (count >= 3) {
      return count - byCount[3];
    }
    int whole = (int) count;
    double part = count - whole;
    return Math.max(0, count - (1 - part) * byCount[whole] - part * byCount[whole + 1]);
  }
}
