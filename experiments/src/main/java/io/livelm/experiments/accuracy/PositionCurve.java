package io.livelm.experiments.accuracy;

import io.livelm.adapt.WordScore;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Perplexity by position in the document, over ranges that double in length. */
final class PositionCurve implements Consumer<WordScore> {
  /** Where each range ends. The last also takes every later position. */
  static final int[] ENDS = {50, 100, 200, 400, 800, 1600, 3200, 6400, 12_800};

  private final long[] tokens = new long[ENDS.length];
  private final double[] logProb = new double[ENDS.length];
  private final double[] staticLogProb = new double[ENDS.length];

  @Override
  public void accept(WordScore score) {
    int range = 0;
    while (range + 1 < ENDS.length && score.position() >= ENDS[range]) {
      range++;
    }
    if (!score.oov()) {
      tokens[range]++;
      logProb[range] += score.logProb();
      staticLogProb[range] += score.staticLogProb();
    }
  }

  double[] adaptive() {
    return perplexities(logProb);
  }

  double[] fixed() {
    return perplexities(staticLogProb);
  }

  private double[] perplexities(double[] sums) {
    return IntStream.range(0, ENDS.length)
        .takeWhile(range -> tokens[range] > 0)
        .mapToDouble(range -> Math.pow(10, -sums[range] / tokens[range]))
        .toArray();
  }
}
