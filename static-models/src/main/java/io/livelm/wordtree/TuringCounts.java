package io.livelm.wordtree;

import io.livelm.modelfile.ModelInput;
import io.livelm.modelfile.ModelOutput;

/**
 * Good-Turing's r* = (r + 1) n(r + 1) / n(r), where n(r) phrases of one length occur r times. Where
 * that is no discount, as among the few long phrases, it is r - 0.5.
 */
final class TuringCounts {
  /** Greater counts are trusted as they are, as Katz does. */
  static final int MAX = 5;

  private static final int SIZE = WordTree.MAX_LENGTH * MAX;

  /** r* / r, for each length and then each count. */
  private final float[] ratios;

  private TuringCounts(float[] ratios) {
    this.ratios = ratios;
  }

  /** Estimates from n(r), given by length and then by r. */
  static TuringCounts estimate(int[][] countsOfCounts) {
    float[] ratios = new float[SIZE];
    for (int length = 1; length <= WordTree.MAX_LENGTH; length++) {
      int[] times = countsOfCounts[length];
      for (int r = 1; r <= MAX; r++) {
        float ratio = (r + 1f) * times[r + 1] / times[r] / r;
        ratios[index(length, r)] = isDiscount(ratio) ? ratio : (r - 0.5f) / r;
      }
    }
    return new TuringCounts(ratios);
  }

  private static boolean isDiscount(float ratio) {
    return ratio > 0 && ratio < 1;
  }

  private static int index(int length, int count) {
    return (length - 1) * MAX + count - 1;
  }

  double adjusted(int length, int count) {
    return count > MAX ? count : (double) count * ratios[index(length, count)];
  }

  void write(ModelOutput out) {
    out.writeFloats(ratios);
  }

  static TuringCounts read(ModelInput in) {
    return new TuringCounts(in.readFloats(SIZE, Float.MIN_NORMAL, Math.nextDown(1f)));
  }
}
