package io.livelm.ngram;

import java.util.Optional;
import java.util.function.Consumer;

/**
 * Chen and Goodman's interpolated, modified Kneser-Ney smoothing: each order has one discount for
 * counts of 1, one for 2 and one for more. It gives the probabilities that KenLM's lmplz gives.
 */
final class KneserNey {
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
    // A discount of k would leave an n-gram that was seen k times no mass of its own.
    Optional<double[]> discounts =
        KneserNeyDiscounts.estimate(ContextTotals.countsOfCounts(counts, 4))
            .filter(each -> each[1] < 1 && each[2] < 2 && each[3] < 3);
    if (discounts.isEmpty()) {
      warnings.accept(
          "the text is too small or too repetitive to estimate Kneser-Ney discounts for "
              + order
              + "-grams; using 0.5, 1 and 1.5");
    }
    return discounts.orElseGet(KneserNeyDiscounts::fallback);
  }
}
