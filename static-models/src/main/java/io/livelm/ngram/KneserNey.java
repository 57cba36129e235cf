package io.livelm.ngram;

import java.util.function.Consumer;

/**
 * Chen and Goodman's interpolated, modified Kneser-Ney smoothing: each order has one discount for
 * counts of 1, one for 2 and one for more. It gives the probabilities that KenLM's lmplz gives.
 */
final class KneserNey {
  private static final double[] FALLBACK = {0, 0.5, 1, 1.5};

  private KneserNey() {}

  static BackoffModel estimate(NgramCounts ngrams, Consumer<String> warnings) {
    int[][] counts = continuationCounts(ngrams);
    double[][] discounts = new double[counts.length][];
    for (int n = 0; n < counts.length; n++) {
      discounts[n] = discounts(counts[n], n + 1, warnings);
    }
    return Interpolated.estimate(
        ngrams,
        counts,
        (level, count, total, distinct) -> (count - discounts[level][Math.min(count, 3)]) / total);
  }

  /** Below the top order, an n-gram counts the distinct words before it, if any can be there. */
  private static int[][] continuationCounts(NgramCounts ngrams) {
    int[][] counts = ngrams.counts.clone();
    for (int n = 0; n + 1 < counts.length; n++) {
      counts[n] = new int[counts[n].length];
      for (int suffix : ngrams.levels[n + 1].suffix) {
        counts[n][suffix]++;
      }
      for (int i = 0; i < counts[n].length; i++) {
        if (counts[n][i] == 0) {
          counts[n][i] = ngrams.counts[n][i]; // It opens a sentence.
        }
      }
    }
    return counts;
  }

  private static double[] discounts(int[] counts, int order, Consumer<String> warnings) {
    double[] times = ContextTotals.countsOfCounts(counts, 4);
    double y = times[1] / (times[1] + 2 * times[2]);
    double[] discounts = new double[4];
    for (int k = 1; k <= 3; k++) {
      discounts[k] = k - (k + 1) * y * times[k + 1] / times[k];
      // A discount of k would leave an n-gram that was seen k times no mass of its own.
      if (!(discounts[k] > 0 && discounts[k] < k)) {
        warnings.accept(
            "the text is too small or too repetitive to estimate Kneser-Ney discounts for "
                + order
                + "-grams; using 0.5, 1 and 1.5");
        return FALLBACK;
      }
    }
    return discounts;
  }
}
