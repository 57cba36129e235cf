package io.livelm.reduced;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The frequencies of some phrases by rank. */
final class ZipfCurve {
  /** Further down, the curve turns into the steps of the smallest counts. */
  private static final int LAST_FITTED_RANK = 1000;

  private final int[] ascending;

  ZipfCurve(IntStream frequencies) {
    ascending = frequencies.toArray();
    Arrays.sort(ascending);
  }

  int ranks() {
    return ascending.length;
  }

  /** The frequency at a rank from 1 on, which is 0 past the last. */
  int frequency(long rank) {
    return rank > ranks() ? 0 : ascending[(int) (ranks() - rank)];
  }

  /**
   * The least-squares slope of log frequency against log rank. A point weighs 1 / rank, so that
   * each decade counts about alike, as it does to the eye.
   */
  OptionalDouble slope() {
    if (ranks() < 2) {
      return OptionalDouble.empty();
    }
    double weights = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    for (int rank = 1; rank <= Math.min(ranks(), LAST_FITTED_RANK); rank++) {
      double x = Math.log(rank);
      double y = Math.log((double) frequency(rank) / frequency(1));
      weights += 1.0 / rank;
      sumX += x / rank;
      sumY += y / rank;
      sumXx += x * x / rank;
      sumXy += x * y / rank;
    }
    return OptionalDouble.of((weights * sumXy - sumX * sumY) / (weights * sumXx - sumX * sumX));
  }
}
