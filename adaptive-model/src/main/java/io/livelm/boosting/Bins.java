package io.livelm.boosting;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.Arrays;
import java.util.List;

/** Each feature's values cut at their quantiles, so that a split is found from a histogram. */
final class Bins {
  static final int COUNT = 32;

  private static final int SAMPLE = 20_000;

  final int width;

  /** Row after row, the number of thresholds that each value is above. */
  final byte[] ofRows;

  final float[][] thresholds;

  Bins(List<float[]> rows) {
    width = rows.get(0).length;
    thresholds = new float[width][];
    Arrays.setAll(thresholds, feature -> quantiles(rows, feature));
    ofRows = new byte[Math.multiplyExact(rows.size(), width)];
    int next = 0;
    for (float[] row : rows) {
      for (int feature = 0; feature < width; feature++) {
        int found = Arrays.binarySearch(thresholds[feature], row[feature] + 0f);
        ofRows[next++] = (byte) (found >= 0 ? found : -found - 1);
      }
    }
  }

  /** A value that many rows share takes one bin, and leaves the others to the rest. */
  private static float[] quantiles(List<float[]> rows, int feature) {
    float[] values = new float[Math.min(rows.size(), SAMPLE)];
    for (int i = 0; i < values.length; i++) {
      values[i] = rows.get((int) ((long) i * rows.size() / values.length))[feature] + 0f;
    }
    Arrays.sort(values);
    FloatArrayList cuts = new FloatArrayList();
    for (int share = values.length / 8 + 1; ; share = share * 4 / 5) {
      FloatArrayList finer = cuts(values, share);
      if (finer.size() >= COUNT) {
        return cuts.toFloatArray();
      } else if (share <= 1) {
        return finer.toFloatArray();
      }
      cuts = finer;
    }
  }

  private static FloatArrayList cuts(float[] sorted, int share) {
    FloatArrayList cuts = new FloatArrayList();
    for (int i = 1, binStart = 0; i < sorted.length; i++) {
      boolean full = i - binStart >= share || sorted[i - 1] == BoostedTrees.MISSING;
      if (sorted[i] > sorted[i - 1] && full) {
        cuts.add(sorted[i - 1]);
        binStart = i;
      }
    }
    return cuts;
  }
}
