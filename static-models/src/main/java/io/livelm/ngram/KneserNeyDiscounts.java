package io.livelm.ngram;

import java.util.Optional;

/**
 * The discounts of modified Kneser-Ney smoothing, from Chen and Goodman's "An Empirical Study of
 * Smoothing Techniques for Language Modeling" (1998). An array has the discount for a count of k at
 * index k, for k from 0 to 3. The last also serves every greater count.
 */
public final class KneserNeyDiscounts {
  private KneserNeyDiscounts() {}

  /**
   * D(k) = k - (k + 1) Y n(k + 1) / n(k), where Y = n(1) / (n(1) + 2 n(2)).
   *
   * @param times at k, from 1 to 4, the number n(k) of events that were seen k times
   * @return nothing unless each D(k) is above 0 and at most k
   */
  public static Optional<double[]> estimate(double[] times) {
    double y = times[1] / (times[1] + 2 * times[2]);
    double[] discounts = new double[4];
    for (int k = 1; k <= 3; k++) {
      discounts[k] = k - (k + 1) * y * times[k + 1] / times[k];
      if (!(discounts[k] > 0 && discounts[k] <= k)) {
        return Optional.empty();
      }
    }
    return Optional.of(discounts);
  }

  /** For counts that give no estimate: 0.5, 1 and 1.5, as in KenLM. */
  public static double[] fallback() {
    return new double[] {0, 0.5, 1, 1.5};
  }
}
